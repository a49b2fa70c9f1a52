package grammarkind

import (
	"github.com/machinectl/machinectl/internal/kind"
)

var _ kind.RuleCounter = (*program)(nil)

func (p *program) CountRules() int { return len(p.Grammar().Rules) }
