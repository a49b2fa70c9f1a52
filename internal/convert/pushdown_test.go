package convert_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func randomPushdown(rng *rand.Rand) string {
	pick := func(options ...string) string { return options[rng.IntN(len(options))] }
	state := func() string { return pick("p", "'q | 1'", "end") }
	text := fmt.Sprintf("kind: npda\nstart: p\naccept: %s\naccept-by: %s\nbottom: %s\nrules:\n", state(), pick("state", "empty", "both"), pick("ε", "X", "[a, X]"))
	for range 4 + rng.IntN(8) {
		text += fmt.Sprintf("  - {from: %s, read: %s, pop: %s, push: %s, to: %s}\n", state(), pick("a", "S", "ε"),
			pick("ε", "X", "a", "a", "[a, X]"), pick("ε", "ε", "X", "a", "[a, X]", "[X, a, a]"), state())
	}
	return text
}

func accepted(t *testing.T, m *kind.Machine, words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return kindtest.Run(t, m, word, engine.Options{VerdictOnly: true}).Verdict != engine.Accept
	})
}

func TestGrammarHasTheSameLanguage(t *testing.T) {
	const length = 5
	rng, words := rand.New(rand.NewPCG(9, 1)), kindtest.Words([]string{"S", "a"}, length)
	for range 200 {
		text := randomPushdown(rng)
		m := kindtest.Compile(t, text)
		want := accepted(t, m, words)
		for _, target := range []string{"grammar", "cnf"} {
			if got := accepted(t, kindtest.Convert(t, m, target, ""), words); !slices.Equal(got, want) {
				t.Fatalf("as %s it accepts %q, not %q:\n%s", target, got, want, text)
			}
		}
		var listed []string
		for word := range m.Program().(kind.Lister).Words(engine.Unlimited()) {
			if len(word) > length {
				break
			}
			listed = append(listed, strings.Join(word, ""))
		}
		if !slices.Equal(listed, want) {
			t.Fatalf("it lists %q, not %q:\n%s", listed, want, text)
		}
	}
}
