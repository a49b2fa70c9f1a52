package jffwrite

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
	"github.com/machinectl/machinectl/internal/kind"
)

func isCapital(symbol string) bool { return strings.ContainsFunc(symbol, unicode.IsUpper) }

func writeGrammar(f *file, p kind.ContextFreeGrammar) {
	if p.HasTokens() {
		f.refuse(`write each terminal as one character, and remove "tokens"`, "a JFLAP grammar has no lexer")
	}
	writeProductions(f, unrestricted.FromContextFree(p.Grammar()))
}

// writeProductions puts the start's rules first, which is how JFLAP knows the start.
func writeProductions(f *file, g *unrestricted.Grammar) {
	names := f.rename(g.Nonterminals, isCapital)
	start := []grammar.Symbol{g.Start}
	var first, rest []unrestricted.Rule
	for _, r := range g.Rules {
		if slices.Equal(r.Left, start) {
			first = append(first, r)
		} else {
			rest = append(rest, r)
		}
	}
	if len(first) == 0 {
		first = []unrestricted.Rule{{Left: start, Right: start}} // which derives nothing
	}
	side := func(symbols []grammar.Symbol) string {
		var text strings.Builder
		for _, s := range symbols {
			if s.IsTerminal() {
				text.WriteString(f.terminal(g.Terminals.Symbols()[s.Index()]))
			} else {
				text.WriteString(names[s])
			}
		}
		return text.String()
	}
	f.start("grammar")
	for _, r := range append(first, rest...) {
		f.begin("production")
		f.leaf("left", side(r.Left))
		f.leaf("right", side(r.Right))
		f.end()
	}
}

func (f *file) terminal(symbol string) string {
	if isCapital(f.char(symbol)) {
		f.refuse("rename it, or convert the grammar to an npda first", "to JFLAP every capital is a nonterminal, so it cannot have the terminal %s", wording.Quote(symbol))
	}
	return symbol
}
