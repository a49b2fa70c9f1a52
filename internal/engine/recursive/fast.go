package recursive

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// This file is the evaluator that runs when only the value is wanted. It copies no terms,
// and turns primitive recursion into a loop that counts up from 0, so each value of
// f(x, y) is worked out once. A step is one use of an equation, or one candidate of a
// search. Rounds whose outcome is known are skipped, as shortcuts.go explains.

// An evaluator's methods return a number that means nothing once it has stopped.
type evaluator struct {
	run
	// stack has the slots of each call in progress. A frame is where one call's start.
	stack   []number.Int
	stopped bool
}

func evaluate(r run, start *equation) engine.Result {
	ev := &evaluator{run: r, stack: make([]number.Int, start.slots)}
	return ev.result(ev.term(start.body, 0))
}

func (ev *evaluator) step() bool {
	ev.stopped = ev.stopped || !ev.b.Step()
	return !ev.stopped
}

func (ev *evaluator) term(t *term, frame int) number.Int {
	ev.b.Work(1) // a spent budget is noticed at the next step
	switch t.form {
	case variable, recursion:
		return ev.stack[frame+t.slot]
	case increment:
		return ev.successor(ev.term(t.args[0], frame))
	case call:
		return ev.call(t, frame)
	case minimize:
		return ev.search(t, frame)
	}
	return t.n
}

func (ev *evaluator) call(t *term, caller int) (n number.Int) {
	f, frame := t.function, len(ev.stack)
	for _, arg := range t.args {
		n := ev.term(arg, caller)
		ev.stack = append(ev.stack, n)
	}
	for range f.slots() - f.arity {
		ev.stack = append(ev.stack, number.Int{})
	}
	if f.counter == noCounter || ev.stack[frame+f.counter].Sign() == 0 {
		n = ev.use(f.base, frame)
	} else {
		n = ev.recurse(f, frame)
	}
	ev.stack = ev.stack[:frame]
	return n
}

func (f *function) slots() int {
	if f.step == nil {
		return f.base.slots
	}
	return max(f.base.slots, f.step.slots)
}

func (ev *evaluator) use(eq *equation, frame int) number.Int {
	if !ev.step() {
		return number.Int{}
	}
	ev.o.Fire(eq.index)
	return ev.term(eq.body, frame)
}

// recurse evaluates a call whose counter is above zero.
func (ev *evaluator) recurse(f *function, frame int) number.Int {
	last := ev.predecessor(ev.stack[frame+f.counter])
	round := func(counter, previous number.Int) number.Int {
		ev.stack[frame+f.counter], ev.stack[frame+f.arity] = counter, previous
		return ev.use(f.step, frame)
	}
	if f.previous == unused {
		return round(last, number.Int{})
	}
	previous := ev.use(f.base, frame)
	for counter := (number.Int{}); ; counter = ev.successor(counter) {
		next := round(counter, previous)
		switch {
		case ev.stopped || counter.Cmp(last) == 0, f.steady && next.Cmp(previous) == 0:
			return next
		case f.steady && f.previous != anyhow:
			return round(last, ev.extrapolate(previous, next, last))
		}
		previous = next
	}
}

// extrapolate is the term of that index in the progression first, second, …, or 0
// if that is less.
func (ev *evaluator) extrapolate(first, second, index number.Int) number.Int {
	n, _ := number.Sub(ev.b, second, first)
	n, _ = number.Mul(ev.b, n, index)
	if n, _ = number.Add(ev.b, n, first); n.Sign() < 0 {
		return number.Int{}
	}
	return n
}

func (ev *evaluator) search(t *term, frame int) number.Int {
	trial := t.args[0]
	for candidate := t.n; ev.step(); candidate, trial = ev.successor(candidate), t.body() {
		ev.stack[frame+t.slot] = candidate
		if ev.term(trial, frame).Sign() == 0 {
			return candidate
		}
		ev.stopped = ev.stopped || !ev.goesOn(t)
	}
	return number.Int{}
}
