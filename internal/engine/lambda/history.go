package lambda

import "github.com/machinectl/machinectl/internal/engine"

// A moment is a term, taken apart at its next redex.
type moment struct {
	focus   *Term
	context *context
}

// repeats records the stepper's term, and says so if an earlier step had the same.
func (s *stepper) repeats(step int64) (reason string, found bool) {
	now := moment{s.focus, s.context}
	if s.strategy == ByNeed {
		now = moment{}
		s.history.Assemble(func() { now.focus, _ = s.whole() })
	}
	if now.focus == nil {
		return "", false
	}
	return s.history.Repeats(now, uint64(now.context.hashed())<<32|uint64(now.focus.hash), step)
}

func (m moment) same(b *engine.Budget, n moment) bool {
	for c, d := m.context, n.context; c != d; c, d = c.outer, d.outer {
		if c == nil || d == nil || !b.Work(1) || c.hole != d.hole || c.hole != inBody && !Equal(b, c.other, d.other) {
			return false
		}
	}
	return Equal(b, m.focus, n.focus)
}
