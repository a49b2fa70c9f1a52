package semantics

// The instructions of a rule that need no other goal: matching, building, side conditions,
// fresh names, and splitting a term into a context and what fills it.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// execute does an instruction that needs no other goal, and reports whether it holds.
func (s *solver) execute(g *goal, i *instruction) bool {
	switch i.code {
	case matchCode:
		return s.match(i.patterns[0], g.registers[i.from], g.registers)
	case splitCode:
		return s.split(g, i)
	}
	x := s.build(i.patterns[0], g.registers)
	switch {
	case x == nil:
		return false
	case i.code == buildCode:
		g.registers[i.to] = x
		return true
	case i.code == freshCode:
		g.registers[i.to] = s.freshFor(i.variable, x, pick(g.registers, i.known))
		return g.registers[i.to].sorts.has(i.variable.sort)
	}
	y := s.build(i.patterns[1], g.registers)
	return y != nil && s.relates(i.relation, x, y)
}

func (t builder) relates(relation string, x, y *Term) bool {
	switch relation {
	case "=":
		return t.equal(x, y)
	case "≠":
		return !t.equal(x, y)
	case "∈", "∉":
		return x.isKey() && t.occurs(x, y, false) == (relation == "∈")
	}
	if x.class != numberTerm || y.class != numberTerm {
		return false
	}
	order := x.leaf.number.Cmp(y.leaf.number)
	switch relation {
	case "<":
		return order < 0
	case ">":
		return order > 0
	case "≤":
		return order <= 0
	}
	return order >= 0
}

// freshFor gives the least natural that a term lacks, or a name that is in no known term.
func (t builder) freshFor(v *pattern, lacking *Term, known []*Term) *Term {
	if v.sort.isName() {
		known = append(known, lacking)
		return t.fresh(v.sort.flat[0].owner, v.name, func(name *Term) bool {
			return slices.ContainsFunc(known, func(term *Term) bool { return t.occurs(name, term, true) })
		})
	}
	n := int64(0)
	// The keys of a map are in order, so those from 0 up are passed without a search each.
	for lacking.class == mapTerm && int(2*n) < len(lacking.parts) && isNumber(lacking.parts[2*n], n) {
		n++
	}
	t.b.Work(int(n))
	for t.occurs(t.number(number.Of(n)), lacking, false) {
		n++
	}
	return t.number(number.Of(n))
}

func isNumber(term *Term, n int64) bool {
	return term.class == numberTerm && term.leaf.number.Cmp(number.Of(n)) == 0
}

// A split is a part of a term, in a context so far, that is yet to try the alternatives of a
// sort from one on.
type split struct {
	term, context *Term
	alternatives  []*alternative
}

// split gives a term's next split into a context and what fills it.
func (s *solver) split(g *goal, i *instruction) bool {
	c := &g.choices[i.choice]
	if !g.retrying {
		c.splits = append(c.splits[:0], split{g.registers[i.from], emptyContext, i.variable.sort.flat})
	}
	for len(c.splits) > 0 && s.b.Work(2) {
		top := &c.splits[len(c.splits)-1]
		rest := top.alternatives
		for len(rest) > 0 && rest[0].form != s.hole && rest[0].form != top.term.form {
			rest = rest[1:]
		}
		if len(rest) == 0 {
			c.splits = c.splits[:len(c.splits)-1]
			continue
		}
		a := rest[0]
		top.alternatives = rest[1:]
		if a.form == s.hole {
			g.registers[i.to], g.registers[i.to+1] = top.context, top.term
			return true
		}
		if slot, fits := a.surrounds(top.term); fits {
			s.b.Work(6)
			c.splits = append(c.splits, split{top.term.parts[slot], newFrame(top.term, slot, top.context), a.sorts[slot].flat})
		}
	}
	return false
}

// surrounds reports whether a term of a context's form has the right sorts beside the hole.
func (a *alternative) surrounds(term *Term) (hole int, fits bool) {
	for slot, s := range a.sorts {
		if s.isContext {
			hole = slot
		} else if !term.parts[slot].sorts.has(s) {
			return 0, false
		}
	}
	return hole, true
}
