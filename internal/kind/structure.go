package kind

import "github.com/machinectl/machinectl/internal/engine"

// These capabilities tell how a machine is built, as opposed to what it does. An assignment's
// requirements ask for them.

// A StateCounter has states.
type StateCounter interface{ CountStates() int }

// A RuleCounter counts its rules otherwise than by the lines of a [Rulebook], or has none.
type RuleCounter interface{ CountRules() int }

// A DeterminismChecker knows whether it ever has a choice of moves.
type DeterminismChecker interface{ IsDeterministic() bool }

// A MinimalityChecker knows whether it is deterministic with no state to spare. The answer is
// false if b is spent.
type MinimalityChecker interface{ IsMinimal(b *engine.Budget) bool }

// CountStates is how many states a machine has, or -1 if its kind has none.
func CountStates(m *Machine) int {
	if p, ok := m.Program().(StateCounter); ok {
		return p.CountStates()
	}
	return -1
}

// CountRules is how many rules a machine has, or -1 if its kind has none.
func CountRules(m *Machine) int {
	switch p := m.Program().(type) {
	case RuleCounter:
		return p.CountRules()
	case Rulebook:
		return len(p.Rules())
	}
	return -1
}
