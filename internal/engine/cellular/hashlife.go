package cellular

// HashLife is Gosper's algorithm, for long runs on the open plane. The middle half of
// a square, up to a quarter of its width in generations later, depends on that square
// alone. So it is worked out once, from the futures of smaller squares, and remembered.
//
// When the store is full, all but the present pattern is forgotten, and the run goes
// on in shorter jumps, which need fewer nodes.

import (
	"math"
	"math/bits"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// maxNodes keeps the numbers of nodes within a [square].
	maxNodes = 1 << 30
	// longestJump is the exponent of [maxGenerations].
	longestJump = 60
)

type hashLife struct {
	*quadtree
	kernel *kernel
	root   square // centred on the origin
	level  int
	// capacity is how many nodes may be kept, and longest the exponent of the longest
	// jump that seems to fit.
	capacity, longest int
	fuel              int64 // futures that may yet be worked out
	gaveUp            bool  // for want of fuel or capacity; results since then mean nothing
}

// nodeCapacity is what a memory limit has room for. The store doubles as it grows, so
// it is a power of two, and half of the limit is left for copying and for the output.
func nodeCapacity(memory int64) int {
	const fewest = 1 << 10
	if memory == 0 {
		return maxNodes
	}
	return 1 << (bits.Len64(uint64(min(maxNodes, max(fewest, memory/2/nodeBytes)))) - 1)
}

func newHashLife(b *engine.Budget, rule Rule, p Pattern) *hashLife {
	h := &hashLife{quadtree: newQuadtree(b), kernel: newKernel(rule), capacity: nodeCapacity(b.Limits().Memory), longest: longestJump}
	corner, level := h.build(p)
	h.root, h.level = h.join(quarters{3: corner}), level+1
	return h
}

func (h *hashLife) advance(n int64) bool {
	if h.attempt(n, math.MaxInt64) > 0 && h.b.Err() == nil {
		return h.b.TooLarge("the pattern is too intricate for the %d squares that HashLife can keep within the memory limit", h.capacity)
	}
	return h.b.Err() == nil
}

// attempt runs n generations, and returns how many are left if the fuel runs out or
// the pattern outgrows the store.
func (h *hashLife) attempt(n, fuel int64) (left int64) {
	h.fuel = fuel
	for n > 0 && h.root != 0 {
		exponent, before := min(h.longest, bits.TrailingZeros64(uint64(n))), len(h.nodes)
		switch {
		case h.jump(exponent):
			if n -= 1 << exponent; exponent == h.longest && len(h.nodes)-before < h.capacity/8 {
				h.longest++
			}
		case h.fuel <= 0 || h.b.Err() != nil:
			return n
		case before > h.capacity/2:
			if h.forget(); len(h.nodes) > h.capacity/2 {
				return n
			}
		case exponent == 0:
			return n
		default:
			h.longest = exponent / 2
			h.forget()
		}
	}
	return 0
}

// forget keeps only the nodes of the present pattern.
func (h *hashLife) forget() {
	fresh := newQuadtree(h.b)
	h.root = fresh.adopt(h.quadtree, h.root, make([]square, len(h.nodes)))
	h.quadtree = fresh
}

// jump runs 2^exponent generations, or else changes nothing.
func (h *hashLife) jump(exponent int) bool {
	// Inside a quarter of the width, the cells cannot leave the middle half in time.
	root, level := h.padded(h.padded(h.root)), h.level+2
	for ; level < exponent+3; level++ {
		root = h.padded(root)
	}
	h.gaveUp = false
	root, level = h.future(root, level, exponent), level-1
	if h.gaveUp || h.b.Err() != nil {
		return false
	}
	for ; level > leafLevel+1 && h.padded(h.middle(root)) == root; level-- {
		root = h.middle(root)
	}
	h.root, h.level = root, level
	return true
}

// padded is the square twice as wide with s in its middle.
func (h *hashLife) padded(s square) square {
	q := h.nodes[s].quarters
	return h.join(quarters{h.join(quarters{3: q[0]}), h.join(quarters{2: q[1]}), h.join(quarters{1: q[2]}), h.join(quarters{0: q[3]})})
}

