package simple

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// This file is abstract interpretation over signs. It is sound: if a run from any
// environment that the input describes ends, then the result describes each value that
// it leaves. Paths that get stuck add nothing, and if all do, so does the analysis.

// A sign describes a set of values. They form a flat lattice from noSign to unknown.
type sign uint8

const (
	noSign sign = iota
	negative
	zero
	positive
	isFalse
	isTrue
	unknown
)

var signNames = [...]string{"", "negative", "zero", "positive", "false", "true", "unknown"}

func (s sign) String() string { return signNames[s] }

func readSign(word scan.Token) (sign, *errs.Problem) {
	return readNamed(word, "a sign", signNames[:], signOf)
}

func signOf(v value) sign {
	switch {
	case v.typ == numberType:
		return sign(int(zero) + v.n.Sign())
	case v.truth:
		return isTrue
	}
	return isFalse
}

func (s sign) join(t sign) sign {
	if s == noSign || t == noSign || s == t {
		return max(s, t)
	}
	return unknown
}

func (s sign) allows(truth bool) bool { return s == unknown || s == signOf(boolean(truth)) }

// witnesses are enough of the values of a sign to give, under every operator, each sign
// that any of its values can. Two magnitudes make a smaller, an equal and a larger pair.
func (s sign) witnesses() []value {
	of := func(n int64) value { return integer(number.Of(n)) }
	all := []value{of(-2), of(-1), of(0), of(1), of(2), boolean(false), boolean(true)}
	return slices.DeleteFunc(all, func(v value) bool { return s != unknown && signOf(v) != s })
}

// An analyser's methods return noSign, or false, for what no run gets past.
type analyser struct {
	deriver[sign]
	// invariants keep the fixed point that each loop had last time. An enclosing loop
	// only ever comes back with a wider environment, so the search can go on from
	// there, and nested loops do not take exponential time.
	invariants map[*stmt][]sign
}

func findSigns(r *run, start env[sign]) Outcome {
	a := &analyser{newDeriver(r, start), map[*stmt][]sign{}}
	result, ok := noSign, false
	if r.IsExpression() {
		result = a.signOf(r.expr)
		ok = result != noSign
	} else {
		ok = a.sequence(r.block)
	}
	o := finish(r, ok && r.b.Err() == nil, result, start)
	if o.HasOutput {
		o.Reason = "these signs hold for every run that ends"
	}
	return a.close(o)
}

func (a *analyser) signOf(e *expr) (s sign) {
	switch {
	case !a.enterExpr(e):
		return noSign
	case e.op == literal:
		s = signOf(e.value)
	case e.op == lookUp:
		s, _ = read(a.run, a.env, e)
	default:
		s = a.operate(e)
	}
	if s == noSign {
		a.abandon(e.op.rule())
	} else {
		a.conclude(e.op.rule(), s)
	}
	return s
}

func (a *analyser) operate(e *expr) sign {
	const unitsPerOperation = 32
	lefts := a.signOf(e.left).witnesses()
	var rights []value
	if slices.ContainsFunc(lefts, func(left value) bool { return needsRight(e.op, left) }) {
		rights = a.signOf(e.right).witnesses()
	}
	result, why := combine(a.b, e.op, lefts, rights)
	if a.b.Work(unitsPerOperation); result == noSign && why != "" {
		a.fail(engine.Stuck, e.at, "%s never has a value: %s", quote(e), why)
	}
	return result
}

// combine joins the signs of an operator's results. It also gives the first obstacle.
func combine(b *engine.Budget, op operator, lefts, rights []value) (result sign, why string) {
	for _, left := range lefts {
		others := []value{{}}
		if needsRight(op, left) {
			others = rights
		}
		for _, right := range others {
			if problem := obstacle(op, left, right); problem == "" {
				v, _ := compute(b, op, left, right)
				result = result.join(signOf(v))
			} else if why == "" {
				why = problem
			}
		}
	}
	return result, why
}

// abandon ends a judgement about something that no run gets past.
func (a *analyser) abandon(rule string) {
	if a.tree != nil {
		a.leave(rule, 1, func(p *printer) { p.Add("stuck") })
	}
}

func (a *analyser) settle(rule string, passed bool) bool {
	if !passed {
		a.abandon(rule)
	}
	return passed && a.concludeEnv(rule, 1)
}

func (a *analyser) sequence(statements block) bool {
	if len(statements) == 1 {
		return a.statement(statements[0])
	}
	return a.enter(statements...) && a.settle(sequenceRule, !slices.ContainsFunc(statements, func(s *stmt) bool { return !a.statement(s) }))
}

func (a *analyser) statement(s *stmt) bool {
	if !a.enter(s) {
		return false
	}
	switch a.fire(s); s.form {
	case assignment:
		result := a.signOf(s.expr)
		a.env.values[s.target.slot] = result
		return a.settle(assignRule, result != noSign)
	case conditional:
		return a.settle(a.conditional(s))
	case whileLoop:
		return a.settle("fixed-point", a.loop(s))
	}
	return a.settle("do-nothing", true)
}

func (a *analyser) condition(e *expr) sign {
	s := a.signOf(e)
	if s != noSign && !s.allows(true) && !s.allows(false) {
		a.fail(engine.Stuck, e.start(), "the condition %s is a number, and not true or false", quote(e))
		return noSign
	}
	return s
}

func (a *analyser) conditional(s *stmt) (rule string, passed bool) {
	switch a.condition(s.expr) {
	case noSign:
		return "if", false
	case isTrue:
		return ifTrueRule, a.sequence(s.body)
	case isFalse:
		return ifFalseRule, a.sequence(s.otherwise)
	}
	before := slices.Clone(a.env.values)
	first := a.sequence(s.body)
	afterFirst := slices.Clone(a.env.values)
	a.restore(before)
	second := a.sequence(s.otherwise)
	if first {
		if second {
			a.widen(afterFirst)
		}
		a.restore(afterFirst)
	}
	return "if-unknown", first || second
}

// loop finds the least environment that covers the start of every round. A loop that is
// never left has that as its result too, which holds of all the runs that end: none.
func (a *analyser) loop(s *stmt) bool {
	if a.invariants[s] == nil {
		a.invariants[s] = make([]sign, len(a.env.values))
	}
	invariant := a.invariants[s]
	a.widen(invariant)
	for {
		a.restore(invariant)
		condition := a.condition(s.expr)
		passed := condition.allows(true) && a.sequence(s.body)
		if !passed || !a.widen(invariant) {
			a.restore(invariant)
			return passed || condition.allows(false)
		}
	}
}

// widen makes some signs cover the environment too, and reports whether they changed.
func (a *analyser) widen(signs []sign) (changed bool) {
	for slot, s := range a.env.values {
		if joined := s.join(signs[slot]); joined != signs[slot] {
			signs[slot], changed = joined, true
		}
	}
	return changed
}

func (a *analyser) restore(signs []sign) { a.b.Work(copy(a.env.values, signs)) }
