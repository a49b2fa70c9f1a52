package simple

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A typ is the type of a value, or void, that of a statement.
type typ uint8

const (
	noType typ = iota
	numberType
	booleanType
	voidType
)

func (t typ) String() string { return [...]string{"", "number", "boolean", "void"}[t] }

// A value is an integer or a boolean. The zero value is that of a variable with none.
type value struct {
	typ   typ
	truth bool
	n     number.Int
}

func integer(n number.Int) value { return value{typ: numberType, n: n} }
func boolean(truth bool) value   { return value{typ: booleanType, truth: truth} }

func (v value) String() string {
	if v.typ == booleanType {
		return strconv.FormatBool(v.truth)
	}
	return v.n.String()
}

func (v value) equals(w value) bool { return v.typ == w.typ && v.truth == w.truth && v.n.Cmp(w.n) == 0 }

// needsRight reports whether an operator goes on to a right operand after this left one.
func needsRight(op operator, left value) bool {
	if op == and || op == or {
		return left == boolean(op == and)
	}
	return !op.unary()
}

// fits reports whether an operator takes operands of these types. The right one is
// noType where there is none, or it was not needed.
func fits(op operator, left, right typ) bool {
	return (op.operand() == noType || left == op.operand()) && (right == noType || right == left)
}

// demand says what [fits] asks.
func demand(op operator) string {
	wanted := "two " + op.operand().String() + "s"
	if op.unary() {
		wanted = "a " + op.operand().String()
	} else if op.operand() == noType {
		wanted = "two numbers or two booleans"
	}
	return op.symbol() + " needs " + wanted
}

// obstacle says why an operator has no rule for its operands, or is "" if it has one.
func obstacle(op operator, left, right value) string {
	switch {
	case !fits(op, left.typ, right.typ):
		return demand(op)
	case (op == divide || op == remainder) && right.n.Sign() == 0:
		return "it divides by zero"
	}
	return ""
}

// compute applies an operator to operands that are no [obstacle] to it.
func compute(b *engine.Budget, op operator, left, right value) (v value, ok bool) {
	v.typ = numberType
	switch op {
	case negate:
		v.n, ok = number.Sub(b, number.Int{}, left.n)
	case multiply:
		v.n, ok = number.Mul(b, left.n, right.n)
	case divide:
		v.n, ok = number.Quo(b, left.n, right.n)
	case remainder:
		v.n, ok = number.Rem(b, left.n, right.n)
	case add:
		v.n, ok = number.Add(b, left.n, right.n)
	case subtract:
		v.n, ok = number.Sub(b, left.n, right.n)
	default:
		return boolean(holds(op, left, right)), b.Work(left.words())
	}
	return v, ok
}

func holds(op operator, left, right value) bool {
	switch op {
	case not:
		return !left.truth
	case and:
		return left.truth && right.truth
	case or:
		return left.truth || right.truth
	case equal:
		return left.equals(right)
	case unequal:
		return !left.equals(right)
	case less:
		return left.n.Cmp(right.n) < 0
	case atMost:
		return left.n.Cmp(right.n) <= 0
	case greater:
		return left.n.Cmp(right.n) > 0
	}
	return left.n.Cmp(right.n) >= 0
}

// words is the work of comparing v with another value.
func (v value) words() int {
	if _, small := v.n.Int64(); small {
		return 1
	}
	return len(v.n.Big().Bits())
}

// applies reports whether the operator of e has a rule for these operands. If not, the
// run is stuck.
func (r *run) applies(e *expr, left, right value) bool {
	why := obstacle(e.op, left, right)
	if why == "" {
		return true
	}
	reached := expr{op: e.op, left: &expr{value: left}, right: e.right}
	if right.typ != noType {
		reached.right = &expr{value: right}
	}
	return r.fail(engine.Stuck, e.at, "%s has no value: %s", quote(&reached), why)
}

// apply is the value of e, given those of its operands.
func (r *run) apply(e *expr, left, right value) (value, bool) {
	if !r.applies(e, left, right) {
		return value{}, false
	}
	return compute(r.b, e.op, left, right)
}

// read is the value of the variable e. Without one the run is stuck.
func read[V meaning](r *run, in env[V], e *expr) (V, bool) {
	v := in.values[e.variable.slot]
	return v, isSet(v) || r.fail(engine.Stuck, e.at, "the variable %s has no value; assign to it first, or give it one in the input", wording.Quote(e.variable.name))
}

// tests reports whether v, the value of the condition of s, is a boolean. If not, the
// run is stuck.
func (r *run) tests(s *stmt, v value) bool {
	return v.typ == booleanType || r.fail(engine.Stuck, s.expr.start(), "the condition %s is %s, and not true or false", quote(s.expr), wording.Shorten(v.String(), excerptLength))
}
