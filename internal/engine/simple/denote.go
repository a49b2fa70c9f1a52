package simple

import "github.com/machinectl/machinectl/internal/engine"

// This file is the denotational semantics. Each construct is translated once, from the
// translations of its parts, into a function of the environment, and the program's
// function is then called. A step is one round of a loop, and giving the result is one
// more; the trace shows the environment at each.

type (
	exprMeaning func(env[value]) (value, bool)
	stmtMeaning func(env[value]) bool
)

type translator struct {
	*run
	watch loopWatch
}

func denote(r *run, start env[value]) Outcome {
	t := &translator{run: r}
	var result value
	ok := t.show(start, start.print)
	if r.IsExpression() {
		result, ok = t.expression(r.expr)(start)
		ok = ok && r.b.Step() && t.show(start, func(p *printer) { p.Add(result.String()) })
	} else {
		ok = ok && t.sequence(r.block)(start) && r.b.Step() && t.show(start, start.print)
	}
	return finish(r, ok, result, start).withSteps(r.b.Steps())
}

func (t *translator) expression(e *expr) exprMeaning {
	switch {
	case !t.b.Work(4):
		return func(env[value]) (value, bool) { return value{}, false }
	case e.op == literal:
		return func(env[value]) (value, bool) { return e.value, true }
	case e.op == lookUp:
		return func(in env[value]) (value, bool) { return read(t.run, in, e) }
	}
	var right exprMeaning
	if !e.op.unary() {
		right = t.expression(e.right)
	}
	return t.operation(e, t.expression(e.left), right)
}

func (t *translator) operation(e *expr, left, right exprMeaning) exprMeaning {
	return func(in env[value]) (value, bool) {
		var w value
		v, ok := left(in)
		if ok && needsRight(e.op, v) {
			w, ok = right(in)
		}
		if !ok || !t.b.Work(1) {
			return value{}, false
		}
		return t.apply(e, v, w)
	}
}

func (t *translator) sequence(statements block) stmtMeaning {
	parts := make([]stmtMeaning, 0, len(statements))
	for i := 0; i < len(statements) && t.b.Work(4); i++ {
		parts = append(parts, t.statement(statements[i]))
	}
	return func(in env[value]) bool {
		for i, part := range parts {
			if t.fire(statements[i]); !part(in) {
				return false
			}
		}
		return t.b.Work(len(parts))
	}
}

func (t *translator) statement(s *stmt) stmtMeaning {
	switch s.form {
	case assignment:
		return assign(s.target.slot, t.expression(s.expr))
	case conditional:
		return choose(t.condition(s), t.sequence(s.body), t.sequence(s.otherwise))
	case whileLoop:
		return t.loop(s, t.condition(s), t.sequence(s.body))
	}
	return func(env[value]) bool { return true }
}

func (t *translator) condition(s *stmt) exprMeaning {
	condition := t.expression(s.expr)
	return func(in env[value]) (value, bool) {
		v, ok := condition(in)
		return v, ok && t.tests(s, v)
	}
}

func assign(slot int, source exprMeaning) stmtMeaning {
	return func(in env[value]) (ok bool) {
		in.values[slot], ok = source(in)
		return ok
	}
}

func choose(condition exprMeaning, first, second stmtMeaning) stmtMeaning {
	return func(in env[value]) bool {
		v, ok := condition(in)
		if v.truth {
			return ok && first(in)
		}
		return ok && second(in)
	}
}

// loop is the least fixed point of f ↦ choose(condition, body then f, nothing), which
// iteration reaches without a stack.
func (t *translator) loop(s *stmt, condition exprMeaning, body stmtMeaning) stmtMeaning {
	return func(in env[value]) bool {
		for {
			if v, ok := condition(in); !ok || !v.truth {
				return ok
			}
			if !t.b.Step() || t.o.Trace != nil && !t.show(in, in.print) || !t.watch.passes(t.run, s, in) || !body(in) {
				return false
			}
		}
	}
}

func (t *translator) show(in env[value], line func(*printer)) bool {
	if t.o.Trace == nil {
		return true
	}
	p := newPrinter(t.b)
	line(p)
	f := engine.Frame{Line: p.String()}
	if t.o.Scenes {
		f.Scene = in.scene(p, p.Len())
	}
	return p.WholeLine() && t.o.Emit(t.b, f)
}
