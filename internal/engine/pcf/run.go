package pcf

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// A Strategy says which redex is rewritten next.
type Strategy string

// The strategies. Only Normal reduces under a fun.
const (
	ByValue Strategy = "value"  // the function, then the argument, then the call
	ByName  Strategy = "name"   // the call first; the argument at each use
	ByNeed  Strategy = "need"   // the call first; the argument at its first use
	Normal  Strategy = "normal" // the leftmost outermost redex
)

// An Evaluator is a way to carry out a strategy. All give the same answers.
type Evaluator string

// The evaluators, by the names that users know.
const (
	Fastest          Evaluator = "" // SmallStep if steps are wanted
	SmallStep        Evaluator = "small-step"
	BigStep          Evaluator = "big-step"
	Environment      Evaluator = "environment"
	DeBruijn         Evaluator = "de-bruijn"
	RecursiveClosure Evaluator = "recursive-closure"
	Rational         Evaluator = "rational"
)

// Supports reports whether the evaluator makes sense under the strategy. Two exist
// only to keep thunks out of environments, which just ByValue can do without.
func (e Evaluator) Supports(s Strategy) bool {
	return s == ByValue || e != RecursiveClosure && e != Rational
}

// A run is one evaluation of one program.
type run struct {
	walk
	program    *Term
	strategy   Strategy
	options    engine.Options
	derivation *engine.Derivation // if a big-step evaluator is traced
	cells      uint64             // made so far
	probed     bool
	names      map[*Term]string // of the definitions, if the trace keeps them
}

// Run evaluates a closed term with an evaluator that supports the strategy.
func Run(b *engine.Budget, t *Term, s Strategy, e Evaluator, o engine.Options) engine.Result {
	return Globals{}.Run(b, t, s, e, o)
}

// Run is the function [Run] for a term that was read with these definitions, so that a
// small-step trace can keep their names.
func (g Globals) Run(b *engine.Budget, t *Term, s Strategy, e Evaluator, o engine.Options) engine.Result {
	if e == Fastest && o.Stepwise() {
		e = SmallStep
	}
	r := &run{walk: walk{b: b}, program: t, strategy: s, options: o}
	if o.Fold {
		r.names = namesOf(g)
	}
	end := attempt(func() {
		value := r.evaluate(e)
		if !value.isValue() {
			stuck(blockage(value))
		}
		panic(&ending{verdict: engine.Halt, term: value})
	})
	result := end.result(b, o)
	if e == SmallStep || o.Stepwise() {
		result = result.WithSteps(b.Steps())
	}
	if r.derivation != nil {
		r.derivation.Emit(b, o)
	}
	return result
}

func (r *run) evaluate(e Evaluator) *Term {
	switch e {
	case SmallStep:
		return r.smallStep()
	case BigStep:
		return r.bigStep()
	case Environment:
		return r.newInterpreter(named{}).interpret()
	case DeBruijn:
		return r.deBruijn().interpret()
	case RecursiveClosure:
		return r.newInterpreter(recursiveClosures{}).interpret()
	case Rational:
		return r.newInterpreter(rational{}).interpret()
	}
	return r.fastest()
}

// fastest runs compiled code, which shares arguments and may evaluate them before the call.
// In normal order, and by name if it does so, that gives the same number but perhaps another
// function or stuck term.
//
// For one of those the run starts again: by name with a thunk for every argument, and in
// normal order on an interpreter, which can enter a fun. Sharing leaves no mark on a normal form.
func (r *run) fastest() *Term {
	program := r.compile(r.strategy != ByValue)
	if r.strategy == ByNeed || r.strategy != Normal && !program.evaluatesEarly {
		return r.execute(program)
	}
	var t *Term
	switch end := attempt(func() { t = r.execute(program) }); {
	case end == nil && t.form == numeral:
		return t
	case end != nil && end.verdict != engine.Stuck:
		panic(end)
	case r.strategy == ByName:
		return r.execute(r.compile(false))
	}
	m := r.deBruijn()
	m.sharing = true
	return m.interpret()
}

// stuck ends a run at the subterm that has no rule.
func stuck(subterm *Term) { panic(&ending{verdict: engine.Stuck, term: subterm}) }

func (e *ending) result(b *engine.Budget, o engine.Options) engine.Result {
	switch {
	case e.verdict == engine.Limit:
		return b.Result()
	case e.verdict == engine.Loop, o.VerdictOnly:
		return engine.Result{Verdict: e.verdict, Reason: e.reason}
	case e.verdict == engine.Stuck:
		return stuckResult(b, e.term)
	}
	result := engine.Result{Verdict: engine.Halt, Reason: "the value is a number"}
	if e.term.form == function {
		result.Reason = "the value is a function"
	}
	if text, ok := printTerm(b, e.term, false); ok {
		return result.WithOutput(text)
	}
	if b.Err() != nil {
		return b.Result()
	}
	return reduction.LeftOut(result)
}

func stuckResult(b *engine.Budget, subterm *Term) engine.Result {
	const inReason = 200 // characters; the detail has more
	text := "…"
	attempt(func() { text = (&walk{b: b}).newPrinter(maxShown).excerpt(subterm) })
	return engine.Result{
		Verdict: engine.Stuck,
		Reason:  fmt.Sprintf("no rule applies to %s: %s", wording.Shorten(text, inReason), whyNoRule(subterm)),
		Details: engine.Facts{engine.Text("subterm", text)},
	}
}
