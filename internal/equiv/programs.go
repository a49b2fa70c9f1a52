// A language that is declared by rules is compared on inputs that it makes up.

package equiv

import (
	"context"
	"errors"
	"math/big"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// generatedInputs are asked of each side that makes them, within generatedWork for all their runs.
	generatedInputs = 6000
	generatedWork   = 1 << 26
	// An input that needs more than generatedSteps or generatedRunWork is passed over.
	generatedSteps   = 1000
	generatedRunWork = 1 << 17
	// patientRun is how many times as much a run gets that must not be passed over.
	patientRun = 64
)

// GeneratesInputs reports whether a machine is compared on inputs of its own making.
func GeneratesInputs(m *kind.Machine) bool {
	_, ok := m.Program().(kind.InputGenerator)
	return ok
}

// comparePrograms gives the text of each side's inputs to both. Inputs that one cannot read, or
// that reach a limit, are passed over.
func comparePrograms(ctx context.Context, subjects [2]*Subject, o Options) Result {
	result := Result{Length: -1, OfPrograms: true, Finding: Agree}
	b := engine.NewBudget(ctx, subjects[0].limits.WithoutSteps())
	count, work := generatedInputs, int64(generatedWork)
	if o.Quick {
		count, work = count/2, work/2
	}
	for _, maker := range subjects {
		generator, ok := maker.machine.Program().(kind.InputGenerator)
		if !ok {
			continue
		}
		start := b.Worked()
		for terms := range generator.Inputs(b, count) {
			result.tryTerms(b, subjects, maker, terms, o)
			if result.Counterexample != nil {
				result.Finding = Different
				return result
			}
			if b.Worked()-start > work {
				break
			}
		}
	}
	if b.Err() != nil {
		result.Limit = b.Err().(*engine.LimitError)
	}
	if result.Limit != nil || result.Undecided != nil || result.Longer == 0 {
		result.Finding = Unknown
	}
	return result
}

// tryTerms runs one input on both sides, and records what that shows.
func (r *Result) tryTerms(b *engine.Budget, subjects [2]*Subject, maker *Subject, terms []string, o Options) {
	x, xReads := subjects[0].runTerms(b, terms, 1)
	if !xReads || !x.Decided() {
		return
	}
	y, yReads := subjects[1].runTerms(b, terms, 1)
	input := strings.Join(terms, ", ")
	owed := o.SecondMustRun && x.Verdict != engine.Loop
	if owed && yReads && !y.Decided() && r.Undecided == nil {
		y, _ = subjects[1].runTerms(b, terms, patientRun)
		if !y.Decided() {
			r.Undecided = []Undecided{{Input: input, Machine: 2, Result: y}}
		}
	}
	if !y.Decided() || !yReads && !owed {
		return
	}
	r.Longer++
	lacksOutput := owed && finished(x) && x.HasOutput && !y.HasOutput
	if (lacksOutput || !sameRun(b, maker.machine, x, y)) && b.Err() == nil {
		r.Counterexample = &Counterexample{Input: input, Runs: [2]engine.Result{x, y}, Generated: true}
	}
}

// runTerms runs an input under some multiple of the small limits. One that cannot be read is rejected.
func (s *Subject) runTerms(b *engine.Budget, terms []string, scale int64) (result engine.Result, reads bool) {
	own := engine.NewBudget(b.Context(), engine.Limits{Steps: big.NewInt(scale * generatedSteps), Work: scale * generatedRunWork})
	o := engine.Options{OutputOnly: true}
	var err error
	if interpreter, ok := s.machine.Program().(kind.Interpreter); ok {
		result, err = interpreter.RunProgram(own, terms[0], strings.Join(terms[1:], ", "), o)
	} else {
		result, err = s.machine.Run(own, strings.Join(terms, ", "), o)
	}
	b.Work(runOverhead + int(own.Worked()))
	if bug, ok := errors.AsType[*errs.Bug](err); ok {
		panic(bug.Message) // up to where the whole comparison recovers
	}
	switch {
	case own.Err() != nil:
		return own.Result(), true
	case err != nil:
		return engine.Result{Verdict: engine.Reject, Reason: "it cannot be read: " + err.Error()}, false
	}
	return result, true
}

func finished(r engine.Result) bool { return r.Verdict == engine.Accept || r.Verdict == engine.Halt }

// sameRun counts accept as halt and reject as stuck, and reads outputs in one machine's syntax.
func sameRun(b *engine.Budget, reader *kind.Machine, x, y engine.Result) bool {
	if finished(x) != finished(y) || (x.Verdict == engine.Loop) != (y.Verdict == engine.Loop) {
		return false
	}
	return !finished(x) || !x.HasOutput || !y.HasOutput || reader.SameOutput(b, x.Output, y.Output)
}
