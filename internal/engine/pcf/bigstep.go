package pcf

import "github.com/machinectl/machinectl/internal/engine"

// The big-step evaluator proves t ⇓ v by substitution, and its values are terms:
//
//	t ⇓ fun x -> b    u ⇓ w    b[w/x] ⇓ v        t[fix x t/x] ⇓ v
//	------------------------------------- call   ---------------- fix
//	               t u ⇓ v                         fix x t ⇓ v
//
// By name the premise for u is left out. By need u goes into a cell, which its
// first use overwrites with the value. It runs when it is named.
type bigStep struct{ prover }

func (r *run) bigStep() *Term {
	s := &bigStep{r.newProver()}
	if r.strategy == Normal {
		return s.normalise(r.program)
	}
	return s.eval(r.program)
}

func (s *bigStep) eval(goal *Term) *Term {
	if !s.enter() {
		return onNewStack(&s.walk, func() *Term { return s.eval(goal) })
	}
	t, from := goal, len(s.rules)
	show := func() string { return s.show(t, s.scope) }
	for done := false; !done; {
		s.open(func() engine.Judgement { return engine.Evaluation.Goal(show()) })
		if t.form == cell {
			t, done = s.force(t), true
			continue
		}
		if t.form == operation {
			op, left, right := t.op, t.parts[0], t.parts[1]
			t = nil // a deep recursion need not keep the instance of the body at each level
			t, done = s.rule(newOperation(op, s.eval(left), s.eval(right)))
			continue
		}
		parts := t.parts
		for i := range s.strategy.needs(t) {
			parts[i] = s.eval(parts[i])
		}
		t, done = s.rule(t.withParts(parts))
	}
	s.conclude(from, show)
	s.leave()
	return t
}

// rule takes a term whose needed parts are evaluated to its value, or, if not done,
// to the term of the last premise.
func (s *bigStep) rule(t *Term) (next *Term, done bool) {
	if rule := ruleFor(t); rule != "" {
		s.by(rule)
		return s.contract(t), t.form == operation
	}
	switch {
	case t.form == numeral:
		s.by("number")
	case t.form == function:
		s.by("fun")
	case s.strategy == Normal:
		s.by("neutral")
	default:
		stuck(t)
	}
	return t, true
}

func (s *bigStep) force(c *Term) *Term {
	if c.parts[0].isValue() {
		s.by("shared")
	} else {
		c.parts[0] = s.eval(c.parts[0])
		s.by("force")
	}
	return c.parts[0]
}

func (s *bigStep) normalise(t *Term) *Term {
	return s.normalForm(func() string { return s.show(t, s.scope) }, func() *Term { return s.normaliseParts(s.eval(t)) })
}

// normaliseParts finishes a term that has been evaluated by name.
func (s *bigStep) normaliseParts(t *Term) *Term {
	if !s.enter() {
		return onNewStack(&s.walk, func() *Term { return s.normaliseParts(t) })
	}
	defer s.leave()
	if t.form == function {
		return s.under(t, func() *Term { return s.normalise(t.parts[0]) })
	}
	parts := t.parts
	for i, part := range t.subterms() {
		if i < s.strategy.needs(t) {
			parts[i] = s.normaliseParts(part)
		} else {
			parts[i] = s.normalise(part)
		}
	}
	return t.withParts(parts)
}
