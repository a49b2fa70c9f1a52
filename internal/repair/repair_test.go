package repair_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/repair"
)

const (
	endsInAB = `kind: dfa
start: q0
accept: [q2]
rules:
  q0: {a: q1, b: q0}
  q1: {a: q1, b: q2}
  q2: {a: q1, b: q0}
`
	secondLast = `kind: nfa
start: p
accept: [r]
rules:
  - {from: p, read: [a, b], to: p}
  - {from: p, read: a, to: q}
  - {from: q, read: [a, b], to: r}
`
	evenZeros  = "kind: regex\npattern: 1*(01*01*)*\n"
	palindrome = `kind: grammar
rules:
  S: a S a | b S b | M
  M: a | b | ε
`
	anbnPushdown = `kind: npda
start: p
accept: [f]
bottom: Z
rules:
  - {from: p, read: a, pop: Z, push: [A, Z], to: p}
  - {from: p, read: a, pop: A, push: [A, A], to: p}
  - {from: p, read: ε, to: q}
  - {from: q, read: b, pop: A, to: q}
  - {from: q, read: ε, pop: Z, to: f}
`
	anbnTuring = `kind: dtm
alphabet: [a, b]
start: s
accept: [yes]
rules:
  - {from: s, read: a, write: X, move: R, to: r}
  - {from: s, read: Y, move: R, to: e}
  - {from: s, read: _, to: yes}
  - {from: r, read: [a, Y], move: R}
  - {from: r, read: b, write: Y, move: L, to: l}
  - {from: l, read: [a, Y], move: L}
  - {from: l, read: X, move: R, to: s}
  - {from: e, read: Y, move: R}
  - {from: e, read: _, to: yes}
`
	increment = `kind: dtm
start: r
rules:
  - {from: r, read: other, move: R}
  - {from: r, read: _, move: L, to: c}
  - {from: c, read: 1, write: 0, move: L}
  - {from: c, read: [0, _], write: 1, to: h}
`
)

func targetOf(m *kind.Machine) *repair.Target {
	return repair.NewTarget(equiv.NewSubject(m).Remembering(), equiv.Options{Quick: true})
}

func sentences(r *repair.Repair) []string {
	if r == nil {
		return nil
	}
	var all []string
	for _, e := range r.Edits {
		all = append(all, e.String())
	}
	slices.Sort(all)
	return all
}

func TestEditsAreSaidOnTheirLines(t *testing.T) {
	for _, c := range []struct {
		right string
		slips []string // pairs of old and new text
		want  string
	}{
		{endsInAB, []string{"b: q2", "b: q0"}, "q1 on b should go to q2 (line 6)"},
		{endsInAB, []string{"[q2]", "[q1]"}, "q1 should not be an accept state (line 3); q2 should be an accept state (line 3)"},
		{endsInAB, []string{"start: q0", "start: q2"}, "the start state should be q0, not q2 (line 2)"},
		{endsInAB, []string{"q2: {a: q1, ", "q2: {"}, "a rule is missing: q2 on a should go to q1 (line 7)"},
		{secondLast, []string{"  - {from: p, read: a, to: q}\n", ""}, "a rule is missing: p on a should also go to q (line 5)"},
		{secondLast, []string{"read: a,", "read: b,"}, "the rule from p on b to q should read a (line 6)"},
		{secondLast, []string{"read: a,", "read: [a, b],"}, "the rule from p on b to q should be removed (line 6)"},
		{"kind: regex\npattern: ab\n", []string{"kind: regex\npattern: ab", "kind: dfa\nstart: p\nrules: {p: {a: q}}"},
			"a rule is missing: q on b should go to a new state q2 (line 3); q2 should be an accept state (line 3)"},
		{evenZeros, []string{"1*(", "1("}, `"*" is missing after "1" (line 2)`},
		{evenZeros, []string{"*01", "*11"}, `the "1" after "1*(01*" should be "0" (line 2)`},
		{palindrome, []string{"b S b", "b S a"}, "S → b S a should be S → b S b (line 3)"},
		{palindrome, []string{" | ε", ""}, "the rule S → ε is missing (line 3)"},
		{palindrome, []string{"| ε", "| ε | a b"}, "the rule M → a b should be removed (line 4)"},
		{anbnPushdown, []string{"[A, Z]", "[Z, A]"}, "p on a with Z on top should push A Z (line 6)"},
		{anbnPushdown, []string{"ε, pop: Z,", "ε,"}, "the rule from q on ε to f should pop Z (line 10)"},
		{anbnTuring, []string{"X, move: R, to: s", "X, move: L, to: s"}, "l on X should move right (line 12)"},
		{anbnTuring, []string{"Y], move: L", "Y], move: R"}, "l on a or on Y should move left (line 11)"},
		{increment, []string{"write: 0", "write: 1"}, "c on 1 should write 0 (line 6)"},
	} {
		wrong := strings.NewReplacer(c.slips...).Replace(c.right)
		r, err := targetOf(kindtest.Compile(t, c.right)).Repair(t.Context(), kindtest.Compile(t, wrong), repair.Options{})
		if got := strings.Join(sentences(r), "; "); err != nil || got != c.want {
			t.Errorf("%sgot  %s (%v)\nwant %s", wrong, got, err, c.want)
		}
	}
}

func TestTheResultMeetsTheCondition(t *testing.T) {
	target := targetOf(kindtest.Compile(t, "{kind: regex, pattern: a}"))
	wrong := kindtest.Compile(t, "{kind: dfa, start: p, accept: q, rules: {p: {a: q}, q: {a: q}}}")
	complete := func(m *kind.Machine) bool { return m.Program().(kind.FiniteAutomaton).Automaton().Complete() }
	r, err := target.Repair(t.Context(), wrong, repair.Options{Meets: complete})
	if err != nil || r == nil || len(r.Edits) != 2 || !complete(r.Machine) {
		t.Errorf("got %q, %v", sentences(r), err)
	}
}

func TestJunkHasNoRepair(t *testing.T) {
	target := targetOf(kindtest.Compile(t, anbnTuring))
	for _, junk := range []string{endsInAB, evenZeros, palindrome, increment, "{kind: simple, program: x = 1}"} {
		r, err := target.Repair(t.Context(), kindtest.Compile(t, junk), repair.Options{})
		if r != nil || err != nil {
			t.Errorf("%s: got %q, %v", junk, sentences(r), err)
		}
	}
}

func TestSize(t *testing.T) {
	for text, want := range map[string]int{endsInAB: 6, secondLast: 5, evenZeros: 9, palindrome: 6, anbnPushdown: 5, anbnTuring: 11} {
		if got := repair.Size(kindtest.Compile(t, text)); got != want {
			t.Errorf("%shas the size %d, want %d", text, got, want)
		}
	}
}
