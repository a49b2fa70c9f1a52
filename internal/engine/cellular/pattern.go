package cellular

import (
	"cmp"
	"math/bits"
	"slices"
	"strconv"
)

// A run is live cells side by side.
type run struct{ x, y, length int64 }

// A Pattern is a finite set of live cells, as runs in reading order of which no two
// touch. So equal sets are equal lists.
type Pattern []run

// with adds live cells that come after all the others.
func (p Pattern) with(r run) Pattern {
	if last := len(p) - 1; last >= 0 && p[last].y == r.y && p[last].x+p[last].length == r.x {
		p[last].length += r.length
		return p
	}
	return append(p, r)
}

func (p Pattern) population() (n int64) {
	for _, r := range p {
		n += r.length
	}
	return n
}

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
	for _, r := range p {
		b = b.union(box{r.x, r.y, r.x + r.length, r.y + 1})
	}
	return b
}

// SameShape reports whether two patterns differ only in where they lie.
func (p Pattern) SameShape(q Pattern) bool {
	return slices.EqualFunc(p, q, func(a, b run) bool {
		return a.length == b.length && a.x-p[0].x == b.x-q[0].x && a.y-p[0].y == b.y-q[0].y
	})
}

// RLE writes the cells' bounding box on one line, with no header.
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
	for _, r := range p {
		if write(r.y-y, '$'); r.y > y {
			x = b.left
		}
		write(r.x-x, 'b')
		write(r.length, 'o')
		x, y = r.x+r.length, r.y
	}
	return string(append(text, '!'))
}

// A segment is up to 64 cells of a row, from x on. It is how engines give up their cells.
type segment struct {
	x, y  int64
	cells uint64
}

// gather makes the pattern of segments that do not overlap.
func gather(segments []segment) (p Pattern) {
	slices.SortFunc(segments, func(a, b segment) int {
		if a.y != b.y {
			return cmp.Compare(a.y, b.y)
		}
		return cmp.Compare(a.x, b.x)
	})
	for _, s := range segments {
		for s.cells != 0 {
			gap := bits.TrailingZeros64(s.cells)
			length := bits.TrailingZeros64(^(s.cells >> gap))
			p = p.with(run{s.x + int64(gap), s.y, int64(length)})
			s.x, s.cells = s.x+int64(gap+length), s.cells>>(gap+length)
		}
	}
	return p
}

// cut gives the cells of a pattern, in reading order, as segments that start at
// multiples of width. It stops when use returns false. No cell lies left of 0.
func (p Pattern) cut(width int64, use func(segment) bool) bool {
	var s segment
	for _, r := range p {
		for x, end := r.x, r.x+r.length; x < end; {
			if s.cells == 0 || r.y != s.y || x >= s.x+width {
				if s.cells != 0 && !use(s) {
					return false
				}
				s = segment{x: x - x%width, y: r.y}
			}
			n := min(end, s.x+width) - x
			s.cells |= (1<<n - 1) << (x - s.x)
			x += n
		}
	}
	return s.cells == 0 || use(s)
}
