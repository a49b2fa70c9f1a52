package languagekind_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

// A plain language is a definition beside a test of membership, written from the textbook.
type plain struct {
	text string
	has  func(string) bool
}

var leaves = []plain{
	{"{kind: regex, pattern: 'a*'}", func(w string) bool { return !strings.Contains(w, "b") }},
	{"{kind: regex, pattern: '.*b'}", func(w string) bool { return strings.HasSuffix(w, "b") }},
	{"{kind: regex, pattern: 'ab|a'}", func(w string) bool { return w == "ab" || w == "a" }},
	{"{kind: regex, pattern: '((a|b)(a|b))*'}", func(w string) bool { return len(w)%2 == 0 }},
	{"{kind: grammar, rules: {S: aSb | ε}}", func(w string) bool { return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2) }},
	{"{kind: language, alphabet: [a, b], form: ww}", func(w string) bool { return w[:len(w)/2] == w[len(w)/2:] }},
}

func splits(w string, from int, first, rest func(string) bool) bool {
	for i := from; i <= len(w); i++ {
		if first(w[:i]) && rest(w[i:]) {
			return true
		}
	}
	return false
}

func randomLanguage(rng *rand.Rand, depth int) plain {
	if depth == 0 {
		return leaves[rng.IntN(len(leaves))]
	}
	x, y := randomLanguage(rng, depth-1), randomLanguage(rng, rng.IntN(depth))
	var star func(string) bool
	star = func(w string) bool { return w == "" || splits(w, 1, x.has, star) }
	both := "[" + x.text + ", " + y.text + "]"
	built := []plain{
		{"union: " + both, func(w string) bool { return x.has(w) || y.has(w) }},
		{"intersection: " + both, func(w string) bool { return x.has(w) && y.has(w) }},
		{"difference: " + both, func(w string) bool { return x.has(w) && !y.has(w) }},
		{"concatenation: " + both, func(w string) bool { return splits(w, 0, x.has, y.has) }},
		{"complement: " + x.text, func(w string) bool { return !x.has(w) }},
		{"star: " + x.text, star},
		{"reverse: " + x.text, func(w string) bool {
			backwards := []byte(w)
			slices.Reverse(backwards)
			return x.has(string(backwards))
		}},
	}[rng.IntN(7)]
	built.text = "{kind: language, alphabet: [a, b], " + built.text + "}"
	return built
}

func wordsOf(length int) []string {
	if length == 0 {
		return []string{""}
	}
	var words []string
	for _, w := range wordsOf(length - 1) {
		words = append(words, w+"a", w+"b")
	}
	return words
}

func TestOperationsAgreeWithTheirDefinitions(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	b := engine.Unlimited()
	regular := 0
	for range 150 {
		l := randomLanguage(rng, 1+rng.IntN(2))
		m := kindtest.Compile(t, l.text)
		nfa := m.Program().(kind.Regular).NFA(b, nil)
		if nfa != nil {
			regular++
		}
		for length := range 6 {
			var want, listed []string
			for _, w := range wordsOf(length) {
				result, _ := m.Run(b, w, engine.Options{})
				if (result.Verdict == engine.Accept) != l.has(w) || result.Reason == "" {
					t.Fatalf("%s on %q: %v", l.text, w, result)
				}
				if nfa != nil && finite.Compile(b, nfa, nfa.Alphabet.Index).Run(b, w).Accepted != l.has(w) {
					t.Fatalf("%s: its automaton is wrong on %q", l.text, w)
				}
				if l.has(w) {
					want = append(want, w)
				}
			}
			for word := range kind.WordsOfLength(b, m.Program(), nil, length) {
				listed = append(listed, strings.Join(word, ""))
			}
			if fmt.Sprintf("%q", listed) != fmt.Sprintf("%q", want) {
				t.Fatalf("%s: listed %q, want %q", l.text, listed, want)
			}
		}
		for _, word := range m.Program().(kind.Sampler).Sample(b, rng, 3, 10) {
			if !l.has(strings.Join(word, "")) {
				t.Fatalf("%s: drew %q", l.text, word)
			}
		}
	}
	if regular < 20 {
		t.Errorf("only %d were regular", regular)
	}
}
