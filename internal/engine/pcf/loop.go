package pcf

import "github.com/machinectl/machinectl/internal/engine"

// Evaluation is deterministic, so a run that meets a term again never ends. This
// file finds such terms for the stepper, and lends its proof to the other evaluators.

// probeAfter is the steps after which another evaluator has the stepper look for a loop,
// and probeWork the work that it may take: about a millisecond.
const probeAfter, probeWork = 1024, 1 << 14

// recurrence records the configuration after that many steps, and returns the
// ending of the run if it was met before.
func (s *stepper) recurrence(step int64) *ending {
	if s.options.PastLoops {
		return nil
	}
	now := s.configuration
	if s.strategy == ByNeed { // where that costs too much, different cells count as different terms
		s.history.Assemble(func() { now = configuration{focus: s.withoutCells(s.plug(now, true), map[*Term]*Term{})} })
	}
	hash := now.focus.hash
	if now.context != nil {
		hash = mix(now.context.hash, hash)
	}
	if reason, found := s.history.Repeats(now, hash, step); found {
		return &ending{verdict: engine.Loop, reason: reason}
	}
	return nil
}

func (w *walk) sameConfiguration(c, d configuration) bool {
	return w.equal(w.plug(c, false), w.plug(d, false))
}

// probe ends the run if the stepper soon proves a loop. It acts once, when the
// run has taken probeAfter steps or is about to reach its limit. An evaluator that
// keeps no whole term could only run on to that limit.
func (r *run) probe() {
	if r.probed || r.b.Steps() < probeAfter && r.b.Allowance(1) > 0 {
		return
	}
	r.probed = true
	s := r.newStepper()
	for step, until := int64(0), r.b.Worked()+probeWork; r.b.Worked() < until && s.seek() != ""; step++ {
		if end := s.recurrence(step); end != nil {
			panic(end)
		}
		s.focus = r.contract(s.focus)
	}
}
