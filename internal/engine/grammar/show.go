// How symbols and rules are written in tables, and in sentences about them.

package grammar

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// EndMarker is how [Grammar.End] is written.
const EndMarker = "$"

// Show writes a symbol, or the end marker. A terminal is quoted if it could be taken for
// the marks of a set or a rule, for a nonterminal, for the empty word or for the end.
func (g *Grammar) Show(s Symbol) string {
	if s == g.End() {
		return EndMarker
	}
	name := g.Name(s)
	if !s.IsTerminal() {
		return name
	}
	isCapital := strings.ToLower(name) != name
	if isCapital || !IsName(name) || engine.SpellsEmpty(name) || strings.ContainsAny(name, `$,{}∅"`) {
		return Quote(name)
	}
	return name
}

// ShowRow writes symbols with spaces between them, or ε.
func (g *Grammar) ShowRow(symbols []Symbol) string {
	shown := make([]string, len(symbols))
	for i, s := range symbols {
		shown[i] = g.Show(s)
	}
	return engine.ShowWord(strings.Join(shown, " "))
}

// ShowRule writes the rule with an index, its symbols as [Grammar.Show] does.
func (g *Grammar) ShowRule(rule int) string {
	r := g.Rules[rule]
	return g.Name(r.Left) + " → " + g.ShowRow(r.Right)
}
