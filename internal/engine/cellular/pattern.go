package cellular

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
	"strconv"
)

// segmentWidth is that of a tile's row, and a whole number of HashLife's leaves.
const segmentWidth = tileWidth

// A segment is some cells of a row, from x on.
type segment struct {
	x, y  int64
	cells uint64
}

// A Pattern is a finite set of live cells. Its segments are in reading order, start at
// multiples of segmentWidth and are not empty, so equal sets are equal lists.
type Pattern []segment

// with adds live cells that come after all the others, and fit in one segment.
func (p Pattern) with(s segment) Pattern {
	if last := len(p) - 1; last >= 0 && p[last].y == s.y && s.x < p[last].x+segmentWidth {
		p[last].cells |= s.cells << (s.x - p[last].x)
		return p
	}
	offset := (s.x%segmentWidth + segmentWidth) % segmentWidth
	return append(p, segment{s.x - offset, s.y, s.cells << offset})
}

// gather makes a pattern in place, from segments that each fit in one of its own.
func gather(segments []segment) Pattern {
	slices.SortFunc(segments, func(a, b segment) int {
		if a.y != b.y {
			return cmp.Compare(a.y, b.y)
		}
		return cmp.Compare(a.x, b.x)
	})
	p := Pattern(segments[:0])
	for _, s := range segments {
		p = p.with(s)
	}
	return p
}

// A run is live cells side by side.
type run struct{ x, y, length int64 }

// runs yields the longest runs, in reading order.
func (p Pattern) runs() iter.Seq[run] {
	return func(yield func(run) bool) {
		var r run
		for _, s := range p {
			for rest := s.cells; rest != 0; {
				from, to := firstSpan(rest)
				rest &^= 1<<to - 1
				if x := s.x + int64(from); r.y != s.y || r.x+r.length != x {
					if r.length > 0 && !yield(r) {
						return
					}
					r = run{x, s.y, 0}
				}
				r.length += int64(to - from)
			}
		}
		if r.length > 0 {
			yield(r)
		}
	}
}

// firstSpan finds the lowest run of set bits.
func firstSpan(set uint64) (from, to int) {
	from = bits.TrailingZeros64(set)
	return from, from + bits.TrailingZeros64(^(set >> from))
}

func (p Pattern) population() (n int64) {
	for _, s := range p {
		n += int64(bits.OnesCount64(s.cells))
	}
	return n
}

type point struct{ x, y int64 }

// A box is a rectangle of cells, without its right and bottom sides.
type box struct{ left, top, right, bottom int64 }

func (a box) union(b box) box {
	switch {
	case a == box{}:
		return b
	case b == box{}:
		return a
	}
	return box{min(a.left, b.left), min(a.top, b.top), max(a.right, b.right), max(a.bottom, b.bottom)}
}

// bounds is the least box around the cells, and the zero box if there are none.
func (p Pattern) bounds() (b box) {
	for _, s := range p {
		b = b.union(box{s.x + int64(bits.TrailingZeros64(s.cells)), s.y, s.x + int64(bits.Len64(s.cells)), s.y + 1})
	}
	return b
}

// RLE writes the cells' bounding box on one line, with no header. So it is the same for
// patterns that differ only in where they lie.
func (p Pattern) RLE() string {
	var text []byte
	write := func(count int64, tag byte) {
		if count > 1 {
			text = strconv.AppendInt(text, count, 10)
		}
		if count > 0 {
			text = append(text, tag)
		}
	}
	b := p.bounds()
	x, y := b.left, b.top
	for r := range p.runs() {
		if write(r.y-y, '$'); r.y > y {
			x = b.left
		}
		write(r.x-x, 'b')
		write(r.length, 'o')
		x, y = r.x+r.length, r.y
	}
	return string(append(text, '!'))
}
