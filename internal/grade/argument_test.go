package grade_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func markArgument(t *testing.T, keys, reference, answer string) grade.Mark {
	t.Helper()
	m := kindtest.Compile(t, fmt.Sprintf("{kind: assignment, problems: [{name: q, points: 10, %s, reference: {kind: language, %s}}]}", keys, reference))
	return gradeClass(t, m, map[string]string{"s/q.txt": answer}).Students[0].Problems[0]
}

// The language a^(kn) b^(ln + c) is not regular, and the usual word and set show it.
func TestRightArgumentsPassAndCorruptedOnesDoNot(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 12 {
		k, l, c := 1+rng.IntN(3), 1+rng.IntN(3), rng.IntN(3)
		reference := fmt.Sprintf("alphabet: [a, b], form: a^(%dn) b^(%dn + %d)", k, l, c)
		word := func(c int, i string) string { return fmt.Sprintf("word: a^(%dp) b^(%dp + %d)\n%s", k, l, c, i) }
		set := func(suffix string) string { return fmt.Sprintf("set: a^(%dn)\nsuffix: %s", k, suffix) }
		for _, test := range []struct {
			keys, answer string
			want         grade.Status
		}{
			{"answer: pumping", word(c, ""), grade.Correct},
			{"answer: pumping", word(c, fmt.Sprint("i = ", 2+rng.IntN(5))), grade.Correct},
			{"answer: pumping", word(c, "i: 1"), grade.Wrong},
			{"answer: pumping", word(c+1+rng.IntN(3), ""), grade.Wrong},
			{"answer: pumping", word(c, word(c, "")), grade.Wrong},
			{"answer: pumping, lemma: context-free", word(c, ""), grade.Wrong},
			{"answer: fooling-set", set(fmt.Sprintf("b^(%di + %d)", l, c)), grade.Correct},
			{"answer: fooling-set", set(fmt.Sprintf("b^(%d + %d)", l*(1+rng.IntN(8)), c)), grade.Wrong},
		} {
			if m := markArgument(t, test.keys, reference, test.answer); m.Status != test.want {
				t.Errorf("%s; %s; %q: %s: %s", reference, test.keys, test.answer, m.Status, m.Message)
			}
		}
	}
}

func TestArgumentFeedback(t *testing.T) {
	const copies = "alphabet: [a, b], form: w w w w w w"
	for _, test := range []struct {
		answer  string
		status  grade.Status
		message string
	}{
		{"word: (a^p b)^6\nSo the language is not regular.", grade.Correct, "not a proof"},
		{"word: a^(6p)\ni: 7", grade.Wrong, `for p = 3, the split x = "ε", y = "a", z = "a^17" survives: i = 7 gives "a^24"`},
		{"word: (a^n b)^6", grade.Invalid, `"n" has no value here`},
		{"word: (a^(p/(p-3)) b)^6", grade.Wrong, "has no value for p = 3"},
		{"word: (a^((p+9)!) b)^6", grade.Unknown, "more than 1000000 symbols"},
		{"word: " + strings.Repeat("a", 1<<20-10), grade.Invalid, "past the limit"},
		{"banana", grade.Wrong, "no line that starts with"},
	} {
		m := markArgument(t, "answer: pumping", copies, test.answer)
		if m.Status != test.status || !strings.Contains(m.Message, test.message) {
			t.Errorf("%.40q: %s: %s", test.answer, m.Status, m.Message)
		}
	}
}
