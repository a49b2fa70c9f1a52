// Writing a grammar as a definition.

package convert

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// writeGrammar writes a trimmed grammar that was made from another definition, whose
// tokens or alphabet it keeps. It fails if b is spent.
func writeGrammar(b *engine.Budget, g *grammar.Grammar, from *node.Node) (*node.Node, error) {
	def := node.NewMap().PutText("kind", "grammar")
	if tokens := from.Get("tokens"); tokens != nil {
		def.Put("tokens", tokens)
	} else if from.Get("alphabet") != nil || g.Terminals.Spaced() || slices.Contains(usedTerminals(g), false) {
		def.Put("alphabet", node.Texts(g.Terminals.Symbols()))
	}
	s := newSpeller(g, def.Len() > 1)
	rules := node.NewMap()
	for a, rights := range g.Alternatives() {
		rules.Put(g.Nonterminals[a], s.alternatives(b, rights))
	}
	return def.Put("rules", rules), b.Err()
}

func usedTerminals(g *grammar.Grammar) []bool {
	used := make([]bool, g.Terminals.Len())
	for _, r := range g.Rules {
		for _, s := range r.Right {
			if s.IsTerminal() {
				used[s.Index()] = true
			}
		}
	}
	return used
}

// A speller writes right sides so that they read back the same.
type speller struct {
	*grammar.Grammar
	terminals []string
	empty     string
	declared  bool
}

func newSpeller(g *grammar.Grammar, declared bool) speller {
	s, taken := speller{Grammar: g, empty: engine.Epsilon, declared: declared}, map[string]bool{}
	for _, name := range g.Nonterminals {
		taken[name] = true
	}
	for _, name := range g.Terminals.Symbols() {
		switch {
		case taken[name]:
			name = grammar.Quote(name)
		case !declared || !grammar.IsName(name):
			name = grammar.Spell(name)
		case name == s.empty:
			s.empty = grammar.Quote("")
		}
		s.terminals = append(s.terminals, name)
	}
	return s
}

// alternatives writes them on one line if that is short, and otherwise as a list.
func (s speller) alternatives(b *engine.Budget, rights [][]grammar.Symbol) *node.Node {
	const longestLine = 100
	list := node.NewList()
	for _, right := range rights {
		text := s.right(right)
		if !b.Work(16 + len(text)) {
			break
		}
		list.Append(node.Text(text))
	}
	if line := strings.Join(list.Texts(), " | "); line != "" && (len(line) <= longestLine || len(rights) == 1) {
		return node.Text(line)
	}
	return list
}

func (s speller) right(right []grammar.Symbol) string {
	if len(right) == 0 {
		return s.empty
	}
	names := s.Names(right)
	for i, symbol := range right {
		if symbol.IsTerminal() {
			names[i] = s.terminals[symbol.Index()]
		}
	}
	// Bare, these might be taken for the empty word, or for the stop that ends a rule.
	last := len(names) - 1
	doubtful := last == 0 && spelling.MayBeEmptyWord(names[last]) || names[last] == "." || names[last] == ";"
	if doubtful && right[last].IsTerminal() && !s.declared {
		names[last] = grammar.Quote(names[last])
	}
	return strings.Join(names, " ")
}
