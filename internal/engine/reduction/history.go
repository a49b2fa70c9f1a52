// Package reduction holds what the steppers and printers of the languages share: the
// proof that a run meets a term again, the frames of a trace, and the bounds on what is
// printed or drawn.
package reduction

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// fullMemory is the work during which a history keeps every term, and so sees a loop
// the moment that it closes. After that it keeps one term, changed at ever longer
// intervals (Brent's method), which sees any loop a little later in constant space.
const fullMemory = 1 << 19

// A History proves that a deterministic stepper never ends, by meeting a term again.
// T is a term as the stepper holds it, and must not change once it is recorded.
type History[T any] struct {
	b        *engine.Budget
	same     func(T, T) bool
	start    int64 // the work done before the first step
	early    map[uint64]sighting[T]
	landmark sighting[T]
	// assembling is the work that [History.Assemble] has allowed.
	assembling int64
}

type sighting[T any] struct {
	term T
	hash uint64
	step int64
	seen bool
}

// NewHistory starts the history of the run that b bounds. It asks same only about terms
// that have one hash.
func NewHistory[T any](b *engine.Budget, same func(T, T) bool) *History[T] {
	return &History[T]{b: b, same: same, start: b.Worked(), early: map[uint64]sighting[T]{}}
}

// Repeats records the term after that many steps. If it was met before, it says when,
// in the words of a reason.
func (h *History[T]) Repeats(term T, hash uint64, step int64) (reason string, found bool) {
	now, then := sighting[T]{term, hash, step, true}, h.landmark
	if step >= 2*then.step {
		h.landmark = now
	}
	if h.b.Worked()-h.start > fullMemory {
		h.early = nil
	} else {
		then, h.early[hash] = h.early[hash], now
	}
	switch {
	case !then.seen || then.hash != hash || !h.same(then.term, term):
		return "", false
	case then.step == 0:
		return "the term reduces to itself in " + wording.Plural(step, "step"), true
	}
	return fmt.Sprintf("the term after step %d is the same as after step %d", step, then.step), true
}

// Assemble calls whole, unless such calls have cost more than the steps themselves. It is
// for a stepper by need, whose term must be put together before it can be compared.
func (h *History[T]) Assemble(whole func()) bool {
	before := h.b.Worked()
	if 2*h.assembling > before-h.start+fullMemory {
		return false
	}
	whole()
	h.assembling += h.b.Worked() - before
	return true
}
