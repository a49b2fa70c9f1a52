package turing

import (
	"math"

	"github.com/machinectl/machinectl/internal/engine"
)

// Run runs the machine on an input.
func (m *Machine) Run(b *engine.Budget, input string, o engine.Options) engine.Result {
	r := m.newRun(b, o)
	switch {
	case !r.load(input):
		return b.Result().WithSteps(0)
	case m.Branches:
		return r.search()
	case o.Trace != nil && !r.emit(nil):
		return r.result(spent)
	case o.Trace != nil || m.Tapes > 1 || m.Shape != Line:
		return r.result(r.advance(math.MaxInt64))
	}
	if s := r.advance(firstRound); s != going {
		return r.result(s)
	}
	return r.race(firstRound)
}
