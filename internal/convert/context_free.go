// Conversions among grammars and pushdown automata.

package convert

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

func grammarToCNF(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	g := m.Program().(kind.ContextFreeGrammar).Grammar()
	return writeGrammar(b, g.ChomskyForm(b), m.Definition())
}

func pushdownToGrammar(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	automaton := m.Program().(kind.PushdownAutomaton).Pushdown()
	return writeGrammar(b, automaton.Grammar(b), m.Definition())
}

// dpdaToNPDA needs no construction, since a dpda is an npda that never has a choice.
func dpdaToNPDA(_ *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	return m.Definition().Without("input", "limits", "tests").With(node.NewMap().PutText("kind", "npda")), nil
}
