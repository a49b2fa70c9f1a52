package language

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A template is one way for the form to spell words of some length: values for the numbers,
// and a length for each word variable. The symbols of those are its slots, still to be filled.
//
// For "w c reverse(w)" at length 5 the cells are slot 0, slot 1, c, slot 1, slot 0.
type template struct {
	// values has the numbers, and each word variable as cells.
	values assignment
	// cells are symbols, or ^i for slot i. Slots are numbered as they first appear, so
	// fillings in order give words in order.
	cells []symbol
	// slots are the symbols that each may hold.
	slots [][]symbol
}

// templates calls found for each template of a length that the conditions on numbers and
// lengths allow, until that returns true.
func (m *Machine) templates(b *engine.Budget, length int, found func(*template) bool) {
	conditions := slices.DeleteFunc(slices.Clone(m.conditions), func(c *expr) bool { return c.readsSymbols && c.uses != 0 })
	s := &matcher{assignment: assignment{Machine: m, budget: b}, word: make([]symbol, length), conditions: conditions, blind: true}
	s.search(func() bool { return !b.Work(128+length) || found(newTemplate(s.assignment)) })
}

func newTemplate(values assignment) *template {
	t := &template{values: values}
	// Give each symbol of each variable a mark of its own, and spell the form with those.
	var overOfMark [][]symbol
	for v, variable := range values.variables {
		if !variable.isWord || !values.bound.has(v) {
			continue
		}
		marks := make([]symbol, len(values.words[v]))
		for i := range marks {
			marks[i] = ^symbol(len(overOfMark))
			overOfMark = append(overOfMark, variable.over)
		}
		t.values.words[v] = marks
	}
	t.cells = t.values.spell(nil, values.form)
	slotOfMark := make([]symbol, len(overOfMark)) // as a cell, or 0 before it is seen
	renumber := func(cells []symbol) {
		for i, mark := range cells {
			if mark >= 0 {
				continue
			}
			if slotOfMark[^mark] == 0 {
				slotOfMark[^mark] = ^symbol(len(t.slots))
				t.slots = append(t.slots, overOfMark[^mark])
			}
			cells[i] = slotOfMark[^mark]
		}
	}
	renumber(t.cells)
	for v, variable := range values.variables {
		if variable.isWord && values.bound.has(v) {
			renumber(t.values.words[v])
		}
	}
	return t
}

// key is the same for templates that have the same words.
func (t *template) key() string {
	key := make([]byte, 0, len(t.cells))
	for _, cell := range t.cells {
		key = append(key, byte(cell), byte(cell>>8), byte(cell>>16))
	}
	return string(key) + fmt.Sprint(t.slots)
}

// fill writes cells with a choice for each slot, which is an index into its symbols.
func (t *template) fill(word, cells []symbol, choices []int) []symbol {
	word = word[:0]
	for _, cell := range cells {
		if cell < 0 {
			cell = t.slots[^cell][choices[^cell]]
		}
		word = append(word, cell)
	}
	return word
}

// partOf is a budget for a part of some work, which may run out without ending the whole.
// The caller charges its own budget for what it has worked.
func partOf(b *engine.Budget, work int64) *engine.Budget {
	return engine.NewBudget(b.Context(), engine.Limits{Work: work})
}
