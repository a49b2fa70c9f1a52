// Sets as rows of bits, for long inputs on which a lazy table does not pay. Such an
// automaton is mostly chains, as in (a|b)*a(a|b){200}, and the moves from each state to
// the next are taken all at once by a shift. Only the other moves cost one by one.

package finite

import "math/bits"

// maxShiftBits bounds states × states × classes, and so the tables to 8 MiB.
const maxShiftBits = 1 << 26

// shifts are the moves on one class, with the free moves that follow them.
type shifts struct {
	toNext, toOthers bitset   // the states that have such moves
	others           []bitset // by state: where those lead
}

// A shiftRun is a set of states on its way through an input.
type shiftRun struct {
	moves      []shifts // by class
	set, spare bitset
}

// newShiftRun returns nil if the automaton is too large.
func newShiftRun(s *stepper, set []State) *shiftRun {
	n := s.g.len()
	if int64(n)*int64(n) > maxShiftBits/int64(s.g.classes) {
		return nil
	}
	r := &shiftRun{moves: make([]shifts, s.g.classes), set: newBitset(n), spare: newBitset(n)}
	for k := range r.moves {
		r.moves[k] = shifts{newBitset(n), newBitset(n), make([]bitset, n)}
	}
	for q := range State(n) {
		for k, targets := range s.successors([]State{q}) {
			r.moves[k].add(q, targets)
		}
	}
	for _, q := range set {
		r.set.add(q)
	}
	return r
}

func (m *shifts) add(q State, targets []State) {
	for _, to := range targets {
		if to == q+1 {
			m.toNext.add(q)
			continue
		}
		if m.toOthers.add(q); m.others[q] == nil {
			m.others[q] = newBitset(len(m.others))
		}
		m.others[q].add(to)
	}
}

// advance takes a step, unless no state has a move, and says what work it was.
func (r *shiftRun) advance(k class) (work int, moved bool) {
	m, next := &r.moves[k], r.spare
	var carry, live uint64
	for i, word := range r.set {
		word &= m.toNext[i]
		next[i], carry, live = word<<1|carry, word>>63, live|word
	}
	for i, word := range r.set {
		for word &= m.toOthers[i]; word != 0; word &= word - 1 {
			next.addAll(m.others[64*i+bits.TrailingZeros64(word)])
			work, live = work+len(next), 1
		}
	}
	if live != 0 {
		r.set, r.spare = next, r.set
	}
	return (work + len(next)) / 4, live != 0
}
