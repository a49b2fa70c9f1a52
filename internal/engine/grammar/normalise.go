package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// Proper makes a grammar for the language less the empty word, with no empty rule, no unit
// rule and no useless symbol. Unlike [Grammar.ChomskyForm] it keeps long rules whole. It
// means nothing if b is spent.
func (g *Grammar) Proper(b *engine.Budget) *Grammar {
	g = g.trimmed(b).withoutAnyEmptyRules(b)
	g.Rules = slices.DeleteFunc(g.Rules, func(r Rule) bool { return len(r.Right) == 0 })
	return g.trimmed(b).withoutUnitRules(b).trimmed(b)
}

// TowardsLL1 makes a grammar for the same language as a trimmed one, by the textbook's two steps:
// it removes left recursion, where that needs no other change, and it left-factors. The result
// means nothing if b is spent.
func (g *Grammar) TowardsLL1(b *engine.Budget) *Grammar {
	g, _ = g.withoutLeftRecursion(b)
	g, _ = g.leftFactored(b)
	return g
}

// Over makes a trimmed grammar with other terminals, for those of the language's words that
// are made of them.
func (g *Grammar) Over(b *engine.Budget, terminals *engine.Alphabet) *Grammar {
	next := &Grammar{Nonterminals: g.Nonterminals, Terminals: terminals, Start: g.Start}
	for _, r := range g.Rules {
		right := slices.Clone(r.Right)
		for i, s := range right {
			if !s.IsTerminal() {
				continue
			}
			right[i] = Unknown
			if index, known := terminals.Index(g.Name(s)); known {
				right[i] = Terminal(index)
			}
		}
		if !slices.Contains(right, Unknown) {
			next.Rules = append(next.Rules, Rule{r.Left, right})
		}
	}
	return next.trimmed(b)
}
