package pcf

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
)

// Evaluation is deterministic, so a run that meets a term again never ends. This
// file finds such terms for the stepper, and lends its proof to the other evaluators.

const (
	// rememberAll is the steps for which every term is kept, so that a short loop
	// is caught the first time round. Later one term is kept, and replaced each time
	// the run has doubled in length (Brent's method).
	rememberAll = 4096
	// unshareWork is the work that a run by need spends on comparing terms as they
	// print. After it, different cells count as different terms.
	unshareWork = 1 << 16
	// probeAfter is the steps after which another evaluator has the stepper look for
	// a loop, and probeWork the work that it may take: about a millisecond.
	probeAfter, probeWork = 1024, 1 << 14
)

// A sighting is a configuration and the step at which it was met.
type sighting struct {
	configuration
	hash uint64
	step int64
}

type history struct {
	early    map[uint64]sighting
	latest   sighting
	unshared int64 // work spent, up to unshareWork
}

// recurrence records the configuration after that many steps, and returns the
// ending of the run if it was met before.
func (s *stepper) recurrence(step int64) *ending {
	if s.options.PastLoops {
		return nil
	}
	now := s.sight(step)
	before := s.history.record(now)
	if before.focus == nil || before.hash != now.hash ||
		!s.equal(s.plug(before.configuration, false), s.plug(now.configuration, false)) {
		return nil
	}
	which := "the first term"
	if before.step > 0 {
		which = "the term after " + engine.Plural(before.step, "reduction")
	}
	reason := fmt.Sprintf("%s comes back %s later, so the run never ends", which, engine.Plural(step-before.step, "reduction"))
	return &ending{verdict: engine.Loop, reason: reason}
}

func (s *stepper) sight(step int64) sighting {
	at := s.configuration
	if s.strategy == ByNeed && s.history.unshared < unshareWork {
		start := s.b.Worked()
		at = configuration{focus: s.withoutCells(s.plug(at, true), map[*Term]*Term{})}
		s.history.unshared += s.b.Worked() - start
	}
	hash := at.focus.hash
	if at.context != nil {
		hash = mix(at.context.hash, hash)
	}
	return sighting{at, hash, step}
}

// record returns the earlier sighting that is most likely the same as now, if any.
func (h *history) record(now sighting) (before sighting) {
	if now.step < rememberAll {
		if h.early == nil {
			h.early = map[uint64]sighting{}
		}
		before, h.early[now.hash] = h.early[now.hash], now
		return before
	}
	before = h.latest
	if now.step&(now.step-1) == 0 {
		h.early, h.latest = nil, now
	}
	return before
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
