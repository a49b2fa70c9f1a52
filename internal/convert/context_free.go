// Conversions among grammars and pushdown automata.

package convert

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

func grammarToCNF(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	g := m.Program().(kind.ContextFreeGrammar).Grammar()
	return writeGrammar(b, g.ChomskyForm(b), m.Definition())
}

// A transformation gives the stages that lead from a grammar to a special form of it.
type transformation func(*grammar.Grammar, *engine.Budget) []grammar.Stage

// byStages makes the route whose result is the last stage of a transformation.
func byStages(target string, transform transformation) route {
	build := func(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
		stages := transform(m.Program().(kind.ContextFreeGrammar).Grammar(), b)
		return writeGrammar(b, stages[len(stages)-1].Grammar, m.Definition())
	}
	return route{to: target, form: true, keeps: keepsVerdicts, build: build, show: showStages(transform)}
}

func showStages(transform transformation) shower {
	return func(w *working.Working, b *engine.Budget, m *kind.Machine, _ string) error {
		g := m.Program().(kind.ContextFreeGrammar).Grammar()
		w.Stages(g, transform(g, b))
		return b.Err()
	}
}

func pushdownToGrammar(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	automaton := m.Program().(kind.PushdownAutomaton).Pushdown()
	return writeGrammar(b, automaton.Grammar(b), m.Definition())
}

// dpdaToNPDA needs no construction, since a dpda is an npda that never has a choice.
func dpdaToNPDA(_ *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	return m.Definition().Without("input", "limits", "tests").With(node.NewMap().PutText("kind", "npda")), nil
}
