package jflap

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/graphdef"
)

// regex rewrites an expression in the textbook syntax. JFLAP knows + * ( ) and
// the empty word, and takes every other character for itself.
func (r *reader) regex(e *element, stored []string) *node.Node {
	if r.declared.Spaced() {
		r.log.Errorf(e.pos, "unsupported", "regular expressions over symbols of several characters are not supported").Hint("use one character for each symbol")
		return nil
	}
	var pattern strings.Builder
	var literals []string
	for _, symbol := range r.word(e) {
		switch {
		case strings.Contains("+*()", symbol):
			pattern.WriteString(symbol)
		case symbol == "!" || symbol == "λ" || r.beta && symbol == engine.Epsilon && !r.declares(symbol):
			pattern.WriteString(engine.Epsilon)
		case r.beta && symbol == "∅" && !r.declares(symbol):
			pattern.WriteString(symbol)
		default:
			pattern.WriteString(literal(symbol))
			literals = append(literals, symbol)
		}
	}
	r.warnPattern(e, literals)
	return node.NewMap().PutText("kind", "regex").PutText("syntax", "textbook").Put("alphabet", graphdef.Alphabet(stored, literals)).
		Put("pattern", node.Text(engine.ShowWord(pattern.String())).Placed(e.pos))
}

func literal(symbol string) string {
	if c := []rune(symbol)[0]; !engine.SpellsEmpty(symbol) && symbol != "Σ" && (unicode.IsLetter(c) || unicode.IsDigit(c)) {
		return symbol
	}
	return `\` + symbol
}

func (r *reader) warnPattern(e *element, literals []string) {
	r.warnSpace(e, literals)
	r.warnLambda(e, literals)
	if slices.Contains(literals, "|") {
		r.log.Warnf(e.pos, "literal-bar", "JFLAP takes the | in this expression for a symbol, not for a choice").Hint("write + for a choice, as in a+b")
	}
	if i := slices.IndexFunc(literals, func(s string) bool { return strings.Contains("?[{^∪∅", s) }); i >= 0 {
		r.log.Warnf(e.pos, "literal-operator", "JFLAP takes the %s in this expression for a symbol", literals[i]).
			Hint("its only operators are + for a choice, * and brackets, with ! for the empty word")
	}
	bracketed := "(" + e.text() + ")"
	if slices.ContainsFunc([]string{"(+", "++", "+)"}, func(pair string) bool { return strings.Contains(bracketed, pair) }) {
		r.log.Warnf(e.pos, "empty-alternative", "a + has nothing on one side, which is read as the empty word").
			Hint("in JFLAP + is a choice; write one or more a as aa*, and the empty word as !")
	}
}
