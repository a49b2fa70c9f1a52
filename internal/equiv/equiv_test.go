package equiv_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

const bruteLength = 6

var ab = []string{"a", "b"}

// randomAcceptor is a small automaton, pattern or grammar over a and b.
func randomAcceptor(t *testing.T, rng *rand.Rand) *kind.Machine {
	some := func(n int, from ...string) (picked []string) {
		for range n {
			picked = append(picked, from[rng.IntN(len(from))])
		}
		return picked
	}
	text := "alphabet: [a, b]\n"
	switch rng.IntN(3) {
	case 0:
		text += "kind: nfa\nstart: p\naccept: [" + some(1, "p", "q", "")[0] + "]\nrules:\n"
		for range 2 + rng.IntN(4) {
			states := some(2, "p", "q", "r")
			text += fmt.Sprintf("  - {from: %s, read: %s, to: %s}\n", states[0], some(1, "a", "b", "ε")[0], states[1])
		}
	case 1:
		text += "kind: regex\npattern: '" + strings.Join(some(1+rng.IntN(3), "a", "b", "a*", "|", "(ab)*", "(a|b)*", "∅"), "") + "'"
	default:
		text += "kind: grammar\nrules:\n  S: " + strings.Join(some(3, "a", "b", "ε", "aS", "aSb", "SS", "Sb"), " | ")
	}
	return kindtest.Compile(t, text)
}

func accepts(t *testing.T, m *kind.Machine, word string) bool {
	return kindtest.Run(t, m, word, engine.Options{}).Verdict == engine.Accept
}

func TestCounterexamplesMatchBruteForce(t *testing.T) {
	rng, words := rand.New(rand.NewPCG(1, 1)), kindtest.Words(ab, bruteLength)
	seen := map[equiv.Finding]int{}
	for range 300 {
		x, y := randomAcceptor(t, rng), randomAcceptor(t, rng)
		if rng.IntN(8) == 0 {
			y = x
		}
		r, err := equiv.Compare(t.Context(), equiv.NewSubject(x), equiv.NewSubject(y), equiv.Options{MaxLength: new(bruteLength), BothWays: true})
		if err != nil {
			t.Fatal(err)
		}
		seen[r.Finding]++
		pair := x.Definition().YAML() + "---\n" + y.Definition().YAML()
		first := slices.IndexFunc(words, func(w string) bool { return accepts(t, x, w) != accepts(t, y, w) })
		if first >= 0 && (r.Counterexample == nil || r.Counterexample.Input != words[first] || !r.Counterexample.Shortest) {
			t.Fatalf("want %q, got %+v for\n%s", words[first], r, pair)
		}
		for _, e := range []*equiv.Counterexample{r.Counterexample, r.Opposite} {
			if e != nil && (accepts(t, x, e.Input) != (e.AcceptedBy == 1) || accepts(t, y, e.Input) != (e.AcceptedBy == 2)) {
				t.Fatalf("%+v is no counterexample for\n%s", e, pair)
			}
		}
		other := func(w string) bool {
			return accepts(t, x, w) != accepts(t, y, w) && accepts(t, x, w) != accepts(t, x, words[first])
		}
		if first >= 0 && slices.ContainsFunc(words, other) && r.Opposite == nil {
			t.Fatalf("missed a word the other way for\n%s", pair)
		}
	}
	if seen[equiv.Equal] == 0 || seen[equiv.Different] == 0 || seen[equiv.Unknown] > 0 {
		t.Errorf("findings: %v", seen)
	}
}

func TestListingsMatchBruteForce(t *testing.T) {
	rng, words := rand.New(rand.NewPCG(2, 2)), kindtest.Words(ab, bruteLength)
	for i := range 100 {
		m, rejected := randomAcceptor(t, rng), i%2 == 0
		want := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return accepts(t, m, w) == rejected })
		if l, err := equiv.List(t.Context(), m, len(words)+1, rejected, new(bruteLength)); err != nil || !slices.Equal(l.Words, want) {
			t.Fatalf("rejected=%t: got %q, %v, want %q for\n%s", rejected, l.Words, err, want, m.Definition().YAML())
		}
	}
}

func TestShares(t *testing.T) {
	regex := func(pattern string) *equiv.Subject {
		return equiv.NewSubject(kindtest.Compile(t, "kind: regex\npattern: '"+pattern+"'"))
	}
	grammar := func(rules string) *equiv.Subject {
		return equiv.NewSubject(kindtest.Compile(t, "kind: grammar\nrules: {S: "+rules+"}"))
	}
	for i, c := range []struct {
		reference, answer *equiv.Subject
		want              equiv.Profile
	}{
		// Wrong on half the words of each length from 1 to 20.
		{regex("(a|b)*a"), regex("(a|b)+"), equiv.Profile{Right: big.NewRat(11, 21), Length: 20, Exact: true}},
		{regex("(ab)*"), regex("(ab)+"), equiv.Profile{Right: big.NewRat(20, 21), Length: 20, Exact: true, OnlyEmpty: true}},
		{regex("(a|b)*a"), regex("|(a|b)*b"), equiv.Profile{Right: new(big.Rat), Length: 20, Exact: true, Complement: true}},
		{regex("b"), regex("c"), equiv.Profile{Right: big.NewRat(41, 42), Length: 20, Exact: true, Trivial: true}},
		{grammar("aSb | ε"), grammar("aSb | ab"), equiv.Profile{Right: big.NewRat(10, 11), Length: 10, OnlyEmpty: true}},
	} {
		got := equiv.Measure(t.Context(), c.reference, c.answer, ab)
		first, err := equiv.List(t.Context(), c.answer.Machine(), len(got.First)+1, false, nil)
		if err != nil || (got.First == nil) != got.Trivial || !slices.Equal(got.First, first.Words[:len(got.First)]) {
			t.Errorf("case %d: the first words are %q, not those of %q (%v)", i, got.First, first.Words, err)
		}
		shares := func(p equiv.Profile) string {
			return fmt.Sprint(p.Right, p.Length, p.Exact, p.Trivial, p.OnlyEmpty, p.Complement, p.MachineDependent)
		}
		if shares(got) != shares(c.want) {
			t.Errorf("case %d: got %+v, want %+v", i, got, c.want)
		}
	}
	fingerprint := func(answer *equiv.Subject) string {
		return equiv.Measure(t.Context(), regex("ab"), answer, ab).Fingerprint
	}
	if same, other := fingerprint(grammar("aS | a")), fingerprint(regex("aaa*")); fingerprint(regex("a+")) != same || same == other {
		t.Error("fingerprints do not follow languages")
	}
}

// The automata of these two are alike, but one reads "ab" as a symbol that leads nowhere.
func TestNoProofWhereInputsSplitDifferently(t *testing.T) {
	x := kindtest.Compile(t, "{kind: dfa, start: p, accept: r, rules: {p: {a: q}, q: {b: r}}}")
	y := kindtest.Compile(t, "{kind: dfa, alphabet: [a, b, ab], start: p, accept: r, rules: {p: {a: q}, q: {b: r}}}")
	r, err := equiv.Compare(t.Context(), equiv.NewSubject(x), equiv.NewSubject(y), equiv.Options{})
	if err != nil || r.Finding != equiv.Different || r.Counterexample.Input != "ab" {
		t.Errorf("got %+v, %v", r, err)
	}
}
