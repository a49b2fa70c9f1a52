package simple

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// This file is the small-step semantics, which gives traces and step counts. A step
// rewrites the leftmost part of the program that has a rule:
//
//	x                          → its value
//	v op w                     → the result
//	x = v                      → do-nothing, with x set to v
//	do-nothing; s              → s
//	if (true) { s } else { t } → s, and t for false
//	while (e) { s }            → if (e) { s; while (e) { s } } else { do-nothing }
//
// The program is held open at that part, so a step takes constant time, and it is put
// together again only to be printed.

// The rules of statements. Those of expressions are named by their operators.
const (
	assignRule   = "assign"
	sequenceRule = "sequence"
	ifTrueRule   = "if-true"
	ifFalseRule  = "if-false"
	whileRule    = "while"
)

type stepper struct {
	*run
	env   env[value]
	watch loopWatch

	head *stmt   // the first statement; nil if the program is an expression
	rest []block // those that follow it, the nearest last

	// The expression in progress is focus, put in each hole from the last to the first.
	// At a statement that has none to work on, focus is nil.
	focus *expr
	holes []hole

	unrolled map[*stmt]*stmt
}

// A hole is an operation with one operand taken out.
type hole struct {
	around *expr
	right  bool
}

func (h hole) fill(operand *expr) *expr {
	e := *h.around
	if h.right {
		e.right = operand
	} else {
		e.left = operand
	}
	return &e
}

func smallStep(r *run, start env[value]) Outcome {
	s := &stepper{run: r, env: start, focus: r.expr, unrolled: map[*stmt]*stmt{}}
	if !r.IsExpression() {
		s.enter(r.block)
	}
	for {
		rule, ok := s.nextRule()
		if s.show(rule) && rule != "" && r.b.Step() && s.reduce(rule) {
			continue
		}
		var result value
		if s.focus != nil {
			result = s.focus.value
		}
		return finish(r, ok && r.b.Err() == nil, result, s.env).withSteps(r.b.Steps())
	}
}

// enter puts a block in place of the first statement.
func (s *stepper) enter(statements block) {
	if len(statements) > 1 {
		s.rest = append(s.rest, statements[1:])
	}
	s.head, s.focus = statements[0], nil
	if s.fire(s.head); s.head.form != whileLoop {
		s.focus = s.head.expr
	}
}

// refocus moves to the leftmost part of the expression that is ready for a step, or to
// the whole of it, if that is a value.
func (s *stepper) refocus() {
	for {
		switch e, last := s.focus, len(s.holes)-1; {
		case e.op == literal && last >= 0:
			s.focus, s.holes = s.holes[last].fill(e), s.holes[:last]
		case e.left == nil:
			return
		case e.left.op != literal:
			s.focus, s.holes = e.left, append(s.holes, hole{e, false})
		case needsRight(e.op, e.left.value) && e.right.op != literal:
			s.focus, s.holes = e.right, append(s.holes, hole{e, true})
		default:
			return
		}
	}
}

// operands are those of an operation that is ready for its step.
func operands(e *expr) (left, right value) {
	if needsRight(e.op, e.left.value) {
		right = e.right.value
	}
	return e.left.value, right
}

// nextRule names the rule that applies. There is none at the end of the program, nor
// when the run fails.
func (s *stepper) nextRule() (rule string, ok bool) {
	if s.focus != nil {
		s.refocus()
	}
	switch e := s.focus; {
	case e != nil && e.op == lookUp:
		rule = e.op.rule()
		_, ok = read(s.run, s.env, e)
	case e != nil && e.op != literal:
		left, right := operands(e)
		rule, ok = e.op.rule(), s.applies(e, left, right)
	case s.head == nil, s.head.form == doNothing && len(s.rest) == 0:
		return "", true
	default:
		rule, ok = s.statementRule()
	}
	if !ok {
		return "", false
	}
	return rule, true
}

func (s *stepper) statementRule() (rule string, ok bool) {
	switch s.head.form {
	case doNothing:
		return sequenceRule, true
	case assignment:
		return assignRule, true
	case whileLoop:
		return whileRule, s.watch.passes(s.run, s.head, s.env)
	}
	if s.focus.value.truth {
		return ifTrueRule, true
	}
	return ifFalseRule, s.tests(s.head, s.focus.value)
}

func (s *stepper) reduce(rule string) bool {
	switch rule {
	case sequenceRule:
		last := len(s.rest) - 1
		next := s.rest[last]
		s.rest = s.rest[:last]
		s.enter(next)
	case assignRule:
		s.env.values[s.head.target.slot] = s.focus.value
		s.head, s.focus = finished, nil
	case ifTrueRule:
		s.enter(s.head.body)
	case ifFalseRule:
		s.enter(s.head.otherwise)
	case whileRule:
		s.enter(block{s.unroll(s.head)})
	case lookUp.rule():
		s.focus = &expr{value: s.env.values[s.focus.variable.slot]}
	default:
		left, right := operands(s.focus)
		v, ok := compute(s.b, s.focus.op, left, right)
		s.focus = &expr{value: v}
		return ok
	}
	return true
}

func (s *stepper) unroll(loop *stmt) *stmt {
	if s.unrolled[loop] == nil {
		s.unrolled[loop] = &stmt{
			form: conditional, index: unwritten, expr: loop.expr,
			body: slices.Concat(loop.body, block{loop}), otherwise: block{finished},
		}
	}
	return s.unrolled[loop]
}

// show traces the configuration, on which the rule, if any, is about to fire.
func (s *stepper) show(rule string) bool {
	if s.o.Trace == nil {
		return true
	}
	p := newPrinter(s.b)
	redex := s.printProgram(p)
	termEnd := p.Len()
	if s.head != nil {
		p.Add(", ")
		s.env.print(p)
	}
	f := reduction.Frame(s.b, s.o, p.String(), rule, redex)
	if s.o.Scenes {
		f.Scene = s.env.scene(p, termEnd)
	}
	return p.WholeLine() && s.o.Emit(s.b, f)
}

func (s *stepper) printProgram(p *printer) (redex engine.Span) {
	if s.focus != nil && s.focus.op != literal {
		p.mark = s.focus
	}
	whole := s.focus
	for _, h := range slices.Backward(s.holes) {
		whole = h.fill(whole)
	}
	if s.head == nil {
		p.expr(whole)
		return p.marked
	}
	head := *s.head
	if whole != nil {
		head.expr = whole
	}
	p.stmt(&head)
	if redex = p.marked; redex.End == 0 {
		redex.End = p.Len()
	}
	if head.form == doNothing {
		redex.End += len(";")
	}
	for _, statements := range slices.Backward(s.rest) {
		p.Add("; ")
		p.block(statements)
	}
	return redex
}
