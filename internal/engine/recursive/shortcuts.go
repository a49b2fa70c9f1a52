package recursive

import "github.com/machinectl/machinectl/internal/engine"

// This file finds what lets the fast evaluator skip rounds of a primitive recursion
// f(x, y + 1) = e. If e does not use f(x, y), only the last round matters. If e does not
// use y, then every round does the same to f(x, y): once one changes nothing, none will,
// and if e is f(x, y) plus something, the values are an arithmetic progression. So sums
// and products take a few steps, however they are written, and numbers can grow large.

// A usage is how a term depends on one variable v.
type usage uint8

const (
	unused usage = iota
	// added means that the term is v + e for some e that does not use v.
	added
	anyhow
)

type shortcuts struct {
	previous usage // of f(x, y) by the second equation
	steady   bool  // it does not use y
}

// An analysis remembers how functions use their parameters.
type analysis struct {
	b    *engine.Budget
	adds map[parameter]bool
}

type parameter struct {
	f     *function
	index int
}

func (a analysis) shortcuts(f *function) shortcuts {
	return shortcuts{a.usage(f.step.body, f.arity), a.usage(f.step.body, f.counter) == unused}
}

func (a analysis) usage(t *term, slot int) usage {
	if !a.b.Work(1) {
		return anyhow
	}
	if t.form == variable || t.form == recursion {
		if t.slot == slot {
			return added
		}
		return unused
	}
	result := unused
	for i, arg := range t.args {
		switch u := a.usage(arg, slot); {
		case u == unused:
		case u == added && result == unused && (t.form == increment || t.form == call && a.isAdded(parameter{t.function, i})):
			result = added
		default:
			return anyhow
		}
	}
	return result
}

// isAdded reports whether a function is one of its parameters plus something else.
func (a analysis) isAdded(p parameter) bool {
	adds, known := a.adds[p]
	switch f := p.f; {
	case known:
		return adds
	case f.counter == noCounter:
		adds = a.usage(f.base.body, p.index) == added
	case p.index == f.counter:
		adds = f.step.body.form == increment && f.step.body.args[0].form == recursion
	default:
		adds = f.previous == added && a.usage(f.base.body, p.index) == added && a.usage(f.step.body, p.index) == unused
	}
	a.adds[p] = adds
	return adds
}
