package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// misreadings are the warnings that usually explain a wrong answer, by their codes.
var misreadings = [][2]string{
	{"comma-label", "JFLAP reads a label such as a,b as three characters in a row, so draw one transition for each symbol"},
	{"typed-lambda", "JFLAP reads a typed λ as a symbol, so leave the label empty for a free move"},
}

// otherSettings are those under which a wrong answer is often right.
var otherSettings = []struct{ key, value, says string }{
	{"syntax", "textbook", "it would be right if + meant union, but here + means one or more: write | instead, or add syntax: textbook"},
	{"accept-by", "empty", "it would be right if it accepted by empty stack, but it is run to accept by final state"},
	{"accept-by", "state", "it would be right if it accepted by final state, but it is run to accept by empty stack"},
}

// misreading says how the answer's file does not mean what its author thinks, if so.
func (j *judgement) misreading() string {
	for _, r := range misreadings {
		if slices.ContainsFunc(j.answer.Machine().Warnings(), func(d diag.Diagnostic) bool { return d.Code == r[0] }) {
			return r[1]
		}
	}
	return ""
}

// slip names the common mistake that a wrong answer makes, if it makes one.
func (j *judgement) slip(ctx context.Context) string {
	profile := j.profile
	if says := j.misreading(); says != "" {
		return says
	}
	for _, s := range otherSettings {
		if j.knownWrong() && j.rightWith(ctx, s.key, s.value) {
			return s.says
		}
	}
	if says := j.misspeltEpsilon(); says != "" {
		return says
	}
	extent := ""
	if !profile.Exact {
		extent = fmt.Sprintf(" up to length %d", profile.Length)
	}
	switch {
	case profile.OnlyEmpty:
		return "it is right on every other word" + extent + ", so only ε needs mending"
	case profile.Complement:
		return "it accepts the complement: it is wrong on every word" + extent + ", so swap accepting and rejecting"
	}
	return j.straySymbol()
}

// straySymbols are those that the answer reads and the problem does not have.
func (j *judgement) straySymbols() []string {
	known := j.alphabet()
	if len(known) == 0 {
		return nil
	}
	return symbolsBesides(j.answer.Machine(), known)
}

// epsilonMisspellings are typed for the empty word, but in no notation that is read. The longer
// ones may have been taken letter by letter.
var epsilonMisspellings = []string{"E", "€", "Є", "є", "^", "_", "#", "@", "eps", "epsilon", "lambda", "empty", "null", "nil"}

// misspeltEpsilon recognises an answer whose only stray symbols spell the empty word.
func (j *judgement) misspeltEpsilon() string {
	const says = "%s is read as input, and is not in the problem's alphabet; for the empty word, write ε"
	stray := j.straySymbols()
	if len(stray) == 0 {
		return ""
	}
	if len(stray) == 1 && spelling.MayBeEmptyWord(stray[0]) {
		return fmt.Sprintf(says, wording.Quote(stray[0]))
	}
	isKnown := func(symbol string) bool { return slices.Contains(j.alphabet(), symbol) }
	for _, typed := range epsilonMisspellings {
		letters := slices.DeleteFunc(strings.Split(typed, ""), isKnown)
		slices.Sort(letters)
		if slices.Equal(stray, []string{typed}) || slices.Equal(stray, slices.Compact(letters)) {
			return fmt.Sprintf(says, wording.Quote(typed))
		}
	}
	return ""
}

// straySymbol explains a counterexample that is not made of the problem's symbols.
func (j *judgement) straySymbol() string {
	e, symbols := j.counterexample(), j.alphabet()
	if e == nil || e.AcceptedBy != 2 || len(symbols) == 0 {
		return ""
	}
	known := " " + strings.Join(symbols, "")
	for _, r := range e.Input {
		if !strings.ContainsRune(known, r) {
			return fmt.Sprintf("%s is not in the problem's alphabet, %s", wording.Quote(string(r)), equiv.ShowAlphabet(symbols))
		}
	}
	return ""
}

func (j *judgement) rightWith(ctx context.Context, key, value string) bool {
	m := j.answer.Machine()
	_, isPattern := m.Program().(kind.RegularExpression)
	if key == "syntax" && !isPattern {
		return false // a grammar has this key too, with another meaning
	}
	if !m.Kind().Schema().Has(key) || m.Document().Root().Get(key).Text() == value {
		return false
	}
	variant, _ := m.With(ctx, node.NewMap().PutText(key, value).Placed(m.Document().Pos()))
	return variant != nil && j.judge(ctx, variant).behaves()
}
