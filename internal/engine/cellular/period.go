package cellular

// A board with edges must repeat in the end, so a long run on one is watched by Brent's
// method, and whole periods are skipped. A spaceship on a large torus takes very long to
// come round. But a torus is the same everywhere, so a pattern that has come back in
// another place will do so again and again, and can be put where that leads.

import "math/big"

const (
	// worthWatching is the fewest rounds in which a period is looked for.
	worthWatching = 256
	// A travelling pattern is looked for in the longestVoyage rounds after each save, if it
	// has at most fleetTiles. That is slow beside a round, so it waits for firstVoyage.
	firstVoyage, longestVoyage, fleetTiles = 1 << 10, 1 << 6, 1 << 10
)

// rounds runs n rounds.
func (ts *tiles) rounds(n int64) {
	watch := ts.board.Edges != Open && n >= worthWatching
	for done, savedAt := int64(0), int64(0); done < n && len(ts.awake) > 0 && ts.round(); {
		switch done++; {
		case !watch:
		case savedAt > 0 && ts.repeated():
			n, watch = done+(n-done)%(done-savedAt), false
		case done >= 2*savedAt:
			if done >= firstVoyage {
				done += ts.travel(n - done)
			}
			ts.save()
			savedAt = done
		}
	}
}

func (ts *tiles) save() {
	for _, t := range ts.all {
		if t.saved = nil; t.rows != (tileRows{}) && ts.b.Work(tileHeight) {
			t.saved = new(t.rows)
		}
	}
}

func (ts *tiles) repeated() bool {
	// The tiles that are awake are the likely ones to differ.
	for _, t := range ts.awake {
		if !t.asSaved() {
			return false
		}
	}
	for _, t := range ts.all {
		if !t.asSaved() || !ts.b.Work(tileHeight) {
			return false
		}
	}
	return true
}

func (t *tile) asSaved() bool {
	if t.saved == nil {
		return t.rows == tileRows{}
	}
	return t.rows == *t.saved
}

// travel runs a few of n rounds. If the pattern comes back in them, wherever on a torus,
// it takes all the further periods that fit. It says how many rounds have passed.
func (ts *tiles) travel(n int64) (done int64) {
	if ts.board.Edges != Wrap || len(ts.all) > fleetTiles {
		return 0
	}
	start := gather(ts.segments())
	shape, from := start.RLE(), ts.census()
	for done < min(n, longestVoyage) && ts.round() {
		done++
		if to := ts.census(); to.population.Cmp(from.population) == 0 && gather(ts.segments()).RLE() == shape {
			periods := n / done
			ts.restart(start, point{
				timesAround(to.corner.x-from.corner.x, periods, ts.board.Width),
				timesAround(to.corner.y-from.corner.y, periods, ts.board.Height),
			})
			return periods * done
		}
	}
	return done
}

// timesAround is where a number of equal moves lead on a circle.
func timesAround(move, times, circle int64) int64 {
	far := new(big.Int).Mul(big.NewInt(move), big.NewInt(times))
	return far.Mod(far, big.NewInt(circle)).Int64()
}

// restart replaces the cells of a torus by a pattern, moved right and down.
func (ts *tiles) restart(p Pattern, by point) {
	clear(ts.all)
	for r := range p.runs() {
		for x := r.x; x < r.x+r.length; x++ {
			at, _ := ts.board.place(point{x + by.x, r.y + by.y})
			ts.tileAt(point{at.x / tileWidth, at.y / tileHeight}).rows[at.y%tileHeight] |= 1 << (at.x % tileWidth)
		}
	}
	ts.awake = ts.awake[:0]
	ts.wakeAll()
}
