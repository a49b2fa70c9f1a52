package grammarkind

import (
	"math/rand/v2"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
	"github.com/machinectl/machinectl/internal/kind"
)

// An unrestrictedProgram is a grammar with several symbols on some left side. It has none of
// the capabilities of a context-free one, so nothing can take it for that.
type unrestrictedProgram struct {
	machine *unrestricted.Machine
	written []written // by rule
}

var (
	_ kind.UnrestrictedGrammar = (*unrestrictedProgram)(nil)
	_ kind.Acceptor            = (*unrestrictedProgram)(nil)
	_ kind.Rulebook            = (*unrestrictedProgram)(nil)
	_ kind.Stepper             = (*unrestrictedProgram)(nil)
	_ kind.Sampler             = (*unrestrictedProgram)(nil)
	_ kind.DeterminismChecker  = (*unrestrictedProgram)(nil)
)

func (p *unrestrictedProgram) Unrestricted() *unrestricted.Grammar { return p.machine.Grammar }

func (p *unrestrictedProgram) Accepts() bool { return true }

func (p *unrestrictedProgram) Alphabet() *engine.Alphabet { return p.machine.Terminals }

// IsDeterministic is false: a derivation may take its steps in many orders.
func (p *unrestrictedProgram) IsDeterministic() bool { return false }

func (p *unrestrictedProgram) Rules() []kind.Rule {
	rules := make([]kind.Rule, len(p.written))
	for i, r := range p.machine.Rules {
		rules[i] = kind.Rule{Pos: p.written[i].pos(), Text: p.machine.RuleText(r)}
	}
	return rules
}

func (p *unrestrictedProgram) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	return p.machine.Run(b, input, o), nil
}

func (p *unrestrictedProgram) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	return p.machine.Sample(b, rng, n, maxLength)
}

func (p *unrestrictedProgram) StepStyle() kind.StepStyle { return derivationStyle(p.machine.Symbols()) }

// Relation allows any order, since leftmost derivations alone do not give all of the language.
func (p *unrestrictedProgram) Relation(b *engine.Budget, input, _ string) (kind.Relation, error) {
	word, _ := p.machine.Read(b, input)
	d := newDerivations(p.machine.Symbols(), input, word, kind.AnyOrder)
	for _, rule := range p.machine.Rules {
		d.add(rule.Left, rule.Right)
	}
	return d, b.Err()
}

func (p *unrestrictedProgram) Info(*engine.Budget, bool) engine.Facts {
	return engine.Facts{
		engine.Count("nonterminals", len(p.machine.Nonterminals)),
		engine.Count("rules", len(p.machine.Rules)),
		engine.List("alphabet", p.machine.Terminals.Symbols()),
		engine.Flag("unrestricted", true),
		engine.Flag("noncontracting", p.machine.IsNoncontracting()),
	}
}
