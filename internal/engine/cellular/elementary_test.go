package cellular

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func agreeOnRow(t *testing.T, e Elementary, input string) {
	t.Helper()
	want, cells, background := []string{engine.ShowWord(input)}, input, "0"
	for range e.Generations {
		cells, background = e.referenceStep(cells, background, make([]bool, 8))
		want = append(want, engine.ShowWord(cells))
	}
	var lines []string
	traced, _ := e.Run(engine.StepBudget(1), input, engine.Options{Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return true
	}})
	plain, err := e.Run(engine.StepBudget(1), input, engine.Options{})
	if err != nil || plain.Output != cells || traced.Output != cells || !slices.Equal(lines, want) {
		t.Fatalf("%+v on %q: got %q, %v\n%v\nwant\n%v", e, input, plain.Output, err, lines, want)
	}
}

func TestEveryElementaryRuleAgreesWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for rule := range 256 {
		for _, edges := range []Edges{Open, Wrap, Dead} {
			for _, length := range []int{0, 1, 2, 3, 7, 62, 63, 64, 65, 128} {
				cells := make([]byte, length)
				for i := range cells {
					cells[i] = "01"[rng.IntN(2)]
				}
				agreeOnRow(t, Elementary{uint8(rule), edges, rng.Int64N(70)}, string(cells))
			}
		}
	}
}
