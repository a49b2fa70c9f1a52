package jffwrite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// maxTapes is the most that JFLAP loads.
const maxTapes = 5

// A turingWriter writes each state's rules out for every combination of symbols
// that they tell apart, because JFLAP has no lists and no order among wildcards.
//
// Once any two transitions of a state could match the same symbols, JFLAP 7.1 runs the whole
// machine with a simulator that takes ~ and !x for plain symbols. So a wildcard is written only
// in a deterministic machine, and only where it overlaps nothing.
type turingWriter struct {
	*file
	*diagram
	m *turing.Machine
	// accept is the state that is added for stuck runs that succeed, or -1 until it is needed.
	accept int
}

// A column is one way in which a state's rules see the cell under a head.
type column struct {
	symbol turing.Symbol // that stands for it
	read   string
	wild   bool
}

func writeTuring(f *file, d *diagram, m *turing.Machine) {
	if m.Shape != turing.Line {
		f.refuse(`only a machine with "tape: line" can be written`, "JFLAP's tapes are endless both ways, and this machine has a %s tape", m.Shape)
	}
	if m.Tapes > maxTapes {
		f.refuse("convert it to a dtm with one tape first", "JFLAP has at most %d tapes", maxTapes)
	}
	w := turingWriter{f, d, m, -1}
	rules := make([][]turing.Rule, len(m.States))
	for _, r := range m.Rules {
		if !m.Stops(r.From) {
			rules[r.From] = append(rules[r.From], r)
		}
	}
	for q, s := range m.States {
		d.state(s.Name, w.succeeds(q) && rules[q] == nil)
	}
	for q := range m.States {
		if rules[q] != nil && !f.failed() {
			w.writeState(q, rules[q])
		}
	}
	start := w.placeHead()
	f.start("turing")
	if m.Tapes > 1 {
		f.leaf("tapes", strconv.Itoa(m.Tapes))
	}
	d.write(f, start)
}

// succeeds reports whether a run that ends in a state is to be accepted. JFLAP
// shows a machine's output only then, so one that only computes always is.
func (w *turingWriter) succeeds(q int) bool { return !w.m.Decides || w.m.Verdict(q) == engine.Accept }

// These characters are not symbols to JFLAP, in what a transition reads or writes.
const (
	unreadable = "~!}□"
	unwritable = "~□"
)

func (w *turingWriter) name(s turing.Symbol, reserved string) string {
	if s == turing.Blank {
		return ""
	}
	name := w.char(w.m.Symbols[s])
	if strings.Contains(reserved, name) {
		w.refuse("rename it", "the tape symbol %s has a meaning of its own in JFLAP", wording.Quote(name))
	}
	return name
}

// mayUseWildcards reports whether the input may have symbols that the machine does not name, and
// JFLAP would match them with a wildcard.
func (w *turingWriter) mayUseWildcards() bool { return !w.m.Declared && !w.m.Branches }

// unnamed is the column of the input symbols that the machine does not name.
func (w *turingWriter) unnamed(read string) column {
	return column{turing.Symbol(len(w.m.Symbols)), read, true}
}

func (w *turingWriter) listed(symbols []turing.Symbol) []column {
	var columns []column
	for _, s := range symbols {
		columns = append(columns, column{symbol: s, read: w.name(s, unreadable)})
	}
	return columns
}

// known has a column for every symbol of the machine.
func (w *turingWriter) known() []column {
	symbols := make([]turing.Symbol, len(w.m.Symbols))
	for s := range symbols {
		symbols[s] = turing.Symbol(s)
	}
	return w.listed(symbols)
}

// namedOn lists the symbols that some rules tell apart on a tape.
func namedOn(tape int, rules []turing.Rule) []turing.Symbol {
	var named []turing.Symbol
	for _, r := range rules {
		named = append(named, r.Actions[tape].Read...)
		named = append(named, r.Actions[tape].Except...)
	}
	slices.Sort(named)
	return slices.Compact(named)
}

func (w *turingWriter) writeState(q int, rules []turing.Rule) {
	if w.m.Tapes == 1 && w.mayUseWildcards() {
		w.writeByElimination(q, w.listed(namedOn(0, rules)))
		return
	}
	columns := make([][]column, w.m.Tapes)
	for tape := range columns {
		named := namedOn(tape, rules)
		readsOther := slices.ContainsFunc(rules, func(r turing.Rule) bool { return r.Actions[tape].Read == nil })
		switch {
		case len(named) == 0 && w.mayUseWildcards():
			columns[tape] = []column{w.unnamed("~")}
		case readsOther || w.succeeds(q):
			columns[tape] = w.known()
			// Only the first tape holds the input. A machine that computes has no verdict to lose.
			if tape == 0 && (readsOther || w.m.Decides) {
				w.needAlphabet()
			}
		default:
			columns[tape] = w.listed(named)
		}
	}
	w.combine(q, columns, nil)
}

