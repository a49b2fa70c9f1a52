package repair

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Turing machine's label has these three parts for each tape in turn. A tape symbol has the
// same number in the first two; after the symbols come "other" and "same".
const (
	readPart = iota
	writePart
	movePart
	partsPerTape
)

var moveNames = []string{turing.Stay: "stay", turing.Left: "left", turing.Right: "right", turing.Up: "up", turing.Down: "down"}

// turingFamily runs drafts on the engine, for a bounded number of steps.
type turingFamily struct {
	original *turing.Machine
	symbols  []string
	parts    []*part
	// reads has, by value of a read part, the action that reads so.
	reads []turing.Action

	machine *turing.Machine
	loaded  *automaton
}

func newTuring(s *setting, m *turing.Machine) *automaton {
	if m.Tapes > maxTapes || m.Size() > maxSize || len(m.Symbols) > maxSymbols {
		return nil
	}
	family := &turingFamily{original: m, symbols: tapeSymbols(s, m)}
	family.makeParts()
	f := &frame{
		setting: s, family: family, parts: family.parts, depth: 1, keepsTape: family.keepsTape,
		deterministic: !m.Branches, wholeRules: true, flips: m.Decides || equiv.Accepts(s.reference),
	}
	var names []string
	var accept []bool
	for _, state := range m.States {
		names = append(names, state.Name)
		accept = append(accept, state.Verdict == engine.Accept)
	}
	a := newAutomaton(f, names, []int{m.Start}, accept)
	size := 0
	for _, r := range m.Rules {
		labels := family.labels(r)
		size += len(labels)
		if labels == nil || size > maxSize {
			return nil
		}
		for _, l := range labels {
			a.put(rule{from: r.From, to: r.To, label: l, source: r.Source})
		}
	}
	return a
}

