package lambda

import "github.com/machinectl/machinectl/internal/engine"

// A reader turns cells back into terms as they stand, evaluating nothing: a closure is
// its λ with the environment's values put in. What the heap shares, the terms share.
type reader struct {
	m       *machine
	b       *engine.Budget
	subst   *substituter
	terms   []*Term // by cell
	pending []ref
	// unknown stands for a cell that has not been read yet, or has no term.
	unknown *Term
}

// newReader returns nil when b is spent. The heap must not be collected while it is in use.
func (m *machine) newReader(b *engine.Budget) *reader {
	r := &reader{m: m, b: b, subst: newSubstituter(b), unknown: Free("?")}
	if !grow(b, &r.terms, len(m.cells)) {
		return nil
	}
	r.terms = r.terms[:len(m.cells)]
	return r
}

// result evaluates the held cell, and reads its value. It returns nil if there is none.
func (m *machine) result() *Term {
	value, ok := m.evaluate(m.pop())
	if !ok {
		return nil
	}
	m.spare = nil
	if r := m.newReader(m.b); r != nil {
		return r.read(value)
	}
	return nil
}

// read returns nil when the budget is spent.
func (r *reader) read(root ref) *Term {
	for r.pending = append(r.pending[:0], root); len(r.pending) > 0; {
		if !r.b.Work(4) {
			return nil
		}
		last := len(r.pending) - 1
		at := r.pending[last]
		if r.terms[at] != nil {
			r.pending = r.pending[:last]
		} else if t := r.attempt(r.m.cells[at]); len(r.pending) == last+1 {
			r.terms[at] = t
		}
	}
	return r.terms[root]
}

// attempt builds a cell's term, which is right only if no part was added to pending.
func (r *reader) attempt(c cell) *Term {
	switch c.tag() {
	case freeCell:
		return r.m.symbols[c.number()]
	case forwardCell:
		return r.part(c.a)
	case stuckCell:
		if f, arg := r.part(c.a), r.part(c.b); r.terms[c.a] != nil && r.terms[c.b] != nil {
			return Call(f, arg)
		}
	case closureCell, thunkCell:
		source := r.m.sources[c.number()]
		return r.subst.fill(source, source.Reach(), func(index int) *Term {
			r.b.Work(index)
			return r.part(lookUp(r.m.cells, c.b, int32(index)))
		})
	}
	return r.unknown
}

func (r *reader) part(at ref) *Term {
	if r.terms[at] == nil {
		r.pending = append(r.pending, at)
		return r.unknown
	}
	return r.terms[at]
}
