package simple

// This file is the big-step semantics, which evaluates each construct from the results
// of its parts. It is the reference for the other evaluators. A step is one judgement.

type evaluator struct {
	deriver[value]
	watch loopWatch
}

func bigStep(r *run, start env[value]) Outcome {
	ev := &evaluator{deriver: newDeriver(r, start)}
	ev.stepping = true
	if r.IsExpression() {
		v, ok := ev.evaluate(r.expr)
		return ev.close(finish(r, ok, v, start))
	}
	return ev.close(finish(r, ev.sequence(r.block), value{}, start))
}

func (ev *evaluator) evaluate(e *expr) (v value, ok bool) {
	switch {
	case !ev.enterExpr(e):
	case e.op == literal:
		v, ok = e.value, true
	case e.op == lookUp:
		v, ok = read(ev.run, ev.env, e)
	default:
		v, ok = ev.operate(e)
	}
	return v, ok && ev.conclude(e.op.rule(), v)
}

func (ev *evaluator) operate(e *expr) (value, bool) {
	var right value
	left, ok := ev.evaluate(e.left)
	if ok && needsRight(e.op, left) {
		right, ok = ev.evaluate(e.right)
	}
	if !ok {
		return value{}, false
	}
	return ev.apply(e, left, right)
}

func (ev *evaluator) sequence(statements block) bool {
	if len(statements) == 1 {
		return ev.execute(statements[0])
	}
	if !ev.enter(statements...) {
		return false
	}
	for _, s := range statements {
		if !ev.execute(s) {
			return false
		}
	}
	return ev.concludeEnv(sequenceRule, 1)
}

func (ev *evaluator) execute(s *stmt) bool {
	if !ev.enter(s) {
		return false
	}
	switch ev.fire(s); s.form {
	case assignment:
		v, ok := ev.evaluate(s.expr)
		ev.env.values[s.target.slot] = v
		return ok && ev.concludeEnv(assignRule, 1)
	case conditional:
		truth, ok := ev.test(s)
		if truth {
			return ok && ev.sequence(s.body) && ev.concludeEnv(ifTrueRule, 1)
		}
		return ok && ev.sequence(s.otherwise) && ev.concludeEnv(ifFalseRule, 1)
	case whileLoop:
		return ev.repeat(s)
	}
	return ev.concludeEnv("do-nothing", 1)
}

func (ev *evaluator) test(s *stmt) (truth, ok bool) {
	v, ok := ev.evaluate(s.expr)
	return v.truth, ok && ev.tests(s, v)
}

// repeat derives a loop. The last premise of each round is the loop again, and all the
// rounds have one result, so they are concluded together and need no stack.
func (ev *evaluator) repeat(loop *stmt) bool {
	for rounds := int64(0); ev.watch.passes(ev.run, loop, ev.env); rounds++ {
		truth, ok := ev.test(loop)
		if ok && !truth {
			return ev.concludeEnv("while-false", 1) && ev.concludeEnv("while-true", rounds)
		}
		if !ok || !ev.sequence(loop.body) || !ev.enter(loop) {
			break
		}
	}
	return false
}