// tapeSymbols is the machine's own, and those that it may have forgotten: the input symbols, and
// the reference's tape symbols. All of those are needed only if outputs count or a wildcard could read them.
func tapeSymbols(s *setting, m *turing.Machine) []string {
	more := s.alphabet.Symbols()
	wild := slices.ContainsFunc(m.Rules, func(r turing.Rule) bool { return r.Wildcards() > 0 })
	reference, isTuring := s.reference.Program().(kind.TuringMachine)
	switch {
	case !isTuring:
	case wild || s.options.Outputs || !m.Decides:
		more = slices.Concat(more, reference.Turing().Symbols[1:])
	default:
		more = slices.Concat(more, toppedUp(m.Symbols[1:], reference.Turing().Symbols[1:]))
	}
	symbols := slices.Clone(m.Symbols)
	for _, symbol := range more {
		if !slices.Contains(symbols, symbol) && !slices.Contains(m.Blanks, symbol) && len(symbols) < 2*maxSymbols {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

// special is the value "other" of a read part, and "same" of a write part.
func (f *turingFamily) special() int32 { return int32(len(f.symbols)) }

func (f *turingFamily) makeParts() {
	moves := moveNames[:turing.Up]
	if f.original.Shape == turing.Grid {
		moves = moveNames
	}
	for i := range f.symbols {
		f.reads = append(f.reads, turing.Action{Read: []turing.Symbol{turing.Symbol(i)}})
	}
	f.reads = append(f.reads, turing.Action{})
	values := append(singles(f.symbols), nil)
	read := newPart("read", true, values)
	write := newPart("write", false, values)
	move := newPart("move", false, singles(moves))
	for range f.original.Tapes {
		f.parts = append(f.parts, read, write, move)
	}
}

// labels makes one label for each choice among the symbols that a rule lists. It returns nil
// if those are too many.
func (f *turingFamily) labels(r turing.Rule) []label {
	labels := []label{{}}
	for tape, action := range r.Actions {
		var longer []label
		for _, l := range labels {
			own := l[tape*partsPerTape:]
			own[writePart] = min(int32(action.Write), f.special())
			own[movePart] = int32(action.Move)
			for _, own[readPart] = range f.readValues(action) {
				longer = append(longer, l)
			}
			if len(longer) > maxSize {
				return nil
			}
		}
		labels = longer
	}
	return labels
}

func (f *turingFamily) readValues(action turing.Action) []int32 {
	var values []int32
	for _, symbol := range action.Read {
		values = append(values, int32(symbol))
	}
	switch {
	case values != nil:
		return values
	case action.Except == nil:
		return []int32{f.special()}
	}
	// A wildcard with exceptions is a further value, which no edit offers.
	value := f.parts[readPart].number(append([]string{""}, f.original.Names(action.Except)...))
	if int(value) == len(f.reads) {
		f.reads = append(f.reads, turing.Action{Except: action.Except})
	}
	return []int32{value}
}

func (f *turingFamily) actionOn(tape int, l *label) turing.Action {
	own := l[tape*partsPerTape:]
	action := f.reads[own[readPart]]
	action.Move = turing.Move(own[movePart])
	action.Write = turing.Symbol(own[writePart])
	if own[writePart] == f.special() {
		action.Write = turing.Same
	}
	return action
}

// load makes an engine's machine of a draft.
func (f *turingFamily) load(b *engine.Budget, a *automaton) *turing.Machine {
	const indexWork, ruleWork = 300, 10
	if f.loaded == a {
		return f.machine
	}
	o := f.original
	m := &turing.Machine{
		Start: a.start[0], Symbols: f.symbols, Blanks: o.Blanks, Tapes: o.Tapes, Shape: o.Shape, Head: o.Head,
		Decides: o.Decides || slices.Contains(a.accept, true), AcceptOnHalt: o.AcceptOnHalt, Input: o.Input, Declared: o.Declared,
	}
	size := a.size()
	b.Work(indexWork + ruleWork*size)
	m.Rules = make([]turing.Rule, 0, size)
	actions := make([]turing.Action, 0, size*o.Tapes)
	for q, rules := range a.rules {
		m.States = append(m.States, turing.State{Name: a.states[q], Verdict: f.verdict(a, q)})
		for i := range rules {
			r := &rules[i]
			for tape := range o.Tapes {
				actions = append(actions, f.actionOn(tape, &r.label))
			}
			m.Rules = append(m.Rules, turing.Rule{From: q, To: r.to, Actions: actions[len(actions)-o.Tapes:]})
			if !a.strict && !m.Branches {
				m.Branches = slices.ContainsFunc(rules[:i], func(earlier rule) bool { return f.clash(&earlier.label, &r.label) })
			}
		}
	}
	f.machine = m
	f.loaded = a
	return m
}

func (f *turingFamily) verdict(a *automaton, q int) engine.Verdict {
	switch {
	case a.accept[q]:
		return engine.Accept
	case q < a.own && f.original.States[q].Verdict != engine.Accept:
		return f.original.States[q].Verdict
	}
	return ""
}

// stepsFor is how long a draft may run on an example: several times as long as a machine that
// sweeps the tape for each symbol, and as the reference.
func stepsFor(e *example) int64 {
	cells := int64(len(e.symbols) + 2)
	steps := 200 + 24*cells*cells
	if e.result.Steps != nil && e.result.Steps.IsInt64() {
		steps += 4 * min(e.result.Steps.Int64(), exampleSteps)
	}
	return steps
}

func (f *turingFamily) passes(b *engine.Budget, a *automaton, e *example) bool {
	const runWork, outputWork = 100, 200
	// On a word up to this long, a draft that is still running is taken never to stop.
	const shortWord = 6
	m := f.load(b, a)
	acceptors := m.Decides && equiv.Accepts(a.reference)
	outputs := a.options.Outputs || !acceptors
	run := engine.StepBudget(stepsFor(e))
	result := m.Run(run, e.input, engine.Options{VerdictOnly: !outputs})
	b.Work(runWork + 2*int(run.Worked()))
	if outputs {
		b.Work(outputWork)
	}
	switch {
	case b.Err() != nil:
		return false
	case !result.Decided():
		return len(e.symbols) > shortWord
	}
	return !equiv.RunsDiffer(a.options, acceptors, e.result, result)
}

func (f *turingFamily) visit(b *engine.Budget, a *automaton, e *example, visit func(int, situation)) bool {
	return f.load(b, a).Visit(engine.StepBudget(stepsFor(e)), e.input, func(state int, under []turing.Symbol) {
		var s situation
		for tape, symbol := range under {
			s[tape] = int32(symbol)
		}
		visit(state, s)
	})
}

func (f *turingFamily) applies(l *label, s situation) bool {
	for tape := range f.original.Tapes {
		if !f.reads[l[tape*partsPerTape]].Reads(turing.Symbol(s[tape])) {
			return false
		}
	}
	return true
}

// clash holds for rules that read the same symbols with as many wildcards, since otherwise the
// one with fewer goes first.
func (f *turingFamily) clash(x, y *label) bool {
	moreWildcards := 0
	for tape := range f.original.Tapes {
		first, second := f.reads[x[tape*partsPerTape]], f.reads[y[tape*partsPerTape]]
		if first.Read != nil && !second.Reads(first.Read[0]) || second.Read != nil && !first.Reads(second.Read[0]) {
			return false
		}
		moreWildcards += len(second.Read) - len(first.Read)
	}
	return moreWildcards == 0
}

// canonical writes the symbol that is read in place of "same".
func (f *turingFamily) canonical(l label) label {
	for tape := range f.original.Tapes {
		own := l[tape*partsPerTape:]
		if own[writePart] == f.special() && own[readPart] < f.special() {
			own[writePart] = own[readPart]
		}
	}
	return l
}

func (f *turingFamily) keepsTape(l *label) bool {
	for tape := range f.original.Tapes {
		own := l[tape*partsPerTape:]
		if own[writePart] != own[readPart] {
			return false
		}
	}
	return true
}

func (f *turingFamily) when(l *label) string {
	reads := make([]string, f.original.Tapes)
	for tape := range reads {
		reads[tape] = f.showValue(readPart, l[tape*partsPerTape])
	}
	return "on " + strings.Join(reads, " | ")
}

func (f *turingFamily) action(i int, value int32) string {
	shown := f.showValue(i%partsPerTape, value)
	if f.original.Tapes > 1 {
		return fmt.Sprintf("%s on tape %d", shown, i/partsPerTape+1)
	}
	return shown
}

func (f *turingFamily) showValue(part int, value int32) string {
	switch {
	case part == movePart && turing.Move(value) == turing.Stay:
		return "nowhere"
	case part == movePart:
		return moveNames[value]
	case value < f.special():
		return show(f.symbols[value])
	case part == writePart:
		return "the same symbol"
	}
	return "any other symbol"
}

func (f *turingFamily) write(entry *node.Node, l *label) {
	values := map[string]*node.Node{}
	needed := map[string]bool{"read": true}
	add := func(key string, value *node.Node, usual bool) {
		if values[key] == nil {
			values[key] = node.NewList().OneLine()
		}
		values[key].Append(value)
		needed[key] = needed[key] || !usual
	}
	for tape := range f.original.Tapes {
		action := f.actionOn(tape, l)
		read, write := turing.OtherWord, turing.SameWord
		if action.Read != nil {
			read = f.symbols[action.Read[0]]
		}
		if action.Write != turing.Same {
			write = f.symbols[action.Write]
		}
		add("read", node.Text(read), false)
		add("except", node.Texts(f.original.Names(action.Except)), action.Except == nil)
		add("write", node.Text(write), action.Write == turing.Same)
		add("move", node.Text(action.Move.String()), action.Move == turing.Stay)
	}
	for _, key := range []string{"read", "except", "write", "move"} {
		switch {
		case !needed[key]:
		case f.original.Tapes == 1:
			entry.Put(key, values[key].Children[0])
		default:
			entry.Put(key, values[key])
		}
	}
}
