package language

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

var symbols = engine.NewAlphabet([]string{"a", "b", "0", "1"})

func compile(alphabet *engine.Alphabet, form, where string) (*Machine, *errs.Problem) {
	m, problems := Compile(alphabet, form)
	switch {
	case m == nil:
		return nil, problems[0]
	case where == "":
		return m, nil
	}
	return m, m.Where(where)
}

func workOf(units int64) *engine.Budget {
	return engine.NewBudget(context.Background(), engine.Limits{Work: units})
}

func TestReadsAsPeopleWrite(t *testing.T) {
	for _, c := range []struct{ form, where, in, out string }{
		{"0^n1^n", "", "0011", "001"},
		{"aⁿb²ⁿ⁺¹", "", "abbb", "abb"},
		{"w wᴿ", "", "abba", "abab"},
		{"(a w)^R", "length(w) = 1", "ba", "ab"},
		{"x_1 0 x₂", "x1 != x2", "a0b", "a0a"},
		{"a^i b^j", "0 < i ≤ j", "abb", "b"},
		{"a^i b^j 0^k", "i == j == k", "ab0", "ab"},
		{"a^i b^j", "not i = j and i mod 2 = 0", "aab", "aabb"},
		{"a^i b^j", "j == 2i", "abb", "ab"},
		{"a^i b^j", "j == 0 || i % j == 1", "a", "ab"},
		{"a^i b^j", "!(i % j == 1)", "ab", "a"},
		{"a^n", "-2^2 == n - 5", "a", "aaaaaaaaa"},
		{"w", "w != ε && value(w, 2) == 2", "010", "0a"},
		{"ε", "", "", "a"},
	} {
		m, problem := compile(symbols, c.form, c.where)
		if problem != nil {
			t.Errorf("%v: %v", c, problem)
			continue
		}
		for word, want := range map[string]engine.Verdict{c.in: engine.Accept, c.out: engine.Reject} {
			if got := m.Run(engine.Unlimited(), symbols.Split(word), engine.Options{}); got.Verdict != want {
				t.Errorf("%v on %q: %v", c, word, got)
			}
		}
	}
}

func TestRefusesWhatWouldBeMisread(t *testing.T) {
	for _, c := range []struct{ form, where, want string }{
		{"a^2n b^n", "", "both as a word and as a number"},
		{"a^n+1", "", `"+" is not in the alphabet`},
		{"a^(n-1)", "", "may only use"},
		{"a^n^2", "", "follows nothing"},
		{"a*", "", `"*" is not in the alphabet`},
		{"(a", "", "never closed"},
		{"w", "count(w, a) == 1", "expected a word, found a number"},
		{"w", `count(w, "c") == 1`, `"c" is not in the alphabet`},
		{"w", "lenght(w) > 1", "unknown name"},
		{"w", "length(w)", "expected a condition"},
		{"a^i b^j", "i != j != 2", "a condition is compared with a number"},
		{"a^i b^j", "i > 1 j > 1", "expected an operator"},
	} {
		if _, problem := compile(symbols, c.form, c.where); problem == nil || !strings.Contains(problem.Message, c.want) {
			t.Errorf("%v: got %v", c, problem)
		}
	}
}

func TestLongWordsTakeLinearWork(t *testing.T) {
	const n = 60_000
	for form, input := range map[string]string{
		"w w w w w w":   strings.Repeat("a", n),
		"w w^R":         strings.Repeat("ab", n/2),
		"a^i b^j 0^k":   strings.Repeat("a", n/3) + strings.Repeat("b", n/3) + strings.Repeat("0", n/3),
		"a^(2^n) b^n a": strings.Repeat("a", n),
	} {
		m, _ := compile(symbols, form, "")
		if got := m.Run(workOf(50*n), symbols.Split(input), engine.Options{}); got.Verdict == engine.Limit {
			t.Errorf("%s: %s", form, got.Reason)
		}
	}
}

func TestSamplesMeetRareConditions(t *testing.T) {
	ab := engine.NewAlphabet([]string{"a", "b"})
	for _, where := range []string{
		`count(w, "a") == 7 * count(w, "b")`,
		`w == reverse(w) && length(w) > 20`,
		`starts(w, "abbabaab") && ends(w, "bbbbaaaabb") && contains(w, "abababab")`,
	} {
		m, _ := compile(ab, "w", where)
		if got := m.Sample(workOf(1<<22), rand.New(rand.NewPCG(1, 1)), 48, 64); len(got) < 5 {
			t.Errorf("%s: drew %d words", where, len(got))
		}
	}
}

func TestFamily(t *testing.T) {
	for text, want := range map[string]string{"a^p b^(p!-p)": "aaabbb", "a^p!": "aaaaaa", "(ab)^{p/2} 0^(1-p)": "ab"} {
		f, problem := ParseWord(symbols, text, "p")
		if problem != nil {
			t.Fatal(text, problem)
		}
		if word, err := f.Word(engine.Unlimited(), 3); err != nil || symbols.Join(word) != want {
			t.Errorf("%s: got %v, %v", text, word, err)
		}
	}
	for _, text := range []string{"a^(p/0)", "(a^1000)^1001", "a^((p!)!)!", "a^(9^9^9^9)"} {
		f, _ := ParseWord(symbols, text, "p")
		if _, err := f.Word(workOf(1<<24), 3); err == nil {
			t.Errorf("%s has a value", text)
		}
	}
}

func FuzzLanguage(f *testing.F) {
	f.Add("a^i (b w)^(2j+1) reverse(w)", `i < j || count(w, "a") % 2 == 0`, "abb")
	f.Add("aⁿb²ⁿ x_1^R", "prime(n^2) == !starts(x1, 'a')", "abb0")
	f.Fuzz(func(t *testing.T, form, where, input string) {
		if family, problem := ParseWord(symbols, form, "p"); problem == nil {
			family.Word(workOf(1<<16), 3)
		}
		m, problem := compile(symbols, form, where)
		if problem != nil {
			if problem.Hint == "" || problem.Offset > max(len(form), len(where)) {
				t.Errorf("%+v", problem)
			}
			return
		}
		m.Run(workOf(1<<16), symbols.Split(input), engine.Options{})
		for word := range m.WordsOfLength(workOf(1<<16), 3) {
			if m.Run(workOf(1<<20), word, engine.Options{}).Verdict == engine.Reject {
				t.Errorf("listed %v", word)
			}
		}
	})
}
