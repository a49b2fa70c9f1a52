package recursive

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// This file is the reference evaluator, which gives traces and step counts. A step
// rewrites the leftmost innermost term whose arguments are numerals:
//
//	zero                   → 0
//	increment(k)           → k + 1
//	f(k, …)                → the right side of the equation that matches
//	minimize(n, e)         → minimize(n = 0, e[0/n], e)
//	minimize(n = k, 0, e)  → k
//	minimize(n = k, j, e)  → minimize(n = k + 1, e[k + 1/n], e), where j is not 0
//
// The term is held open at that place, so recursion of any depth needs no stack of Go's.

type stepper struct {
	run
	// The whole term is focus, put in each hole from the last to the first.
	focus *term
	holes []hole
}

// A hole is a term with one argument taken out. Every term in a hole was made for this
// run, and is in no other place, so filling the hole may change it.
type hole struct {
	around *term
	index  int
}

func rewrite(r run, start *term) engine.Result {
	s := &stepper{run: r, focus: start}
	for {
		s.refocus()
		rule := s.rule()
		if !s.show(rule) || rule == "" || !s.b.Step() {
			return s.result(s.focus.n)
		}
		if s.focus = s.reduct(s.focus); s.b.Err() != nil {
			return s.b.Result()
		}
	}
}

// strict is how many of its arguments a term needs to be numerals.
func (t *term) strict() int {
	if t.form == minimize {
		return len(t.args) - 1
	}
	return len(t.args)
}

// refocus moves to the term that is next rewritten, or to the whole, if it is a numeral.
func (s *stepper) refocus() {
	for next := 0; ; {
		switch t, last := s.focus, len(s.holes)-1; {
		case t.form == numeral && last >= 0:
			h := s.holes[last]
			h.around.args[h.index] = t
			s.focus, s.holes, next = h.around, s.holes[:last], h.index+1
		case next < t.strict():
			s.focus, s.holes, next = t.args[next], append(s.holes, hole{t, next}), 0
		default:
			return
		}
	}
}

// rule names the rule for the focus. There is none for a numeral or an endless search.
func (s *stepper) rule() string {
	switch t := s.focus; {
	case t.form == numeral:
		return ""
	case t.form == zero:
		return "zero"
	case t.form == increment:
		return "increment"
	case t.form != minimize:
		return t.function.ruleName(t.equation())
	case !t.underWay():
		return "minimize"
	case t.args[0].n.Sign() == 0:
		return "minimize-found"
	case s.goesOn(t):
		return "minimize-next"
	}
	return ""
}

func (f *function) ruleName(eq *equation) string {
	switch {
	case f.counter == noCounter:
		return "composition"
	case eq == f.base:
		return "recursion-base"
	}
	return "recursion-step"
}

// equation is the one that matches a call whose arguments are numerals.
func (t *term) equation() *equation {
	if f := t.function; f.counter != noCounter && t.args[f.counter].n.Sign() > 0 {
		return f.step
	}
	return t.function.base
}

func (s *stepper) reduct(t *term) *term {
	switch {
	case t.form == zero:
		return &term{}
	case t.form == increment:
		return &term{n: s.successor(t.args[0].n)}
	case t.form != minimize:
		return s.unfold(t)
	case !t.underWay():
		return s.try(t, number.Int{})
	case t.args[0].n.Sign() == 0:
		return &term{n: t.n}
	}
	return s.try(t, s.successor(t.n))
}

func (s *stepper) unfold(t *term) *term {
	f, eq := t.function, t.equation()
	if s.o.Fire(eq.index); eq == f.step {
		t.args[f.counter] = &term{n: s.predecessor(t.args[f.counter].n)}
	}
	return s.substitute(eq.body, 0, t.args)
}

// try sets a search to work on a candidate.
func (s *stepper) try(search *term, candidate number.Int) *term {
	body := search.body()
	search.n, search.args = candidate, []*term{s.substitute(body, search.slot, []*term{{n: candidate}}), body}
	return search
}

// substitute copies t with numerals for the variables of the slots from first on.
func (s *stepper) substitute(t *term, first int, numerals []*term) *term {
	if i := t.slot - first; t.form == variable && 0 <= i && i < len(numerals) {
		return numerals[i]
	}
	if s.b.Work(4); t.args == nil {
		return t
	}
	instance := *t
	instance.args = make([]*term, len(t.args))
	for i, arg := range t.args {
		instance.args[i] = s.substitute(arg, first, numerals)
	}
	return &instance
}

// show traces the term, on which the rule, if any, is about to fire.
func (s *stepper) show(rule string) bool {
	if s.o.Trace == nil {
		return true
	}
	p := newPrinter(s.b)
	for _, h := range s.holes {
		p.before(h.around, h.index)
	}
	start := p.Len()
	p.term(s.focus)
	redex := engine.Span{Start: start, End: p.Len()}
	for _, h := range slices.Backward(s.holes) {
		p.after(h.around, h.index)
	}
	return p.WholeLine() && s.o.Emit(s.b, reduction.Frame(s.b, s.o, p.String(), rule, redex))
}
