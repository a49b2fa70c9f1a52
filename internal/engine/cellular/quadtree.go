package cellular

// The store of HashLife: a quadtree in which equal squares are one node. A node of
// level n is 2^n cells wide; the level is known from the way to it, and is not stored.

import (
	"math/big"
	"math/bits"

	"github.com/machinectl/machinectl/internal/engine"
)

// A square is the number of a node. Zero is the empty square of any level.
type square uint32

// quarters are north-west, north-east, south-west and south-east.
type quarters [4]square

const (
	leafLevel = 3 // a leaf is 8×8 cells, a byte a row, in its first two quarters
	leafSide  = 1 << leafLevel
	leafMark  = ^square(0) // in the last quarter of a leaf
	// nodeBytes is what a node takes, with its share of the index.
	nodeBytes = 32
)

type quadNode struct {
	quarters
	chain square // the next node in the same bucket
	// future is the middle half of the square 2^(jump-1) generations on, if jump is set.
	future square
	jump   uint8
}

type quadtree struct {
	b       *engine.Budget
	nodes   []quadNode
	buckets []square
}

func newQuadtree(b *engine.Budget) *quadtree {
	const initial = 1 << 10
	return &quadtree{b: b, nodes: make([]quadNode, 1, initial), buckets: make([]square, initial)}
}

func (t *quadtree) bucket(q quarters) *square {
	high, low := bits.Mul64((uint64(q[0])<<32|uint64(q[1]))^0x9e3779b97f4a7c15, (uint64(q[2])<<32|uint64(q[3]))^0xc2b2ae3d27d4eb4f)
	return &t.buckets[(high^low)&uint64(len(t.buckets)-1)]
}

// join finds or makes the square with the given quarters. Once the budget is spent it
// may give the empty one.
func (t *quadtree) join(q quarters) square {
	if q == (quarters{}) {
		return 0
	}
	for s := *t.bucket(q); s != 0; s = t.nodes[s].chain {
		if t.nodes[s].quarters == q {
			return s
		}
	}
	if len(t.nodes) == len(t.buckets) && !t.grow() {
		return 0
	}
	first := t.bucket(q)
	t.nodes = append(t.nodes, quadNode{quarters: q, chain: *first})
	*first = square(len(t.nodes) - 1)
	return *first
}

func (t *quadtree) grow() bool {
	size := 2 * len(t.nodes)
	if !t.b.Room(nodeBytes * int64(size)) {
		return false
	}
	t.nodes, t.buckets = append(make([]quadNode, 0, size), t.nodes...), make([]square, size)
	for s := 1; s < len(t.nodes); s++ {
		first := t.bucket(t.nodes[s].quarters)
		t.nodes[s].chain, *first = *first, square(s)
	}
	return true
}

func (t *quadtree) leaf(cells uint64) square {
	if cells == 0 {
		return 0
	}
	return t.join(quarters{square(cells), square(cells >> 32), 0, leafMark})
}

func (t *quadtree) cells(leaf square) uint64 {
	q := &t.nodes[leaf].quarters
	return uint64(q[0]) | uint64(q[1])<<32
}

// build makes the square, with its corner at the origin, that holds a pattern.
func (t *quadtree) build(p Pattern) (root square, level int) {
	leaves := map[point]uint64{}
	for _, s := range p {
		for x, rest := s.x/leafSide, s.cells; rest != 0 && t.b.Work(8); x, rest = x+1, rest>>leafSide {
			if row := rest & 0xff; row != 0 {
				leaves[point{x, s.y / leafSide}] |= row << (s.y % leafSide * leafSide)
			}
		}
	}
	squares := map[point]square{}
	for at, cells := range leaves {
		if t.b.Work(8) {
			squares[at] = t.leaf(cells)
		}
	}
	for level = leafLevel; len(squares) > 1 || len(squares) == 1 && squares[point{}] == 0; level++ {
		squares = t.parents(squares)
	}
	return squares[point{}], level
}

func (t *quadtree) parents(squares map[point]square) map[point]square {
	parents := map[point]square{}
	for at := range squares {
		x, y := at.x&^1, at.y&^1
		if t.b.Work(16) {
			parents[point{x / 2, y / 2}] = t.join(quarters{squares[point{x, y}], squares[point{x + 1, y}], squares[point{x, y + 1}], squares[point{x + 1, y + 1}]})
		}
	}
	return parents
}

// adopt copies a square from another tree. Copies remembers, by old number, the new ones.
func (t *quadtree) adopt(from *quadtree, s square, copies []square) square {
	if s == 0 || copies[s] != 0 || !t.b.Work(8) {
		return copies[s]
	}
	q := from.nodes[s].quarters
	if q[3] != leafMark {
		for i := range q {
			q[i] = t.adopt(from, q[i], copies)
		}
	}
	copies[s] = t.join(q)
	return copies[s]
}

// A tally is a square's population, in two words, and its distances to the live cells
// nearest its left and its top.
type tally struct {
	high, low uint64
	first     point
}

func (c tally) population() *big.Int {
	n := new(big.Int).SetUint64(c.high)
	return n.Lsh(n, 64).Add(n, new(big.Int).SetUint64(c.low))
}

// count tallies a square that is not empty.
func (t *quadtree) count(s square, level int, known map[square]tally) tally {
	if level == leafLevel {
		cells := t.cells(s)
		columns := cells | cells>>32
		columns |= columns >> 16
		columns |= columns >> 8
		return tally{low: uint64(bits.OnesCount64(cells)), first: point{int64(bits.TrailingZeros64(columns)), int64(bits.TrailingZeros64(cells) / leafSide)}}
	}
	sum, ok := known[s]
	if ok || !t.b.Work(16) {
		return sum
	}
	sum.first = point{1 << level, 1 << level}
	for i, quarter := range t.nodes[s].quarters {
		if quarter != 0 {
			part, corner := t.count(quarter, level-1, known), quarterCorner(point{}, level, i)
			low, carry := bits.Add64(sum.low, part.low, 0)
			sum = tally{sum.high + part.high + carry, low, point{min(sum.first.x, corner.x+part.first.x), min(sum.first.y, corner.y+part.first.y)}}
		}
	}
	known[s] = sum
	return sum
}

func quarterCorner(corner point, level, quarter int) point {
	return point{corner.x + int64(quarter%2)<<(level-1), corner.y + int64(quarter/2)<<(level-1)}
}

// appendSegments lists the cells of a square.
func (t *quadtree) appendSegments(all []segment, s square, level int, corner point) []segment {
	switch {
	case s == 0 || !t.b.Work(4):
	case level == leafLevel:
		for y, cells := corner.y, t.cells(s); cells != 0; y, cells = y+1, cells>>leafSide {
			if row := cells & 0xff; row != 0 {
				all = append(all, segment{corner.x, y, row})
			}
		}
	default:
		for i, quarter := range t.nodes[s].quarters {
			all = t.appendSegments(all, quarter, level-1, quarterCorner(corner, level, i))
		}
	}
	return all
}
