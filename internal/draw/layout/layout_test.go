package layout

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func randomGraph(rng *rand.Rand) *engine.Graph {
	g := &engine.Graph{States: make([]engine.GraphState, 1+rng.IntN(40))}
	placed := rng.IntN(3) // none, about half, or all
	for q := range g.States {
		if g.States[q].Start = rng.IntN(10) == 0; rng.IntN(2) < placed {
			g.States[q].At = &engine.Point{X: float64(rng.IntN(300) - 100), Y: float64(rng.IntN(300) - 100)}
		}
	}
	for range rng.IntN(80) {
		g.Edges = append(g.Edges, engine.Edge{From: rng.IntN(len(g.States)), To: rng.IntN(len(g.States))})
	}
	return g
}

func TestStatesAreInViewAndApart(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		points := Place(engine.Unlimited(), randomGraph(rng))
		for i, p := range points {
			if p.X < Margin || p.Y < Margin {
				t.Fatalf("state %d is out of view at %v", i, p)
			}
			for j, q := range points[:i] {
				if math.Hypot(p.X-q.X, p.Y-q.Y) < MinDistance {
					t.Fatalf("states %d and %d overlap at %v and %v", j, i, q, p)
				}
			}
		}
	}
}

func TestAuthorsPlacesStay(t *testing.T) {
	at := engine.Point{X: 400, Y: 70}
	g := &engine.Graph{States: []engine.GraphState{{Start: true}, {At: &at}}}
	if got := Place(engine.Unlimited(), g)[1]; got != at {
		t.Errorf("the state moved to %v", got)
	}
}

func TestColumnsAreOrderedAgainstCrossing(t *testing.T) {
	g := &engine.Graph{States: []engine.GraphState{{Start: true}, {}, {}, {}, {}, {}}}
	for _, e := range [][2]int{{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 5}} {
		g.Edges = append(g.Edges, engine.Edge{From: e[0], To: e[1]})
	}
	if p := Place(engine.Unlimited(), g); (p[4].Y < p[3].Y) != (p[3].Y < p[5].Y) {
		t.Errorf("the shared state 3 is not between 4 and 5: %v", p)
	}
}
