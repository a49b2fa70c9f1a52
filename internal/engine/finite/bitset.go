package finite

import "math/bits"

// A bitset is a set of states with a bit for each.
type bitset []uint64

func newBitset(states int) bitset { return make(bitset, (states+63)/64) }

func (s bitset) add(q State) { s[q/64] |= 1 << (q % 64) }

func (s bitset) addAll(other bitset) {
	for i, word := range other {
		s[i] |= word
	}
}

// keepOnly removes what the other set lacks, and reports whether there was any.
func (s bitset) keepOnly(other bitset) (changed bool) {
	for i, word := range other {
		changed = changed || s[i]&^word != 0
		s[i] &= word
	}
	return changed
}

func (s bitset) states() []State {
	var states []State
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			states = append(states, State(64*i+bits.TrailingZeros64(word)))
		}
	}
	return states
}
