package pushdownkind

import (
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.StateCounter       = (*program)(nil)
	_ kind.DeterminismChecker = (*program)(nil)
)

func (p *program) CountStates() int { return len(p.Pushdown().States) }

func (p *program) IsDeterministic() bool { return p.automaton.Deterministic() }
