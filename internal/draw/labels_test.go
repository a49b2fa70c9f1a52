package draw

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// twoCopies has the shape of a Turing machine for w#w: two branches that join, a loop on
// nearly each state, and a long way back.
func twoCopies() *Diagram {
	g := new(engine.Graph)
	for i := range 9 {
		g.States = append(g.States, engine.GraphState{Name: fmt.Sprint("q", i), Start: i == 0, Accept: i == 8})
	}
	for _, e := range [][2]int{{0, 1}, {0, 2}, {0, 7}, {1, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 6}, {6, 0}, {7, 8}} {
		g.Edges = append(g.Edges, engine.Edge{From: e[0], To: e[1], Label: "0 → x, R"})
	}
	for q := 1; q < 8; q++ {
		g.Edges = append(g.Edges, engine.Edge{From: q, To: q, Label: "0,1 → R"})
	}
	return StateDiagram(g)
}

// crossed is the plain check: it walks along a curve in tiny steps.
func crossed(label rect, curve bezier) bool {
	for step := range 500 {
		p := curve.at(float64(step) / 500)
		if label.overlaps(rect{p, p}) {
			return true
		}
	}
	return false
}

func TestLabelsKeepClearInAnyLayout(t *testing.T) {
	d := twoCopies()
	layouts := [][]spot{spotsOf(d.points(engine.Unlimited()))}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		var points []spot
		for _, square := range rng.Perm(12)[:len(d.Nodes)] {
			points = append(points, complex(float64(square%4*130+rng.IntN(30)), float64(square/4*130+rng.IntN(30))))
		}
		layouts = append(layouts, points)
	}
	for n, points := range layouts {
		p := d.arrange(points)
		for i, a := range d.Arrows {
			for j := range d.Arrows {
				if crossed(rectAround(p.labels[i].centre, a.labelSize()), p.course(j)) {
					t.Errorf("layout %d: arrow %d crosses the label of arrow %d", n, j, i)
				}
			}
		}
	}
}

func TestLabelsKeepClearInGraphvizLayout(t *testing.T) {
	_, err := exec.LookPath("dot")
	if err != nil {
		t.Skip("no Graphviz")
	}
	d := twoCopies()
	drawn, err := render(engine.Unlimited(), d, "json0")
	if err != nil {
		t.Fatal(err)
	}
	var layout struct {
		Edges []struct{ Pos, LP, Label string }
	}
	err = json.Unmarshal(drawn, &layout)
	if err != nil || len(layout.Edges) != len(d.Arrows)+1 {
		t.Fatalf("%v: %s", err, drawn)
	}
	for _, labelled := range layout.Edges {
		if !strings.Contains(labelled.Label, "→") {
			continue
		}
		label := rectAround(readSpot(labelled.LP), Arrow{Labels: []Label{{Text: labelled.Label}}}.labelSize())
		for _, e := range layout.Edges {
			controls, _ := readSpline(e.Pos)
			for c := controls; len(c) >= 4; c = c[3:] {
				if crossed(label, bezier{c[0], c[1], c[2], c[3]}) {
					t.Errorf("an arrow crosses the label at %s", labelled.LP)
				}
			}
		}
	}
}
