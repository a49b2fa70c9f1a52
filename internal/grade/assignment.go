// Package grade marks students' answers to the problems of an assignment.
//
// A mark depends only on the assignment and the answer: searches are bounded by counted
// work, and where the clock or the memory limit cut one short the mark is flagged.
// Feedback is written for the student, and never shows the reference or a hidden test.
//
// What a student hands in is of one of the types in [exerciseTypes]. Each has a file of its
// own, and the rest of the package knows it only as an [exercise].
package grade

import (
	"math/big"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// Kind is the row of the table for "assignment".
var Kind = kind.Kind{Name: "assignment", Compile: compile}

// An Assignment is a list of problems.
type Assignment struct{ problems []*problem }

// answerMemory is the memory limit where the assignment sets none. Recursion that never ends
// is a common mistake, and fills whatever it is given, on each core.
const answerMemory = 256 << 20

func compile(c *kind.Checker, def *node.Node) kind.Program {
	a := new(Assignment)
	limits := engine.DefaultLimits()
	limits.Memory = answerMemory
	limits = c.Limits(def).Apply(limits)
	named := map[string]diag.Pos{}
	for _, entry := range def.Get("problems").Items() {
		name := entry.Get("name")
		if first, twice := named[name.Value]; twice {
			c.Errorf(name.Pos, "duplicate-name", "two problems are called %s", wording.Quote(name.Value)).
				Also(first, "the first is here").Hint("give each problem its own name")
		}
		named[name.Value] = name.Pos
		a.problems = append(a.problems, readProblem(c, entry, limits))
	}
	return a
}

// Of returns the assignment that a machine is.
func Of(m *kind.Machine) (*Assignment, error) {
	if a, ok := m.Program().(*Assignment); ok {
		return a, nil
	}
	return nil, &errs.Refusal{
		Message: m.Origin().Path() + " is of kind " + m.Kind().Name + ", not an assignment",
		Hint:    `the assignment comes first, and then the class; "machinectl new assignment" prints one to start from`,
	}
}

// Run refuses: an assignment takes no input.
func (a *Assignment) Run(*engine.Budget, string, engine.Options) (engine.Result, error) {
	return engine.Result{}, &errs.Refusal{Message: "an assignment is graded, not run", Hint: "machinectl grade ASSIGNMENT CLASS"}
}

// Info counts the problems and the points.
func (a *Assignment) Info(*engine.Budget, bool) engine.Facts {
	var names []string
	var total Points
	for _, p := range a.problems {
		names = append(names, p.name)
		total += p.points
	}
	return engine.Facts{engine.List("problems", names), {Name: "points", Type: engine.NumberFact, Value: total.String()}}
}

// Wants reports whether some problem asks for a file of that name.
func (a *Assignment) Wants(name string) bool {
	for _, p := range a.problems {
		if p.wants(name) {
			return true
		}
	}
	return false
}

// Points are marks, in hundredths, so that sums are exact.
type Points int64

// share is a part of p, rounded down.
func (p Points) share(part *big.Rat) Points {
	scaled := new(big.Int).Mul(big.NewInt(int64(p)), part.Num())
	return Points(scaled.Quo(scaled, part.Denom()).Int64())
}

func (p Points) String() string { return strconv.FormatFloat(float64(p)/100, 'f', -1, 64) }

// MarshalJSON writes the marks as a number.
func (p Points) MarshalJSON() ([]byte, error) { return []byte(p.String()), nil }
