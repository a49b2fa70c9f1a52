package grade

import (
	"cmp"

	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
)

var _ harness.TrialGiver = (*Assignment)(nil)

// Trials sets the mutants of each reference, as likely wrong answers, against the problem's
// shown and hidden tests.
func (a *Assignment) Trials(m *kind.Machine) []*harness.Trial {
	var trials []*harness.Trial
	for _, p := range a.problems {
		e, ok := p.exercise.(*machineExercise)
		if !ok || p.reference == nil {
			continue
		}
		j := &judgement{machineExercise: e, answer: equiv.NewSubject(p.reference)}
		trial := &harness.Trial{Name: m.Name() + ": " + p.name, Machine: p.reference, Options: e.options, Excused: j.excused}
		for _, t := range e.tests() {
			t.Input = cmp.Or(t.Input, j.defaultInput(t))
			trial.Probes = append(trial.Probes, harness.Probe{Machine: p.reference, Test: t})
			trial.Options.Outputs = trial.Options.Outputs || t.Output != nil
		}
		trials = append(trials, trial)
	}
	return trials
}
