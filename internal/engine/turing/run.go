package turing

import "github.com/machinectl/machinectl/internal/engine"

// Run runs the machine on an input.
func (m *Machine) Run(b *engine.Budget, input string, o engine.Options) engine.Result {
	r := m.newRun(b, o)
	if !r.load(input) {
		return b.Result().WithSteps(0)
	}
	if m.Branches {
		return r.settleLimit(r.search())
	}
	return r.settleLimit(r.runDeterministic())
}

// runDeterministic steps in rounds that double, and tries to prove a loop between them. An
// untraced run on one line tape becomes a race after its first round.
func (r *run) runDeterministic() engine.Result {
	if r.o.Trace != nil && !r.emit(nil) {
		return r.result(spent)
	}
	races := r.o.Trace == nil && r.m.Tapes == 1 && r.m.Shape == Line
	steps := int64(firstRound)
	if r.o.VerdictOnly {
		steps = quickRound
	}
	for ; ; steps = max(2*steps, firstRound) {
		if s := r.advance(steps); s != going {
			return r.result(s)
		}
		if races && steps == firstRound {
			return r.race(firstRound)
		}
		if r.provesEarly(steps) {
			return r.result(looping)
		}
	}
}
