package turing

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// naiveSearch gives the verdict, and the steps of a shortest accepting run. It gives
// limit if it has not settled the matter within a few hundred configurations.
func naiveSearch(m *Machine, input string) (engine.Verdict, int) {
	level, seen, verdict := []naive{naiveStart(m, input)}, map[string]bool{}, engine.Loop
	for depth := 0; len(level) > 0; depth++ {
		if depth > 40 || len(seen) > 200 {
			return engine.Limit, depth
		}
		var next []naive
		for _, c := range level {
			key, rules := fmt.Sprint(c), c.rules(m)
			if seen[key] {
				continue
			}
			if seen[key] = true; len(rules) == 0 {
				if verdict = m.Verdict(c.state); verdict == engine.Accept {
					return verdict, depth
				}
			}
			for _, r := range rules {
				d := c.clone()
				d.step(m, r)
				next = append(next, d)
			}
		}
		level = next
	}
	return verdict, 0
}

func TestSearchAgreesWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	verdicts := map[engine.Verdict]int{}
	for range 500 {
		l := layouts[rng.IntN(len(layouts))]
		m, input := randomMachine(rng, l.tapes, l.shape, true), randomInput(rng, "aabb_z", 6)
		want, depth := naiveSearch(m, input)
		got := m.Run(engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 16}), input, engine.Options{})
		verdicts[got.Verdict]++
		switch {
		case want == engine.Limit && (got.Verdict != engine.Accept || got.Steps.Int64() >= int64(depth)):
		case got.Verdict != want || want == engine.Accept && got.Steps.Int64() != int64(depth):
			t.Fatalf("%+v on %q: got %s, want %s after %d steps", m, input, describe(got), want, depth)
		}
	}
	if len(verdicts) < 4 {
		t.Errorf("too few sorts of run were tried: %v", verdicts)
	}
}

func TestOneTapeKeepsVerdictsAndOutputs(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	compared, masked := 0, strings.NewReplacer("y", "?", "⊢", "?", "▸", "?").Replace
	for range 300 {
		m := randomMachine(rng, 2+rng.IntN(2), Shape(rng.IntN(2)), rng.IntN(4) == 0)
		if !m.FitsOneTape() {
			m.Shape = Line
		}
		one := m.OneTape(engine.Unlimited(), []string{"z"})
		if !m.Branches && branches(one) {
			t.Fatalf("%+v: the result is not deterministic", m)
		}
		for range 6 {
			// The result has a name for z, but none for y, and it uses ⊢ and ▸ itself.
			input := strings.NewReplacer("<", "⊢", ">", "▸").Replace(randomInput(rng, "aaaabbbb__zy<>", 7))
			want := m.Run(engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 10}), input, engine.Options{})
			if want.Verdict == engine.Loop || want.Verdict == engine.Limit || want.Steps.Int64() > 60 || m.Branches && want.Steps.Int64() > 4 {
				continue
			}
			got := one.Run(engine.StepBudget(1e7), input, engine.Options{})
			word, _ := want.Details.Get("word")
			gotWord, _ := got.Details.Get("word")
			if compared++; got.Verdict != want.Verdict || !m.Branches && (masked(got.Output) != masked(want.Output) || masked(gotWord.Value) != masked(word.Value)) {
				t.Fatalf("%+v on %q:\ngot  %swant %s", m, input, describe(got), describe(want))
			}
		}
	}
	if compared < 600 {
		t.Errorf("only %d runs were compared", compared)
	}
}
