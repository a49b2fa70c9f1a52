// Two definitions of one calculus are compared by the normal forms of their own inputs.

package equiv

import (
	"context"
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

func reducesTerms(s *Subject) bool {
	_, ok := s.machine.Program().(kind.TermReducer)
	return ok
}

// A normalised input is one side of the comparison.
type normalised struct {
	input string
	form  *lambda.Term // nil if there is none, or a limit was reached
	run   engine.Result
}

// compareTerms reduces in normal order whatever the strategies are, because that finds a
// normal form wherever there is one. It compares up to η if either definition asks for it.
func compareTerms(ctx context.Context, subjects [2]*Subject) (Result, error) {
	first, second := subjects[0].machine, subjects[1].machine
	if first.Kind().Name != second.Kind().Name {
		return Result{}, &errs.Refusal{
			Message: fmt.Sprintf("%s is of kind %s and %s of kind %s, so their normal forms are not alike",
				first.Name(), first.Kind().Name, second.Name(), second.Kind().Name),
			Hint: `bring both to one calculus with "machinectl convert"`,
		}
	}
	eta := first.Program().(kind.TermReducer).Calculus().Eta || second.Program().(kind.TermReducer).Calculus().Eta
	result := Result{Length: -1, OfTerms: true}
	var sides [2]normalised
	for i, s := range subjects {
		side, err := normalise(ctx, s, eta)
		if err != nil {
			return Result{}, err
		}
		sides[i] = side
		if side.run.Verdict == engine.Limit {
			result.Undecided = append(result.Undecided, Undecided{Input: side.input, Machine: i + 1, Result: side.run})
		}
	}
	b := engine.NewBudget(ctx, subjects[0].limits.WithoutSteps())
	same := sides[0].form != nil && sides[1].form != nil && lambda.Equal(b, sides[0].form, sides[1].form)
	switch {
	case result.Undecided != nil:
		result.Finding = Unknown
	case b.Err() != nil:
		result.Finding = Unknown
		result.Limit = b.Err().(*engine.LimitError)
	case sides[0].form == nil && sides[1].form == nil:
		result.Finding = Unknown
		result.Undecided = []Undecided{{Input: sides[0].input, Machine: 1, Result: sides[0].run}, {Input: sides[1].input, Machine: 2, Result: sides[1].run}}
	case same:
		result.Finding = Equal
		result.Exact = true
	default:
		result.Finding = Different
		runs := [2]engine.Result{sides[0].run, sides[1].run}
		result.Counterexample = &Counterexample{Input: sides[0].input, Shortest: true, Runs: runs, OwnInputs: true}
	}
	return result, nil
}

func normalise(ctx context.Context, s *Subject, eta bool) (normalised, error) {
	input := s.machine.Input()
	if input == nil {
		return normalised{}, &errs.Refusal{
			Message: s.machine.Name() + " has no input, so there is no term to compare",
			Hint:    `give it the key "input", or add --with input=TERM`,
		}
	}
	side := normalised{input: input.Flat()}
	program := s.machine.Program().(kind.TermReducer)
	b := engine.NewBudget(ctx, s.limits)
	term, err := program.Term(b, side.input)
	if err != nil && b.Err() == nil {
		return side, kind.Locate(input, err)
	}
	if term != nil {
		side.form = lambda.NormalForm(b, term)
	}
	if side.form != nil && eta {
		side.form = lambda.EtaNormal(b, side.form)
	}
	switch {
	case b.Err() != nil:
		side.run = b.Result()
	case side.form == nil:
		side.run = engine.Result{Verdict: engine.Loop, Reason: "the term has no normal form"}
	default:
		side.run = engine.Result{Verdict: engine.Halt, Reason: "reached normal form"}
		if text, ok := program.Calculus().Print(b, side.form); ok {
			side.run = side.run.WithOutput(text)
		}
	}
	return side, nil
}

// describeTerms says what the two inputs come to.
func (e *Counterexample) describeTerms(names [2]string) string {
	var has [2]string
	for i, run := range e.Runs {
		switch {
		case run.Verdict == engine.Loop:
			has[i] = "no normal form"
		case run.HasOutput:
			has[i] = "the normal form " + wording.Quote(run.Output)
		default:
			has[i] = "a normal form that is too long to print"
		}
	}
	return fmt.Sprintf("the input of %s has %s, and that of %s has %s", names[0], has[0], names[1], has[1])
}
