// Runs that are written by hand, on tapes that are rows. This is a plain stepper: each
// configuration has its own copy of the tapes.

package turingkind

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

var (
	_ kind.Stepper     = (*program)(nil)
	_ kind.TraceReader = (*program)(nil)
)

func (p *program) StepStyle() kind.StepStyle {
	return kind.StepStyle{
		Noun:   "configuration",
		Advice: "A configuration has the state just before the head's cell, as in x q1 ab, or is written q1, x(a)b.",
		Uses:   kind.SpelledFrom(stateNames(p.m), p.m.Symbols),
	}
}

func (p *program) Relation(_ *engine.Budget, input, _ string) (kind.Relation, error) {
	if p.m.Shape == turing.Grid {
		return nil, nil
	}
	return newMoves(p.m, input), nil
}

func (p *program) ReadTrace(input string) kind.LineReader {
	if p.m.Shape == turing.Grid {
		return nil
	}
	return newMoves(p.m, input).Read
}

func stateNames(m *turing.Machine) []string {
	names := make([]string, len(m.States))
	for i, state := range m.States {
		names[i] = state.Name
	}
	return names
}

// moves is the relation of a machine on an input.
type moves struct {
	m      *turing.Machine
	states kind.StateNames
	// names are the machine's symbols, and then those of the input that it lacks.
	names []string
	// symbols has every spelling of each, and spellings cuts a text into those.
	symbols   map[string]turing.Symbol
	spellings *engine.Alphabet
	gap       string // printed between cells
	input     []turing.Symbol
}

// A row is a tape. Its cells are never empty, and hold the head. On a half tape they start
// at the tape's end.
type row struct {
	cells []turing.Symbol
	head  int
}

type configuration struct {
	state int
	tapes []row
}

// usualBlanks stand for the blank in any machine that has no other use for them.
var usualBlanks = []string{"_", "␣", "⊔", "□"}

func newMoves(m *turing.Machine, input string) *moves {
	r := &moves{m: m, states: kind.NewStateNames(stateNames(m)), names: slices.Clone(m.Symbols), symbols: map[string]turing.Symbol{}}
	if slices.ContainsFunc(m.Symbols, engine.IsLong) {
		r.gap = " "
	}
	for symbol, name := range m.Symbols {
		r.symbols[name] = turing.Symbol(symbol)
	}
	for _, name := range m.Blanks {
		r.symbols[name] = turing.Blank
	}
	for _, name := range m.Split(input) {
		_, known := r.symbols[name]
		if !known {
			r.symbols[name] = turing.Symbol(len(r.names))
			r.names = append(r.names, name)
		}
		r.input = append(r.input, r.symbols[name])
	}
	for _, name := range usualBlanks {
		_, known := r.symbols[name]
		if !known {
			r.symbols[name] = turing.Blank
		}
	}
	r.spellings = engine.NewAlphabet(slices.Collect(maps.Keys(r.symbols)))
	return r
}

// newRow adds blanks to the right of some cells until they hold the head.
func newRow(cells []turing.Symbol, head int) row {
	blanks := make([]turing.Symbol, max(0, head+1-len(cells)))
	return row{cells: slices.Concat(cells, blanks), head: head}
}

// line writes a configuration as a trace does, without the blanks at the ends of its tapes.
func (r *moves) line(c configuration) string {
	tapes := make([]string, len(c.tapes))
	for i, t := range c.tapes {
		from, to := 0, len(t.cells)-1
		for from < t.head && t.cells[from] == turing.Blank {
			from++
		}
		for to > t.head && t.cells[to] == turing.Blank {
			to--
		}
		var cells []string
		for _, symbol := range t.cells[from : to+1] {
			cells = append(cells, r.names[symbol])
		}
		cells[t.head-from] = "(" + cells[t.head-from] + ")"
		tapes[i] = strings.Join(cells, r.gap)
	}
	return r.m.States[c.state].Name + ", " + strings.Join(tapes, " | ")
}

func (r *moves) keyed(c configuration) kind.Configuration {
	keyed := kind.Configuration{Key: r.line(c), Value: c}
	if r.m.Shape == turing.Half { // where the distance to the end matters
		for _, t := range c.tapes {
			keyed.Unwritten += fmt.Sprint(t.head, " ")
		}
	}
	return keyed
}

func (r *moves) Starts() []kind.Configuration {
	head := r.m.Head
	if head == turing.LastCell {
		head = max(len(r.input)-1, 0)
	}
	start := configuration{state: r.m.Start, tapes: []row{newRow(r.input, head)}}
	for len(start.tapes) < r.m.Tapes {
		start.tapes = append(start.tapes, newRow(nil, 0))
	}
	return []kind.Configuration{r.keyed(start)}
}

func (r *moves) applicable(c configuration) []int {
	under := make([]turing.Symbol, len(c.tapes))
	for i, t := range c.tapes {
		under[i] = t.cells[t.head]
	}
	return r.m.Applicable(nil, c.state, under)
}

func (r *moves) Next(b *engine.Budget, from kind.Configuration) iter.Seq[kind.Configuration] {
	c := from.Value.(configuration)
	return func(yield func(kind.Configuration) bool) {
		for _, index := range r.applicable(c) {
			rule := r.m.Rules[index]
			next := configuration{state: rule.To}
			for i, t := range c.tapes {
				next.tapes = append(next.tapes, r.act(rule.Actions[i], t))
				b.Work(8 + len(t.cells))
			}
			if b.Err() != nil || !yield(r.keyed(next)) {
				return
			}
		}
	}
}

func (r *moves) act(action turing.Action, t row) row {
	cells := slices.Clone(t.cells)
	cells[t.head] = action.Written(cells[t.head])
	switch {
	case action.Move == turing.Right:
		return newRow(cells, t.head+1)
	case action.Move == turing.Left && t.head > 0:
		return newRow(cells, t.head-1)
	case action.Move == turing.Left && r.m.Shape == turing.Line:
		return newRow(slices.Insert(cells, 0, turing.Blank), 0)
	}
	return newRow(cells, t.head)
}

// Unfinished lets a run end where the machine accepts or, if it only computes, where it halts.
func (r *moves) Unfinished(_ *engine.Budget, last kind.Configuration) string {
	c := last.Value.(configuration)
	verdict := r.m.Verdict(c.state)
	switch {
	case len(r.applicable(c)) > 0:
		return "the machine has not stopped"
	case verdict == engine.Accept, verdict == engine.Halt && !r.m.Decides:
		return ""
	}
	return kind.NotAccepting(r.m.States[c.state].Name)
}
