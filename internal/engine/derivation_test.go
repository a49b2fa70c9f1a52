package engine

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestReadAJudgement(t *testing.T) {
	typed := &JudgementForm{Terminals: []string{"", " ⊢ ", " : ", ""}, Outputs: []int{2}}
	paired := &JudgementForm{Terminals: []string{"⟨", ", ", "⟩ ⇓ ", ""}, Outputs: []int{2}}
	worded := &JudgementForm{Terminals: []string{"", " in ", " ok"}}
	for _, c := range []struct {
		form       *JudgementForm
		line, want string // the terms and the rule, or "" if the line does not fit
	}{
		{Evaluation, "1+2⇓3[add]", "1+2|3|add"},
		{Evaluation, "1 + 2 => 3", "1 + 2|3|"},
		{Evaluation, "(1 + … ⇓ 3", "(1 + …|3|"},
		{Evaluation, "1 + 2", ""},
		{Evaluation, "1 + 2 ⇓ [add]", ""},
		{EvaluationIn, "[x = 1] |- x ⇓ 1  [variable]", "[x = 1]|x|1|variable"},
		{EvaluationIn, "normal([] ⊢ 1) ⇓ 1", ""},
		{Evaluation, "s ⇓ σ[x ↦ 1]", "s|σ[x ↦ 1]|"},
		{typed, "{y: int} ⊢ (λx:int. y) : int → int [if-true]", "{y: int}|(λx:int. y)|int → int|if-true"},
		{paired, "⟨f(a, b), {x: 1}⟩⇓ 2", "f(a, b)|{x: 1}|2|"},
		{worded, "inner in bin ok", "inner|bin|"},
		{worded, "inner ok", ""},
	} {
		got := ""
		j, ok := c.form.Read(c.line)
		if ok {
			got = strings.Join(j.Terms, "|") + "|" + j.Rule
		}
		if got != c.want {
			t.Errorf("%q is read as %q, want %q", c.line, got, c.want)
		}
	}
}

func readText(text string) (*Derivation, error) {
	var lines []WrittenLine
	for i, line := range strings.Split(text, "\n") {
		rest := strings.TrimLeft(line, " ")
		lines = append(lines, WrittenLine{Number: i + 1, Indent: len(line) - len(rest), Text: rest})
	}
	return ReadDerivation(lines, func(text string) (Judgement, error) {
		j, ok := ReadJudgement([]*JudgementForm{EvaluationIn, Evaluation}, text)
		if !ok {
			return j, errors.New("no judgement")
		}
		return j, nil
	})
}

func printed(d *Derivation) (lines []string) {
	for _, n := range d.Inferences {
		lines = append(lines, n.String())
	}
	return lines
}

// randomDerivation often goes deeper than maxIndent.
func randomDerivation(rng *rand.Rand) *Derivation {
	d := new(Derivation)
	for i := range 1 + rng.IntN(120) {
		for len(d.open) > 1 && rng.IntN(3) == 0 {
			d.Leave("rule", fmt.Sprint(i))
		}
		d.Enter(Unlimited(), Evaluation.Goal(fmt.Sprint("t", i)))
	}
	return d
}

func TestADerivationReadsBackEitherWayUp(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		d := randomDerivation(rng)
		want := printed(d)
		var upwards []string
		for _, i := range d.PremisesFirst() {
			upwards = append(upwards, want[i])
		}
		for _, lines := range [][]string{want, upwards} {
			text := strings.Join(lines, "\n")
			got, err := readText(text)
			if err != nil || !slices.Equal(printed(got), want) {
				t.Fatalf("error %v, or another tree, for\n%s", err, text)
			}
		}
	}
}

func TestTheLineThatFitsNoTree(t *testing.T) {
	for text, want := range map[string]int{
		"a ⇓ 1\nb ⇓ 2":              2,
		"a ⇓ 1\n    b ⇓ 2\n  c ⇓ 3": 3,
		"a ⇓ 1\n  banana\n  c ⇓ 3":  2,
	} {
		_, err := readText(text)
		var wrong *LineError
		if !errors.As(err, &wrong) || wrong.Line != want {
			t.Errorf("%q: got %v, want an error on line %d", text, err, want)
		}
	}
}

func FuzzDerivation(f *testing.F) {
	f.Add("a ⇓ 1 [r]\n  [] |- b => 2\n    (c ⇓ 3")
	f.Add("  b ⇓ 2\n  c ⇓ 3\na ⇓ 1")
	f.Fuzz(func(t *testing.T, text string) {
		d, err := readText(text)
		if err == nil && d.Tree().Label != d.Inferences[0].Judgement.String() {
			t.Error("the tree has another root")
		}
	})
}
