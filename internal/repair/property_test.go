package repair_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/repair"
)

// The models here make edits to text, and share no code with the search.

// A model is a machine that can take a random edit, and be written out.
type model interface {
	edit(rng *rand.Rand) model
	String() string
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// An automatonModel has rules that are rows of values, one for each key.
type automatonModel struct {
	head          string
	keys          []string
	values        [][]string // by key; the first is the states
	start, accept string     // each state is one letter
	rules         [][]string
}

func (m automatonModel) randomRule(rng *rand.Rand) []string {
	var r []string
	for _, values := range m.values {
		r = append(r, pick(rng, values))
	}
	return r
}

func (m automatonModel) edit(rng *rand.Rand) model {
	m.rules = slices.Clone(m.rules)
	state := pick(rng, m.values[0])
	switch choice := rng.IntN(10); {
	case choice == 0:
		m.start = state
	case choice == 1 && strings.Contains(m.accept, state):
		m.accept = strings.ReplaceAll(m.accept, state, "")
	case choice == 1:
		m.accept += state
	case choice == 2 || len(m.rules) == 0:
		m.rules = append(m.rules, m.randomRule(rng))
	case choice <= 4:
		i := rng.IntN(len(m.rules))
		m.rules = slices.Delete(m.rules, i, i+1)
	default:
		i, key := rng.IntN(len(m.rules)), rng.IntN(len(m.keys))
		m.rules[i] = slices.Clone(m.rules[i])
		m.rules[i][key] = pick(rng, m.values[key])
	}
	return m
}

func (m automatonModel) String() string {
	var entries []string
	for _, r := range m.rules {
		var pairs []string
		for i, key := range m.keys {
			pairs = append(pairs, key+": "+r[i])
		}
		entries = append(entries, "{"+strings.Join(pairs, ", ")+"}")
	}
	return fmt.Sprintf("%s\nstates: [%s]\nstart: %s\naccept: [%s]\nrules: [\n  %s]\n", m.head,
		strings.Join(m.values[0], ", "), m.start, strings.Join(strings.Split(m.accept, ""), ", "), strings.Join(entries, ",\n  "))
}

func rows(text string) [][]string {
	var all [][]string
	for row := range strings.SplitSeq(text, ";") {
		all = append(all, strings.Fields(row))
	}
	return all
}

func randomFinite(rng *rand.Rand) model {
	states := strings.Split("pqrst"[:3+rng.IntN(3)], "")
	m := automatonModel{
		head: "kind: dfa", keys: []string{"from", "read", "to"}, values: [][]string{states, {"a", "b"}, states},
		start: "p", accept: pick(rng, states),
	}
	if rng.IntN(2) == 0 {
		m.head = "kind: nfa"
		m.values[1] = []string{"a", "b", "a", "b", "ε"}
		m.rules = append(m.rules, m.randomRule(rng), m.randomRule(rng))
	}
	for _, from := range states {
		for _, read := range []string{"a", "b"} {
			if rng.IntN(4) > 0 {
				m.rules = append(m.rules, []string{from, read, pick(rng, states)})
			}
		}
	}
	return m
}

func randomPushdown(rng *rand.Rand) model {
	return automatonModel{
		head: "kind: npda\nbottom: Z", keys: []string{"from", "read", "pop", "push", "to"},
		values: rows("p q f; a b ε; ε A B Z; ε A B Z [A,A] [A,Z] [B,A]; p q f"), start: "p", accept: "f",
		rules: rows(pick(rng, []string{
			"p a Z [A,Z] p; p a A [A,A] p; p ε ε ε q; q b A ε q; q ε Z ε f",
			"p a ε A p; p b ε B p; p ε ε ε q; q a A ε q; q b B ε q; q ε Z Z f",
			"p a ε [A,A] p; p b A ε q; q b A ε q; q ε Z ε f",
		})),
	}
}

func randomTuring(rng *rand.Rand) model {
	return automatonModel{
		head: "kind: dtm\nlimits: {steps: 20000}", keys: []string{"from", "read", "write", "move", "to"},
		values: rows("s r l e y; a b X _; a b X _; L R S; s r l e y"), start: "s", accept: "y",
		rules: rows(pick(rng, []string{
			"s a _ R r; s _ _ S y; r a a R r; r b b R r; r _ _ L e; e b _ L l; l a a L l; l b b L l; l _ _ R s",
			"s a X R r; s b b R s; r a X R s; r b b R r; s _ _ L y",
			"s a a R s; s b b R s; s _ _ L l; l b b L e; e a a S y",
		})),
	}
}

// A grammarModel has rules whose first letter is the left side, and the rest the right.
type grammarModel []string

func editLetters(rng *rand.Rand, text, letters string) string {
	at := rng.IntN(len(text) + 1)
	letter := pick(rng, strings.Split(letters, ""))
	switch choice := rng.IntN(3); {
	case choice == 0 || at == len(text):
		return text[:at] + letter + text[at:]
	case choice == 1:
		return text[:at] + letter + text[at+1:]
	}
	return text[:at] + text[at+1:]
}

func (m grammarModel) edit(rng *rand.Rand) model {
	m = slices.Clone(m)
	i := rng.IntN(len(m))
	left := pick(rng, []string{"S", "T"})
	switch choice := rng.IntN(6); {
	case choice == 0 && len(m[i]) <= 4: // a longer rule could not be put back in one edit
		return slices.Delete(m, i, i+1)
	case choice == 1:
		return append(m, left+editLetters(rng, editLetters(rng, "a", "abST"), "abST"))
	case choice == 2:
		m[i] = left + m[i][1:]
	default:
		m[i] = m[i][:1] + editLetters(rng, m[i][1:], "abST")
	}
	return m
}

func (m grammarModel) String() string {
	rights := map[string][]string{}
	for _, r := range m {
		rights[r[:1]] = append(rights[r[:1]], `"`+r[1:]+`"`)
	}
	return fmt.Sprintf("kind: grammar\nrules:\n  S: [%s]\n  T: [%s]\n", strings.Join(rights["S"], ", "), strings.Join(rights["T"], ", "))
}

func randomGrammar(rng *rand.Rand) model {
	return grammarModel(strings.Fields(pick(rng, []string{"SaSb ST TbT Tb", "SaSa SbSb ST Ta Tb T", "STS S TaSb", "SaT TSb Tb"})))
}

type patternModel string

func (m patternModel) edit(rng *rand.Rand) model {
	return patternModel(editLetters(rng, string(m), "aabb*+?|"))
}

func (m patternModel) String() string { return "kind: regex\npattern: '" + string(m) + "'\n" }

func randomPattern(rng *rand.Rand) model {
	return pick(rng, []patternModel{"(a|b)*abb", "b*(ab*a)*b", "(ab)+|ba?", "a(a|b)*a|b"})
}

// families gives the most edits to try for each, and the number of rounds.
var families = []struct {
	name          string
	random        func(*rand.Rand) model
	edits, rounds int
}{
	{"finite", randomFinite, 3, 300},
	{"pattern", randomPattern, 2, 40},
	{"grammar", randomGrammar, 2, 30},
	{"pushdown", randomPushdown, 2, 30},
	{"turing", randomTuring, 2, 30},
}

// spoil makes k edits, each of which leaves a valid machine.
func spoil(rng *rand.Rand, m model, k int) (model, *kind.Machine) {
	var machine *kind.Machine
	for k > 0 {
		edited := m.edit(rng)
		if compiled, _ := kindtest.Try(edited.String()); compiled != nil {
			m, machine = edited, compiled
			k--
		}
	}
	return m, machine
}

func shortTarget(reference *kind.Machine) *repair.Target {
	o := equiv.Options{Quick: true, MaxLength: new(7), Alphabet: []string{"a", "b"}}
	return repair.NewTarget(equiv.NewSubject(reference).Remembering(), o)
}

func TestKRandomEditsAreRepairedInAtMostK(t *testing.T) {
	for _, family := range families {
		t.Run(family.name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 14))
			targets := map[string]*repair.Target{}
			for round := range family.rounds {
				right := family.random(rng)
				reference := kindtest.Compile(t, right.String())
				if targets[right.String()] == nil {
					targets[right.String()] = shortTarget(reference)
				}
				k := 1 + round%family.edits
				wrong, answer := spoil(rng, right, k)
				// The usual search must do for one edit, and for two of a finite automaton.
				thorough := k > 2 || k > 1 && family.name != "finite"
				r, err := targets[right.String()].Repair(t.Context(), answer, repair.Options{Thorough: thorough})
				if err != nil || r == nil || len(r.Edits) > k {
					t.Fatalf("%d edits of\n%smade\n%sand the repair is %q (%v)", k, right, wrong, sentences(r), err)
				}
				checkSameLanguage(t, reference, r.Machine)
			}
		})
	}
}

func checkSameLanguage(t *testing.T, a, b *kind.Machine) {
	t.Helper()
	for _, word := range kindtest.Words([]string{"a", "b"}, 5) {
		first, second := equiv.NewSubject(a).Run(t.Context(), word), equiv.NewSubject(b).Run(t.Context(), word)
		if (first.Verdict == "accept") != (second.Verdict == "accept") {
			t.Fatalf("on %q the reference gives %s, and the repair %s:\n%s", word, first.Verdict, second.Verdict, b.Definition().YAML())
		}
	}
}

func TestFocusLosesNoRepair(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 14))
	for range 150 {
		right := randomFinite(rng)
		wrong, answer := spoil(rng, right, 2)
		target := shortTarget(kindtest.Compile(t, right.String()))
		plain, _ := target.Repair(t.Context(), answer, repair.Unfocused)
		usual, _ := target.Repair(t.Context(), answer, repair.Options{})
		if plain == nil || usual == nil || len(plain.Edits) != len(usual.Edits) {
			t.Fatalf("to make\n%sof\n%sthe plain search has %q, and the usual %q", right, wrong, sentences(plain), sentences(usual))
		}
	}
}
