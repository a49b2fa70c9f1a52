// Package grammar parses with, analyses and transforms context-free grammars.
//
// A grammar has nonterminals, terminals, a start symbol, and rules that each rewrite
// one nonterminal as any sequence of symbols. Its language is the words of terminals
// that the start symbol can be rewritten to. No form is forbidden: a grammar may be
// ambiguous, recursive on either side or cyclic, and have empty rules. A parse is a
// tree, so two rules that are the same count as one.
package grammar

import (
	"encoding/binary"
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Symbol is the index of a nonterminal or, if negative, a terminal.
type Symbol int32

// Terminal is the symbol of the terminal with an index.
func Terminal(index int) Symbol { return ^Symbol(index) }

// IsTerminal tells terminals from nonterminals.
func (s Symbol) IsTerminal() bool { return s < 0 }

// Index is the symbol's place among the terminals, or among the nonterminals.
func (s Symbol) Index() int { return int(max(s, ^s)) }

// A Rule is one alternative of a nonterminal.
type Rule struct {
	Left  Symbol
	Right []Symbol
}

// A Grammar is immutable once built. No two of its rules are the same.
type Grammar struct {
	Nonterminals []string
	Terminals    *engine.Alphabet
	Start        Symbol
	Rules        []Rule
}

// Name is what a symbol is called.
func (g *Grammar) Name(s Symbol) string {
	if s.IsTerminal() {
		return g.Terminals.Symbols()[s.Index()]
	}
	return g.Nonterminals[s]
}

// Names spells out some symbols.
func (g *Grammar) Names(symbols []Symbol) []string {
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = g.Name(s)
	}
	return names
}

// Alternatives lists the right sides of each nonterminal.
func (g *Grammar) Alternatives() [][][]Symbol {
	rights := make([][][]Symbol, len(g.Nonterminals))
	for _, r := range g.Rules {
		rights[r.Left] = append(rights[r.Left], r.Right)
	}
	return rights
}

// size is the number of symbols in all the rules.
func (g *Grammar) size() int {
	n := len(g.Rules)
	for _, r := range g.Rules {
		n += len(r.Right)
	}
	return n
}

// maxRules bounds a grammar that is constructed. More would not fit in a file.
const maxRules = 2_000_000

// A Builder makes a grammar, keeping names and rules distinct.
type Builder struct {
	Grammar
	budget *engine.Budget
	names  map[string]int // how often each was asked for
	rules  map[string]bool
	key    []byte
}

// NewBuilder starts a grammar whose first nonterminal will be its start symbol.
func NewBuilder(b *engine.Budget, terminals *engine.Alphabet) *Builder {
	return &Builder{Grammar: Grammar{Terminals: terminals}, budget: b, names: map[string]int{}, rules: map[string]bool{}}
}

// Nonterminal adds a nonterminal, named as nearly as the notation and the other
// nonterminals allow.
func (g *Builder) Nonterminal(wanted string) Symbol {
	wanted = usableName(wanted)
	name := wanted
	for g.names[name] > 0 {
		g.names[wanted]++
		name = wanted + "_" + strconv.Itoa(g.names[wanted])
	}
	g.budget.Work(8 + len(name))
	g.names[name] = 1
	g.Nonterminals = append(g.Nonterminals, name)
	return Symbol(len(g.Nonterminals) - 1)
}

// Add adds a rule, and reports whether it is new.
func (g *Builder) Add(left Symbol, right ...Symbol) bool {
	g.key = binary.AppendVarint(g.key[:0], int64(left))
	for _, s := range right {
		g.key = binary.AppendVarint(g.key, int64(s))
	}
	if !g.budget.Work(8+len(right)) || g.rules[string(g.key)] {
		return false
	}
	if len(g.Rules) == maxRules {
		return g.budget.TooLarge("the grammar is past the limit of %d rules", maxRules)
	}
	g.rules[string(g.key)] = true
	g.Rules = append(g.Rules, Rule{left, right})
	return true
}

// Build returns the grammar, or one with no rules if the budget is spent.
func (g *Builder) Build() *Grammar {
	if g.budget.Err() != nil {
		return g.givenUp()
	}
	built := g.Grammar
	return &built
}

// rebuild starts a grammar with the same symbols and no rules.
func (g *Grammar) rebuild(b *engine.Budget) *Builder {
	next := NewBuilder(b, g.Terminals)
	for _, name := range g.Nonterminals {
		next.Nonterminal(name)
	}
	next.Start = g.Start
	return next
}
