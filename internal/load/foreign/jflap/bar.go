package jflap

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// warnOfBar warns once of a | that seems meant as a choice, unless some row shows that in
// this grammar it is an operator, as it is in grammars of logic and of patterns.
func (g *grammarReader) warnOfBar(list []production) {
	rows := map[string]int{}
	for _, p := range list {
		rows[p.left.word()]++
	}
	withBar := slices.DeleteFunc(slices.Clone(list), func(p production) bool { return !strings.Contains(p.right.text(), "|") })
	isOperator := func(p production) bool { return g.barIsOperator(p, rows[p.left.word()] > 1) }
	if len(withBar) == 0 || slices.ContainsFunc(withBar, isOperator) {
		return
	}
	right := withBar[0].right
	g.log.Warnf(right.pos, "literal-bar", "JFLAP takes the | in %s for a terminal, not for a choice", wording.Quote(right.text())).
		Hint("give each alternative a row of its own")
}

// barIsOperator reports whether a row makes little sense as a choice.
func (g *grammarReader) barIsOperator(p production, hasOtherRows bool) bool {
	parts := strings.Split(p.right.text(), "|")
	for i, part := range parts {
		switch {
		case part == "" && i < len(parts)-1: // |, |E| and E||T
			return true
		case part == p.left.text(): // E → E|T
			return true
		case strings.Count(part, "(") != strings.Count(part, ")"): // (A|B)
			return true
		}
	}
	// Someone who gives a nonterminal several rows does not write the choice A|B in one.
	isOperand := func(part string) bool { return isChar(part) && g.isNonterminal(part) }
	return len(parts) == 2 && (parts[0] == parts[1] || hasOtherRows && isOperand(parts[0]) && isOperand(parts[1]))
}
