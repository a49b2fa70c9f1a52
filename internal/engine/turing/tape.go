package turing

import (
	"maps"

	"github.com/machinectl/machinectl/internal/engine"
)

// A point is the position of a cell. Off a grid, y is 0.
type point struct{ x, y int }

func (p point) plus(q point) point  { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y} }

func (m Move) offset() point { return offsets[m] }

var offsets = [...]point{Left: {-1, 0}, Right: {1, 0}, Up: {0, -1}, Down: {0, 1}}

// A box is a rectangle of cells, both corners included.
type box struct{ lo, hi point }

func (b box) holds(p point) bool {
	return b.lo.x <= p.x && p.x <= b.hi.x && b.lo.y <= p.y && p.y <= b.hi.y
}

func (b box) with(p point) box {
	return box{point{min(b.lo.x, p.x), min(b.lo.y, p.y)}, point{max(b.hi.x, p.x), max(b.hi.y, p.y)}}
}

func (b box) width() int  { return b.hi.x - b.lo.x + 1 }
func (b box) height() int { return b.hi.y - b.lo.y + 1 }

// A tape is cells and a head.
type tape struct {
	shape Shape
	cells []Symbol         // of a line or a half tape; they cover span
	first int              // the position of cells[0]
	plane map[point]Symbol // the cells of a grid that are not blank
	head  point
	span  box // the input, and wherever the head has been

	// The rest is for the watcher.
	seen   box    // where the head has been since the watcher's mark
	bumped bool   // whether it has pushed against the end of a half tape since then
	fresh  bool   // whether the last move widened span
	digest uint64 // changes with the cells, and comes back when they do
}

// newRow makes a line or a half tape that holds cells from position first on.
func newRow(shape Shape, cells []Symbol, first, head int) tape {
	t := tape{shape: shape, cells: cells, first: first, head: point{x: head}}
	t.span = box{point{x: first}, point{x: first + max(len(cells)-1, 0)}}.with(t.head)
	t.seen = box{t.head, t.head}
	if !t.covers(t.span.lo.x) || !t.covers(t.span.hi.x) {
		t.widen(t.span.lo.x, t.span.hi.x)
	}
	return t
}

// newGrid makes a grid of the cells that are not blank.
func newGrid(plane map[point]Symbol, head point) tape {
	t := tape{shape: Grid, plane: plane, head: head, span: box{head, head}, seen: box{head, head}}
	for p := range plane {
		t.span = t.span.with(p)
	}
	return t
}

func (t *tape) covers(x int) bool { return uint(x-t.first) < uint(len(t.cells)) }

func (t *tape) at(p point) Symbol {
	if t.covers(p.x) {
		return t.cells[p.x-t.first]
	}
	return t.plane[p]
}

// row is the cells of a line or a half tape from one position of its span to another.
func (t *tape) row(from, to int) []Symbol { return t.cells[from-t.first : to-t.first+1] }

// weight is what a cell counts for in a digest, which so holds the sum of the changes
// and their moments about both axes. That is cheap, and makes collisions rare enough: a
// digest proves nothing.
func weight(p point) uint64 { return 1<<48 + uint64(p.y)<<24 + uint64(p.x) }

// write replaces old, the symbol under the head.
func (t *tape) write(old, s Symbol) {
	t.digest += (uint64(s) - uint64(old)) * weight(t.head)
	switch {
	case t.shape != Grid:
		t.cells[t.head.x-t.first] = s
	case s == Blank:
		delete(t.plane, t.head)
	default:
		t.plane[t.head] = s
	}
}

// moveTo puts the head on a cell that it has seen, or on a neighbour of one. It fails
// if the budget has no room for a longer tape.
func (t *tape) moveTo(b *engine.Budget, p point) bool {
	if t.fresh = false; t.seen.holds(p) {
		t.head = p
		return true
	}
	if t.shape == Half && p.x < 0 {
		t.head, t.bumped = point{}, true
		return true
	}
	if t.shape != Grid && !t.covers(p.x) {
		more := len(t.cells)/2 + 8
		if !b.Room(2 * int64(len(t.cells)+more)) {
			return false
		}
		if p.x < t.first {
			t.widen(t.first-more, t.first+len(t.cells)-1)
		} else {
			t.widen(t.first, p.x+more)
		}
	}
	t.head, t.fresh = p, !t.span.holds(p)
	t.seen, t.span = t.seen.with(p), t.span.with(p)
	return true
}

func (t *tape) widen(from, to int) {
	cells := make([]Symbol, to-from+1)
	copy(cells[t.first-from:], t.cells)
	t.cells, t.first = cells, from
}

// size is the number of cells that a copy of the tape holds.
func (t *tape) size() int {
	if t.shape == Grid {
		return len(t.plane)
	}
	return t.span.width()
}

// copyTo makes dst a copy of t, in the memory that dst has if that is enough.
func (t *tape) copyTo(dst *tape) {
	cells := dst.cells[:0]
	if *dst = *t; t.shape == Grid {
		dst.plane = maps.Clone(t.plane)
	} else {
		dst.cells, dst.first = append(cells, t.row(t.span.lo.x, t.span.hi.x)...), t.span.lo.x
	}
}

// marked is the least box around the cells that are not blank, if there are any.
func (t *tape) marked() (b box, found bool) {
	if t.shape == Grid {
		for p := range t.plane {
			if !found {
				b, found = box{p, p}, true
			}
			b = b.with(p)
		}
		return b, found
	}
	for b = t.span; b.lo.x <= b.hi.x && t.at(b.lo) == Blank; {
		b.lo.x++
	}
	for b.lo.x <= b.hi.x && t.at(b.hi) == Blank {
		b.hi.x--
	}
	return b, b.lo.x <= b.hi.x
}

// shown is the least box around the head and the cells that are not blank.
func (t *tape) shown() box {
	if b, found := t.marked(); found {
		return b.with(t.head)
	}
	return box{t.head, t.head}
}
