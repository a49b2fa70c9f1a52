package turing

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// naiveOutputs follows every branch. It gives up past a hundred configurations.
func naiveOutputs(m *Machine, input string) (outputs []string, complete bool) {
	found, seen := map[string]bool{}, map[string]bool{}
	for pending := []naive{naiveStart(m, input)}; len(pending) > 0; pending = pending[1:] {
		c := pending[0]
		if seen[fmt.Sprint(c)] {
			continue
		}
		seen[fmt.Sprint(c)] = true
		if len(seen) > 100 {
			return nil, false
		}
		rules := c.rules(m)
		if len(rules) == 0 {
			found[naiveOutput(m, c)] = true
		}
		for _, r := range rules {
			next := c.clone()
			next.step(m, r)
			pending = append(pending, next)
		}
	}
	return slices.Sorted(maps.Keys(found)), true
}

func naiveOutput(m *Machine, c naive) (output string) {
	first, last := math.MaxInt, math.MinInt
	for p := range c.cells[0] {
		first, last = min(first, p.x), max(last, p.x)
	}
	for x := first; x <= last; x++ {
		output += c.cell(m, 0, point{x: x})
	}
	return output
}

func TestOutputsAgreeWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(10, 10))
	several := 0
	for range 600 {
		m := randomMachine(rng, 1+rng.IntN(2), Line, true)
		input := randomInput(rng, "aabb_z", 6)
		want, complete := naiveOutputs(m, input)
		if !complete {
			continue
		}
		got, complete := m.Outputs(engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 20}), input)
		slices.Sort(got)
		if !complete || !slices.Equal(got, want) {
			t.Fatalf("%+v on %q: got %q, want %q", m, input, got, want)
		}
		several += min(1, len(want)/2)
	}
	if several < 20 {
		t.Errorf("only %d machines had several outputs", several)
	}
}
