// Package pairs has the hash table of chart parsers: it is keyed by two small
// integers, and is emptied in constant time at every input position.
package pairs

import "math/bits"

const firstSize = 32

// A Table numbers pairs. The zero value is empty and ready to use.
type Table struct {
	slots []slot
	shift uint
	used  int
	era   uint32 // only slots of this era are in use
}

type slot struct {
	key   uint64
	era   uint32
	value int32
}

// Clear empties the table.
func (t *Table) Clear() {
	t.used = 0
	if t.era++; t.era == 0 {
		*t = Table{}
	}
}

// Put stores value under (a, b) unless the pair has one. It returns the pair's
// value, and whether the pair is new.
func (t *Table) Put(a, b, value int32) (int32, bool) {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	key := uint64(uint32(a))<<32 | uint64(uint32(b))
	s := t.find(key)
	if s.era == t.era {
		return s.value, false
	}
	*s = slot{key, t.era, value}
	t.used++
	return value, true
}

func (t *Table) find(key uint64) *slot {
	const golden = 0x9e3779b97f4a7c15
	for i := int(key * golden >> (t.shift & 63)); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.era != t.era || s.key == key {
			return s
		}
	}
}

func (t *Table) grow() {
	old := t.slots
	t.slots = make([]slot, max(firstSize, 2*len(old)))
	t.shift = uint(64 - bits.TrailingZeros(uint(len(t.slots))))
	t.era = max(t.era, 1)
	for _, s := range old {
		if s.era == t.era {
			*t.find(s.key) = s
		}
	}
}
