package grammarkind_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// awkward has pairs of terminals that the notation, YAML or a stack could mistake.
var awkward = [][]string{{"a", "b"}, {"|", "'"}, {" ", "ε"}, {"S", "$"}, {"eps", "T_a"}, {"X1", "a"}, {"#", "λ"}, {"'", " "}}

// randomGrammar makes rules whose nonterminals stand only where allowed says.
func randomGrammar(rng *rand.Rand, terminals []string, allowed func(i, length int) bool) string {
	nonterminals, rules := []string{"S", "A", "S0"}, node.NewMap()
	for _, name := range nonterminals {
		var rights []string
		for range 1 + rng.IntN(3) {
			right := make([]string, rng.IntN(4))
			for i := range right {
				if right[i] = grammar.Quote(terminals[rng.IntN(2)]); allowed(i, len(right)) && rng.IntN(2) == 0 {
					right[i] = nonterminals[rng.IntN(3)]
				}
			}
			rights = append(rights, strings.Join(right, " "))
		}
		rules.PutText(name, strings.Join(rights, " | "))
	}
	return node.NewMap().PutText("kind", "grammar").Put("rules", rules).YAML()
}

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

func TestConversionsKeepTheLanguage(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 1))
	for i := range 240 {
		terminals := awkward[i%len(awkward)]
		checkConversions(t, randomGrammar(rng, terminals, func(int, int) bool { return true }), terminals, "cnf", "npda")
	}
}

func TestLinearGrammarsAreRegular(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 2))
	for n := range 160 {
		terminals := awkward[n/2%len(awkward)]
		text := randomGrammar(rng, terminals, func(i, length int) bool { return i == n%2*(length-1) })
		checkConversions(t, text, terminals, "nfa", "min-dfa")
	}
}

func TestSamplesOfTokensAreText(t *testing.T) {
	merging := kindtest.Compile(t, "kind: grammar\ntokens: {n: '[0-9]+', v: '[a-z]+'}\nrules: {S: n n S | v v}")
	for _, m := range []*kind.Machine{merging, kindtest.Open(t, "../../../machines/grammar/simple-grammar.yaml")} {
		p, b := m.Program(), engine.Unlimited()
		words := p.(kind.Sampler).Sample(b, rand.New(rand.NewPCG(11, 3)), 20, 60)
		if len(words) != 20 || p.(kind.Regular).NFA(b, nil) != nil {
			t.Errorf("%s has %d samples, or claims to be regular", m.Name(), len(words))
		}
		for _, word := range words {
			text := p.(kind.Acceptor).Alphabet().Join(word)
			if result := kindtest.Run(t, m, text, engine.Options{}); result.Verdict != engine.Accept {
				t.Errorf("%s on its sample %q: %s", m.Name(), text, result.Reason)
			}
		}
	}
}

func leaves(tree *engine.Tree) string {
	var labels []string
	for _, child := range tree.Children {
		labels = append(labels, leaves(child))
	}
	if labels == nil {
		return tree.Label
	}
	return strings.Join(labels, "")
}

func TestTreeGrowsWithTheDerivation(t *testing.T) {
	m := kindtest.Compile(t, "kind: grammar\nrules: {S: a S b | ε}")
	var frames []string
	kindtest.Run(t, m, "ab", engine.Options{Scenes: true, Trace: func(f engine.Frame) bool {
		frames = append(frames, leaves(f.Scene.Tree)+"/"+f.Line[f.Redex.Start:f.Redex.End]+"/"+f.Rule)
		return true
	}})
	if want := []string{"S/S/S → a S b", "aSb/S/S → ε", "aεb//"}; !slices.Equal(frames, want) {
		t.Errorf("got %q, want %q", frames, want)
	}
	if tree, err := m.Program().(kind.TreeMaker).Tree(engine.Unlimited(), "aabb"); err != nil || leaves(tree) != "aaεbb" {
		t.Errorf("got %v, %v", tree, err)
	}
}