// middle is the middle half of a square whose quarters are not leaves.
func (h *hashLife) middle(s square) square { return h.inner(h.nodes[s].quarters) }

func (h *hashLife) inner(q quarters) square {
	return h.join(quarters{h.nodes[q[0]].quarters[3], h.nodes[q[1]].quarters[2], h.nodes[q[2]].quarters[1], h.nodes[q[3]].quarters[0]})
}

// future is the middle half of a square after 2^exponent generations, or after as many
// as its size allows.
func (h *hashLife) future(s square, level, exponent int) square {
	exponent = min(exponent, level-2)
	if n := &h.nodes[s]; s == 0 || int(n.jump) == exponent+1 {
		return n.future
	}
	// The margin is for the nodes that the calls under way have yet to make.
	if h.fuel--; h.gaveUp || h.fuel <= 0 || len(h.nodes) > h.capacity-h.capacity/8 || !h.b.Work(32) {
		h.gaveUp = true
		return 0
	}
	var result square
	if level == leafLevel+1 {
		result = h.evolveLeaves(h.nodes[s].quarters, 1<<exponent)
	} else {
		result = h.combine(h.nodes[s].quarters, level, exponent)
	}
	if !h.gaveUp {
		h.nodes[s].future, h.nodes[s].jump = result, uint8(exponent+1)
	}
	return result
}

// combine takes nine overlapping squares of half the width forward, and then the four
// that their results make up, unless the first stage has covered the whole jump.
func (h *hashLife) combine(q quarters, level, exponent int) square {
	a, b, c, d := h.nodes[q[0]].quarters, h.nodes[q[1]].quarters, h.nodes[q[2]].quarters, h.nodes[q[3]].quarters
	nine := [9]square{
		q[0], h.join(quarters{a[1], b[0], a[3], b[2]}), q[1],
		h.join(quarters{a[2], a[3], c[0], c[1]}), h.join(quarters{a[3], b[2], c[1], d[0]}), h.join(quarters{b[2], b[3], d[0], d[1]}),
		q[2], h.join(quarters{c[1], d[0], c[3], d[2]}), q[3],
	}
	for i, s := range nine {
		nine[i] = h.future(s, level-1, exponent)
	}
	for i, corner := range [4]int{0, 1, 3, 4} {
		four := quarters{nine[corner], nine[corner+1], nine[corner+3], nine[corner+4]}
		switch {
		case h.gaveUp:
			return 0
		case exponent == level-2:
			q[i] = h.future(h.join(four), level-1, exponent)
		case level == leafLevel+2:
			q[i] = h.evolveLeaves(four, 0)
		default:
			q[i] = h.inner(four)
		}
	}
	return h.join(q)
}

// evolveLeaves gives the middle of four leaves after up to four generations.
func (h *hashLife) evolveLeaves(q quarters, generations int) square {
	var block [2 * leafSide]uint64
	for i, leaf := range q {
		cells := h.cells(leaf)
		for y := range leafSide {
			block[i/2*leafSide+y] |= cells >> (y * leafSide) & 0xff << (i % 2 * leafSide)
		}
	}
	rows := block[leafSide/2-generations : 3*leafSide/2+generations]
	for range generations {
		rows = h.kernel.step(rows)
	}
	var cells uint64
	for y, row := range rows {
		cells |= row >> (leafSide / 2) & 0xff << (y * leafSide)
	}
	return h.leaf(cells)
}

func (h *hashLife) corner() point { return point{-1 << (h.level - 1), -1 << (h.level - 1)} }

func (h *hashLife) census() census {
	if h.root == 0 {
		return census{population: tally{}.population()}
	}
	t, corner := h.count(h.root, h.level, map[square]tally{}), h.corner()
	return census{t.population(), point{corner.x + t.first.x, corner.y + t.first.y}}
}

func (h *hashLife) segments() []segment { return h.appendSegments(nil, h.root, h.level, h.corner()) }
