// The changes to states. Each also notes in want what the text is to mean afterwards.

package editing

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/notation"
)

func without(states []string, state string) []string {
	return slices.DeleteFunc(states, func(other string) bool { return other == state })
}

func (e *editor) addState(c Change, want *meaning) error {
	if err := e.needNewName(c.Name); err != nil {
		return err
	}
	want.states = append(want.states, c.Name)
	if e.written.Get("states").Value != nil {
		e.list("states", c.Name)
	}
	if len(want.states) == 1 {
		want.lists["start"] = []string{c.Name}
		e.setKey("start", e.spellText(c.Name))
	}
	rules := e.written.Get("rules")
	sheet := e.sheet()
	switch {
	case rules.Value == nil || rules.Value.Shape == node.Null:
		e.setKey("rules", "[]")
	case rules.Value.IsMap():
		e.assign("rules", []assignment{{c.Name, "{}"}})
	case sheet != nil:
		sheet.NeedRow(c.Name)
		e.apply(sheet.Edits())
	}
	if e.schema.Has("emit") {
		want.outputs[c.Name] = ""
		e.assign("emit", []assignment{{c.Name, `""`}})
	}
	return e.place(Change{Places: map[string]Point{c.Name: c.At}}, want)
}

// place passes over the states that the text lacks, such as those of a called machine.
func (e *editor) place(c Change, want *meaning) error {
	var moved []assignment
	for _, state := range want.states {
		at, isGiven := c.Places[state]
		at = at.rounded()
		if old, isPlaced := want.layout[state]; isGiven && (!isPlaced || old != at) {
			want.layout[state] = at
			moved = append(moved, assignment{state, fmt.Sprintf("[%.0f, %.0f]", at[0], at[1])})
		}
	}
	if moved != nil {
		e.assign("layout", moved)
	}
	return nil
}

func (e *editor) removeState(c Change, want *meaning) error {
	if err := e.needStates(c.Name); err != nil {
		return err
	}
	for caller, call := range e.expanded.Get("calls").Pairs() {
		if call.Get("then").Text() == c.Name && caller.Value != c.Name {
			return &errs.Refusal{Message: "the call of " + wording.Quote(caller.Value) + " goes on to this state", Hint: `change its "then" first`}
		}
	}
	touches := func(m move) bool { return m.from == c.Name || m.to == c.Name }
	want.states = without(want.states, c.Name)
	want.moves = slices.DeleteFunc(want.moves, touches)
	for key, states := range want.lists {
		want.lists[key] = without(states, c.Name)
	}
	delete(want.outputs, c.Name)
	delete(want.layout, c.Name)
	delete(want.rest, "calls")
	delete(want.rest, "labels")

	e.removeRulesFrom(c.Name)
	e.changeMoves(touches, nil)
	for _, key := range stateKeys {
		e.unlist(key, c.Name)
	}
	for _, key := range keyedByState {
		e.unassign(key, c.Name)
	}
	return nil
}

func (e *editor) renameState(c Change, want *meaning) error {
	if err := e.needStates(c.Name); err != nil || c.To == c.Name {
		return err
	}
	if err := e.needNewName(c.To); err != nil {
		return err
	}
	want.rename(c.Name, c.To)
	e.unassign("layout", c.To) // a state of that name may have left its place behind

	rules := e.written.Value.Get("rules")
	sheet := e.sheet()
	edits := e.renamedInTraces(c.Name, c.To)
	var inLines []diag.Pos
	for _, at := range e.placesOf(c.Name) {
		if isInLine(rules, at) {
			inLines = append(inLines, at)
		} else {
			edits = append(edits, at.Replace(e.spellText(c.To)))
		}
	}
	if sheet != nil {
		sheet.Rename(inLines, c.To)
		e.apply(append(edits, sheet.Edits()...))
		return nil
	}
	name := e.writer().State(c.To)
	e.apply(append(edits, e.renamedInLines(inLines, name)...))
	return nil
}

