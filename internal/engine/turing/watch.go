package turing

// The watcher proves that a run never stops. It keeps one earlier configuration, the
// mark, and renews it each time the number of steps has doubled (Brent's method), so
// it needs one copy of the tapes and finds a cycle of any length.
//
// Suppose the state is the mark's again, and a head has moved by d. Let A be a region
// that holds every cell that the head has seen since the mark, and that holds A+d too.
// If the cells of A+d are now what those of A were, the same steps follow, shifted by
// d, and lead to the same situation again. For d = 0, A is the cells seen: an exact
// cycle. Otherwise it is all that lies ahead of the hindmost cell seen: a cycle that
// drifts along blank tape. It must hold on every tape, each with its own d.

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

type watcher struct {
	off   bool
	due   int64 // the step of the next mark
	step  int64 // the step of this mark
	state int
	tapes []tape
	// anchored is set once the mark was taken on a cell that was new to a head. The
	// packed stepper stops for a look at such cells, but not at all others.
	anchored bool
	compared int64 // cells compared since the mark
	drifts   bool  // whether the cycle that was proved moves a head
}

// newWatcher spares short runs the copy: all the more where only the verdict is wanted,
// since such runs come by the million, and nobody reads on which step a proof came.
func newWatcher(o engine.Options) watcher {
	w := watcher{due: 4, off: o.PastLoops && o.Trace != nil}
	if o.VerdictOnly {
		w.due = 64
	}
	return w
}

// look checks the configuration against the mark, and renews the mark when it is due.
func (r *run) look() status {
	w := &r.watch
	switch {
	case w.off:
	case r.state == w.state && w.tapes != nil && r.repeats():
		r.proof = r.describeCycle()
		return looping
	case r.steps >= w.due:
		w.due, w.anchored = 2*r.steps, false
		return r.mark()
	case !w.anchored && w.tapes != nil && r.tapes[0].fresh:
		return r.mark()
	}
	return going
}

func (r *run) mark() status {
	w := &r.watch
	if w.tapes == nil {
		w.tapes = make([]tape, len(r.tapes))
	}
	w.step, w.state, w.anchored, w.compared = r.steps, r.state, r.tapes[0].fresh, 0
	for i := range r.tapes {
		t := &r.tapes[i]
		if !r.b.Room(t.bytes()) {
			return spent
		}
		t.seen, t.bumped = box{t.head, t.head}, false
		t.copyTo(&w.tapes[i])
	}
	return going
}

// bytes is about what a copy of the tape takes.
func (t *tape) bytes() int64 {
	const mapEntry = 48
	if t.shape == Grid {
		return mapEntry * int64(t.size())
	}
	return 2 * int64(t.size())
}

func (r *run) repeats() bool {
	w := &r.watch
	for i := range r.tapes {
		if !mayRepeat(&w.tapes[i], &r.tapes[i]) {
			return false
		}
	}
	// Comparisons that keep failing must not cost more than the steps do.
	const cellsPerStep = 16
	if w.compared > cellsPerStep*r.steps {
		return false
	}
	for i := range r.tapes {
		same, cost := sameAhead(&w.tapes[i], &r.tapes[i])
		if w.compared += int64(cost); !r.b.Work(cost/cellsPerStep) || !same {
			return false
		}
	}
	return true
}

// mayRepeat rules most configurations out in constant time: once a cycle has settled
// into its drift, the head is as far from the front of the span as it was at the mark.
func mayRepeat(then, now *tape) bool {
	d := now.head.minus(then.head)
	if d == (point{}) {
		return now.digest == then.digest
	}
	if now.shape == Half && (d.x < 0 || now.bumped) {
		return false // the end of the tape does not move along
	}
	lo, hi := now.span.lo.minus(then.span.lo), now.span.hi.minus(then.span.hi)
	return (d.x <= 0 || hi.x == d.x) && (d.x >= 0 || lo.x == d.x) && (d.y <= 0 || hi.y == d.y) && (d.y >= 0 || lo.y == d.y)
}

// sameAhead is the proof for one tape that passed [mayRepeat]. It also gives its cost.
func sameAhead(then, now *tape) (same bool, cost int) {
	if now.shape == Grid {
		const lookUp = 16
		return sameOnGrid(then, now), lookUp * (then.size() + now.size())
	}
	// Beyond the front of each span all is blank.
	from, to, d := now.seen.lo.x, now.seen.hi.x, now.head.x-then.head.x
	if d > 0 {
		to = then.span.hi.x
	} else if d < 0 {
		from = then.span.lo.x
	}
	if from < then.span.lo.x || to > then.span.hi.x {
		return false, 1 // the span has grown elsewhere, which it does not do for long in a cycle
	}
	return slices.Equal(then.row(from, to), now.row(from+d, to+d)), to - from + 1
}

// sameOnGrid takes for its region a half-plane that faces the drift.
func sameOnGrid(then, now *tape) bool {
	d, seen := now.head.minus(then.head), now.seen
	along := func(p point) int64 { return int64(p.x)*int64(d.x) + int64(p.y)*int64(d.y) }
	hindmost := min(along(seen.lo), along(seen.hi), along(point{seen.lo.x, seen.hi.y}), along(point{seen.hi.x, seen.lo.y}))
	for p, s := range then.plane {
		if along(p) >= hindmost && now.plane[p.plus(d)] != s {
			return false
		}
	}
	for p, s := range now.plane {
		if p = p.minus(d); along(p) >= hindmost && then.plane[p] != s {
			return false
		}
	}
	return true
}

func (r *run) describeCycle() string {
	w := &r.watch
	period, state := wording.Plural(r.steps-w.step, "step"), wording.Quote(r.m.States[r.state].Name)
	for i := range r.tapes {
		if d := r.tapes[i].head.minus(w.tapes[i].head); d != (point{}) {
			w.drifts = true
			return fmt.Sprintf("from step %d, in state %s, it repeats the same %s for ever, moving %s%s each time",
				w.step, state, period, describeShift(d), r.onTape(i))
		}
	}
	return fmt.Sprintf("the configuration of step %d, in state %s, comes back every %s", w.step, state, period)
}

func describeShift(d point) string {
	way := func(n int, back, forth string) string {
		if n < 0 {
			return wording.Plural(-n, "cell") + back
		}
		return wording.Plural(n, "cell") + forth
	}
	across, down := way(d.x, " left", " right"), way(d.y, " up", " down")
	switch {
	case d.y == 0:
		return across
	case d.x == 0:
		return down
	}
	return across + " and " + down
}

func (r *run) onTape(i int) string {
	if len(r.tapes) == 1 {
		return ""
	}
	return fmt.Sprintf(" on tape %d", i+1)
}
