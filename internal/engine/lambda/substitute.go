package lambda

import "github.com/machinectl/machinectl/internal/engine"

// A substituter puts terms in the place of variables. It keeps its work space from one
// use to the next. Its methods return nil when the budget is spent.
type substituter struct {
	b              *engine.Budget
	filler, mover  *Fold[*Term]
	valueOf        func(index int) *Term
	count, further int
	lastMove       move // copies of an argument at one depth are one term
}

type move struct {
	from, to *Term
	by       int
}

func newSubstituter(b *engine.Budget) *substituter {
	s := &substituter{b: b}
	s.filler, s.mover = Rewrite(s.filled), Rewrite(s.moved)
	return s
}

// fill takes away the count nearest λs around body, and gives their variables values.
func (s *substituter) fill(body *Term, count int, valueOf func(index int) *Term) *Term {
	s.count, s.valueOf = count, valueOf
	return s.run(s.filler, body)
}

func (s *substituter) filled(t *Term, depth int) *Term {
	index := t.Reach() - 1 - depth
	switch {
	case index < 0:
		return t
	case t.form != BoundForm:
		return nil
	case index >= s.count:
		return Bound(depth + index - s.count)
	}
	return s.move(s.valueOf(index), depth)
}

// move fits a term for a place under more λs, or fewer.
func (s *substituter) move(t *Term, by int) *Term {
	if t.reach == 0 || by == 0 {
		return t
	}
	if s.lastMove.from != t || s.lastMove.by != by {
		s.further = by
		s.lastMove = move{t, s.run(s.mover, t), by}
	}
	return s.lastMove.to
}

func (s *substituter) moved(t *Term, depth int) *Term {
	switch {
	case t.Reach() <= depth:
		return t
	case t.form == BoundForm:
		return Bound(t.Reach() - 1 + s.further)
	}
	return nil
}

func (s *substituter) run(f *Fold[*Term], t *Term) *Term {
	if t, ok := f.Over(s.b, t); ok {
		return t
	}
	return nil
}
