package language

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// acceptsPlainly is the definition written out: it tries every value of every variable,
// spells the form, and only then looks at the conditions.
func acceptsPlainly(m *Machine, word []symbol) bool {
	plain := *m
	plain.growsOnly = false
	a := &assignment{Machine: &plain, budget: engine.Unlimited(), bound: ^variableSet(0)}
	var try func(v int) bool
	try = func(v int) bool {
		if v == len(m.variables) {
			size, _ := a.size(m.form)
			fails := func(c *expr) bool { return !a.holds(c) }
			return size == int64(len(word)) && slices.Equal(a.spell(nil, m.form), word) && !slices.ContainsFunc(m.conditions, fails)
		}
		if !m.variables[v].isWord {
			for a.numbers[v] = 0; a.numbers[v] <= len(word); a.numbers[v]++ {
				if try(v + 1) {
					return true
				}
			}
			return false
		}
		for _, a.words[v] = range parts(word, m.variables[v]) {
			if try(v + 1) {
				return true
			}
		}
		return false
	}
	return try(0)
}

func parts(word []symbol, v variable) (all [][]symbol) {
	for from := range len(word) + 1 {
		for to := from; to <= len(word) && (to == from || slices.Contains(v.over, word[to-1])); to++ {
			all = append(all, word[from:to])
			if v.reversed {
				all = append(all, reversed(word[from:to]))
			}
		}
	}
	slices.SortFunc(all, slices.Compare)
	return slices.CompactFunc(all, slices.Equal)
}

func pick(rng *rand.Rand, from ...string) string { return from[rng.IntN(len(from))] }

func randomForm(rng *rand.Rand, depth int) string {
	var items []string
	for range 1 + rng.IntN(3) {
		item := pick(rng, "a", "b", "a", "b", "w", "w", "x", `"ab"`)
		if depth > 0 && rng.IntN(4) == 0 {
			item = pick(rng, "(", "reverse(") + randomForm(rng, depth-1) + ")"
		}
		items = append(items, item+pick(rng, "", "", "", "^R", "^n", "^n", "^m", "^2", "^0", "^(2n+1)", "^(n*m)", "^(2^n)", "^(m^n)", "^(n+m)", "^(0^(0^n))", "^(0^n+n)"))
	}
	return strings.Join(items, " ")
}

func randomLanguage(rng *rand.Rand) (*Machine, string) {
	form := randomForm(rng, 1)
	m, _ := Compile(engine.NewAlphabet([]string{"a", "b"}), form)
	if rng.IntN(4) == 0 && m.Narrow("w", []string{"a"}) {
		form += " over a"
	}
	for range rng.IntN(3) {
		choices := []string{"n > m", "n % m == 0", "n == 1 || m == 2", "n >= 2", "!(n / m == 1)"}
		if m.lookUp("w") >= 0 {
			choices = append(choices, "length(w) == n", `count(w, "a") == 1`, "w != reverse(w)", `ends(w, "b")`, "length(w) > 1")
		}
		where := pick(rng, choices...)
		m.Where(where)
		form += " where " + where
	}
	return m, form
}

func allWords(length int) (words [][]symbol) {
	for code := range 1 << length {
		word := make([]symbol, length)
		for i := range word {
			word[i] = symbol(code >> (length - 1 - i) & 1)
		}
		words = append(words, word)
	}
	return words
}

func TestMatcherAndListerAgreeWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	accepted := 0
	for range 400 {
		m, text := randomLanguage(rng)
		for length := range 5 {
			var want [][]string
			for _, word := range allWords(length) {
				in := acceptsPlainly(m, word)
				if got := m.match(engine.Unlimited(), word, m.conditions) != nil; got != in {
					t.Fatalf("%s on %q: got %v", text, m.spelled(word), got)
				}
				if in {
					want = append(want, m.spelled(word))
				}
			}
			accepted += len(want)
			if got := slices.Collect(m.WordsOfLength(engine.Unlimited(), length)); fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%s: listed %v, want %v", text, got, want)
			}
		}
		for _, word := range m.Sample(engine.Unlimited(), rng, 1, 8) {
			if m.Run(engine.Unlimited(), word, engine.Options{}).Verdict != engine.Accept {
				t.Fatalf("%s: drew %v", text, word)
			}
		}
	}
	if accepted < 1000 {
		t.Errorf("only %d words were accepted", accepted)
	}
}
