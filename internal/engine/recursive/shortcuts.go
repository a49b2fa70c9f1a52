package recursive

import (
	"cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

// This file finds what lets the fast evaluator skip rounds of a primitive recursion
// f(x, y + 1) = e. If e does not use f(x, y), only the last round matters. If e does not
// use y, then every round does the same to f(x, y): once one changes nothing, none will,
// and if e is f(x, y) plus or less something, the values are an arithmetic progression,
// cut off at 0. So sums, differences and products take a few steps, however they are
// written, and numbers can grow large.

// A usage is how a term depends on one variable v.
type usage uint8

const (
	unused usage = 0
	// added means that the term is v + e, and reduced that it is v - e or else 0, for some
	// e that does not use v.
	added, reduced usage = 1, 2
	itself               = added | reduced
	anyhow         usage = 4
)

// within is the usage by a term that uses as outer says a part that uses v as u says.
func (u usage) within(outer usage) usage { return cmp.Or(u&outer&itself, anyhow) }

type shortcuts struct {
	previous usage // of f(x, y) by the second equation
	steady   bool  // it does not use y
}

// An analysis remembers how functions use their parameters.
type analysis struct {
	b     *engine.Budget
	known map[parameter]usage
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
			return itself
		}
		return unused
	}
	result := unused
	for i, arg := range t.args {
		switch u := a.usage(arg, slot); {
		case u == unused:
		case u == anyhow || result != unused || t.form == minimize:
			return anyhow
		case t.form == increment:
			result = u.within(added)
		default:
			result = u.within(a.ofParameter(parameter{t.function, i}))
		}
	}
	return result
}

// ofParameter is how a function uses a parameter. That is never unused, since the
// argument must have a value.
func (a analysis) ofParameter(p parameter) usage {
	u, known := a.known[p]
	switch f := p.f; {
	case known:
		return u
	case f == nil: // it lacks an equation, which is reported once all lines are read
	case f.counter == noCounter:
		u = a.usage(f.base.body, p.index)
	case p.index != f.counter:
		if a.usage(f.step.body, p.index) == unused {
			u = a.usage(f.base.body, p.index).within(f.previous)
		}
	case f.step.body.form == increment && f.step.body.args[0].form == recursion:
		u = added
	case f.isPredecessor():
		u = reduced
	}
	a.known[p] = cmp.Or(u, anyhow)
	return a.known[p]
}

// isPredecessor reports whether the equations are f(0) = 0 and f(y + 1) = y.
func (f *function) isPredecessor() bool {
	base, step := f.base.body, f.step.body
	return (base.form == zero || base.form == numeral && base.n.Sign() == 0) && step.form == variable && step.slot == f.counter
}
