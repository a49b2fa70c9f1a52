package cellular

// The kernel is the inner loop of both Life engines. It takes a column of words one
// generation on, adding up neighbours with bitwise adders, 64 cells at a time.

// A kernel is a rule made ready for whole words.
type kernel struct {
	conway bool
	// By the number of live cells in a 3×3 block: the next state of its middle cell if
	// that is dead, and whether being alive makes a difference.
	born, differs [10]uint64
}

func newKernel(r Rule) *kernel {
	k := &kernel{conway: r == Conway()}
	for total := range k.born {
		k.born[total] = spread(r.Born, total)
		k.differs[total] = k.born[total] ^ spread(r.Survive<<1, total)
	}
	return k
}

// step overwrites rows[i] with the next generation of rows[i+1], and returns those
// rows, which are two fewer. The outermost cell on each side of a word comes out wrong.
func (k *kernel) step(rows []uint64) []uint64 {
	if k.conway {
		stepConway(rows)
	} else {
		k.stepAny(rows)
	}
	return rows[:len(rows)-2]
}

func add(a, b, c uint64) (ones, twos uint64) {
	half := a ^ b
	return half ^ c, a&b | half&c
}

// across counts each cell with its left and right neighbours.
func across(w uint64) (ones, twos uint64) { return add(w<<1, w>>1, w) }

func (k *kernel) stepAny(rows []uint64) {
	above1, above2 := across(rows[0])
	level1, level2 := across(rows[1])
	for i := 2; i < len(rows); i++ {
		below1, below2 := across(rows[i])
		ones, carry := add(above1, level1, below1)
		twos, fours := add(above2, level2, below2)
		twos, carry = twos^carry, twos&carry
		fours, eights := fours^carry, fours&carry
		alive := rows[i-1]
		pair := func(total int) uint64 {
			return pick(ones, k.born[total+1]^alive&k.differs[total+1], k.born[total]^alive&k.differs[total])
		}
		rows[i-2] = pick(eights, pair(8), pick(fours, pick(twos, pair(6), pair(4)), pick(twos, pair(2), pair(0))))
		above1, above2, level1, level2 = level1, level2, below1, below2
	}
}

// stepConway is stepAny with the default rule's table folded in: a block of 3 gives
// a live cell, and a block of 4 leaves the cell as it is.
func stepConway(rows []uint64) {
	above1, above2 := across(rows[0])
	level1, level2 := across(rows[1])
	for i := 2; i < len(rows); i++ {
		below1, below2 := across(rows[i])
		ones, carry := add(above1, level1, below1)
		twos, fours := add(above2, level2, below2)
		fours ^= twos & carry
		twos ^= carry
		rows[i-2] = (ones ^ fours) & (twos ^ fours) & (ones | rows[i-1])
		above1, above2, level1, level2 = level1, level2, below1, below2
	}
}
