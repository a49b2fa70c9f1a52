package equiv_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

var all = flag.Bool("all", false, "try every case of the slow tests, not a sample")

// sampled reports whether to try a case of a test that takes one in every so many.
func sampled(i, every int) bool { return *all || i%every == 0 }

// A grammarCase is a line of a file in testdata.
type grammarCase struct {
	Name, Truth, Provable, Witness string
	A, B                           json.RawMessage
	Rules                          map[string]string
}

func readCases(t *testing.T, file string) (cases []grammarCase) {
	data, err := os.ReadFile("testdata/" + file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c grammarCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		cases = append(cases, c)
	}
	return cases
}

func (c grammarCase) machines(t *testing.T) (x, y *kind.Machine) {
	compile := func(rules json.RawMessage) *kind.Machine {
		return kindtest.Compile(t, fmt.Sprintf(`{"kind": "grammar", "rules": %s}`, rules))
	}
	return compile(c.A), compile(c.B)
}

// edited is the large grammar with the rules of a case.
func (c grammarCase) edited(t *testing.T, large *kind.Machine) *kind.Machine {
	rules := large.Definition().Get("rules")
	for _, name := range slices.Sorted(maps.Keys(c.Rules)) {
		rules = rules.With(node.NewMap().PutText(name, c.Rules[name]))
	}
	return kindtest.Compile(t, large.Definition().With(node.NewMap().Put("rules", rules)).YAML())
}

