package grade

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

var traceType = exerciseType{
	name: "trace",
	asks: "a trace",
	// The last three have no effect on a trace, but an assignment may have them.
	keys:           []string{"input", "compare", "alphabet", "max-length"},
	credits:        []credit{creditPartial, creditTests},
	needsReference: true,
	read:           func(_ *kind.Checker, p *problem, _ *node.Node) exercise { return traceExercise{p} },
}

// A traceExercise asks for the reference's run on an input, worked out by hand.
type traceExercise struct{ *problem }

// maxWorkedLines bounds a trace that a person is asked to write out.
const maxWorkedLines = 1000

// trace is the lines that a student must hand in.
func (e traceExercise) trace(ctx context.Context) ([]engine.Frame, engine.Result, error) {
	var lines []engine.Frame
	keep := func(f engine.Frame) bool {
		lines = append(lines, f)
		return len(lines) <= maxWorkedLines
	}
	result, err := e.reference.Run(e.reference.Budget(ctx), e.input.Flat(), engine.Options{Details: true, Trace: keep})
	return lines, result, err
}

// checkReference makes sure that there is one right trace, of a length to write out.
func (e traceExercise) checkReference(ctx context.Context) error {
	lines, result, err := e.trace(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("its input cannot be run: %w", err)
	case result.Verdict == engine.Limit || result.Verdict == engine.Loop || len(lines) == 0:
		return fmt.Errorf("its run has no trace that ends within %d lines", maxWorkedLines)
	case e.hasSeveralRuns(result):
		return errors.New("it may have several runs on this input, and only one would be marked right")
	}
	return nil
}

func (e traceExercise) hasSeveralRuns(result engine.Result) bool {
	if parses, counted := result.Details.Get("parses"); counted {
		return parses.Value != "1"
	}
	program := e.reference.Program()
	if _, showsAllBranches := program.(kind.Regular); showsAllBranches {
		return false
	}
	d, ok := program.(kind.DeterminismChecker)
	return ok && !d.IsDeterministic()
}

func (e traceExercise) form() Form {
	return textForm("Write the run, one configuration a line, from the first to the last.")
}

// mark follows a student's steps to the first wrong one. It does not say what that should
// have been.
func (e traceExercise) mark(ctx context.Context, s *submission) Mark {
	want, _, err := e.trace(ctx)
	if err != nil {
		return e.crashed(err)
	}
	b := e.reference.Analysis(ctx)
	var right, wrongLine int
	var message string
	for i, line := range strings.Split(s.text().Text, "\n") {
		line = strings.TrimSpace(line)
		if right < len(want) && e.sameStep(b, line, want[right]) {
			right++
		} else if line != "" && !strings.HasPrefix(line, "# ") {
			wrongLine = i + 1
			message = wrongStep(line, wrongLine, right, len(want))
			break
		}
	}
	switch {
	case wrongLine > 0:
	case right == len(want):
		return e.right("every step is right")
	case right == 0:
		message = "the file has no steps; write one configuration a line, from the first to the last"
	default:
		message = fmt.Sprintf("the trace stops too early: it is right for %s, and the run goes on", wording.Plural(right, "line"))
	}
	m := e.partlyRight(wrongLine, message, right, max(len(want), right+1))
	m.Group = fmt.Sprint(right, wrongLine > 0)
	if b.Err() != nil {
		m.cutShort(b.Result().Reached)
	}
	return m
}

func wrongStep(line string, number, right, wanted int) string {
	switch right {
	case 0:
		return fmt.Sprintf("line %d, %s, is not the configuration in which the run starts", number, wording.Quote(line))
	case wanted:
		return fmt.Sprintf("line %d, %s, is one too many: the run has ended by then", number, wording.Quote(line))
	}
	return fmt.Sprintf("step %d is the first wrong one: line %d, %s, does not follow from the line before", right, number, wording.Quote(line))
}

// sameStep forgives what a hand adds to a line: a number, an arrow, and for an automaton
// other spacing and other names for the empty word.
func (e traceExercise) sameStep(b *engine.Budget, typed string, want engine.Frame) bool {
	m := e.reference
	for _, line := range []string{typed, without(stepArrow(), without(stepNumber(), typed))} {
		if m.SameFrame(b, line, want) || readsWords(m) && squeezed(line) == squeezed(want.Line) {
			return true
		}
	}
	return false
}

// A line may start with the number of its step, and then an arrow.
var (
	stepNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i:step\s*)?(\d+[.):\t]|\(\d+\)\s)\s*`) })
	stepArrow  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(→|⇒|⊢|->|=>|\|-)\s*`) })
)

func without(leader *regexp.Regexp, line string) string { return line[len(leader.FindString(line)):] }

func squeezed(line string) string {
	fields := strings.Split(strings.Join(strings.Fields(line), ""), ",")
	for i, field := range fields {
		if engine.SpellsEmpty(field) {
			fields[i] = engine.Epsilon
		}
	}
	return strings.Join(fields, ",")
}
