package simple

import "github.com/machinectl/machinectl/internal/engine"

// A deriver is what the semantics that go by the structure of the program share: an
// environment, a count of judgements and, in a traced run, their tree.
type deriver[V meaning] struct {
	*run
	env env[V]
	// stepping makes the limit on steps bound the judgements. An analysis always ends,
	// so it needs no such bound.
	stepping bool
	// static leaves out of judgements an environment that never changes.
	static bool

	judgements int64
	form       *engine.JudgementForm
	tree       *engine.Derivation
	// context is the environment of the statement that was entered last, as printed.
	context string
}

func newDeriver[V meaning](r *run, start env[V]) deriver[V] {
	d := deriver[V]{run: r, env: start, form: engine.Evaluation}
	if r.o.Trace != nil {
		d.tree = new(engine.Derivation)
	}
	return d
}

func (d *deriver[V]) count() bool {
	ok := d.b.Work(1)
	if d.stepping && d.judgements > 0 {
		ok = d.b.Step()
	}
	if ok {
		d.judgements++
	}
	return ok
}

// enterExpr starts a judgement about an expression.
func (d *deriver[V]) enterExpr(e *expr) bool {
	if ok := d.count(); !ok || d.tree == nil {
		return ok
	}
	p := newPrinter(d.b)
	p.expr(e)
	if d.context == "" && !d.static { // the program is an expression
		environment := newPrinter(d.b)
		d.env.print(environment)
		d.context = environment.String()
	}
	goal := d.form.Goal(p.String())
	goal.Context = d.context
	return p.WholeLine() && d.tree.Enter(d.b, goal)
}

// enter starts a judgement about one statement, or a sequence of them.
func (d *deriver[V]) enter(statements ...*stmt) bool {
	if ok := d.count(); !ok || d.tree == nil {
		return ok
	}
	p := newPrinter(d.b)
	p.block(statements)
	if !d.static {
		p.Add(", ")
		start := p.Len()
		d.env.print(p)
		d.context = p.String()[start:]
	}
	return p.WholeLine() && d.tree.Enter(d.b, d.form.Goal(p.String()))
}

// conclude ends the innermost judgement with a meaning.
func (d *deriver[V]) conclude(rule string, v V) bool {
	return d.tree == nil || d.leave(rule, 1, func(p *printer) { p.Add(v.String()) })
}

// concludeEnv ends that many judgements with the environment.
func (d *deriver[V]) concludeEnv(rule string, count int64) bool {
	return d.tree == nil || d.leave(rule, count, d.env.print)
}

func (d *deriver[V]) leave(rule string, count int64, result func(*printer)) bool {
	p := newPrinter(d.b)
	// The text is shared, but counts once for each line, so that the trace stays as
	// small as the memory limit.
	if result(p); !p.WholeLine() || !d.b.Room(count*int64(p.Len())) {
		return false
	}
	for range count {
		d.tree.Leave(rule, p.String())
	}
	return true
}

// close traces the tree, and adds its size to the outcome.
func (d *deriver[V]) close(o Outcome) Outcome {
	if d.tree == nil {
		return o.withSteps(max(d.judgements-1, 0))
	}
	if d.tree.Emit(d.b, d.o); d.b.Err() != nil {
		o = d.failed()
	}
	return o.withSteps(d.tree.Steps())
}
