// Package unrestricted runs grammars whose rules may have several symbols on the left.
//
// Such a grammar can describe whatever a Turing machine accepts, so no search can always
// end. This one is fair: it finds a derivation of every word of the language, given time.
// It rejects only when it has tried every form that could lead to the word, which it can
// always do if no rule shortens.
package unrestricted

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// A Rule rewrites its left side, which is never empty, wherever that stands in a form.
type Rule struct{ Left, Right []grammar.Symbol }

// A Grammar is immutable once built. Its symbols are numbered as a context-free one's are.
type Grammar struct {
	Nonterminals []string
	Terminals    *engine.Alphabet
	Start        grammar.Symbol
	Rules        []Rule
}

// FromContextFree gives a context-free grammar in this more general form.
func FromContextFree(g *grammar.Grammar) *Grammar {
	general := &Grammar{Nonterminals: g.Nonterminals, Terminals: g.Terminals, Start: g.Start}
	for _, r := range g.Rules {
		general.Rules = append(general.Rules, Rule{[]grammar.Symbol{r.Left}, r.Right})
	}
	return general
}

// Symbols is a grammar with the same symbols, and no rules.
func (g *Grammar) Symbols() *grammar.Grammar {
	return &grammar.Grammar{Nonterminals: g.Nonterminals, Terminals: g.Terminals, Start: g.Start}
}

// Names spells out some symbols.
func (g *Grammar) Names(symbols []grammar.Symbol) []string { return g.Symbols().Names(symbols) }

// Read cuts an input into terminals. It ends with [grammar.Unknown] at a piece that is none,
// and returns that piece too.
func (g *Grammar) Read(b *engine.Budget, input string) (word []grammar.Symbol, unknown string) {
	for name, rest := g.Terminals.Next(g.Terminals.Input(input)); name != "" && b.Work(2); name, rest = g.Terminals.Next(rest) {
		i, known := g.Terminals.Index(name)
		if !known {
			return append(word, grammar.Unknown), name
		}
		word = append(word, grammar.Terminal(i))
	}
	return word, ""
}

// Show writes a form with spaces between its symbols.
func (g *Grammar) Show(form []grammar.Symbol) string {
	return engine.ShowWord(strings.Join(g.Names(form), " "))
}

// RuleText writes a rule for people: "c B → B c".
func (g *Grammar) RuleText(r Rule) string { return g.Show(r.Left) + " → " + g.Show(r.Right) }

// IsNoncontracting reports whether no rule shortens a form, apart from S → ε for a start
// symbol that is on no right side. Such a grammar's language is context-sensitive.
func (g *Grammar) IsNoncontracting() bool {
	startRecurs := slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Right, g.Start) })
	return !slices.ContainsFunc(g.Rules, func(r Rule) bool {
		onlyErasesStart := !startRecurs && slices.Equal(r.Left, []grammar.Symbol{g.Start})
		return len(r.Right) < len(r.Left) && !onlyErasesStart
	})
}

// A Step applies a rule to the symbols of a form from an index on.
type Step struct{ Rule, At int32 }

// A Derivation is the steps that take the start symbol to a word.
type Derivation []Step

// Apply gives the form after a step.
func (g *Grammar) Apply(form []grammar.Symbol, s Step) []grammar.Symbol {
	return g.Rules[s.Rule].applied(form, int(s.At))
}

func (r Rule) applied(form []grammar.Symbol, at int) []grammar.Symbol {
	return slices.Concat(form[:at], r.Right, form[at+len(r.Left):])
}
