package cellular

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

const gun = "24bo$22bobo$12b2o6b2o12b2o$11bo3bo4b2o12b2o$2o8bo5bo3b2o$2o8bo3bob2o4bobo$10bo5bo7bo$11bo3bo$12b2o!"

var plane = Board{Edges: Open}

func mustParse(t testing.TB, text string) Pattern {
	t.Helper()
	input, err := Parse(engine.Unlimited(), text, plane)
	if err != nil {
		t.Fatal(err)
	}
	return input.Pattern
}

func fromPoints(alive map[point]bool) Pattern {
	var segments []segment
	for p := range alive {
		segments = append(segments, segment{p.x, p.y, 1})
	}
	return gather(segments)
}

func (l Life) reference(p Pattern) Pattern {
	alive := p.points()
	for range l.Generations {
		alive, _ = l.referenceStep(alive)
	}
	return fromPoints(alive)
}

// soup fills a box at random, wrapping it onto the board.
func soup(rng *rand.Rand, board Board, b box) Pattern {
	alive := map[point]bool{}
	for y := b.top; y < b.bottom; y++ {
		for x := b.left; x < b.right; x++ {
			if p, ok := board.place(point{x, y}); ok && rng.IntN(5) < 2 {
				alive[p] = true
			}
		}
	}
	return fromPoints(alive)
}

// randomRule is as often one under which things settle and sleep as any rule at all.
func randomRule(rng *rand.Rand) Rule {
	switch rng.IntN(4) {
	case 0:
		return Conway()
	case 1:
		return Rule{Born: 1<<3 | 1<<6, Survive: 1<<2 | 1<<3}
	}
	return Rule{Born: uint16(rng.IntN(512)) &^ 1, Survive: uint16(rng.IntN(512))}
}

func check(t *testing.T, name string, l Life, start Pattern, w world, want Pattern) {
	t.Helper()
	got, c, bounds := gather(w.segments()), w.census(), want.bounds()
	if !slices.Equal(got, want) || c.population.Int64() != want.population() || c.corner != (point{bounds.left, bounds.top}) {
		t.Fatalf("%s, %+v, from %s in %v:\n got %s, %v\nwant %s in %v", name, l, start.RLE(), start.bounds(), got.RLE(), c, want.RLE(), bounds)
	}
}

func runTiles(l Life, p Pattern) *tiles {
	ts, _ := newTiles(engine.Unlimited(), l, p)
	ts.advance(l.Generations)
	return ts
}

func TestOpenPlaneAgreesWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		l := Life{randomRule(rng), plane, rng.Int64N(24)}
		x, y := rng.Int64N(2)*(tileWidth-6), rng.Int64N(2)*(tileHeight-6)
		p := soup(rng, plane, box{x, y, x + rng.Int64N(16), y + rng.Int64N(16)})
		want := l.reference(p)
		check(t, "tiles", l, p, runTiles(l, p), want)
		h := newHashLife(engine.Unlimited(), l.Rule, p)
		h.advance(l.Generations)
		check(t, "HashLife", l, p, h, want)
	}
}

// The sides are those at which the last tile is thin, whole, or the only one.
func TestBoardsAgreeWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	side := func(tile int64) int64 {
		return rng.Int64N(3)*tile + []int64{1, 2, 3, 4, 5, 9, tile - 1, tile}[rng.IntN(8)]
	}
	for range 300 {
		board := Board{[]Edges{Wrap, Dead}[rng.IntN(2)], side(tileWidth), side(tileHeight)}
		l := Life{randomRule(rng), board, rng.Int64N(20)}
		x, y := rng.Int64N(2)*max(0, board.Width-7), rng.Int64N(2)*max(0, board.Height-7)
		p := soup(rng, board, box{x, y, x + 10, y + 10})
		check(t, "tiles", l, p, runTiles(l, p), l.reference(p))
	}
}

func TestSkippedPeriodsAgreeWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		board := Board{[]Edges{Wrap, Dead}[rng.IntN(2)], 2 + rng.Int64N(4), 2 + rng.Int64N(4)}
		l := Life{randomRule(rng), board, 1100 + rng.Int64N(100)}
		p := soup(rng, board, box{0, 0, board.Width, board.Height})
		check(t, "tiles", l, p, runTiles(l, p), l.reference(p))
	}
}