// needAlphabet refuses a machine for which "any other symbol" can be neither listed nor matched.
func (w *turingWriter) needAlphabet() {
	if !w.m.Declared {
		symbols := strings.TrimSpace(strings.TrimPrefix(node.NewList(node.Texts(w.m.Input.Symbols())).YAML(), "-"))
		w.refuse("declare its input symbols, as with --with "+wording.ShellWord("alphabet="+symbols),
			"this machine takes any symbol in some state, and JFLAP cannot say that beside its choices or its other reads")
	}
}

// writeByElimination writes a state of a machine with one tape. JFLAP's !x leaves out just one
// symbol, so where several must be, it leads without a move to a state that tries the next.
func (w *turingWriter) writeByElimination(q int, named []column) {
	others := []column{w.unnamed("~")}
	othersMatter := w.succeeds(q) || len(w.applicable(q, others)) > 0
	from := q
	for i, c := range named {
		if !tmdef.Fits(w.budget, len(w.Edges)) {
			return
		}
		w.transitions(q, from, []column{c})
		others = []column{w.unnamed("!" + orBlank(c.read))}
		if othersMatter && i < len(named)-1 {
			next := w.state(wording.Shorten(w.m.States[q].Name, 60)+"/"+strconv.Itoa(i+1), false)
			w.transition(from, others, w.stay(turing.Stay), next)
			from = next
		}
	}
	w.transitions(q, from, others)
}

func orBlank(name string) string {
	if name == "" {
		return "□"
	}
	return name
}

// combine writes a state's transitions for each way to choose the remaining columns.
func (w *turingWriter) combine(q int, columns [][]column, chosen []column) {
	if len(chosen) == len(columns) {
		w.transitions(q, q, chosen)
		return
	}
	for _, c := range columns[len(chosen)] {
		if tmdef.Fits(w.budget, len(w.Edges)) {
			w.combine(q, columns, append(chosen, c))
		}
	}
}

func (w *turingWriter) applicable(q int, cells []column) []int {
	under := make([]turing.Symbol, len(cells))
	for i, c := range cells {
		under[i] = c.symbol
	}
	return w.m.Applicable(nil, q, under)
}

// transitions writes what the state q does on some cells, as leaving from one of JFLAP's states.
func (w *turingWriter) transitions(q, from int, cells []column) {
	rules := w.applicable(q, cells)
	for _, i := range rules {
		w.transition(from, cells, w.m.Rules[i].Actions, w.m.Rules[i].To)
	}
	if len(rules) == 0 && w.succeeds(q) {
		w.transition(from, cells, w.stay(turing.Stay), w.acceptState())
	}
}

// stay is the actions that change no cell, and move only the first head.
func (w *turingWriter) stay(first turing.Move) []turing.Action {
	actions := slices.Repeat([]turing.Action{{Write: turing.Same}}, w.m.Tapes)
	actions[0].Move = first
	return actions
}

func (w *turingWriter) acceptState() int {
	if w.accept < 0 {
		w.accept = w.state("accept", true)
	}
	return w.accept
}

func (w *turingWriter) transition(from int, cells []column, actions []turing.Action, to int) {
	var label []field
	for i, a := range actions {
		tape, write := "", "~"
		if len(actions) > 1 {
			tape = fmt.Sprintf(` tape="%d"`, i+1)
		}
		if a.Write != turing.Same || !cells[i].wild {
			write = w.name(a.Written(cells[i].symbol), unwritable)
		}
		label = append(label, field{"read" + tape, cells[i].read}, field{"write" + tape, write}, field{"move" + tape, a.Move.String()})
	}
	w.edge(from, to, label...)
}

// placeHead adds the states that walk to where the head is to start, for JFLAP
// starts it on the first symbol. It returns the start state.
func (w *turingWriter) placeHead() int {
	start := w.m.Start
	if w.m.Head == turing.LastCell {
		start = w.state("seek", false)
		w.seek(start, []column{{}}, turing.Left, w.m.Start)
		w.seek(start, w.anySymbol(false), turing.Right, start)
	}
	for i := w.m.Head; i > 0 && tmdef.Fits(w.budget, len(w.Edges)); i-- {
		before := w.state("seek"+strconv.Itoa(i), false)
		w.seek(before, w.anySymbol(true), turing.Right, start)
		start = before
	}
	return start
}

// anySymbol is the columns that together match the first tape's cell, or all but a blank one.
func (w *turingWriter) anySymbol(blankToo bool) []column {
	switch {
	case w.mayUseWildcards() && blankToo:
		return []column{w.unnamed("~")}
	case w.mayUseWildcards() && w.m.Tapes == 1: // on several tapes JFLAP has no !x
		return []column{w.unnamed("!□")}
	}
	if w.m.Decides {
		w.needAlphabet()
	}
	return slices.DeleteFunc(w.known(), func(c column) bool { return c.symbol == turing.Blank && !blankToo })
}

// seek moves the first head on any of some cells. The other tapes are blank, as is the zero column.
func (w *turingWriter) seek(from int, cells []column, move turing.Move, to int) {
	for _, c := range cells {
		w.transition(from, append([]column{c}, make([]column, w.m.Tapes-1)...), w.stay(move), to)
	}
}
