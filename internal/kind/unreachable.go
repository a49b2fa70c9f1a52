package kind

// reach marks the states that can be reached from some, and returns how many were not marked before.
func (s *States) reach(reached []bool, from ...int) (count int) {
	pending := append([]int(nil), from...)
	for len(pending) > 0 {
		q := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if reached[q] {
			continue
		}
		reached[q] = true
		count++
		for _, next := range s.facts[q].next {
			pending = append(pending, int(next))
		}
	}
	return count
}

// unreachable finds the states to warn of as such. In another tool's file those are only the
// first of each part that is cut off. One missing arrow is then one warning, and the states that
// a reader put inside a long label or a building block are never named.
func (s *States) unreachable() (report, reached []bool) {
	reached = make([]bool, len(s.names))
	s.reach(reached, s.start...)
	report = make([]bool, len(s.names))
	if !s.c.doc.Verbatim() {
		for q := range report {
			report[q] = !reached[q]
		}
		return report, reached
	}
	entered := make([]bool, len(s.names))
	for q, f := range s.facts {
		for _, next := range f.next {
			entered[next] = entered[next] || int(next) != q
		}
	}
	covered := append([]bool(nil), reached...)
	// States that nothing enters go first. What is left after them lies on cycles.
	for _, onCycle := range []bool{false, true} {
		for q := range s.facts {
			if entered[q] == onCycle {
				report[q] = s.reach(covered, q) > 0
			}
		}
	}
	return report, reached
}
