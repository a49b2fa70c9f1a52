package semantics

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// relateSorts works out what the alternatives imply about the sorts.
func (r *reader) relateSorts() {
	for _, s := range r.sorts {
		s.flat = flatten(s, map[*sort]bool{})
		for _, a := range s.flat {
			a.results |= s.bit()
		}
	}
	r.findContexts()
	r.findSmallest()
	r.findSupersorts()
	for _, a := range r.primitives {
		isKey := func(k *alternative) bool { return k.isNumeric() || k.shape == names }
		if a.shape == maps && !a.sorts[0].only(isKey) {
			r.fail(a.at, "sort", `give the keys a sort such as "x ::= name" or "l ::= natural"`, "a map's keys are names or numerals")
		}
	}
}

func flatten(s *sort, seen map[*sort]bool) []*alternative {
	if seen[s] {
		return nil
	}
	seen[s] = true
	var flat []*alternative
	for _, a := range s.alternatives {
		if a.shape == included {
			flat = append(flat, flatten(a.sorts[0], seen)...)
		} else {
			flat = append(flat, a)
		}
	}
	return flat
}

// holeSlot is where a context's alternative has its context, or -1.
func (a *alternative) holeSlot() int {
	return slices.IndexFunc(a.sorts, func(s *sort) bool { return s.isContext })
}

func (r *reader) findContexts() {
	isHole := func(a *alternative) bool { return a.form != nil && a.form == r.hole }
	for grown := true; grown; {
		grown = false
		for _, s := range r.sorts {
			if !s.isContext && slices.ContainsFunc(s.alternatives, func(a *alternative) bool { return isHole(a) || a.holeSlot() >= 0 }) {
				s.isContext = true
				grown = true
			}
		}
	}
	for _, s := range r.sorts {
		for _, a := range s.alternatives {
			slot := a.holeSlot()
			several := slices.ContainsFunc(a.sorts[slot+1:], func(s *sort) bool { return s.isContext })
			if s.isContext && !isHole(a) && (slot < 0 || several || a.shape == maps) {
				r.fail(a.at, "context", "a context has one hole, so give each alternative but □ exactly one context, as in E + e",
					"%s is a context, since it has or uses □, and this alternative does not have one hole", wording.Quote(s.String()))
				break
			}
		}
	}
}

// size is that of the smallest term of an alternative, or 0 if none is known.
func (a *alternative) size() int {
	size := 1
	for _, s := range a.sorts {
		switch {
		case a.shape == maps:
		case s.smallest == 0:
			return 0
		default:
			size = min(size+s.smallest, maxDepth)
		}
	}
	return size
}

func (r *reader) findSmallest() {
	for shrunk := true; shrunk; {
		shrunk = false
		for _, s := range r.sorts {
			for _, a := range s.flat {
				if size := a.size(); size > 0 && (s.smallest == 0 || size < s.smallest) {
					s.smallest = size
					shrunk = true
				}
			}
		}
	}
	for _, s := range r.sorts {
		if s.smallest == 0 && !r.failed {
			r.fail(s.at, "empty-sort", "give it an alternative that does not lead back to it", "the sort %s has no term", wording.Quote(s.String()))
		}
	}
}

// findSupersorts starts with every sort inside every other, and strikes out a pair for as
// long as the one has an alternative that no alternative of the other covers.
func (r *reader) findSupersorts() {
	for _, s := range r.sorts {
		s.supersorts = everySort >> (MaxSorts - len(r.sorts))
	}
	for struck := true; struck; {
		struck = false
		for _, s := range r.sorts {
			kept := s.supersorts
			for _, a := range s.flat {
				kept &= r.coveringSorts(a)
				r.b.Work(8 + len(r.sorts))
			}
			struck = struck || kept != s.supersorts
			s.supersorts = kept
		}
	}
}

// coveringSorts are those that have every term of an alternative.
func (s *syntax) coveringSorts(a *alternative) (covering sortSet) {
	switch a.shape {
	case compound:
		return a.form.sortsOf(func(slot int) sortSet { return a.sorts[slot].supersorts })
	case maps:
		return s.sortsOfMap(a.sorts[0].supersorts, a.sorts[1].supersorts)
	case numeral:
		return s.sortsOfNumber(a.number)
	case names:
		return a.results
	}
	for _, other := range s.primitives {
		if other.shape == integers || other.shape == a.shape {
			covering |= other.results
		}
	}
	return covering
}

// sortsOfFilled are the sorts that a context may have once a term of some sorts fills it.
func (s *syntax) sortsOfFilled(context *sort, filling sortSet) sortSet {
	filled := make([]sortSet, len(s.sorts))
	for grown := true; grown; {
		grown = false
		for _, c := range s.sorts {
			for _, a := range c.flat {
				if !c.isContext {
					break
				}
				more := filling
				if a.form != s.hole {
					more = a.form.sortsOf(func(slot int) sortSet {
						if a.sorts[slot].isContext {
							return filled[a.sorts[slot].index]
						}
						return a.sorts[slot].supersorts
					})
				}
				grown = grown || more&^filled[c.index] != 0
				filled[c.index] |= more
			}
		}
	}
	return filled[context.index]
}

// relateForms works out, for each two forms that can have an operand between them, which takes it.
func (s *syntax) relateForms() {
	results := make([]sortSet, len(s.forms))
	first := make([]sortSet, len(s.forms))
	last := make([]sortSet, len(s.forms))
	for i, f := range s.forms {
		for _, a := range f.alternatives {
			results[i] |= a.results
			if f.leftOpen() {
				first[i] |= a.sorts[0].bit()
			}
			if f.rightOpen() {
				last[i] |= a.sorts[f.slots-1].bit()
			}
		}
	}
	for i, left := range s.forms {
		// The sorts of the terms that end with this form.
		ending := results[i]
		for before := sortSet(0); before != ending; {
			before = ending
			for j := range s.forms {
				if last[j]&ending != 0 {
					ending |= results[j]
				}
			}
		}
		for j, right := range s.forms {
			if len(right.pieces) > len(left.pieces) && slices.EqualFunc(left.pieces, right.pieces[:len(left.pieces)], sameTerminal) {
				left.longer = append(left.longer, right.pieces[len(left.pieces)].terminal)
			}
			if left.rightOpen() && right.leftOpen() {
				left.settle(right, last[i]&results[j] != 0, ending&first[j] != 0)
			}
		}
	}
}

func sameTerminal(x, y piece) bool { return x.terminal == y.terminal }

func (f *form) settle(right *form, mayHold, mayPrecede bool) {
	listed := f.level > 0 && right.level > 0
	reaches := f.level == 0 && !f.leftOpen()
	yields := reaches || listed && (right.level < f.level || right.level == f.level && f.right)
	if mayHold {
		f.mayHold.add(right)
	}
	if mayPrecede {
		f.mayPrecede.add(right)
	}
	if mayHold && yields {
		f.yieldsTo.add(right)
	}
	if mayPrecede && listed && !yields {
		f.keepsFrom.add(right)
	}
}