// renamedInLines puts a name, as a line spells it, at some places in lines. A line that is an item
// of a list may need other quotes with it.
func (s *sketch) renamedInLines(places []diag.Pos, name string) []diag.Edit {
	var edits []diag.Edit
	for _, item := range s.written.Value.Get("rules").Items() {
		inside := slices.DeleteFunc(slices.Clone(places), func(at diag.Pos) bool { return !contains(item.Pos, at) })
		line := item.Pos
		text := []rune(line.Text())
		if item.IsScalar() && len(inside) > 0 {
			line = item.Span(0, len(item.Value))
			text = []rune(item.Value)
		}
		hasEscapes := line.Text() != string(text) || item.Style != node.Plain && strings.ContainsAny(name, `'"\`)
		if len(inside) == 0 || item.Style == node.Block || s.spellText(name) == name && !hasEscapes {
			for _, at := range inside {
				edits = append(edits, at.Replace(name))
			}
			continue
		}
		// Columns within a line count the characters of its value.
		for _, at := range slices.Backward(inside) {
			to := max(0, min(len(text), int(at.EndColumn-line.Column)))
			from := max(0, min(to, int(at.Column-line.Column)))
			text = slices.Replace(text, from, to, []rune(name)...)
		}
		edits = append(edits, item.Pos.Replace(s.spellText(string(text))))
	}
	return edits
}

func (m *meaning) rename(old, name string) {
	replace := func(state *string) {
		if *state == old {
			*state = name
		}
	}
	for i := range m.states {
		replace(&m.states[i])
	}
	for i := range m.moves {
		replace(&m.moves[i].from)
		replace(&m.moves[i].to)
	}
	for _, states := range m.lists {
		for i := range states {
			replace(&states[i])
		}
	}
	renameKey(m.outputs, old, name)
	renameKey(m.layout, old, name)
	for _, key := range []string{"calls", "labels", "tests"} {
		delete(m.rest, key)
	}
}

func renameKey[V any](values map[string]V, old, name string) {
	delete(values, name)
	if value, found := values[old]; found {
		values[name] = value
		delete(values, old)
	}
}

func (e *editor) setStart(c Change, want *meaning) error {
	if err := e.needStates(c.Name); err != nil {
		return err
	}
	want.lists["start"] = []string{c.Name}
	hasKey := e.written.Get("start").Value != nil
	sheet := e.sheet()
	if sheet != nil && (!hasKey || slices.ContainsFunc(sheet.Rows(), func(row *notation.SheetRow) bool { return row.Starts })) {
		start := sheet.NeedRow(c.Name)
		sheet.Mark(start, true, start.Accepts)
		for _, row := range sheet.Rows() {
			if row != start && row.Starts {
				sheet.Mark(row, false, row.Accepts)
			}
		}
		e.apply(sheet.Edits())
	}
	if sheet == nil || hasKey {
		e.setKey("start", e.spellText(c.Name))
	}
	return nil
}

func (e *editor) setAccept(c Change, want *meaning) error {
	if err := e.needStates(c.Name); err != nil {
		return err
	}
	if !e.schema.Has("accept") {
		return &errs.Refusal{Message: "a machine of this kind has no accept states"}
	}
	if c.On == e.lists("accept", c.Name) {
		return nil
	}
	sheet := e.sheet()
	switch {
	case c.On && (sheet == nil || e.written.Get("accept").Value != nil):
		e.list("accept", c.Name)
	case sheet != nil && (c.On || sheet.Row(c.Name) != nil):
		row := sheet.NeedRow(c.Name)
		sheet.Mark(row, row.Starts, c.On)
		e.apply(sheet.Edits())
	}
	// A state has only one verdict.
	others := []string{"accept"}
	if c.On {
		want.lists["accept"] = append(want.lists["accept"], c.Name)
		others = []string{"reject", "halt"}
	}
	for _, key := range others {
		want.lists[key] = without(want.lists[key], c.Name)
		e.unlist(key, c.Name)
	}
	return nil
}

func (e *editor) setOutput(c Change, want *meaning) error {
	if err := e.needStates(c.Name); err != nil {
		return err
	}
	if !e.schema.Has("emit") {
		return &errs.Refusal{Message: "the states of a machine of this kind have no output"}
	}
	want.outputs[c.Name] = c.Output
	e.assign("emit", []assignment{{c.Name, e.spellText(c.Output)}})
	return nil
}
