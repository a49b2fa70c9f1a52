package equiv_test

import (
	"fmt"
	"testing"

	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func TestCountsLeaveOutKnownWords(t *testing.T) {
	const anbn = "{kind: grammar, rules: {S: a S b | ε}}"
	for _, c := range []struct {
		name, reference, answer string
		known                   []string
		want                    string // wrong, then trivial
	}{
		{"counted on automata, to length 20", "{kind: regex, pattern: a*}", "{kind: regex, pattern: (aa)*}", nil, "10 21"},
		{"less two known words", "{kind: regex, pattern: a*}", "{kind: regex, pattern: (aa)*}", []string{"a", "aa"}, "9 19"},
		{"accepting all is the better guess", "{kind: regex, pattern: (a|b)+}", "{kind: regex, pattern: (a|b)(a|b)+}", nil, "2 1"},
		{"tried, to length 10", anbn, "{kind: regex, pattern: ab|aabb}", nil, "4 6"},
		{"ε in two spellings is one word", anbn, "{kind: regex, pattern: ab|aabb}", []string{"", "ε"}, "3 5"},
		{"words that were never counted", anbn, "{kind: regex, pattern: ab|aabb}", []string{"c", "aaaaaabbbbbb"}, "4 6"},
	} {
		reference := equiv.NewSubject(kindtest.Compile(t, c.reference))
		answer := equiv.NewSubject(kindtest.Compile(t, c.answer))
		profile := equiv.Measure(t.Context(), reference, answer, []string{"a", "b"})
		counts := profile.Counts(t.Context(), profile.Length, c.known)
		if got := fmt.Sprint(counts.Wrong, counts.Trivial); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

// The short words say nothing of a language whose other words are all long.
func TestRightButForEmptyNeedsTheLongWordsToo(t *testing.T) {
	reference := equiv.NewSubject(kindtest.Compile(t, "{kind: grammar, rules: {S: T | ε, T: a T b | aaaaaabbbbbb}}"))
	for rules, want := range map[string]bool{"{S: a S b | aaaaaabbbbbb}": true, "{S: a S b}": false} {
		answer := equiv.NewSubject(kindtest.Compile(t, "{kind: grammar, rules: "+rules+"}"))
		if got := equiv.Measure(t.Context(), reference, answer, []string{"a", "b"}).OnlyEmpty; got != want {
			t.Errorf("%s: got %t", rules, got)
		}
	}
}
