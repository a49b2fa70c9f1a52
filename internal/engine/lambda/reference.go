package lambda

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// The stepper rewrites a term one redex at a time, exactly as a strategy says. It is
// used when a trace or a step count is wanted.
//
// It holds the term as a focus in a context and looks for each redex from the place of
// the last, so a step costs its substitution, not the size of the term.

// A Strategy says which redex comes next.
type Strategy uint8

// The strategies. On terms with combinators and no λ, ByValue is innermost reduction.
const (
	Normal      Strategy = iota // leftmost outermost
	Applicative                 // leftmost innermost
	ByName                      // the head redex, never under a λ
	ByValue                     // function, argument, call; never under a λ
	ByNeed                      // ByName, reducing all copies of an argument at once
)

// reducible is the trait of the terms that have a step.
func (s Strategy) reducible() traits {
	switch s {
	case ByName, ByNeed:
		return redexAtHead
	case ByValue:
		return redexOutsideLambda
	}
	return redexAnywhere
}

func (s Strategy) innermost() bool { return s == Applicative || s == ByValue }

// A context is a term with a hole, from the hole outwards. The empty one is nil.
type context struct {
	outer *context
	// other is the part of a call that is not the hole, or else the λ or the shared
	// argument that the hole is in.
	other *Term
	hole  hole
	hash  uint32
}

type hole uint8

const (
	inFunction hole = iota
	inArgument
	inBody
	inShared
)

func (c *context) enter(h hole, other *Term) *context {
	layer := uint32(h)
	if h <= inArgument {
		layer = mix(layer, other.hash)
	}
	// Mixing in the same layer again and again would come round to an earlier hash after
	// some 2¹⁶ layers. This recurrence has the full period.
	return &context{c, other, h, c.hashed()*0x9e3779b5 + layer<<1 + 1}
}

func (c *context) hashed() uint32 {
	if c == nil {
		return 0
	}
	return c.hash
}

// around puts t in the hole of the innermost layer.
func (c *context) around(t *Term) *Term {
	switch c.hole {
	case inFunction:
		return Call(t, c.other)
	case inArgument:
		return Call(c.other, t)
	case inBody:
		return Lambda(c.other.Name(), t)
	}
	c.other.left = t
	return t
}

type stepper struct {
	b        *engine.Budget
	strategy Strategy
	eta      bool // the strategy takes η-steps too
	focus    *Term
	context  *context
	subst    *substituter
	args     []*Term // of the redex being contracted, the last first
	argument func(index int) *Term
	history  *reduction.History[moment]
}

func newStepper(b *engine.Budget, strategy Strategy, t *Term) *stepper {
	s := &stepper{b: b, strategy: strategy, focus: t, subst: newSubstituter(b)}
	s.argument = func(index int) *Term { return s.args[index] }
	s.history = reduction.NewHistory(b, func(m, n moment) bool { return m.same(b, n) })
	return s
}

// seek moves the focus to the next redex. If there is none the focus is the whole
// term, or the budget is spent.
func (s *stepper) seek() bool {
	if s.eta {
		return s.seekWithEta()
	}
	reducible := s.strategy.reducible()
	for s.b.Work(2) {
		t, c := s.focus, s.context
		switch {
		case !t.has(reducible) && c == nil:
			return false
		case !t.has(reducible), t.Waits() && c != nil && c.hole == inFunction && !s.strategy.innermost() && s.completes():
			s.focus, s.context = c.around(t), c.outer
		case t.has(redexAtRoot) && !s.strategy.innermost():
			return true
		case !s.descend(reducible):
			return true
		}
	}
	return false
}

// completes reports whether the context holds all the arguments that the focus wants.
func (s *stepper) completes() bool {
	c := s.context
	for range s.focus.wants {
		if c == nil || c.hole != inFunction {
			return false
		}
		c = c.outer
	}
	return true
}

// descend enters the leftmost part that has a step, if one has.
func (s *stepper) descend(reducible traits) bool {
	switch t := s.focus; {
	case t.form == sharedForm:
		s.focus, s.context = t.left, s.context.enter(inShared, t)
	case t.form == LambdaForm:
		s.focus, s.context = t.left, s.context.enter(inBody, t)
	case t.left.has(reducible):
		s.focus, s.context = t.left, s.context.enter(inFunction, t.right)
	case t.right.has(reducible):
		s.focus, s.context = t.right, s.context.enter(inArgument, t.left)
	default:
		return false
	}
	return true
}

// contract rewrites the redex in focus. It fails when the budget is spent.
func (s *stepper) contract() bool {
	head := s.focus
	if head.form == LambdaForm {
		s.focus = s.subst.contractEta(head)
		return s.focus != nil
	}
	for s.args = s.args[:0]; head.form == CallForm; head = head.left {
		s.args = append(s.args, s.shared(head.right))
	}
	if head.form == CombinatorForm {
		head = head.left
	}
	for range s.args {
		head = head.left
	}
	s.focus = s.subst.fill(head, len(s.args), s.argument)
	return s.focus != nil && s.b.Err() == nil
}

// shared marks an argument whose copies are to be reduced together. No step is taken
// under a λ by need, so it has no variable bound outside it.
func (s *stepper) shared(arg *Term) *Term {
	if s.strategy != ByNeed || !arg.has(redexAtHead) || arg.form == sharedForm {
		return arg
	}
	return &Term{form: sharedForm, left: arg, size: 1, traits: redexAtHead | holdsShared}
}

// rule names the rule that rewrites the redex in focus.
func (s *stepper) rule() string {
	head := s.focus
	if head.form == LambdaForm {
		return "η"
	}
	for head.form == CallForm {
		head = head.left
	}
	if head.form == CombinatorForm {
		return head.Name()
	}
	return "β"
}

// whole puts the term together, and gives the place of the focus among its nodes in
// reading order. The term is nil when the budget is spent.
func (s *stepper) whole() (t *Term, focus int64) {
	t = s.focus
	for c := s.context; c != nil; c = c.outer {
		if t = c.around(t); !s.b.Work(2) {
			return nil, 0
		}
		switch c.hole {
		case inFunction, inBody:
			focus++
		case inArgument:
			focus += 1 + c.other.Size()
		}
	}
	if t.has(holdsShared) {
		t = s.subst.run(Rewrite(unlessShared), t)
	}
	return t, focus
}

func unlessShared(t *Term, _ int) *Term {
	if t.has(holdsShared) {
		return nil
	}
	return t
}
