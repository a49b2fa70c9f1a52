package grammarkind

import (
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.RuleCounter        = (*program)(nil)
	_ kind.ChomskyFormChecker = (*program)(nil)
)

func (p *program) CountRules() int { return len(p.Grammar().Rules) }

func (p *program) IsChomskyForm() bool { return p.Grammar().IsChomskyForm() }
