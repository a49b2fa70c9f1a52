package cellular

// One round of the tile engine: work out the rows that are awake, then put them in
// place and wake whatever their changes can reach.

import "math/bits"

// group is how many rows are compared at a time, which wakes some in vain but costs far
// less. On the open plane rows therefore wake in whole groups.
const group = 4

// A column has room for a tile with its margins, and for a vector that reads past them.
type column [tileHeight + 2*margin + group]uint64

func (ts *tiles) round() bool {
	working := ts.awake
	ts.awake, ts.spare = ts.spare[:0], working
	var scratch column
	for _, t := range working {
		if ts.vectors && ts.stride == margin {
			t.changed = t.evolveByVectors(&scratch)
		} else {
			t.changed = ts.evolveByWords(t, &scratch)
		}
		rows := bits.OnesCount64(t.awake) + 2*margin
		if ts.effort += int64(rows); !ts.b.Work(rows) {
			return false
		}
	}
	for _, t := range working {
		t.worked, t.awake = t.awake, 0
	}
	for _, t := range working {
		ts.wakeAround(t, t.changed)
		for rest := t.worked; rest != 0; {
			from, to := firstSpan(rest)
			copy(t.rows[from:to], t.next[from:to])
			rest &^= 1<<to - 1
		}
	}
	if len(ts.all) > ts.sweepAt {
		ts.sweep()
	}
	return ts.b.Err() == nil
}

// evolveByWords works out the rows of t.next that are awake.
func (ts *tiles) evolveByWords(t *tile, scratch *column) change {
	for rest := t.awake; rest != 0; {
		from, to := firstSpan(rest)
		ts.evolve(t, from, to, scratch[:0])
		rest &^= 1<<to - 1
	}
	return t.differences(&t.next, t.awake)
}

// evolve works out t.next[from:to], with column as room to work in.
func (ts *tiles) evolve(t *tile, from, to int, column []uint64) {
	reach, near := int(ts.stride), &t.near
	top, bottom := from-reach, to+reach
	if above := near[north]; top < 0 {
		// All tiles in a row are as high, so any that exists gives the height.
		height := min(near[northWest].height, above.height, near[northEast].height)
		column = t.widened(column, near[northWest], above, near[northEast], height+top, height)
	}
	column = t.widened(column, near[west], t, near[east], max(top, 0), min(bottom, t.height))
	if bottom > t.height {
		column = t.widened(column, near[southWest], near[south], near[southEast], 0, bottom-t.height)
	}
	for range reach {
		column = ts.kernel.step(column)
		if top++; ts.board.Edges == Dead {
			ts.clip(t, column, top)
		}
	}
	next, inside := t.next[from:to], uint64(1)<<t.width-1
	for i, row := range column[:len(next)] {
		next[i] = row >> margin & inside
	}
}

// widened appends rows of a tile in t's column, each between margins from the tiles
// to its left and right.
func (t *tile) widened(column []uint64, left, middle, right *tile, from, to int) []uint64 {
	leftShift, rightShift := uint(left.width)&63, uint(margin+t.width)&63
	start := len(column)
	column = column[:start+to-from]
	out := column[start:]
	l, m, r := left.rows[from:to][:len(out)], middle.rows[from:to][:len(out)], right.rows[from:to][:len(out)]
	for i := range out {
		out[i] = l[i]<<margin>>leftShift | m[i]<<margin | r[i]<<rightShift
	}
	return column
}

// clip kills what was born past a dead edge. The column starts at row top of t.
func (ts *tiles) clip(t *tile, column []uint64, top int) {
	x, y := t.at.x*tileWidth-margin, t.at.y*tileHeight+int64(top)
	inside := (uint64(1)<<min(64, ts.board.Width-x) - 1) &^ (1<<max(0, -x) - 1)
	if inside == 1<<64-1 && y >= 0 && y+int64(len(column)) <= ts.board.Height {
		return
	}
	for i := range column {
		if column[i] &= inside; y+int64(i) < 0 || y+int64(i) >= ts.board.Height {
			column[i] = 0
		}
	}
}

// A change has a bit for each row of a tile that differs: anywhere, within a margin of
// the left side, and within one of the right.
type change struct{ rows, left, right uint64 }

// differences compares the rows that are among some with other.
func (t *tile) differences(other *tileRows, some uint64) (c change) {
	const leftSide = 1<<margin - 1
	rightSide := uint64(leftSide) << t.width >> margin
	for some != 0 {
		from, to := firstSpan(some)
		some &^= 1<<to - 1
		for y := from; y < to; y += group {
			end := min(y+group, to)
			var differ uint64
			for i := y; i < end; i++ {
				differ |= t.rows[i&(tileHeight-1)] ^ other[i&(tileHeight-1)]
			}
			rows := (uint64(1)<<(uint(end-y)&63) - 1) << (uint(y) & 63)
			c.rows |= rows & anySet(differ)
			c.left |= rows & anySet(differ&leftSide)
			c.right |= rows & anySet(differ&rightSide)
		}
	}
	return c
}

// anySet is all ones unless w, whose top bit is clear, is zero.
func anySet(w uint64) uint64 { return uint64(-int64(w) >> 63) }

func (ts *tiles) wakeAround(t *tile, c change) {
	if c.rows == 0 {
		return
	}
	ts.wake(t, blur(c.rows))
	ts.wakeEnds(t, north, south, c.rows)
	if c.left != 0 {
		ts.wake(ts.neighbour(t, west), blur(c.left))
		ts.wakeEnds(t, northWest, southWest, c.left)
	}
	if c.right != 0 {
		ts.wake(ts.neighbour(t, east), blur(c.right))
		ts.wakeEnds(t, northEast, southEast, c.right)
	}
}

// wakeEnds wakes the nearest rows of a tile above t and one below, if changes reach them.
func (ts *tiles) wakeEnds(t *tile, up, down int, changed uint64) {
	const end = 1<<margin - 1
	if changed&end != 0 {
		above := ts.neighbour(t, up)
		ts.wake(above, end<<max(0, above.height-margin))
	}
	if changed>>max(0, t.height-margin) != 0 {
		ts.wake(ts.neighbour(t, down), end)
	}
}

// blur widens a set of rows by a margin, of four, on each side.
func blur(rows uint64) uint64 {
	rows |= rows<<1 | rows>>1
	rows |= rows<<1 | rows>>1
	return rows | rows<<2 | rows>>2
}

// neighbour makes the tile beside t if need be. Past a dead edge it is nowhere.
func (ts *tiles) neighbour(t *tile, direction int) *tile {
	if t.near[direction] == ts.nowhere {
		if at, ok := ts.beside(t, direction); ok {
			return ts.tileAt(at)
		}
	}
	return t.near[direction]
}

func (ts *tiles) wake(t *tile, rows uint64) {
	if t == ts.nowhere {
		return
	}
	if t.awake == 0 {
		ts.awake = append(ts.awake, t)
	}
	t.awake |= rows & (1<<t.height - 1)
}
