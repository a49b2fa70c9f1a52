// Strides read two, four or eight symbols with one look-up. A DFA's speed is bound
// by each look-up waiting for the last, so this multiplies it. They are used on long
// ASCII inputs, when the wider table still fits the processor's cache.

package finite

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

const (
	// maxStrideCells keeps the table to 1 MiB, which second-level caches hold.
	maxStrideCells = 1 << 19
	// noPair is the code of two bytes of which one is not a symbol.
	noPair = 1 << 15
)

type strides struct {
	length   int
	pairBits uint             // in the code of two symbols
	pairs    *[1 << 16]uint16 // the code of two bytes, the first in the high bits
	cells    []uint16         // by row and then the codes of a stride's symbols
}

// newStrides returns nil if not even two symbols at a time fit.
func newStrides(t *table, classOf *[256]class) *strides {
	columns := slices.Compact(slices.Sorted(slices.Values(classOf[:])))[1:] // all but "no class"
	rows := t.sets.len()
	if len(columns) == 0 || rows > math.MaxUint16 {
		return nil
	}
	width := uint(bits.Len(uint(len(columns) - 1)))
	s := &strides{length: 1, pairBits: 2 * width, cells: make([]uint16, rows<<width)}
	for q := range rows {
		for code, k := range columns {
			s.cells[q<<width|code] = uint16(t.next(nil, State(q), k))
		}
	}
	for ; s.length < 8 && int64(rows)<<(2*width) <= maxStrideCells; width *= 2 {
		s.length, s.cells = 2*s.length, twice(s.cells, width)
	}
	if s.length == 1 {
		return nil
	}
	s.pairs = pairCodes(classOf, columns, s.pairBits/2)
	return s
}

// twice makes the table that takes two steps of one whose codes have width bits.
func twice(cells []uint16, width uint) []uint16 {
	wider := make([]uint16, 0, len(cells)<<width)
	for _, q := range cells {
		wider = append(wider, cells[int(q)<<width:(int(q)+1)<<width]...)
	}
	return wider
}

func pairCodes(classOf *[256]class, columns []class, width uint) *[1 << 16]uint16 {
	var codes [256]int
	for c, k := range classOf {
		codes[c] = slices.Index(columns, k)
	}
	pairs := new([1 << 16]uint16)
	for i := range pairs {
		if first, second := codes[i&0xff], codes[i>>8]; first < 0 || second < 0 {
			pairs[i] = noPair
		} else {
			pairs[i] = uint16(first<<width | second)
		}
	}
	return pairs
}

// skim reads text eight bytes at a time while all are symbols, and returns the row
// reached, which may be the dead one, and the bytes read.
func (s *strides) skim(from State, text []byte) (State, int) {
	q, cells, pairs, w := uint(from), s.cells, s.pairs, s.pairBits&15
	rest := text
	for ; len(rest) >= 8; rest = rest[8:] {
		word := binary.LittleEndian.Uint64(rest)
		a, b := uint(pairs[uint16(word)]), uint(pairs[uint16(word>>16)])
		c, d := uint(pairs[uint16(word>>32)]), uint(pairs[word>>48])
		if (a|b|c|d)&noPair != 0 {
			break
		}
		switch s.length {
		case 8:
			q = uint(cells[q<<(4*w)|((a<<w|b)<<w|c)<<w|d])
		case 4:
			q = uint(cells[q<<(2*w)|(a<<w|b)])
			q = uint(cells[q<<(2*w)|(c<<w|d)])
		default:
			q = uint(cells[uint(cells[q<<w|a])<<w|b])
			q = uint(cells[uint(cells[q<<w|c])<<w|d])
		}
	}
	return State(q), len(text) - len(rest)
}
