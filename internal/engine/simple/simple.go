// Package simple runs SIMPLE, a small imperative language, under several semantics.
//
//	e ::= n | true | false | x | -e | !e | e op e
//	s ::= do-nothing | x = e | s; s | if (e) { s } else { s } | while (e) { s }
//
// A program is an expression or a statement, and its input an environment, which maps
// variables to unbounded integers and booleans. The result of an expression is its
// value, and that of a statement is the environment that it leaves.
//
// Operands are evaluated from left to right. Division rounds towards zero. The right
// operand of && and || is evaluated only if the left does not decide, and must then be
// a boolean too. A program is stuck at a variable with no value, a division by zero,
// and an operand or a condition of the wrong type. A minus sign before a numeral is part
// of it, so that every value can be written.
package simple

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// A Semantics is a way to give a program its meaning.
type Semantics string

// The semantics. Fastest stands for SmallStep in a run whose steps are wanted.
const (
	Fastest      Semantics = ""
	SmallStep    Semantics = "small-step"
	BigStep      Semantics = "big-step"
	Denotational Semantics = "denotational"
	Types        Semantics = "types"
	Signs        Semantics = "signs"
)

// An Outcome is a result, and the place in the program that its reason is about.
type Outcome struct {
	engine.Result
	// At is an offset in the program's text, or [Nowhere].
	At int
}

// Nowhere is the place of a reason that is about no part of the program.
const Nowhere = -1

// Run runs the program in the environment that input writes down. The rules that it
// reports as fired are [Machine.Statements].
func (p *Machine) Run(b *engine.Budget, s Semantics, input string, o engine.Options) (Outcome, error) {
	r := &run{Machine: p, b: b, o: o}
	switch {
	case s == Types:
		return evaluate(r, input, readType, checkTypes)
	case s == Signs:
		return evaluate(r, input, readSign, findSigns)
	case s == BigStep:
		return evaluate(r, input, readValue, bigStep)
	case s == SmallStep, s == Fastest && o.Stepwise():
		return evaluate(r, input, readValue, smallStep)
	case s == Denotational, o.Fired != nil:
		return evaluate(r, input, readValue, denote)
	}
	return evaluate(r, input, readValue, runCompiled)
}

func evaluate[V meaning](r *run, input string, read reader[V], evaluator func(*run, env[V]) Outcome) (Outcome, error) {
	start, err := readEnv(r.b, r.Machine, input, read)
	if err != nil {
		return Outcome{}, err
	}
	return evaluator(r, start), nil
}

// A run is what every evaluator has. Their methods return false to end it, either
// after a call of [run.fail] or because the budget is spent.
type run struct {
	*Machine
	b       *engine.Budget
	o       engine.Options
	failure Outcome
}

func (r *run) fail(v engine.Verdict, at int, format string, args ...any) bool {
	r.failure = Outcome{engine.Result{Verdict: v, Reason: fmt.Sprintf(format, args...)}, at}
	return false
}

// failed is the outcome of a run that has no result.
func (r *run) failed() Outcome {
	if r.b.Err() != nil {
		return Outcome{r.b.Result(), Nowhere}
	}
	return r.failure
}

// finish is the outcome of a run that left an environment and, if the program is an
// expression, a value; or of one that failed, unless ok.
func finish[V meaning](r *run, ok bool, value V, final env[V]) Outcome {
	result := engine.Result{Verdict: engine.Halt, Reason: "the program ran to its end"}
	if !ok {
		return r.failed()
	}
	if r.o.VerdictOnly {
		return Outcome{result, Nowhere}
	}
	p := newPrinter(r.b)
	if r.IsExpression() {
		result.Reason = "the expression has a value"
		p.Add(value.String())
	} else {
		final.print(p)
	}
	switch {
	case r.b.Err() != nil:
		return r.failed()
	case p.Full():
		result = reduction.LeftOut(result)
	default:
		result = result.WithOutput(p.String())
	}
	return Outcome{result, Nowhere}
}

func (o Outcome) withSteps(n int64) Outcome {
	o.Result = o.WithSteps(n)
	return o
}
