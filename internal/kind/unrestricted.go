package kind

import (
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine/unrestricted"
)

// An UnrestrictedGrammar has several symbols on the left side of some rule. It is of the
// kind grammar, but is no [ContextFreeGrammar].
type UnrestrictedGrammar interface {
	// Unrestricted has the author's symbols, and its rules are those of [Rulebook.Rules].
	Unrestricted() *unrestricted.Grammar
}

// RefuseUnrestricted is the error for work that needs a context-free grammar, if the machine
// is an unrestricted one. Otherwise it is nil.
func RefuseUnrestricted(m *Machine) error {
	p, ok := m.Program().(UnrestrictedGrammar)
	if !ok {
		return nil
	}
	g := p.Unrestricted()
	message := "the grammar is not context-free"
	for _, r := range g.Rules {
		if len(r.Left) > 1 || r.Left[0].IsTerminal() {
			message += ": the left side of " + g.RuleText(r) + " is not one nonterminal"
			break
		}
	}
	return &errs.Refusal{Message: message, Hint: "an unrestricted grammar can be run, traced, tested and compared, and written as yaml, lines or jff"}
}
