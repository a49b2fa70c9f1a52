//go:build !purego

package cellular

// A whole round of Conway's rule on the open plane, with AVX2: a vector is a group of
// four rows. It changes and wakes the same rows as [tiles.evolveByWords].

import "sync"

// hasVectors asks the processor only when Life is run. The usual package asks at the
// start of every command, which takes a millisecond on some virtual machines.
var hasVectors = sync.OnceValue(hasAVX2)

func hasAVX2() bool

// In these three, n counts rows, and is a positive number of groups.

// widenRows is [tile.widened] for tiles of the usual width.
//
//go:noescape
func widenRows(out, left, middle, right *uint64, n int)

// stepRows is [stepConway]. It writes n rows, and reads a group more.
//
//go:noescape
func stepRows(rows *uint64, n int)

// narrowRows takes the margins off rows, and says how the result differs from old.
//
//go:noescape
func narrowRows(out, rows, old *uint64, n int) (anywhere, left, right uint64)

// evolveByVectors works out the rows of t.next that are awake.
func (t *tile) evolveByVectors(scratch *column) (c change) {
	for rest := t.awake; rest != 0; {
		from, to := firstSpan(rest)
		rest &^= 1<<to - 1
		t.fill(scratch, from, to)
		// Each generation loses two rows, and is rounded up to whole groups.
		n := to - from
		for _, extra := range [margin]int{2 * group, group, group, 0} {
			stepRows(&scratch[0], n+extra)
		}
		anywhere, left, right := narrowRows(&t.next[from], &scratch[0], &t.rows[from], n)
		c.rows |= anywhere << from
		c.left |= left << from
		c.right |= right << from
	}
	return change{wholeGroups(c.rows), wholeGroups(c.left), wholeGroups(c.right)}
}

// fill copies the rows from from to to, with a margin on every side.
func (t *tile) fill(scratch *column, from, to int) {
	near := &t.near
	filled := 0
	if from == 0 {
		const y = tileHeight - margin
		widenRows(&scratch[0], &near[northWest].rows[y], &near[north].rows[y], &near[northEast].rows[y], margin)
		filled = margin
	}
	top := max(from-margin, 0)
	n := min(to+margin, tileHeight) - top
	widenRows(&scratch[filled], &near[west].rows[top], &t.rows[top], &near[east].rows[top], n)
	if to == tileHeight {
		widenRows(&scratch[filled+n], &near[southWest].rows[0], &near[south].rows[0], &near[southEast].rows[0], margin)
	}
}

// wholeGroups adds to a set of rows all others of their groups.
func wholeGroups(rows uint64) uint64 {
	const firstOfEach = 0x1111111111111111
	rows |= rows >> 1
	rows |= rows >> 2
	return rows & firstOfEach * (1<<group - 1)
}
