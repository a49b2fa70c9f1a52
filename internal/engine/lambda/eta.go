// The rule η: λx. f x → f, if x is not free in f.

package lambda

import "github.com/machinectl/machinectl/internal/engine"

func isEtaRedex(b *engine.Budget, t *Term) bool {
	if t.form != LambdaForm || t.left.form != CallForm {
		return false
	}
	function, argument := t.left.Parts()
	return argument.form == BoundForm && argument.Reach() == 1 && !usesNearest(b, function)
}

// usesNearest reports whether t has the variable of the nearest λ around it. It is true
// when b is spent.
func usesNearest(b *engine.Budget, t *Term) bool {
	search := Fold[bool]{
		Whole: func(part *Term, depth int) (uses, known bool) {
			// The reach is that of the variable that is bound furthest out.
			if part.Reach() <= depth+1 {
				return part.Reach() == depth+1, true
			}
			return false, part.form == BoundForm
		},
		Join: func(_ *Term, _ int, left, right bool) bool { return left || right },
	}
	uses, ok := search.Over(b, t)
	return uses || !ok
}

// contractEta gives the function of an η-redex, or nil when the budget is spent.
func (s *substituter) contractEta(redex *Term) *Term { return s.move(redex.left.left, -1) }

// EtaNormal takes every η-step that t has. It is nil when b is spent. A β-normal form
// stays one, so η can wait until β is done.
func EtaNormal(b *engine.Budget, t *Term) *Term {
	subst := newSubstituter(b)
	shorten := Fold[*Term]{
		Whole: func(part *Term, _ int) (*Term, bool) { return part, part.form < LambdaForm },
		Join: func(part *Term, _ int, left, right *Term) *Term {
			part = part.with(left, right)
			if isEtaRedex(b, part) {
				return subst.contractEta(part)
			}
			return part
		},
	}
	return subst.run(&shorten, t)
}

// seekWithEta is [stepper.seek] for both rules. A step can make an η-redex of any λ around
// it, so each search starts again from the whole term.
func (s *stepper) seekWithEta() bool {
	whole, _ := s.whole()
	if whole == nil {
		return false
	}
	s.focus, s.context = whole, nil
	for redex := range redexes(s.b, whole, Beta|Eta, s.strategy.innermost()) {
		s.focus, s.context = redex.focus, redex.context
		return true
	}
	return false
}