func compare(t *testing.T, x, y *kind.Machine, o equiv.Options) equiv.Result {
	r, err := equiv.Compare(t.Context(), equiv.NewSubject(x), equiv.NewSubject(y), o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestWrongGrammarsGiveTheShortestWitness(t *testing.T) {
	for i, c := range readCases(t, "grammar-pairs.jsonl") {
		if c.Truth != "different" {
			continue
		}
		x, y := c.machines(t)
		pairs := [][2]*kind.Machine{{x, y}}
		if sampled(i, 3) {
			pairs = append(pairs, [2]*kind.Machine{kindtest.Convert(t, x, "npda", ""), kindtest.Convert(t, y, "npda", "")})
		}
		for _, pair := range pairs {
			e := compare(t, pair[0], pair[1], equiv.Options{Quick: true}).Counterexample
			if e == nil || !e.Shortest || len(e.Input) != len(c.Witness) || e.Input > c.Witness {
				t.Errorf("%s, as kind %s: got %+v, want %q", c.Name, pair[0].Kind().Name, e, c.Witness)
			}
		}
	}
}

func TestEqualGrammarsAreProvedOrCheckedFar(t *testing.T) {
	var lengths []int
	for i, c := range readCases(t, "grammar-pairs.jsonl") {
		if c.Truth != "equal" {
			continue
		}
		x, y := c.machines(t)
		r := compare(t, x, y, equiv.Options{})
		t.Log(c.Name, r.Finding, r.Proof, r.ExactLength(), r.Length)
		switch {
		case r.Finding == equiv.Agree && c.Provable == "":
			lengths = append(lengths, r.ExactLength())
		case r.Finding != equiv.Equal:
			t.Errorf("%s: got %+v", c.Name, r)
		}
		if c.Provable == "" && !sampled(i, 8) {
			continue
		}
		pushdown := compare(t, x, kindtest.Convert(t, y, "npda", ""), equiv.Options{})
		if pushdown.Finding != r.Finding {
			t.Errorf("%s is %s, but as a pushdown automaton %+v", c.Name, r.Finding, pushdown)
		}
	}
	slices.Sort(lengths)
	if median := lengths[len(lengths)/2]; median < 40 {
		t.Errorf("where there is no proof, the median length checked exactly is %d, of %v", median, lengths)
	}
}

func TestFaultsInALargeGrammarAreFound(t *testing.T) {
	large := kindtest.Open(t, "testdata/large/language.yaml")
	if r := compare(t, large, large, equiv.Options{}); r.Proof != equiv.ByRenaming {
		t.Errorf("the grammar against itself: %+v", r)
	}
	for i, c := range readCases(t, "large/mutants.jsonl") {
		if !sampled(i, 5) {
			continue
		}
		e := compare(t, large, c.edited(t, large), equiv.Options{BothWays: true}).Counterexample
		if e == nil || len(strings.Fields(e.Input)) > len(strings.Fields(c.Witness)) {
			t.Errorf("%s: got %+v, want one like %q", c.Name, e, c.Witness)
		}
	}
}

func TestAmbiguitiesInALargeGrammarAreFound(t *testing.T) {
	large := kindtest.Open(t, "testdata/large/language.yaml")
	for i, c := range readCases(t, "large/ambiguous.jsonl") {
		if !sampled(i, 6) {
			continue
		}
		m := c.edited(t, large)
		word := kindtest.Fact(t, m, "ambiguous_word")
		parses, _ := kindtest.Run(t, m, word, engine.Options{Details: true}).Details.Get("parses")
		t.Log(c.Name, word)
		if parses.Value == "0" || parses.Value == "1" {
			t.Errorf("%s: %q has %s parses", c.Name, word, parses.Value)
		}
	}
}

// A proof about pushdown automata rests on their grammars too, so it is held to their own runs.
func TestPushdownAutomataMatchBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 5))
	some := func(from ...string) string { return from[rng.IntN(len(from))] }
	rule := func() string {
		return fmt.Sprintf("{from: %s, read: %s, pop: [%s], push: [%s], to: %s}",
			some("p", "q"), some("a", "b", "ε"), some("", "X", "Z", "X, Z"), some("", "", "X", "X, X", "X, Z"), some("p", "q"))
	}
	automaton := func(rules []string) *kind.Machine {
		const text = "{kind: npda, alphabet: [a, b], states: [p, q], start: p, accept: q, bottom: Z, accept-by: %s, rules: [%s]}"
		return kindtest.Compile(t, fmt.Sprintf(text, some("state", "state", "empty", "both"), strings.Join(rules, ", ")))
	}
	words := kindtest.Words(ab, bruteLength)
	seen := map[equiv.Finding]int{}
	for i := range 3000 {
		if !sampled(i, 30) {
			continue
		}
		rules := []string{rule(), rule(), rule(), rule(), rule(), rule()}
		x, y := automaton(rules[1:]), automaton(rules[:5])
		r := compare(t, x, y, equiv.Options{MaxLength: new(bruteLength)})
		seen[r.Finding]++
		first := slices.IndexFunc(words, func(w string) bool { return accepts(t, x, w) != accepts(t, y, w) })
		if first >= 0 && (r.Counterexample == nil || r.Counterexample.Input != words[first]) {
			t.Fatalf("want %q, got %+v for\n%s---\n%s", words[first], r, x.Definition().YAML(), y.Definition().YAML())
		}
	}
	t.Log(seen)
	if seen[equiv.Equal] == 0 || seen[equiv.Different] == 0 || seen[equiv.Unknown] > 0 {
		t.Errorf("findings: %v", seen)
	}
}

func TestAMachineTooLargeForAGrammarEqualsItself(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	text := "kind: npda\nstart: q0\naccept: q7\nrules:\n"
	for range 900 {
		pop := []string{"X", "Y", "ε"}[rng.IntN(3)]
		push := []string{"", "X", "Y, X"}[rng.IntN(3)]
		text += fmt.Sprintf("  - {from: q%d, read: %c, pop: %s, push: [%s], to: q%d}\n", rng.IntN(40), "abc"[rng.IntN(3)], pop, push, rng.IntN(40))
	}
	x := kindtest.Compile(t, text)
	if r := compare(t, x, kindtest.Compile(t, "name: copy\n"+text), equiv.Options{}); r.Finding != equiv.Equal {
		t.Errorf("a copy: got %+v", r)
	}
	other := kindtest.Compile(t, strings.Replace(text, "accept: q7", "accept: q0", 1))
	if r := compare(t, x, other, equiv.Options{}); r.Finding != equiv.Different {
		t.Errorf("another accept state: got %+v", r)
	}
}
