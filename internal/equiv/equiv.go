// Package equiv compares the languages of two machines, of whatever kinds.
//
// Regular languages, and finite transducers, are compared exactly. For anything stronger the
// question is undecidable. Context-free languages are compared by their grammars, which often
// gives a proof. Otherwise every short input is tried and then some longer ones, and the answer
// says how far that went. How far depends on counted work and a fixed seed, never on the clock,
// so it is the same on every run.
package equiv

import (
	"cmp"
	"context"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Finding is what a comparison comes to.
type Finding string

// The findings.
const (
	Equal     Finding = "equal"     // proved
	Different Finding = "different" // with a counterexample
	Agree     Finding = "agree"     // no difference among the inputs tried
	Unknown   Finding = "unknown"   // no difference either, but a limit was reached
)

// Options adjust a comparison.
type Options struct {
	// MaxLength, if set, is the length up to which every input is tried.
	MaxLength *int
	// Outputs compares the outputs of runs that accept or halt, too. That is done
	// anyway for two machines that only compute.
	Outputs bool
	// WhereFirstFinishes passes over the inputs on which the first machine neither
	// accepts nor halts, as being outside what it computes. It goes with Outputs.
	WhereFirstFinishes bool
	// Alphabet, if set, is the only symbols that inputs are made of.
	Alphabet []string
	// BothWays looks also for an input on which the other machine is the one to accept.
	BothWays bool
	// MustHalt counts a proved loop of the second machine as a difference.
	MustHalt bool
	// SecondMustRun holds the second machine to every generated input that the first finishes.
	// Otherwise those that either cannot read, or finish soon, are passed over.
	SecondMustRun bool
	// Quick does a quarter of the usual work, about two symbols less, and runs only one input
	// up to its limit. It is for when there are thousands of comparisons to make, which nobody
	// looks over, so however slow a machine is, it is tried on some hundreds of inputs.
	Quick bool
	// Progress, if set, is told each length as its inputs are begun.
	Progress func(length int)
}

// A Result is the outcome of a comparison.
type Result struct {
	Finding Finding
	// Alphabet is the symbols of both machines together.
	Alphabet []string
	// Exact is set if the machines were compared as automata, or proved equal.
	Exact bool
	// OfTerms is set if what was compared is the normal forms of the two machines' inputs.
	OfTerms bool
	// OfPrograms is set if they were compared on inputs that one made up, of which there were Longer.
	OfPrograms bool
	// Proof says how two languages were proved equal.
	Proof Proof
	// Length is that up to which no input shows a difference, or -1; Longer is how many
	// longer inputs were tried.
	Length, Longer int
	// Fingerprinted is how many of the last of those lengths were compared only by fingerprints,
	// which have a tiny chance of missing a difference.
	Fingerprinted int
	// Counterexample is set if they differ, and Opposite if BothWays found one.
	Counterexample, Opposite *Counterexample
	// Undecided is the first inputs on which a machine reached a limit.
	Undecided []Undecided
	// Limit is set if a limit ended the comparison itself.
	Limit *engine.LimitError
}

// A Counterexample is an input that two machines treat differently.
type Counterexample struct {
	Input string
	// Shortest is set if no shorter input, nor an earlier one by code point, is one.
	Shortest bool
	// AcceptedBy is 1 or 2, or 0 if the difference is in something else.
	AcceptedBy int
	Runs       [2]engine.Result
	// OwnInputs is set if each machine ran its own input, of which Input is the first's.
	OwnInputs bool
	// Generated is set if one machine made the input up.
	Generated bool
}

// An Undecided input made machine 1 or 2 reach a limit.
type Undecided struct {
	Input   string
	Machine int
	Result  engine.Result
}

// ExactLength is that up to which it is certain that no input shows a difference, or -1.
func (r Result) ExactLength() int { return r.Length - r.Fingerprinted }

// MachineDependent reports the limit that depends on the computer, time or memory, if one was
// reached.
func (r Result) MachineDependent() engine.Resource {
	var reached engine.Resource
	for _, u := range r.Undecided {
		reached = cmp.Or(reached, u.Result.Reached.MachineDependent())
	}
	if r.Limit != nil {
		return cmp.Or(reached, r.Limit.Resource.MachineDependent())
	}
	return reached
}

// A comparison is two subjects and how to judge them.
type comparison struct {
	Options
	ctx       context.Context
	subjects  [2]*Subject
	acceptors bool // both have a language
	// exceptEmpty leaves the empty word out of the machines' grammars.
	exceptEmpty bool
	space       Space
	budget      *engine.Budget // for the whole, beside that of each run
	result      Result
}

// allowanceOf is the work for one part of the search.
func (o Options) allowanceOf(usual int64, leastWords int) allowance {
	if o.Quick {
		return allowance{allowed: usual / 4, leastWords: leastWords}
	}
	return allowance{allowed: usual}
}

// Compare compares two machines. It fails with a [*errs.Refusal] if they have nothing
// to compare, and otherwise only with a [*errs.Bug].
func Compare(ctx context.Context, a, b *Subject, o Options) (result Result, err error) {
	defer errs.Recover(&err)
	if GeneratesInputs(a.machine) || GeneratesInputs(b.machine) {
		return comparePrograms(ctx, [2]*Subject{a, b}, o), nil
	}
	if reducesTerms(a) && reducesTerms(b) {
		return compareTerms(ctx, [2]*Subject{a, b})
	}
	for _, s := range []*Subject{a, b} {
		if _, ok := s.machine.Program().(kind.WordReader); !ok {
			return Result{}, NoLanguage(s.machine)
		}
	}
	c := newComparison(ctx, a, b, o)
	if err := c.checkComparable(); err != nil {
		return Result{}, err
	}
	if !c.prove() {
		c.search()
	}
	c.conclude()
	return c.result, nil
}

// newComparison is for two machines that read words.
func newComparison(ctx context.Context, a, b *Subject, o Options) *comparison {
	c := &comparison{Options: o, ctx: ctx, subjects: [2]*Subject{a, b}}
	c.acceptors = Accepts(a.machine) && Accepts(b.machine)
	c.space = NewSpace(a.machine, b.machine).over(o.Alphabet)
	c.budget = engine.NewBudget(ctx, a.limits.WithoutSteps())
	c.result = Result{Alphabet: c.space.Symbols, Length: -1}
	return c
}

// Accepts reports whether a machine has a language.
func Accepts(m *kind.Machine) bool {
	a, ok := m.Program().(kind.Acceptor)
	return ok && a.Accepts()
}

// checkComparable refuses machines with nothing in common, and turns Outputs on for two
// that only compute.
func (c *comparison) checkComparable() error {
	first, second := c.subjects[0].machine, c.subjects[1].machine
	if Accepts(first) == Accepts(second) || c.Outputs {
		c.Outputs = c.Outputs || !Accepts(first)
		return nil
	}
	if Accepts(first) {
		first, second = second, first
	}
	return &errs.Refusal{
		Message: fmt.Sprintf("%s only computes an output, and %s accepts a language", first.Name(), second.Name()),
		Hint:    "give both accept states, or compare what they compute with --outputs",
	}
}

// NoLanguage refuses a machine that does not accept or reject words.
func NoLanguage(m *kind.Machine) error {
	return &errs.Refusal{
		Message: fmt.Sprintf("%s, of kind %s, does not accept or reject words, so it has no language", m.Name(), m.Kind().Name),
		Hint:    "use an automaton, a pattern, a grammar or a Turing machine with accept states; check other kinds by the outputs in their tests",
	}
}

// conclude sets the finding. A counterexample stands whatever limit came after it.
func (c *comparison) conclude() {
	r := &c.result
	if err := c.budget.Err(); err != nil && r.Counterexample == nil {
		r.Limit = err.(*engine.LimitError)
	}
	switch {
	case r.Counterexample != nil:
		r.Finding = Different
	case r.Limit != nil || r.Undecided != nil:
		r.Finding = Unknown
	case r.Exact:
		r.Finding = Equal
		r.Proof = cmp.Or(r.Proof, ByAutomata)
	default:
		r.Finding = Agree
	}
}

// differ judges two decided runs of one input. A proved loop does not accept.
func (c *comparison) differ(x, y answer) bool {
	if c.WhereFirstFinishes && !x.finished() {
		return false
	}
	if c.MustHalt && y.verdict == engine.Loop || c.acceptedBy(x, y) != 0 {
		return true
	}
	if !c.Outputs {
		return false
	}
	if x.finished() != y.finished() {
		return true
	}
	return x.finished() && c.outputsDiffer(x, y)
}

// outputsDiffer lets a machine do without an output only where it is the languages that
// are compared first. Otherwise one that accepts everything would compute anything.
func (c *comparison) outputsDiffer(x, y answer) bool {
	if x.hasOutput != y.hasOutput {
		return !c.acceptors || c.WhereFirstFinishes && x.hasOutput
	}
	return x.output != y.output
}

// counterexample runs an input in full on both machines, and returns nil unless they
// really differ on it.
func (c *comparison) counterexample(input string, shortest bool) *Counterexample {
	e := &Counterexample{Input: input, Shortest: shortest}
	var answers [2]answer
	for i, s := range c.subjects {
		e.Runs[i] = s.Run(c.ctx, input)
		answers[i] = answerOf(e.Runs[i], 0)
		if !e.Runs[i].Decided() {
			c.result.Undecided = append(c.result.Undecided, Undecided{input, i + 1, e.Runs[i]})
			return nil
		}
	}
	if !c.differ(answers[0], answers[1]) {
		return nil
	}
	e.AcceptedBy = c.acceptedBy(answers[0], answers[1])
	return e
}

// acceptedBy says which of two acceptors alone accepts, if one does.
func (c *comparison) acceptedBy(x, y answer) int {
	switch {
	case !c.acceptors || (x.verdict == engine.Accept) == (y.verdict == engine.Accept):
		return 0
	case x.verdict == engine.Accept:
		return 1
	}
	return 2
}
