package equiv

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// smallDFAWork bounds the making of a minimal DFA for a regular language that is compared with
// a context-free one. Its grammar is LL(1), and so unambiguous, which an NFA's need not be.
const smallDFAWork = 1 << 18

// bothContextFree reports whether what is compared is two languages that have grammars.
func (g *grammarSearch) bothContextFree() bool {
	return g.acceptors && !g.WhereFirstFinishes && hasGrammar(g.subjects[0].machine) && hasGrammar(g.subjects[1].machine)
}

// findGrammars gives each machine a grammar over the space, unless one is too large to make.
func (g *grammarSearch) findGrammars() bool {
	first, second := g.subjects[0].machine, g.subjects[1].machine
	terminals := engine.NewAlphabet(g.space.Symbols)
	for i, s := range g.subjects {
		g.within(grammarWork, func(b *engine.Budget) { g.grammars[i] = g.grammarOf(b, s.machine, terminals) })
		if g.grammars[i] == nil {
			return false
		}
	}
	g.faithful = splitAlike(alphabetOf(first), alphabetOf(second)) && withTokens(first) == nil && withTokens(second) == nil
	// A symbol that was asked for, and that neither machine has, may be read as several that they have.
	g.faithful = g.faithful && !splitsOthers(alphabetOf(first), terminals) && !splitsOthers(alphabetOf(second), terminals)
	return true
}

func hasGrammar(m *kind.Machine) bool {
	_, contextFree := m.Program().(kind.ContextFree)
	_, regular := m.Program().(kind.Regular)
	return contextFree || regular
}

// grammarOf is a trimmed grammar for a machine's words over some terminals, or nil if there is
// none or b is spent.
func (c *comparison) grammarOf(b *engine.Budget, m *kind.Machine, terminals *engine.Alphabet) *grammar.Grammar {
	var g *grammar.Grammar
	if contextFree, ok := m.Program().(kind.ContextFree); ok {
		g = contextFree.LanguageGrammar(b)
	} else if nfa := automaton(b, m, c.space); nfa != nil {
		g = grammar.FromNFA(b, deterministicIfSmall(b, nfa))
	}
	if g == nil || b.Err() != nil {
		return nil
	}
	g = g.Over(b, terminals)
	if c.exceptEmpty {
		g = g.Proper(b)
	}
	if b.Err() != nil {
		return nil
	}
	return g
}

func deterministicIfSmall(b *engine.Budget, nfa *finite.NFA) *finite.NFA {
	small := engine.NewBudget(b.Context(), engine.Limits{Work: smallDFAWork})
	defer func() { b.Work(int(small.Worked())) }()
	if dfa := minimal(small, nfa); dfa != nil {
		if same := dfa.NFA(small); same != nil {
			return same
		}
	}
	return nfa
}

// withTokens is the grammar of a machine whose terminals are a lexer's tokens, or nil.
func withTokens(m *kind.Machine) *grammar.Grammar {
	if p, ok := m.Program().(kind.ContextFreeGrammar); ok && p.HasTokens() {
		return p.Grammar()
	}
	return nil
}

// provable gives two grammars whose equality would prove that of the machines, if there are such.
// With tokens that takes the same lexer, which then reads every text as the same terminals.
func (g *grammarSearch) provable() (x, y *grammar.Grammar, ok bool) {
	if g.faithful {
		return g.grammars[0], g.grammars[1], true
	}
	first, second := g.subjects[0].machine, g.subjects[1].machine
	x, y = withTokens(first), withTokens(second)
	if x == nil || y == nil || first.Definition().Get("tokens").YAML() != second.Definition().Get("tokens").YAML() {
		return nil, nil, false
	}
	return x.Trim(), y.Trim(), true
}
