package cellular

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

func describe(p *engine.Painting, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%dx%d %v %s", p.Width, p.Height, p.Rasters, p.Caption)
}

func TestPaintings(t *testing.T) {
	b, roomy := engine.Unlimited(), engine.Canvas{Width: 9, Height: 9, Moments: 3}
	blinker := mustParse(t, "$3o!")
	got := []string{
		describe(Elementary{90, Open, 2}.Paint(b, "1", roomy)),
		describe(Elementary{1, Open, 1}.Paint(b, "0", roomy)),
		describe(Elementary{254, Open, 4}.Paint(b, "1", engine.Canvas{Width: 5, Height: 3})),
		describe(Life{Conway(), Board{Dead, 3, 3}, 5}.Paint(b, blinker, roomy)),
		describe(Life{Conway(), plane, 1}.Paint(b, blinker, engine.Canvas{Width: 3, Height: 3, Moments: 1})),
	}
	want := []string{
		"5x3 [[0 0 1 0 0 0 1 0 1 0 1 0 0 0 1]] rule 90, generations 0 to 2",
		"3x2 [[0 0 0 1 1 1]] rule 1, generations 0 to 1",
		"5x3 [[0 0 1 0 0 0 1 1 1 0 1 1 1 1 1]] rule 254, generations 0 to 4; one row in 2 and one cell in 2",
		"3x3 [[0 0 0 1 1 1 0 0 0] [0 1 0 0 1 0 0 1 0] [0 1 0 0 1 0 0 1 0]] B3/S23, generations 0 to 5, one in 3",
		"2x3 [[1 0 1 0 0 0]] B3/S23, generation 1; a square is 2×2 cells",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestScenesKeepTheirPlace(t *testing.T) {
	var last *engine.Scene
	o := engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		last = f.Scene
		return true
	}}
	Life{Conway(), plane, 1}.Run(engine.Unlimited(), mustParse(t, "3o!"), o)
	dead, alive := []string{"", "", ""}, []string{"", "O", ""}
	if diff := cmp.Diff(&engine.Grid{Left: 0, Top: -2, Rows: [][]string{dead, alive, alive, alive, dead}}, last.Grid); diff != "" {
		t.Error(diff)
	}
	if _, err := (Elementary{30, Open, 150}).Run(engine.Unlimited(), "1", o); err != nil {
		t.Fatal(err)
	}
	if s := last.Strips[0]; len(s.Cells) != engine.SceneCells || s.First != -100 || !s.CutLeft || !s.CutRight {
		t.Errorf("the last strip is %+v", s)
	}
}
