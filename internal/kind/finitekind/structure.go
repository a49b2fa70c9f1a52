package finitekind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.StateCounter        = automaton{}
	_ kind.RuleCounter         = automaton{}
	_ kind.DeterminismChecker  = automaton{}
	_ kind.CompletenessChecker = automaton{}
	_ kind.MinimalityChecker   = automaton{}
	_ kind.StateCounter        = (*expression)(nil)
	_ kind.RuleCounter         = (*expression)(nil)
)

func (r *rulebook) CountStates() int { return r.x.Len() }

func (r *rulebook) CountRules() int { return len(r.places) }

func (r *rulebook) IsDeterministic() bool { return r.x.Deterministic() }

func (r *rulebook) IsComplete() bool { return r.x.Complete() }

// IsMinimal allows a dead state only to an automaton that is complete.
func (a automaton) IsMinimal(b *engine.Budget) bool {
	if !a.x.Deterministic() {
		return false
	}
	live, complete := finite.MinimalSize(b, a.x)
	least := max(live, 1)
	if a.x.Complete() {
		least = complete
	}
	return b.Err() == nil && a.x.Len() == least
}

// CountStates counts those of the pattern's automaton.
func (e *expression) CountStates() int { return e.x.Len() }

// CountRules counts the moves of the pattern's automaton.
func (e *expression) CountRules() int { return e.machine.Edges() }
