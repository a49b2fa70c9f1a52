package pcf

import "github.com/machinectl/machinectl/internal/engine"

// The big-step evaluators and the walks over terms are recursive, so that they read
// like their rules. This file keeps that safe: recursion moves to a new goroutine
// before a stack grows large, and all of it is charged to the budget, which counts
// stacks as memory.

const (
	// MaxDepth bounds the evaluations that wait for one another, and so ends an
	// endless recursion where no memory limit does.
	MaxDepth = 20_000_000
	// stackLevels is the recursion that one goroutine holds, which for an evaluator is just
	// under half a megabyte. Stacks grow by doubling, so a little more would take twice that.
	stackLevels = 2700
)

// A walk is one recursive computation under a budget.
type walk struct {
	b      *engine.Budget
	levels int // on the current stack
	below  int // on the stacks that wait for it
}

// An ending cuts a computation short. It is raised as a panic, since no rule has
// anything to do about it, and never leaves the package: see [attempt].
type ending struct {
	verdict engine.Verdict
	term    *Term  // the value, or the subterm that has no rule
	reason  string // of a loop
}

// attempt calls f, and returns the ending that cut it short, or nil.
func attempt(f func()) (end *ending) {
	defer func() {
		if raised := recover(); raised != nil {
			var ours bool
			if end, ours = raised.(*ending); !ours {
				panic(raised)
			}
		}
	}()
	f()
	return nil
}

// afford takes the answer of the budget, and ends the computation if it is no.
func afford(ok bool) {
	if !ok {
		panic(&ending{verdict: engine.Limit})
	}
}

func (w *walk) work(units int) { afford(w.b.Work(units)) }

func (w *walk) checkDepth(depth int) {
	if depth > MaxDepth {
		afford(w.b.TooLarge("the recursion is past the depth limit of %d", MaxDepth))
	}
}

// enter goes one level deeper, to be undone by leave. If the stack is full it
// returns false, and the caller must try again through [onNewStack].
func (w *walk) enter() bool {
	if w.levels == stackLevels {
		return false
	}
	w.levels++
	w.work(1)
	return true
}

func (w *walk) leave() { w.levels-- }

// onNewStack calls f on a goroutine of its own, and waits for its result or panic.
func onNewStack[T any](w *walk, f func() T) (result T) {
	w.levels, w.below = 0, w.below+stackLevels
	w.checkDepth(w.below)
	done := make(chan any)
	go func() {
		defer func() { done <- recover() }()
		result = f()
	}()
	if raised := <-done; raised != nil {
		panic(raised)
	}
	w.levels, w.below = stackLevels, w.below-stackLevels
	return result
}
