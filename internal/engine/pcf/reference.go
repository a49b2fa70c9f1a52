package pcf

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// The small-step evaluator rewrites one redex a step. It runs when it is named, or
// when no evaluator is and a trace or a step count is wanted.
//
// The term is kept split into the redex and its context, and the search for the
// next redex goes on from there, so a step costs no more deep in a recursion than
// at the top. Only a trace puts the whole term together.

// A context is a term with a hole, from the inside out; nil is the hole alone.
// Contexts are immutable, so remembering a configuration costs nothing.
type context struct {
	around *Term // with a placeholder for the part, or else a cell
	outer  *context
	hash   uint64
	depth  int32
	part   int32
}

// A configuration is a whole term: the focus in the hole of the context.
type configuration struct {
	context *context
	focus   *Term
}

type stepper struct {
	*run
	configuration
	placeholder *Term
	history     *reduction.History[configuration]
}

func (r *run) newStepper() *stepper {
	return &stepper{
		run: r, configuration: configuration{focus: r.program}, placeholder: &Term{form: numeral},
		history: reduction.NewHistory(r.b, r.sameConfiguration),
	}
}

func (r *run) smallStep() *Term {
	s := r.newStepper()
	for {
		rule := s.seek()
		if rule == "" {
			return s.finish()
		}
		if end := s.recurrence(r.b.Steps()); end != nil {
			s.emit("")
			panic(end)
		}
		s.emit(rule)
		afford(r.b.Step())
		s.focus = r.contract(s.focus)
	}
}

func (s *stepper) finish() *Term {
	s.emit("")
	if s.strategy != Normal && !s.focus.isValue() {
		stuck(s.focus)
	}
	return s.focus
}

// seek moves the focus to the next redex and names its rule. With no redex left,
// the focus is the result or else the subterm that is stuck.
func (s *stepper) seek() (rule string) {
	for done := 0; ; { // the parts of the focus that have no step left
		s.work(1)
		t := s.focus
		if done == s.strategy.needs(t) {
			if rule := ruleFor(t); rule != "" {
				return rule
			}
		}
		switch {
		case done < s.searched(t):
			done = s.down(done)
		case s.context == nil, s.strategy != Normal && !t.isValue():
			return ""
		default:
			done = s.up()
		}
	}
}

// searched is how many of the first parts of the focus t may hold the next redex.
func (s *stepper) searched(t *Term) int {
	called := s.context != nil && s.context.around.form == application && s.context.part == 0
	switch {
	case t.form == function && called: // the call is further out, so it comes first
		return 0
	case s.strategy == Normal, t.form == cell:
		return len(t.subterms())
	}
	return s.strategy.needs(t)
}

// down moves the focus to one of its parts, unless that plainly has no step. Like
// up, it returns how many parts of the new focus are done.
func (s *stepper) down(part int) (done int) {
	t := s.focus
	inner := t.parts[part]
	if t.form != cell {
		if inner.form == numeral || inner.form == function && s.strategy != Normal {
			return part + 1
		}
		t = t.withPart(part, s.placeholder)
	}
	c := &context{around: t, outer: s.context, part: int32(part), hash: t.hash}
	if c.outer != nil {
		c.hash, c.depth = mix(c.outer.hash, t.hash), c.outer.depth+1
		s.checkDepth(int(c.depth))
	}
	s.context, s.focus = c, inner
	return 0
}

// up moves the focus, which has no step left, to the term around it.
func (s *stepper) up() (done int) {
	c := s.context
	s.context = c.outer
	if c.around.form == cell {
		c.around.parts[0] = s.focus
		return 0
	}
	s.focus = c.around.withPart(int(c.part), s.focus)
	return int(c.part) + 1
}

// plug puts a configuration together. With publish, each cell that is being
// evaluated gets its progress so far, so that its other uses show it too.
func (w *walk) plug(at configuration, publish bool) *Term {
	t := at.focus
	for c := at.context; c != nil; c = c.outer {
		w.work(1)
		if c.around.form != cell {
			t = c.around.withPart(int(c.part), t)
		} else if publish {
			c.around.parts[0] = t
		}
	}
	return t
}

// emit traces the configuration, on whose focus the rule is about to fire.
func (s *stepper) emit(rule string) {
	o := s.options
	if o.Trace == nil {
		return
	}
	redex := *s.focus // a copy, to tell this occurrence from those that share it
	p := s.newPrinter(engine.MaxOutput)
	p.redex = &redex
	p.redexOriginal = s.focus
	p.names = s.names
	p.term(s.plug(configuration{s.context, &redex}, true), binderLevel)
	afford(p.WholeLine() && o.Emit(s.b, reduction.Frame(s.b, o, p.String(), rule, p.span)))
}
