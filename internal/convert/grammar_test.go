package convert_test

import (
	"math/rand/v2"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func checkConversions(t *testing.T, text string, terminals []string, targets ...string) {
	t.Helper()
	m := kindtest.Compile(t, text)
	for _, target := range targets {
		converted := kindtest.Convert(t, m, target, "")
		for _, word := range kindtest.Words(terminals, 4) {
			want, got := kindtest.Run(t, m, word, engine.Options{}), kindtest.Run(t, converted, word, engine.Options{})
			if got.Verdict != want.Verdict {
				t.Fatalf("on %q: %s, but %s as %s:\n%s\n%s", word, want.Verdict, got.Verdict, target, text, converted.Definition().YAML())
			}
		}
	}
}

func TestGrammarConversionsKeepTheLanguage(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 1))
	for i := range 240 {
		terminals := kindtest.AwkwardTerminals[i%len(kindtest.AwkwardTerminals)]
		checkConversions(t, kindtest.RandomGrammar(rng, terminals, func(int, int) bool { return true }), terminals, "cnf", "npda")
	}
}

func TestSpecialFormsKeepTheLanguage(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 4))
	for i := range 48 {
		terminals := kindtest.AwkwardTerminals[i%len(kindtest.AwkwardTerminals)]
		text := kindtest.RandomGrammar(rng, terminals, func(int, int) bool { return true })
		checkConversions(t, text, terminals, "no-epsilon-rules", "no-unit-rules", "no-useless-symbols", "no-left-recursion", "left-factored")
	}
}

func TestLinearGrammarsAreRegular(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 2))
	for n := range 160 {
		terminals := kindtest.AwkwardTerminals[n/2%len(kindtest.AwkwardTerminals)]
		text := kindtest.RandomGrammar(rng, terminals, func(i, length int) bool { return i == n%2*(length-1) })
		checkConversions(t, text, terminals, "nfa", "min-dfa")
	}
}
