package turing

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// MaxOutputs bounds the outputs that are listed for one input.
const MaxOutputs = 10_000

// Outputs lists what the branches of a machine that computes leave on the tape when they stop,
// each once and in order of name. It searches as a run does, but past the first branch that
// stops. If b runs out first, the list is not complete; b should count work, for there may be
// no end to the branches.
func (m *Machine) Outputs(b *engine.Budget, input string) (outputs []string, complete bool) {
	r := m.newRun(b, engine.Options{})
	if !r.load(input) {
		return nil, false
	}
	s := r.newSearcher()
	complete = s.begin()
	seen := map[string]bool{}
	for i := 0; complete && i < len(s.arrivals); i++ {
		s.inspect(i)
		if len(s.rules) > 0 {
			s.expand(i)
		} else if output, ok := s.outputOf(i); !ok {
			complete = false
		} else if !seen[output] {
			seen[output] = true
			outputs = append(outputs, output)
		}
		complete = complete && b.Work(8) && len(outputs) <= MaxOutputs
	}
	outputs = outputs[:min(len(outputs), MaxOutputs)]
	slices.SortFunc(outputs, wording.CompareNames)
	return outputs, complete
}

// outputOf takes the steps to a visit again, on tapes of its own.
func (s *searcher) outputOf(i int) (string, bool) {
	replay := s.m.newRun(engine.Unlimited(), engine.Options{})
	for tape := range s.tapes {
		s.tapes[tape].copyTo(&replay.tapes[tape])
	}
	replay.names = s.names
	path := s.path(i)
	if !s.b.Work(32 + 4*len(path) + int(s.tapes[0].size())) {
		return "", false
	}
	replay.follow(path)
	result := replay.result(stopped)
	return result.Output, result.HasOutput
}
