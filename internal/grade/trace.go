package grade

import (
	"context"
	"errors"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

var traceType = exerciseType{
	name: "trace",
	asks: "a trace",
	// The last three have no effect on a trace, but an assignment may have them.
	keys:           []string{"input", "prelude", "compare", "alphabet", "max-length"},
	credits:        []credit{creditPartial, creditTests},
	needsReference: true,
	read:           func(_ *kind.Checker, p *problem, _ *node.Node) exercise { return traceExercise{problem: p} },
}

// A traceExercise asks for the reference's run on an input, worked out by hand.
type traceExercise struct {
	*problem
	// goal, if set, is the line at which the trace ends, although the run may go on.
	goal *node.Node
}

// A run is the lines that a student must hand in, and how the run ended.
type run struct {
	frames []engine.Frame
	result engine.Result
	atGoal bool
}

func (e traceExercise) trace(ctx context.Context) (r run, err error) {
	b := e.budget(ctx, checkingWork)
	keep := func(f engine.Frame) bool {
		r.frames = append(r.frames, f)
		r.atGoal = e.goal != nil && len(r.frames) > 1 && e.reference.SameFrame(b, e.goal.Flat(), f)
		return len(r.frames) <= maxWorkedLines && !r.atGoal
	}
	r.result, err = e.reference.Run(e.reference.Budget(ctx), e.input.Flat(), engine.Options{Trace: keep})
	return r, err
}

// checkReference makes sure that there is one right trace, of a length to write out.
func (e traceExercise) checkReference(ctx context.Context) error {
	r, err := e.trace(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("its input cannot be run: %w", err)
	case r.atGoal:
		return nil
	case e.goal != nil:
		return fmt.Errorf("its run does not come to the goal within %d lines", maxWorkedLines)
	case r.result.Verdict == engine.Limit || r.result.Verdict == engine.Loop || len(r.frames) == 0:
		return fmt.Errorf("its run has no trace that ends within %d lines", maxWorkedLines)
	case e.hasSeveralRuns(ctx):
		return errors.New("it may have several runs on this input, and only one would be marked right; answer: steps takes any")
	}
	return nil
}

func (e traceExercise) hasSeveralRuns(ctx context.Context) bool {
	program := e.reference.Program()
	if counter, ok := program.(kind.ParseCounter); ok {
		b := e.budget(ctx, checkingWork)
		return !counter.HasParses(b, e.input.Flat(), 1) || counter.HasParses(b, e.input.Flat(), 2)
	}
	if _, showsAllBranches := program.(kind.Regular); showsAllBranches {
		return false
	}
	d, ok := program.(kind.DeterminismChecker)
	return ok && !d.IsDeterministic()
}

func (e traceExercise) form() Form {
	if e.reference.JudgementForms() != nil {
		return derivationForm()
	}
	style := e.stepStyle()
	lines := []string{fmt.Sprintf("Write the run from its start to its end, one %s a line or with arrows between.", style.Noun)}
	if style.Advice != "" {
		lines = append(lines, style.Advice)
	}
	_, isAutomaton := e.reference.Program().(kind.FiniteAutomaton)
	if mayBranch := e.reference.Kind().Deterministic != ""; isAutomaton && mayBranch {
		lines = append(lines, "Give the set of all the states that the machine may be in, as in ({q0, q1}, bb).")
	}
	return textForm(lines...)
}

func derivationForm() Form {
	return textForm(
		"Write the derivation, one judgement a line, with each conclusion's premises indented below it",
		"(or all above it). => may stand for ⇓, and |- for ⊢. A rule's name may follow in brackets:",
		"  1 + 2 ⇓ 3  [add]",
		"    1 ⇓ 1",
		"    2 ⇓ 2",
	)
}

// mark follows a student's steps to the first wrong one. It does not say what that should
// have been.
func (e traceExercise) mark(ctx context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	r, err := e.trace(ctx)
	if err == nil && !r.atGoal && r.result.Reached.MachineDependent() != "" {
		err = limitOf(r.result)
	}
	if err != nil {
		return e.unmarkable(err)
	}
	return e.follow(ctx, r, s).mark()
}
