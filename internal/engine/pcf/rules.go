package pcf

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// This file has the five rules as rewritings of terms. The small-step and big-step
// evaluators differ only in how they find the places to apply them.

// needs is how many of its first parts are evaluated before the rule for t is tried.
func (s Strategy) needs(t *Term) int {
	switch {
	case t.form == operation, t.form == application && s == ByValue:
		return 2
	case t.form == application, t.form == conditional, t.form == let && s == ByValue:
		return 1
	}
	return 0
}

// ruleFor names the rule that rewrites t as a whole, or is "" if none does.
func ruleFor(t *Term) string {
	first, second := t.parts[0], t.parts[1]
	switch {
	case t.form == application && first.form == function:
		return "call"
	case t.form == operation && first.form == numeral && second.form == numeral && hasResult(t.op, second.n):
		return operationRule(t.op)
	case t.form == conditional && first.form == numeral:
		rule, _ := branch(t, first.n)
		return rule
	case t.form == let:
		return "let"
	case t.form == fixpoint:
		return "fix"
	}
	return ""
}

func operationRule(op byte) string {
	switch op {
	case '+':
		return "add"
	case '-':
		return "subtract"
	case '*':
		return "multiply"
	}
	return "divide"
}

// branch is the rule and the part that an ifz takes when it tests n.
func branch(ifz *Term, n number.Int) (rule string, taken *Term) {
	if n.Sign() == 0 {
		return "ifz-then", ifz.parts[1]
	}
	return "ifz-else", ifz.parts[2]
}

// contract applies the rule for t, which must have one.
func (r *run) contract(t *Term) *Term {
	first, second := t.parts[0], t.parts[1]
	switch t.form {
	case application:
		return r.substitute(first.parts[0], r.argument(second))
	case operation:
		return newNumeral(r.calculate(t.op, first.n, second.n))
	case conditional:
		_, taken := branch(t, first.n)
		return taken
	case let:
		return r.substitute(second, r.argument(first))
	}
	return r.unfold(t)
}

// argument is what is substituted for a variable bound to t. By need that is one
// cell for all its uses, unless there is no work in t to share.
func (r *run) argument(t *Term) *Term {
	if r.strategy != ByNeed || t.isValue() || t.form == cell {
		return t
	}
	r.cells++
	return &Term{form: cell, hasCells: true, size: 1, hash: mix(3, r.cells), parts: [3]*Term{t}}
}

// blockage finds, in a closed normal form that is no value, the first subterm whose
// needed parts are values and which still has no rule.
func blockage(t *Term) *Term {
	for {
		switch {
		case !t.parts[0].isValue():
			t = t.parts[0]
		case t.form == operation && !t.parts[1].isValue():
			t = t.parts[1]
		default:
			return t
		}
	}
}

// whyNoRule explains a subterm that is stuck.
func whyNoRule(t *Term) string {
	switch {
	case t.form == application:
		return "a number is called as a function"
	case t.form == conditional:
		return "ifz tests a function, not a number"
	case t.parts[0].form == function || t.parts[1].form == function:
		return fmt.Sprintf("%c is given a function, not a number", t.op)
	}
	return "division by zero"
}
