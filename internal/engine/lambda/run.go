package lambda

import (
	"cmp"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// A Machine says how terms are written, reduced and read as data.
type Machine struct {
	Syntax
	Strategy Strategy
	Eta      bool      // the rule η applies too; only with Normal or Applicative
	Decoding *Decoding // nil if the result is printed as a term
	// Names are those of the definitions, by their terms, for [engine.Options.Fold].
	Names map[*Term]string
}

// Run reduces a term, with the stepper only if its steps are wanted.
func (c Machine) Run(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	switch {
	case o.Stepwise():
		return c.step(b, t, o)
	case c.Strategy == Applicative:
		return c.applicative(b, t, o)
	case c.Decoding == nil && !t.has(c.Strategy.reducible()):
		return c.output(b, t, o)
	}
	return c.evaluate(b, t, o)
}

func (c Machine) applicative(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	e := innermost{b: b, subst: newSubstituter(b)}
	if t = e.normalForm(t); e.looping {
		return loop(partRepeats)
	}
	return c.conclude(b, t, o)
}

func (c Machine) evaluate(b *engine.Budget, t *Term, o engine.Options) engine.Result {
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
		t = m.normalForm(!c.Eta)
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
		return loop(partRepeats)
	}
	return m.b.Result()
}

const partRepeats = "a part that the result needs reduces to itself"

func loop(reason string) engine.Result { return engine.Result{Verdict: engine.Loop, Reason: reason} }

func halt(reason string) engine.Result { return engine.Result{Verdict: engine.Halt, Reason: reason} }

func (c Machine) output(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	if c.Eta && !o.VerdictOnly {
		t = EtaNormal(b, t)
		if t == nil {
			return b.Result()
		}
	}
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
	return reduction.LeftOut(result)
}

func (c Machine) step(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	s := newStepper(b, c.Strategy, t)
	s.eta = c.Eta
	first := t
	for steps := int64(0); ; steps++ {
		more := s.seek()
		reason, looping := "", false
		if more && !(o.PastLoops && o.Trace != nil) {
			reason, looping = s.repeats(steps)
		}
		switch {
		case b.Err() != nil || o.Trace != nil && !c.emit(s, first, more && !looping, o):
			return b.Result().WithSteps(steps)
		case looping:
			return c.repeated(s, reason).WithSteps(steps)
		case !more:
			t, _ = s.whole()
			return c.conclude(b, t, o).WithSteps(steps)
		case !b.Step() || !s.contract():
			return b.Result().WithSteps(steps)
		}
		first = nil
	}
}

// conclude is the result of a run that has reached t, which is nil if b is spent.
func (c Machine) conclude(b *engine.Budget, t *Term, o engine.Options) engine.Result {
	switch {
	case t == nil:
		return b.Result()
	case c.Decoding != nil:
		return c.decodeTerm(b, t)
	}
	return c.output(b, t, o)
}

// decodeTerm decodes a term that another engine has reached.
func (c Machine) decodeTerm(b *engine.Budget, t *Term) engine.Result {
	c.Strategy = Normal
	return c.evaluate(b, t, engine.Options{})
}

// repeated is the result of meeting a term again. In normal order the endless part may be
// one that decoding does not need, and then the data is the answer, as on the machine.
func (c Machine) repeated(s *stepper, reason string) engine.Result {
	if c.Decoding != nil && c.Strategy == Normal {
		if t, _ := s.whole(); t != nil {
			return c.decodeTerm(s.b, t)
		}
	}
	return loop(reason)
}

// emit traces the stepper's term. First is that term as it was read, until a step is taken.
func (c Machine) emit(s *stepper, first *Term, goesOn bool, o engine.Options) bool {
	if o.Fold && goesOn {
		s.focus = s.focus.Distinct() // a definition that is itself the redex is written out
	}
	t, redex := s.whole()
	if t != nil && o.Fold {
		// The search for the redex has opened the names around it, but the first line is as typed.
		t, redex = c.abbreviated(s.b, cmp.Or(first, t), redex)
	}
	if t == nil {
		return false
	}
	line, span, ok := c.printMarking(s.b, t, redex)
	if !ok {
		return s.b.LineTooLong()
	}
	rule := ""
	if goesOn {
		rule = s.rule()
	}
	return o.Emit(s.b, reduction.Frame(s.b, o, line, rule, span))
}