// Pieces that are too short to be watched skip nothing.
func TestVoyagesAgreeWithPlainRounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	ships := []string{"bo$2bo$3o!", "3o$o$bo!", "bo2bo$o$o3bo$4o!", "bo$2bo$3o9$9bo$10bo$8b3o!", "bo$2bo$3o9$20b2o$20b2o!", "3o!"}
	for range 40 {
		l := Life{Conway(), Board{Wrap, 30 + rng.Int64N(300), 30 + rng.Int64N(300)}, margin*firstVoyage + rng.Int64N(6000)}
		p := mustParse(t, ships[rng.IntN(len(ships))])
		plain, _ := newTiles(engine.Unlimited(), l, p)
		for left := l.Generations; left > 0; left -= worthWatching - margin {
			plain.advance(min(left, worthWatching-margin))
		}
		check(t, "tiles", l, p, runTiles(l, p), gather(plain.segments()))
	}
}

// Long runs, in which rows sleep and tiles are swept, are too slow for the reference.
// The engines share only the kernel, so they check each other.
func TestEnginesAgreeOnLongRuns(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 8 {
		l := Life{Conway(), plane, shortRun + rng.Int64N(3000)}
		p := soup(rng, plane, box{0, 0, 70, 70})
		want := gather(runTiles(l, p).segments())
		h := newHashLife(engine.Unlimited(), l.Rule, p)
		h.advance(l.Generations)
		check(t, "HashLife", l, p, h, want)
		w, _ := l.evolve(engine.Unlimited(), p, l.Generations)
		check(t, "race", l, p, w, want)
	}
}

func TestRoundsOfMixedLengths(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range 20 {
		l := Life{Conway(), Board{Wrap, 60 + rng.Int64N(70), 60 + rng.Int64N(70)}, 0}
		p := soup(rng, l.Board, box{40, 50, 70, 80})
		ts := runTiles(l, p)
		for range 60 {
			n := rng.Int64N(14)
			l.Generations += n
			ts.advance(n)
		}
		check(t, "in pieces", l, p, ts, gather(runTiles(l, p).segments()))
	}
}

func TestHashLifeInASmallStore(t *testing.T) {
	l, p := Life{Conway(), plane, 1103}, mustParse(t, "b2o$2o$bo!")
	h := newHashLife(engine.Unlimited(), l.Rule, p)
	h.capacity = 1 << 11
	if !h.advance(l.Generations) || h.longest == longestJump || len(h.nodes) > h.capacity {
		t.Fatalf("%v, with %d nodes and jumps up to 2^%d", h.b.Err(), len(h.nodes), h.longest)
	}
	check(t, "HashLife", l, p, h, gather(runTiles(l, p).segments()))
}

func TestRaceIsWonByTheFitEngine(t *testing.T) {
	regular, _ := Life{Rule: Conway(), Board: plane}.evolve(engine.Unlimited(), mustParse(t, gun), longRun)
	chaotic, _ := Life{Rule: Conway(), Board: plane}.evolve(engine.Unlimited(), soup(rand.New(rand.NewPCG(1, 1)), plane, box{0, 0, 200, 200}), shortRun+1)
	if got := fmt.Sprintf("%T %T", regular, chaotic); got != "*cellular.hashLife *cellular.tiles" {
		t.Errorf("the winners are %s", got)
	}
}

func TestExplosionStopsAtALimit(t *testing.T) {
	b := engine.NewBudget(context.Background(), engine.Limits{Memory: 1 << 20})
	seeds := Life{Rule{Born: 1 << 2}, plane, maxGenerations}
	if got := seeds.Run(b, mustParse(t, "2obo$b3o$o2bo!"), engine.Options{}); got.Verdict != engine.Limit {
		t.Errorf("got %+v", got)
	}
}

func BenchmarkSoup(b *testing.B) {
	p := soup(rand.New(rand.NewPCG(1, 1)), plane, box{0, 0, 1024, 1024})
	for _, rule := range []Rule{Conway(), {Born: 1<<3 | 1<<6, Survive: 1<<2 | 1<<3}} {
		b.Run(rule.String(), func(b *testing.B) {
			for b.Loop() {
				Life{rule, plane, 1000}.Run(engine.Unlimited(), p, engine.Options{})
			}
		})
	}
}

func BenchmarkGun(b *testing.B) {
	p := mustParse(b, gun)
	for b.Loop() {
		Life{Conway(), plane, 1 << 40}.Run(engine.Unlimited(), p, engine.Options{})
	}
}
