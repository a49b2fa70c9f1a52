package pushdownkind

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
	"github.com/machinectl/machinectl/internal/kind"
)

// languageWork is what facts about the language may cost unless details are asked for.
// They need a grammar, whose size can be cubic in the number of states.
const languageWork = 4_000_000

// A program is a compiled dpda or npda.
type program struct {
	automaton *pushdown.Machine
	places    []diag.Pos // of the written rules
	diagram   []engine.GraphState
}

// Pushdown gives the states and rules, which the caller must not change.
func (p *program) Pushdown() *pushdown.Definition { return p.automaton.Definition }

// Run decides an input.
func (p *program) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	return p.automaton.Run(b, input, o), nil
}

// Info describes the machine and its language.
func (p *program) Info(b *engine.Budget, details bool) engine.Facts {
	m := p.Pushdown()
	facts := engine.Facts{
		engine.Count("states", len(m.States)),
		engine.Count("rules", len(p.places)),
		engine.List("alphabet", m.Input.Symbols()),
		engine.List("stack_alphabet", slices.Sorted(slices.Values(m.Stack))),
		engine.Flag("deterministic", p.automaton.Deterministic()),
	}
	if !details {
		b = engine.NewBudget(b.Context(), engine.Limits{Work: languageWork})
	}
	return append(facts, kind.ContextFreeFacts(b, m.Grammar(b))...)
}

// LanguageGrammar makes a grammar for the language.
func (p *program) LanguageGrammar(b *engine.Budget) *grammar.Grammar { return p.Pushdown().Grammar(b) }

// Sample draws words of the language, by way of a grammar for it.
func (p *program) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	return p.LanguageGrammar(b).Sample(b, rng, n, maxLength)
}

// Words lists the language, by way of a grammar for it.
func (p *program) Words(b *engine.Budget) iter.Seq[[]string] {
	return p.LanguageGrammar(b).Words(b)
}

// Alphabet is the input symbols.
func (p *program) Alphabet() *engine.Alphabet { return p.automaton.Input }

// Accepts is true: every pushdown automaton has a language.
func (p *program) Accepts() bool { return true }

// Rules lists the rules as they were written.
func (p *program) Rules() []kind.Rule {
	m := p.Pushdown()
	rules := make([]kind.Rule, len(p.places))
	for written := range m.Written() {
		r := written[0]
		rules[r.Source] = kind.Rule{Pos: p.places[r.Source], Text: fmt.Sprintf("%s to %s: %s", m.States[r.From], m.States[r.To], m.Label(written))}
	}
	return rules
}

// Graph is the state diagram.
func (p *program) Graph() *engine.Graph {
	m := p.Pushdown()
	g := &engine.Graph{States: slices.Clone(p.diagram)}
	for q := range g.States {
		g.States[q].Accept = m.Accept[q] && m.ByState()
	}
	for written := range m.Written() {
		r := written[0]
		g.Edges = append(g.Edges, engine.Edge{From: r.From, To: r.To, Label: m.Label(written), Rule: r.Source})
	}
	return g
}
