package convert_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/working"
)

func stepsOf(t *testing.T, m *kind.Machine, target, method string) []*working.Step {
	t.Helper()
	w, err := convert.Steps(t.Context(), m, target, method)
	if err != nil {
		t.Fatalf("to %s: %v\n%s", target, err, m.Definition().YAML())
	}
	for _, step := range w.Steps {
		for i := 0; step.Table != nil && i < len(step.Table.Rows); i++ {
			if len(step.Table.Rows[i]) != len(step.Table.Header) {
				t.Fatalf("a row does not fit its header:\n%s", w.Print("text"))
			}
		}
	}
	return w.Steps
}

func TestShownPatternsHaveTheLanguage(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 11))
	for i := range 4 * len(kindtest.Alphabets) {
		symbols := kindtest.Alphabets[i/4]
		m := kindtest.Compile(t, kindtest.RandomFinite(rng, "nfa", symbols))
		patterns := 0
		for _, step := range stepsOf(t, m, "regex", "") {
			if step.ID != "pattern" {
				continue
			}
			patterns++
			def := node.NewMap().PutText("kind", "regex").Put("alphabet", node.Texts(symbols))
			shown := kindtest.Compile(t, def.PutText("syntax", "standard").PutText("pattern", step.Lines[0]).YAML())
			checkSameRuns(t, m, shown, kindtest.Inputs(symbols))

			// From that pattern, both methods must show a DFA as large as the minimal one.
			for _, method := range []string{"hopcroft", "brzozowski"} {
				steps := stepsOf(t, shown, "min-dfa", method)
				rows := len(steps[len(steps)-2].Table.Rows)
				if got, want := strconv.Itoa(rows), kindtest.Fact(t, m, "minimal_states"); got != want {
					t.Fatalf("%s by %s shows %s states, not %s", step.Lines[0], method, got, want)
				}
			}
		}
		if patterns == 0 {
			t.Fatalf("no pattern is shown for\n%s", m.Definition().YAML())
		}
	}
}
