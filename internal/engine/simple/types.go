package simple

import (
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// This file is the static semantics. The input gives each variable its one type, and
// every part of the program is checked, whether or not a run would reach it.

// typeNames are those of the types that a variable can have.
var typeNames = []string{noType: "", numberType: "number", booleanType: "boolean"}

func readType(word scan.Token) (typ, *errs.Problem) {
	return readNamed(word, "a type", typeNames, func(v value) typ { return v.typ })
}

type typeChecker struct{ deriver[typ] }

func checkTypes(r *run, declared env[typ]) Outcome {
	c := &typeChecker{newDeriver(r, declared)}
	c.static = true
	c.form = engine.Typing
	t, ok := voidType, false
	if r.IsExpression() {
		t, ok = c.typeOf(r.expr)
	} else {
		ok = c.sequence(r.block)
	}
	if !ok {
		return c.close(r.failed())
	}
	return c.close(Outcome{engine.Result{Verdict: engine.Accept, Reason: "the program is well typed"}.WithOutput(t.String()), Nowhere})
}

func (c *typeChecker) typeOf(e *expr) (t typ, ok bool) {
	switch {
	case !c.enterExpr(e):
	case e.op == literal:
		t, ok = e.value.typ, true
	case e.op == lookUp:
		t, ok = c.declared(e.variable, e.at)
	default:
		t, ok = e.op.result(), c.operands(e)
	}
	return t, ok && c.conclude(e.op.rule(), t)
}

func (c *typeChecker) declared(v *variable, at int) (typ, bool) {
	t := c.env.values[v.slot]
	return t, t != noType || c.fail(engine.Reject, at, "the variable %s has no type; give it one in the input, as in %s=number",
		wording.Quote(v.name), wording.Shorten(v.name, excerptLength))
}

func (c *typeChecker) operands(e *expr) bool {
	left, ok := c.typeOf(e.left)
	if ok && !fits(e.op, left, noType) {
		return c.fail(engine.Reject, e.left.start(), "%s, but %s is a %v", demand(e.op), quote(e.left), left)
	}
	if !ok || e.op.unary() {
		return ok
	}
	right, ok := c.typeOf(e.right)
	switch {
	case !ok || fits(e.op, left, right):
		return ok
	case e.op.operand() == noType:
		return c.fail(engine.Reject, e.at, "%s, but %s is a %v and %s is a %v", demand(e.op), quote(e.left), left, quote(e.right), right)
	}
	return c.fail(engine.Reject, e.right.start(), "%s, but %s is a %v", demand(e.op), quote(e.right), right)
}

func (c *typeChecker) sequence(statements block) bool {
	if len(statements) == 1 {
		return c.statement(statements[0])
	}
	ok := c.enter(statements...)
	for i := 0; ok && i < len(statements); i++ {
		ok = c.statement(statements[i])
	}
	return ok && c.conclude(sequenceRule, voidType)
}

func (c *typeChecker) statement(s *stmt) bool {
	if !c.enter(s) {
		return false
	}
	switch c.fire(s); s.form {
	case assignment:
		return c.assignment(s) && c.conclude(assignRule, voidType)
	case conditional:
		return c.condition(s.expr) && c.sequence(s.body) && c.sequence(s.otherwise) && c.conclude("if", voidType)
	case whileLoop:
		return c.condition(s.expr) && c.sequence(s.body) && c.conclude(whileRule, voidType)
	}
	return c.conclude("do-nothing", voidType)
}

func (c *typeChecker) assignment(s *stmt) bool {
	want, ok := c.declared(s.target, s.at)
	if !ok {
		return false
	}
	got, ok := c.typeOf(s.expr)
	return ok && (got == want || c.fail(engine.Reject, s.at, "the variable %s is a %v, but is assigned %s, which is a %v",
		wording.Quote(s.target.name), want, quote(s.expr), got))
}

func (c *typeChecker) condition(e *expr) bool {
	t, ok := c.typeOf(e)
	return ok && (t == booleanType || c.fail(engine.Reject, e.start(), "a condition must be a boolean, but %s is a %v", quote(e), t))
}
