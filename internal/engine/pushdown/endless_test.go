package pushdown

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// runsOnAndOn takes a deterministic machine's moves one by one, far longer than any run of the
// small random machines that ends.
func runsOnAndOn(m *Definition, word []int) bool {
	state := m.Start
	stack := m.Bottom
	for range 2000 {
		if len(word) == 0 && m.accepting(state, len(stack) == 0) {
			return false
		}
		i := slices.IndexFunc(m.Rules, func(r Rule) bool {
			reads := r.Read == Free || len(word) > 0 && r.Read == word[0]
			return r.From == state && reads && len(r.Pop) <= len(stack) && slices.Equal(r.Pop, stack[:len(r.Pop)])
		})
		if i < 0 {
			return false
		}
		r := m.Rules[i]
		if r.Read != Free {
			word = word[1:]
		}
		state = r.To
		stack = slices.Concat(r.Push, stack[len(r.Pop):min(len(stack), 200)])
	}
	return true
}

func TestFindEndlessAgreesWithRunning(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	found := 0
	for range 1000 {
		a := randomMachine(rng, true)
		b := engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 16})
		if endless := a.FindEndless(b, []string{"a", "b"}); endless != nil {
			found++
			var word []int
			for _, symbol := range endless.Word {
				word = append(word, strings.Index("ab", symbol))
			}
			if !runsOnAndOn(a.Definition, word) || endless.Rule.Read != Free {
				t.Fatalf("%+v halts on %v", *a.Definition, endless.Word)
			}
			continue
		}
		for text, word := range shortWords(4) {
			if runsOnAndOn(a.Definition, word) {
				t.Fatalf("%+v never halts on %q, and that was not found", *a.Definition, text)
			}
		}
	}
	if found < 30 {
		t.Errorf("only %d machines were endless", found)
	}
}
