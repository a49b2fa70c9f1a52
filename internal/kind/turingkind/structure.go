package turingkind

import (
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.StateCounter       = (*program)(nil)
	_ kind.DeterminismChecker = (*program)(nil)
)

func (p *program) CountStates() int { return len(p.m.States) }

func (p *program) IsDeterministic() bool { return !p.m.Branches }
