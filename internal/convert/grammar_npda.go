package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
)

// grammarToNPDA builds the top-down parser of the textbooks. Its stack is the rest of a
// leftmost derivation: a nonterminal on top is replaced, and a terminal is read.
func grammarToNPDA(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	p := m.Program().(kind.ContextFreeGrammar)
	g := p.Grammar().Trim()
	bottom := renameForStack(g)
	free := emptyWord(g.Terminals)
	rule := func(from, read string, pop, push []string, to string) *node.Node {
		b.Work(64 + 8*len(push))
		r := node.NewMap().OneLine().PutText("from", from).PutText("read", read).Put("pop", stackList(pop)).Put("push", stackList(push))
		if to != from {
			r.PutText("to", to)
		}
		return r
	}
	rules := node.NewList(rule("start", free, nil, []string{g.Name(g.Start)}, "parse"))
	for _, r := range g.Rules {
		rules.Append(rule("parse", free, []string{g.Name(r.Left)}, g.Names(r.Right), "parse"))
		if b.Err() != nil {
			return nil, b.Err()
		}
	}
	for i, used := range usedTerminals(g) {
		if terminal := g.Name(grammar.Terminal(i)); used {
			rules.Append(rule("parse", terminal, []string{terminal}, nil, "parse"))
		}
	}
	rules.Append(rule("parse", free, []string{bottom}, nil, "done"))
	def := node.NewMap().PutText("kind", "npda").Put("alphabet", node.Texts(g.Terminals.Symbols())).
		PutText("start", "start").Put("accept", node.Texts([]string{"done"})).PutText("bottom", bottom).Put("rules", rules)
	if p.HasTokens() {
		readTokenNames(b, m, p, def)
	}
	return def, b.Err()
}

func stackList(symbols []string) *node.Node {
	if len(symbols) == 0 {
		return nil
	}
	return node.OneOrMore(symbols)
}

// renameForStack adds primes to the nonterminals that a stack would take for a terminal
// or for nothing, and returns a name for the bottom symbol.
func renameForStack(g *grammar.Grammar) (bottom string) {
	taken := map[string]bool{}
	for _, name := range g.Terminals.Symbols() {
		taken[name] = true
	}
	names := append(g.Nonterminals, "$")
	for i := range names {
		for taken[names[i]] || engine.SpellsEmpty(names[i]) {
			names[i] += "'"
		}
		taken[names[i]] = true
	}
	g.Nonterminals = names[:len(names)-1]
	return names[len(names)-1]
}

// readTokenNames adapts the definition of an automaton, which has no lexer: it reads what
// the lexer outputs, and so its tests have the names of tokens in place of text.
func readTokenNames(b *engine.Budget, m *kind.Machine, p kind.ContextFreeGrammar, def *node.Node) {
	g := p.Grammar()
	lists := map[engine.Verdict]*node.Node{engine.Accept: node.NewList().OneLine(), engine.Reject: node.NewList().OneLine()}
	for _, test := range m.Tests() {
		word := p.Terminals(b, test.Input.Flat())
		if test.Input != nil && test.With == nil && len(test.Verdicts) == 1 && lists[test.Verdicts[0]] != nil && !slices.Contains(word, grammar.Unknown) {
			lists[test.Verdicts[0]].Append(node.Text(g.Terminals.Join(g.Names(word))))
		}
	}
	tests := node.NewList()
	for _, verdict := range []engine.Verdict{engine.Accept, engine.Reject} {
		if lists[verdict].Len() > 0 {
			tests.Append(node.NewMap().Put(string(verdict), lists[verdict]))
		}
	}
	def.PutText("description", "Reads the names of tokens, as the grammar's lexer outputs them.").Put("input", node.NewList()).Put("tests", tests)
}
