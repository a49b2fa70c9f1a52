package turing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestShortRunIsPaintedCellForCell(t *testing.T) {
	p, err := beaver("1RB1LB_1LA1RZ").Paint(engine.Unlimited(), "", engine.Canvas{Width: 100, Height: 100})
	want := []uint8{
		0, 0, 2, 0,
		0, 0, 1, 2,
		0, 0, 2, 1,
		0, 2, 1, 1,
		2, 1, 1, 1,
		1, 2, 1, 1,
		1, 1, 2, 1,
	}
	if err != nil || p.Width != 4 || !slices.Equal(p.Rasters[0], want) || p.Caption != "6 steps, verdict halt" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestPaintingsFitTheCanvas(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	for range 300 {
		l := layouts[rng.IntN(len(layouts))]
		m := randomMachine(rng, l.tapes, l.shape, false)
		canvas := engine.Canvas{Width: 2 + rng.IntN(30), Height: 2 + rng.IntN(30), Moments: 1 + rng.IntN(5)}
		p, err := m.Paint(engine.StepBudget(rng.Int64N(3000)), randomInput(rng, "aabb_z", 50), canvas)
		if err != nil {
			t.Fatal(err)
		}
		if p.Width > canvas.Width || p.Height > canvas.Height || len(p.Rasters) > canvas.Moments || len(p.Rasters) == 0 {
			t.Fatalf("%+v: %d rasters of %d by %d on %+v", m, len(p.Rasters), p.Width, p.Height, canvas)
		}
		for _, raster := range p.Rasters {
			if len(raster) != p.Width*p.Height || p.Legend[slices.Max(raster)] != engine.HeadColour {
				t.Fatalf("%+v: a raster has the wrong size, or no head", m)
			}
		}
	}
}

func TestPaintingOfAChoiceShowsTheAcceptingRun(t *testing.T) {
	m := beaver("0RA1RA") // runs right, and may stop on any 1
	m.States[1].Verdict, m.Decides, m.Branches = engine.Accept, true, true
	m.Rules = append(m.Rules, Rule{To: 1, Actions: []Action{{Read: []Symbol{1}, Write: Same}}})
	p, err := m.Paint(engine.Unlimited(), "0011", engine.Canvas{Width: 100, Height: 100})
	if err != nil || p.Height != 4 || p.Caption != "3 steps, verdict accept" {
		t.Errorf("got %+v, %v", p, err)
	}
}
