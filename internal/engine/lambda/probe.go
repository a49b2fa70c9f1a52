package lambda

import "github.com/machinectl/machinectl/internal/engine"

// The machine cannot see a term come round again, because it has no terms. So now and
// then it reads back what it is evaluating, and lends that to the stepper for a while.
// Whatever it is evaluating is needed, so if that part never ends, nor does the run.
// Parts that are left out become a free variable, which a loop cannot depend on.

const (
	// firstProbe is the number of steps before the first probe. Each later one comes
	// after four times as many.
	firstProbe = 1 << 12
	// A probe may do leastEffort work, and more for each stepsPerEffort steps so far,
	// which keeps all probes together to a few hundredths of a long run.
	leastEffort, stepsPerEffort = 1 << 15, 128
	// probedFrames is how much of the stack a probe reads.
	probedFrames = 64
	// probedCells is the largest heap that is probed: reading takes a table as long.
	probedCells = 1 << 20
)

func (m *machine) provesLoop(now registers) bool {
	m.nextProbe = 4 * m.calls
	if len(m.cells) > probedCells {
		return false
	}
	limits := engine.Limits{Work: int64(len(m.cells))/8 + leastEffort + m.calls/stepsPerEffort}
	if t := m.underEvaluation(engine.NewBudget(m.b.Context(), limits), now); t != nil {
		strategy := ByName
		if m.passing == ByValue {
			strategy = ByValue
		}
		m.looping = newStepper(engine.NewBudget(m.b.Context(), limits), strategy, t).loops()
	}
	return m.looping
}

// underEvaluation reads back the registers with as much of the stack as b pays for, or
// gives nil.
func (m *machine) underEvaluation(b *engine.Budget, now registers) *Term {
	if now.at != inHand {
		now.r = m.add(thunkCell, now.at, 0, now.r)
	}
	r := m.newReader(b)
	if r == nil {
		return nil
	}
	t := r.read(now.r)
	for i := len(m.stack) - 1; t != nil && i >= len(m.stack)-probedFrames && m.stack[i].action() != heldFrame; i-- {
		f := m.stack[i]
		switch other := r.read(f.ref()); {
		case other == nil:
			return t
		case f.action() == argumentFrame:
			t = Call(t, other)
		case f.action() == functionFrame:
			t = Call(other, t)
		}
	}
	return t
}

// loops reports whether the stepper meets a term again before its budget is spent.
func (s *stepper) loops() bool {
	for step := int64(0); s.seek(); step++ {
		if _, found := s.repeats(step); found {
			return true
		}
		if !s.contract() {
			break
		}
	}
	return false
}
