package finitekind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.StateCounter       = automaton{}
	_ kind.RuleCounter        = automaton{}
	_ kind.DeterminismChecker = automaton{}
	_ kind.MinimalityChecker  = automaton{}
	_ kind.StateCounter       = (*expression)(nil)
	_ kind.RuleCounter        = (*expression)(nil)
)

func (r *rulebook) CountStates() int { return r.x.Len() }

func (r *rulebook) CountRules() int { return len(r.places) }

func (r *rulebook) IsDeterministic() bool { return r.x.Deterministic() }

// IsMinimal allows a dead state only to an automaton that is complete.
func (a automaton) IsMinimal(b *engine.Budget) bool {
	if !a.x.Deterministic() {
		return false
	}
	live, complete := finite.MinimalSize(b, a.x)
	return b.Err() == nil && a.hasSize(live, complete)
}

// hasSize takes the sizes of the minimal automaton without a dead state and with one.
func (a automaton) hasSize(live, complete int) bool {
	if a.x.Complete() {
		return a.x.Len() == complete
	}
	return a.x.Len() == max(live, 1)
}

// CountStates counts those of the pattern's automaton.
func (e *expression) CountStates() int { return e.x.Len() }

// CountRules counts the moves of the pattern's automaton.
func (e *expression) CountRules() int { return e.machine.Edges() }
