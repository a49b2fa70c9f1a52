package grammarkind_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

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
