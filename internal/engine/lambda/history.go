package lambda

import "github.com/machinectl/machinectl/internal/engine"

// fullMemory is the work during which a history keeps every term, and so sees a loop
// the moment that it closes. After that it keeps one term, changed at ever longer
// intervals (Brent's method), which sees any loop a little later in constant space.
const fullMemory = 1 << 19

// A history proves that a stepper never ends, by meeting a term again.
type history struct {
	start    int64 // the work done before the first step
	early    map[uint32]moment
	landmark moment
	// By need a term must be put together to be compared, which is done only while it
	// has cost no more than the steps themselves.
	assembling int64
}

// A moment is a term, taken apart at its next redex, and the steps that led to it.
type moment struct {
	focus   *Term
	context *context
	step    int64
}

func newHistory(b *engine.Budget) *history {
	return &history{start: b.Worked(), early: map[uint32]moment{}}
}

// repeats records the stepper's term, and finds the earlier step that had the same.
func (h *history) repeats(s *stepper, step int64) (earlier int64, found bool) {
	now, ok := h.observe(s, step)
	if !ok {
		return 0, false
	}
	if now.same(s.b, h.landmark) {
		return h.landmark.step, true
	}
	if step >= 2*h.landmark.step {
		h.landmark = now
	}
	if s.b.Worked()-h.start > fullMemory {
		h.early = nil
		return 0, false
	}
	key := mix(now.focus.hash, now.context.hashed())
	then := h.early[key]
	h.early[key] = now
	return then.step, now.same(s.b, then)
}

func (h *history) observe(s *stepper, step int64) (moment, bool) {
	if s.strategy != ByNeed {
		return moment{s.focus, s.context, step}, true
	}
	before := s.b.Worked()
	if 2*h.assembling > before-h.start+fullMemory {
		return moment{}, false
	}
	t, _ := s.whole()
	h.assembling += s.b.Worked() - before
	return moment{focus: t, step: step}, t != nil
}

func (m moment) same(b *engine.Budget, n moment) bool {
	if n.focus == nil || m.focus.hash != n.focus.hash || m.context.hashed() != n.context.hashed() {
		return false
	}
	for c, d := m.context, n.context; c != d; c, d = c.outer, d.outer {
		if c == nil || d == nil || c.hole != d.hole || c.hole != inBody && !Equal(b, c.other, d.other) {
			return false
		}
	}
	return Equal(b, m.focus, n.focus)
}
