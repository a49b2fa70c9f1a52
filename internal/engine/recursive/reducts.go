package recursive

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// This file gives every step that a person may take, where a run takes the leftmost innermost.
// Terms are passed as text, since a step of the reference evaluator changes its term in place.

// Reducts yields the terms that one step leads to, the leftmost outermost first. An equation
// may be used before its arguments are numerals, if they are sure to have values and it is
// known which equation matches. There are none for a text that is no term.
func (p *Machine) Reducts(b *engine.Budget, text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, err := p.parseInput(b, text)
		if err != nil {
			return
		}
		s := &stepper{run: run{b: b}}
		whole := start.body
		s.eachReduct(&whole, func() bool {
			out := newPrinter(b)
			out.term(whole)
			return out.WholeLine() && yield(out.String())
		})
	}
}

// eachReduct takes each step within the term at a place, calls visit, and undoes the step. It
// stops, and is false, once visit is false.
func (s *stepper) eachReduct(place **term, visit func() bool) bool {
	t := *place
	if s.isRedex(t) {
		redex := *t
		redex.args = slices.Clone(t.args)
		*place = s.reduct(&redex)
		goesOn := s.b.Err() == nil && visit()
		*place = t
		if !goesOn {
			return false
		}
	}
	for i := range t.strict() {
		if !s.eachReduct(&t.args[i], visit) {
			return false
		}
	}
	return s.b.Work(1)
}

func (s *stepper) isRedex(t *term) bool {
	switch t.form {
	case numeral, variable:
		return false
	case zero:
		return true
	case increment:
		return t.args[0].form == numeral
	case minimize:
		return !t.underWay() || t.args[0].form == numeral
	}
	counter := t.function.counter
	isMatched := counter == noCounter || t.args[counter].form == numeral
	return isMatched && !slices.ContainsFunc(t.args, s.mayLackValue)
}

// mayLackValue reports whether a term searches, or calls a function that does.
func (s *stepper) mayLackValue(t *term) bool {
	if !s.b.Work(1) || t.form == minimize || t.function != nil && t.function.searches {
		return true
	}
	return slices.ContainsFunc(t.args, s.mayLackValue)
}
