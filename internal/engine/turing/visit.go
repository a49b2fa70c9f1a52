package turing

import "github.com/machinectl/machinectl/internal/engine"

// Visit steps through a run, and gives visit the state and the symbols under the heads of each
// configuration. It stops where the run does, or b is spent. It reports false if it stopped
// because several rules applied.
func (m *Machine) Visit(b *engine.Budget, input string, visit func(state int, under []Symbol)) bool {
	r := m.newRun(b, engine.Options{VerdictOnly: true})
	if !r.load(input) {
		return true
	}
	for {
		state := r.state
		s := r.step()
		visit(state, r.under)
		if s != going {
			return s != branching
		}
	}
}
