package jffwrite

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// maxTapes is the most that JFLAP loads.
const maxTapes = 5

// A turingWriter writes each state's rules out for every combination of symbols
// that they tell apart, because JFLAP has no lists and no order among wildcards.
type turingWriter struct {
	*file
	*diagram
	m *turing.Machine
	// added holds the states "accept" and "reject", once they are needed.
	added map[engine.Verdict]int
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
	w := turingWriter{f, d, m, map[engine.Verdict]int{}}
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
			w.combine(q, w.columns(rules[q]), nil)
		}
	}
	f.start("turing")
	if m.Tapes > 1 {
		f.leaf("tapes", strconv.Itoa(m.Tapes))
	}
	d.write(f, w.placeHead())
}

// succeeds reports whether a run that ends in a state is to be accepted. JFLAP
// shows a machine's output only then, so one that only computes always is.
func (w turingWriter) succeeds(q int) bool { return !w.m.Decides || w.m.Verdict(q) == engine.Accept }

// These characters are not symbols to JFLAP, in what a transition reads or writes.
const (
	unreadable = "~!}□"
	unwritable = "~□"
)

func (w turingWriter) name(s turing.Symbol, reserved string) string {
	if s == turing.Blank {
		return ""
	}
	name := w.char(w.m.Symbols[s])
	if strings.Contains(reserved, name) {
		w.refuse("rename it", "the tape symbol %s has a meaning of its own in JFLAP", wording.Quote(name))
	}
	return name
}

func (w turingWriter) columns(rules []turing.Rule) [][]column {
	columns := make([][]column, w.m.Tapes)
	for tape := range columns {
		var named []turing.Symbol
		for _, r := range rules {
			named = append(append(named, r.Actions[tape].Read...), r.Actions[tape].Except...)
		}
		slices.Sort(named)
		columns[tape] = w.tapeColumns(tape, slices.Compact(named))
	}
	return columns
}

// tapeColumns has a column for each named symbol. The other symbols are listed
// where they are known; else they make a last column, which JFLAP tries last.
func (w turingWriter) tapeColumns(tape int, named []turing.Symbol) []column {
	var columns []column
	rest := column{turing.Symbol(len(w.m.Symbols)), "~", true}
	known := tape > 0 || w.m.Declared
	list := known && (w.m.Branches || len(named) > 1 || len(named) == 1 && w.m.Tapes > 1)
	if list {
		named = make([]turing.Symbol, len(w.m.Symbols))
		for s := range named {
			named[s] = turing.Symbol(s)
		}
	}
	for _, s := range named {
		columns = append(columns, column{symbol: s, read: w.name(s, unreadable)})
	}
	if list {
		return columns
	}
	if len(named) > 0 && w.m.Tapes == 1 {
		rest.read = "!" + orBlank(columns[0].read)
	}
	return append(columns, rest)
}

func orBlank(name string) string {
	if name == "" {
		return "□"
	}
	return name
}

// combine writes a state's transitions for each way to choose the remaining columns.
func (w turingWriter) combine(q int, columns [][]column, chosen []column) {
	if len(chosen) == len(columns) {
		w.transitions(q, chosen, columns[0])
		return
	}
	for _, c := range columns[len(chosen)] {
		if tmdef.Fits(w.budget, len(w.Edges)) {
			w.combine(q, columns, append(chosen, c))
		}
	}
}

func (w turingWriter) applicable(q int, cells []column) []int {
	under := make([]turing.Symbol, len(cells))
	for i, c := range cells {
		under[i] = c.symbol
	}
	return w.m.Applicable(nil, q, under)
}

func (w turingWriter) transitions(q int, cells, firstTape []column) {
	rules := w.applicable(q, cells)
	for _, i := range rules {
		w.transition(q, cells, w.m.Rules[i].Actions, w.m.Rules[i].To)
	}
	switch {
	case len(rules) > 0:
	case w.succeeds(q):
		w.transition(q, cells, w.stay(turing.Stay), w.end(engine.Accept))
	case w.wouldCatch(q, cells, firstTape):
		w.transition(q, cells, w.stay(turing.Stay), w.end(engine.Reject))
	}
}

// wouldCatch reports whether the first tape's wildcard would apply to symbols on
// which the machine is to be stuck.
func (w turingWriter) wouldCatch(q int, cells, firstTape []column) bool {
	rest := firstTape[len(firstTape)-1]
	return rest.wild && rest.read != "!"+orBlank(cells[0].read) && len(w.applicable(q, append([]column{rest}, cells[1:]...))) > 0
}

// stay is the actions that change no cell, and move only the first head.
func (w turingWriter) stay(first turing.Move) []turing.Action {
	actions := slices.Repeat([]turing.Action{{Write: turing.Same}}, w.m.Tapes)
	actions[0].Move = first
	return actions
}

func (w turingWriter) end(v engine.Verdict) int {
	if _, ok := w.added[v]; !ok {
		w.added[v] = w.state(string(v), v == engine.Accept)
	}
	return w.added[v]
}

func (w turingWriter) transition(from int, cells []column, actions []turing.Action, to int) {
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
func (w turingWriter) placeHead() int {
	// The other tapes are blank, as is the zero column.
	seeing := func(c column) []column { return append([]column{c}, make([]column, w.m.Tapes-1)...) }
	start, anything := w.m.Start, column{read: "~", wild: true}
	if w.m.Head == turing.LastCell {
		if start = w.state("seek", false); w.m.Tapes == 1 {
			anything.read = "!□"
		}
		w.transition(start, seeing(column{}), w.stay(turing.Left), w.m.Start)
		w.transition(start, seeing(anything), w.stay(turing.Right), start)
	}
	for i := w.m.Head; i > 0 && tmdef.Fits(w.budget, len(w.Edges)); i-- {
		before := w.state("seek"+strconv.Itoa(i), false)
		w.transition(before, seeing(anything), w.stay(turing.Right), start)
		start = before
	}
	return start
}
