package finitekind

import (
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// A transducer is a compiled mealy or moore.
type transducer struct {
	*rulebook
	machine *finite.Transducer
}

func compileMealy(c *kind.Checker, def *node.Node) kind.Program {
	d := readDefinition(c, def, deterministicTransducer)
	d.forbidChoices("")
	r := newRulebook(d)
	if r == nil {
		return nil
	}
	r.emits = make([]string, len(d.rules))
	for i, rule := range d.rules {
		r.emits[i] = d.emitted(rule.emit)
	}
	return transducer{r, &finite.Transducer{Automaton: r.x, Emits: r.emits}}
}

func compileMoore(c *kind.Checker, def *node.Node) kind.Program {
	d := readDefinition(c, def, deterministicTransducer)
	d.forbidChoices("")
	outputs := d.readOutputs()
	r := newRulebook(d)
	if r == nil || len(r.x.Start) == 0 {
		return nil
	}
	t := &finite.Transducer{Automaton: r.x, Opening: outputs[int(r.x.Start[0])], Emits: make([]string, len(d.rules))}
	for i, rule := range d.rules {
		t.Emits[i] = outputs[rule.to[0]]
	}
	for q, name := range r.x.Names {
		output, given := outputs[q]
		r.diagram[q].Note = engine.ShowWord(output)
		if !given && !c.Failed() && !c.Full(diag.Warning) {
			c.Warnf(d.states.Pos(q), "missing-output", "the state %s is not under \"emit\", so it emits nothing", wording.Quote(name)).
				Hint(`give it its output there, or "" if none is meant`)
		}
	}
	return transducer{r, t}
}

func (d *definition) readOutputs() map[int]string {
	outputs := map[int]string{}
	for state, text := range d.root.Get("emit").Pairs() {
		outputs[d.states.Use(state)] = d.emitted(text)
	}
	return outputs
}

func (d *definition) emitted(text *node.Node) string {
	if d.symbols.IsEmpty(text.Text()) {
		return ""
	}
	return text.Text()
}

func (t transducer) Transducer() *finite.Transducer { return t.machine }

func (t transducer) Info(*engine.Budget, bool) engine.Facts { return t.facts() }

func (t transducer) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	if !watched(o) {
		return t.result(b, t.matcher.Translate(b, t.machine, input), o), nil
	}
	run := new(finite.Translation)
	run.Emit(b, t.machine.Opening)
	run.Outcome = t.walk(b, input, o, func(c finite.Configuration, f *engine.Frame) {
		for _, m := range c.Fired {
			run.Emit(b, t.machine.Emits[m.Rule])
		}
		if f != nil {
			showOutput(b, f, &run.Output)
		}
	})
	return t.result(b, run, o), nil
}

func showOutput(b *engine.Budget, f *engine.Frame, output *finite.Output) {
	if output.TooLarge {
		b.LineTooLong()
	}
	text := output.String()
	f.Line += ", " + engine.ShowWord(text)
	if f.Scene != nil && b.Room(16*int64(len(text))) {
		cells := strings.Split(text, "")
		f.Scene.Strips = append(f.Scene.Strips, engine.NewStrip(engine.OutputStrip, cells, len(cells)))
	}
}

func (t transducer) RunStream(b *engine.Budget, input io.Reader, o engine.Options) (engine.Result, error) {
	run, err := t.matcher.TranslateStream(b, t.machine, input)
	return t.result(b, run, o), err
}

// result keeps the output of a run that is rejected too: it shows how far that got.
func (t transducer) result(b *engine.Budget, run *finite.Translation, o engine.Options) engine.Result {
	verdict := engine.Halt
	if run.Stuck != "" {
		verdict = engine.Reject
	}
	result := t.conclude(b, run.Outcome, o, verdict, t.reason)
	switch {
	case o.VerdictOnly || !result.Decided():
		return result
	case run.TooLarge:
		result.Reason += "; the output is left out, being past the limit of " + wording.ByteSize(engine.MaxOutput)
		return result
	}
	return result.WithOutput(run.Output.String())
}

func (t transducer) reason(o finite.Outcome) string {
	if o.Stuck != "" {
		return t.whyStuck(o)
	}
	return "the input ends in " + t.mention(o.States)
}
