package jffwrite

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

func isCapital(symbol string) bool { return strings.ContainsFunc(symbol, unicode.IsUpper) }

// writeGrammar puts the start's rules first, which is how JFLAP knows the start.
func writeGrammar(f *file, p kind.ContextFreeGrammar) {
	if p.HasTokens() {
		f.refuse(`write each terminal as one character, and remove "tokens"`, "a JFLAP grammar has no lexer")
	}
	g := p.Grammar()
	names := f.rename(g.Nonterminals, isCapital)
	first := slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return r.Left != g.Start })
	if len(first) == 0 {
		first = []grammar.Rule{{Left: g.Start, Right: []grammar.Symbol{g.Start}}} // which derives nothing
	}
	rest := slices.DeleteFunc(slices.Clone(g.Rules), func(r grammar.Rule) bool { return r.Left == g.Start })
	f.start("grammar")
	for _, r := range append(first, rest...) {
		var right strings.Builder
		for _, s := range r.Right {
			if s.IsTerminal() {
				right.WriteString(f.terminal(g.Name(s)))
			} else {
				right.WriteString(names[s])
			}
		}
		f.begin("production")
		f.leaf("left", names[r.Left])
		f.leaf("right", right.String())
		f.end()
	}
}

func (f *file) terminal(symbol string) string {
	if isCapital(f.char(symbol)) {
		f.refuse("rename it, or convert the grammar to an npda first", "to JFLAP every capital is a nonterminal, so it cannot have the terminal %s", wording.Quote(symbol))
	}
	return symbol
}
