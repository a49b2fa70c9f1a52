package cellular

import (
	"math/big"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// shortRun is the most generations for which HashLife is not tried: it pays only
	// where the same things happen many times.
	shortRun = 4096
	// longRun is the most generations for which tiles are tried on the open plane.
	longRun = 1 << 26
	// maxListed bounds the cells of a pattern that is printed or drawn, and listedBytes
	// is how much of the memory limit each of them asks for.
	maxListed, listedBytes = 1 << 22, 128
)

// A Board is the open plane, or a rectangle with its corner at the origin.
type Board struct {
	Edges         Edges
	Width, Height int64 // unless open
}

// place finds the cell at a point that may be just outside the board.
func (b Board) place(p point) (point, bool) {
	if b.Edges == Wrap {
		return point{(p.x + b.Width) % b.Width, (p.y + b.Height) % b.Height}, true
	}
	return p, b.Edges == Open || 0 <= p.x && p.x < b.Width && 0 <= p.y && p.y < b.Height
}

// A Life is a Life-like automaton, and how long it runs.
type Life struct {
	Rule        Rule
	Board       Board
	Generations int64
}

// A world is a generation, as one of the engines keeps it.
type world interface {
	// advance runs n generations, unless the budget ends.
	advance(n int64) bool
	census() census
	segments() []segment
}

// A census is what can be said of a generation however large it is.
type census struct {
	population *big.Int
	corner     point // of the live cells' bounding box; the origin if there are none
}

// evolve runs n generations on the engine that suits them.
func (l Life) evolve(b *engine.Budget, p Pattern, n int64) (world, bool) {
	if l.Board.Edges == Open && n > longRun {
		h := newHashLife(b, l.Rule, p)
		return h, h.advance(n)
	}
	ts, ok := newTiles(b, l, p)
	if ok && l.Board.Edges == Open && n > shortRun {
		return l.race(ts, p, n)
	}
	return ts, ok && ts.advance(n)
}

// race gives the two engines turns of growing length until one has finished. Either can
// be a hundred times the faster, by how regular the pattern turns out. Turns are
// measured in work and not in time, so the same engine wins on every run.
func (l Life) race(ts *tiles, p Pattern, n int64) (world, bool) {
	// A future costs about as much as 30 rows of a round, so HashLife has a third of the time.
	const firstTurn, rowsPerFuture, slice = 1 << 18, 64, 16 * margin
	var h *hashLife
	tilesLeft, hashLeft := n, n
	tableFull := false // HashLife ran out of room, and has no more turns
	for turn := int64(firstTurn); ts.b.Err() == nil; turn += turn / 2 {
		for end := ts.effort + turn; ts.effort < end && tilesLeft > 0 && ts.b.Err() == nil; {
			generations := min(slice, tilesLeft)
			ts.advance(generations)
			if tilesLeft -= generations; len(ts.awake) == 0 {
				tilesLeft %= margin
			}
		}
		if tilesLeft == 0 {
			break
		}
		if tableFull {
			continue
		}
		if h == nil {
			h = newHashLife(ts.b, l.Rule, p)
			h.capacity /= 2 // the tiles need room too
		}
		if hashLeft = h.attempt(hashLeft, turn/rowsPerFuture); hashLeft == 0 {
			return h, ts.b.Err() == nil
		}
		tableFull = h.fuel > 0
		if tableFull {
			h = nil
		}
	}
	return ts, ts.b.Err() == nil
}

// list gives the cells of a world, unless they are too many or the budget ends.
func list(b *engine.Budget, w world, c census) (Pattern, bool) {
	most := int64(maxListed)
	if memory := b.Limits().Memory; memory > 0 {
		most = min(most, memory/listedBytes)
	}
	if c.population.Cmp(big.NewInt(most)) > 0 {
		return nil, false
	}
	p := gather(w.segments())
	return p, b.Work(16 * len(p))
}

// Run runs a pattern that lies on the board.
func (l Life) Run(b *engine.Budget, p Pattern, o engine.Options) engine.Result {
	var w world
	var ok bool
	if o.Trace != nil {
		w, ok = l.trace(b, p, o)
	} else {
		w, ok = l.evolve(b, p, l.Generations)
	}
	if !ok {
		return b.Result()
	}
	c := w.census()
	last, listed := list(b, w, c)
	if b.Err() != nil {
		return b.Result()
	}
	result := finished(l.Generations)
	result.Reason += ", to a population of " + c.population.String()
	result.Details = engine.Facts{engine.BigCount("population", c.population), engine.Count("left", c.corner.x), engine.Count("top", c.corner.y)}
	if text := last.RLE(); listed && len(text) <= engine.MaxOutput {
		return result.WithOutput(text)
	}
	result.Reason += "; the pattern is too large to print"
	return result
}

func (l Life) trace(b *engine.Budget, p Pattern, o engine.Options) (world, bool) {
	ts, ok := newTiles(b, l, p)
	for generation := int64(0); ok && l.emit(b, ts, o); generation++ {
		if generation == l.Generations {
			return ts, true
		}
		ok = ts.advance(1)
	}
	return ts, false
}

func (l Life) emit(b *engine.Budget, w world, o engine.Options) bool {
	c := w.census()
	p, listed := list(b, w, c)
	if !listed {
		return b.TooLarge("a generation of %v live cells is too large to print in a trace", c.population)
	}
	frame := engine.Frame{Line: p.RLE()}
	if o.Scenes {
		frame.Scene = &engine.Scene{Grid: l.grid(p), Env: []engine.Binding{{Name: "population", Value: c.population.String()}}}
	}
	return o.Emit(b, frame)
}
