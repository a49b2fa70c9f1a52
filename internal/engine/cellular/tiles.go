package cellular

// The tile engine runs every board with edges, and the open plane unless HashLife
// proves faster. Only tiles near live cells exist. A round copies a tile with a margin
// of its neighbours' cells into a column of words, and takes that several generations
// on by itself, as errors creep in from the sides by only a cell a generation.
//
// Rows sleep unless the last round changed something within reach. A round is four
// generations, so blinkers sleep as still lifes do.

import (
	"maps"
	"math/big"
	"math/bits"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	margin     = 4 // cells, and so the most generations in a round
	tileWidth  = 64 - 2*margin
	tileHeight = 64
)

// directions lead to the eight neighbours, in reading order, so that 7-i is the
// opposite of i.
var directions = [8]point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}

const (
	northWest = iota
	north
	northEast
	west
	east
	southWest
	south
	southEast
)

type tileRows [tileHeight]uint64

type tile struct {
	at            point // counted in tiles
	width, height int   // less than usual only on the far sides of a board
	near          [8]*tile
	awake         uint64 // a bit for each row that the next round must work out
	worked        uint64 // and for each that the last one did
	changed       change // by the last round
	rows, next    tileRows
	saved         *tileRows // for finding a period; nil is empty
}

type tiles struct {
	b       *engine.Budget
	kernel  *kernel
	board   Board
	grid    Board // the board counted in tiles
	stride  int64 // generations in a round
	vectors bool  // whether whole rounds may use the processor's vector instructions
	all     map[point]*tile
	// nowhere is the empty tile that stands for any that does not exist.
	nowhere      *tile
	awake, spare []*tile
	sweepAt      int
	effort       int64 // rows worked out so far
}

func newTiles(b *engine.Budget, l Life, p Pattern) (*tiles, bool) {
	ts := &tiles{b: b, kernel: newKernel(l.Rule), board: l.Board, all: map[point]*tile{}, nowhere: &tile{width: tileWidth, height: tileHeight}}
	ts.grid = Board{l.Board.Edges, ceilDiv(l.Board.Width, tileWidth), ceilDiv(l.Board.Height, tileHeight)}
	ts.vectors = ts.kernel.conway && l.Board.Edges == Open && hasVectors()
	for _, s := range p {
		if !b.Work(4) {
			return ts, false
		}
		ts.tileAt(point{s.x / tileWidth, s.y / tileHeight}).rows[s.y%tileHeight] = s.cells
	}
	return ts, true
}

// longestStride is the most generations that a round can take. A margin must come
// from the next tile alone, and the last tiles of a board may be thin.
func (ts *tiles) longestStride() int64 {
	if ts.board.Edges == Open {
		return margin
	}
	return min(margin, (ts.board.Width-1)%tileWidth+1, (ts.board.Height-1)%tileHeight+1)
}

func (ts *tiles) tileAt(at point) *tile {
	if t := ts.all[at]; t != nil {
		return t
	}
	t := &tile{at: at, width: tileWidth, height: tileHeight}
	if ts.board.Edges != Open {
		t.width, t.height = int(min(tileWidth, ts.board.Width-at.x*tileWidth)), int(min(tileHeight, ts.board.Height-at.y*tileHeight))
	}
	ts.all[at] = t
	for i := range t.near {
		t.near[i] = ts.nowhere
		if there, ok := ts.beside(t, i); ok && ts.all[there] != nil {
			t.near[i] = ts.all[there]
			t.near[i].near[7-i] = t
		}
	}
	ts.b.Work(4 * tileHeight)
	return t
}

func (ts *tiles) beside(t *tile, direction int) (point, bool) {
	return ts.grid.place(point{t.at.x + directions[direction].x, t.at.y + directions[direction].y})
}

// setStride wakes all that lives: what one length of round left alone, another may not.
func (ts *tiles) setStride(stride int64) {
	if stride != ts.stride {
		ts.stride = stride
		ts.wakeAll()
	}
}

func (ts *tiles) wakeAll() {
	existing := make([]*tile, 0, len(ts.all))
	for _, t := range ts.all {
		existing = append(existing, t)
	}
	for _, t := range existing {
		if !ts.b.Work(tileHeight) {
			return
		}
		ts.wakeAround(t, t.differences(&ts.nowhere.rows, 1<<t.height-1))
	}
}

// advance runs n generations.
func (ts *tiles) advance(n int64) bool {
	stride := ts.longestStride()
	if n >= stride {
		ts.setStride(stride)
		ts.rounds(n / stride)
	}
	if n%stride > 0 {
		ts.setStride(n % stride)
		ts.round()
	}
	return ts.b.Err() == nil
}

// sweep forgets the empty tiles that spaceships leave behind.
func (ts *tiles) sweep() {
	const fewest = 64
	maps.DeleteFunc(ts.all, func(_ point, t *tile) bool {
		if t.awake != 0 || t.saved != nil || t.rows != (tileRows{}) {
			return false
		}
		for i, n := range t.near {
			n.near[7-i] = ts.nowhere
		}
		return true
	})
	ts.sweepAt = max(fewest, 2*len(ts.all))
}

func (ts *tiles) census() census {
	var population int64
	var bounds box
	for _, t := range ts.all {
		var columns, rows uint64
		for y, row := range t.rows {
			if row != 0 {
				population += int64(bits.OnesCount64(row))
				columns, rows = columns|row, rows|1<<y
			}
		}
		if x, y := t.at.x*tileWidth+int64(bits.TrailingZeros64(columns)), t.at.y*tileHeight+int64(bits.TrailingZeros64(rows)); rows != 0 {
			bounds = bounds.union(box{x, y, x + 1, y + 1})
		}
	}
	ts.b.Work(tileHeight * len(ts.all))
	return census{big.NewInt(population), point{bounds.left, bounds.top}}
}

func (ts *tiles) segments() (all []segment) {
	for _, t := range ts.all {
		for y, row := range t.rows {
			if row != 0 {
				all = append(all, segment{t.at.x * tileWidth, t.at.y*tileHeight + int64(y), row})
			}
		}
	}
	return all
}
