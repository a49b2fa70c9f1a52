// The working of transformations of grammars.

package working

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// Stages adds a grammar, and the stages of its transformation.
func (w *Working) Stages(g *grammar.Grammar, stages []grammar.Stage) {
	w.begin("grammar", "The grammar")
	w.productions(g)
	for _, stage := range stages {
		w.begin("grammar", stage.Title, stage.Notes...)
		w.productions(stage.Grammar)
	}
}

// productions adds a line for each nonterminal that has rules, the start symbol first.
func (w *Working) productions(g *grammar.Grammar) {
	alternatives := g.Alternatives()
	add := func(a grammar.Symbol) {
		var rights []string
		for _, right := range alternatives[a] {
			rights = append(rights, g.ShowRow(right))
		}
		if rights != nil {
			w.line(g.Name(a) + " → " + strings.Join(rights, " | "))
		}
	}
	if alternatives[g.Start] == nil {
		w.notef("The start symbol %s has no rule, so the language is empty.", g.Name(g.Start))
	}
	add(g.Start)
	for a := range grammar.Symbol(len(alternatives)) {
		if a != g.Start && w.b.Err() == nil {
			add(a)
		}
	}
}
