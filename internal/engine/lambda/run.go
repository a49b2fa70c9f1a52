package lambda

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Calculus says how terms are written, reduced and read as data.
type Calculus struct {
	Syntax
	Strategy Strategy
	Decoding *Decoding // nil if the result is printed as a term
}

// Run reduces a term, on the machine unless its steps are wanted.
func (c Calculus) Run(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	switch {
	case o.Stepwise() || c.Strategy == Applicative:
		return c.step(b, t, o)
	case c.Decoding == nil && !t.has(c.Strategy.reducible()):
		return c.output(b, t, o)
	}
	return c.evaluate(b, t, o)
}

func (c Calculus) evaluate(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	passing, shareCalls := c.Strategy, c.Strategy == ByValue
	// Sharing more than the strategy does cannot show in a normal form or in data.
	if c.Strategy == Normal || c.Decoding != nil && c.Strategy != ByValue {
		passing, shareCalls = ByNeed, true
	}
	m := newMachine(b, t, passing, shareCalls)
	switch {
	case m == nil:
		return b.Result()
	case c.Decoding != nil:
		return m.decodeResult(*c.Decoding)
	case c.Strategy == Normal:
		t = m.normalForm()
	default:
		t = m.result()
	}
	if t == nil {
		return m.failure()
	}
	return c.output(b, t, o)
}

// decodeResult decodes the held cell, once it has the result that the strategy asks for.
func (m *machine) decodeResult(d Decoding) engine.Result {
	value, ok := m.evaluate(m.pop())
	if !ok {
		return m.failure()
	}
	m.push(heldFrame, value)
	return m.decode(d)
}

func (m *machine) failure() engine.Result {
	if m.looping {
		return engine.Result{Verdict: engine.Loop, Reason: "a part that the result needs reduces to itself"}
	}
	return m.b.Result()
}

func halt(reason string) engine.Result { return engine.Result{Verdict: engine.Halt, Reason: reason} }

func (c Calculus) output(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	result := halt("reached normal form")
	switch {
	case o.VerdictOnly:
		return result
	case !t.has(redexAnywhere):
	case c.Strategy == ByValue:
		result.Reason = "reached a value; call by value does not reduce under a λ"
	default:
		result.Reason = "reached weak head normal form; this strategy leaves the other redexes"
	}
	if text, ok := c.Print(b, t); ok {
		return result.WithOutput(text)
	}
	if b.Err() != nil {
		return b.Result()
	}
	result.Reason += "; the term is left out, as it is past the output limit of " + engine.ByteSize(engine.MaxOutput)
	return result
}

func (c Calculus) step(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	s, h := newStepper(b, c.Strategy, t), newHistory(b)
	for steps := int64(0); ; steps++ {
		more := s.seek()
		earlier, looping := int64(0), false
		if more && !(o.PastLoops && o.Trace != nil) {
			earlier, looping = h.repeats(s, steps)
		}
		switch {
		case b.Err() != nil || o.Trace != nil && !c.emit(s, more && !looping, o):
			return b.Result().WithSteps(steps)
		case looping:
			return c.loop(s, earlier, steps).WithSteps(steps)
		case !more:
			return c.conclude(s, o).WithSteps(steps)
		case !b.Step() || !s.contract():
			return b.Result().WithSteps(steps)
		}
	}
}

func (c Calculus) conclude(s *stepper, o engine.Options) engine.Result {
	t, _ := s.whole()
	switch {
	case t == nil:
		return s.b.Result()
	case c.Decoding != nil:
		return c.decodeTerm(s.b, t)
	}
	return c.output(s.b, t, o)
}

// decodeTerm decodes a term that the stepper has reached.
func (c Calculus) decodeTerm(b *engine.Budget, t *Term) engine.Result {
	c.Strategy = Normal
	return c.evaluate(b, t, engine.Options{})
}

// loop is the result of meeting a term again. In normal order the endless part may be
// one that decoding does not need, and then the data is the answer, as on the machine.
func (c Calculus) loop(s *stepper, earlier, now int64) engine.Result {
	if c.Decoding != nil && c.Strategy == Normal {
		if t, _ := s.whole(); t != nil {
			return c.decodeTerm(s.b, t)
		}
	}
	reason := fmt.Sprintf("the term after step %d is the same as after step %d", now, earlier)
	if earlier == 0 {
		reason = "the term reduces to itself in " + engine.Plural(now, "step")
	}
	return engine.Result{Verdict: engine.Loop, Reason: reason}
}

func (c Calculus) emit(s *stepper, goesOn bool, o engine.Options) bool {
	t, redex := s.whole()
	if t == nil {
		return false
	}
	line, span, ok := c.printMarking(s.b, t, redex)
	if !ok {
		return s.b.TooLarge("a line of the trace is past the output limit of %s", engine.ByteSize(engine.MaxOutput))
	}
	f := engine.Frame{Line: line}
	if goesOn && (o.Explain || o.Scenes) {
		f.Rule, f.Redex = s.rule(), span
	}
	if o.Scenes {
		f.Scene = &engine.Scene{Term: engine.Span{End: len(line)}}
	}
	return o.Emit(s.b, f)
}
