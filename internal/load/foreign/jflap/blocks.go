package jflap

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// A place is a state inside one particular nest of building blocks. Where the
// machine has no blocks, places are its states.
type place struct {
	state  *state
	parent *place
	name   string
	// exits are the steps that leave it, and overlap only where the machine is
	// nondeterministic.
	exits []exit
}

type exit struct {
	step
	next *place
}

// top is the state of the outermost machine that a place lies in.
func (p *place) top() *state {
	for p.parent != nil {
		p = p.parent
	}
	return p.state
}

// A flatMachine is a Turing machine with its building blocks written out. Entering
// a block is entering its initial state, at no cost of a step. Where a state has
// no transition for a symbol, its block's are tried, and then that block's block's.
type flatMachine struct {
	*reader
	blank string
	// entries holds the place where each outermost state is entered.
	entries       map[*state]*place
	root          *diagram
	order         []*place
	places        map[placeKey]*place
	choices       map[*state][]choice
	exits         int
	deterministic bool
	// wildcard is a step with one, and branch a step that reads what another does, if there is any.
	wildcard, branch *step
	overlaps         bool // has been warned of
}

type placeKey struct {
	parent *place
	state  *state
}

func flatten(r *reader, d *diagram, blank string) *flatMachine {
	m := &flatMachine{
		reader: r, blank: blank, root: d, deterministic: true,
		entries: map[*state]*place{}, places: map[placeKey]*place{}, choices: map[*state][]choice{},
	}
	for _, s := range d.states {
		m.entries[s] = m.enter(nil, s)
		if r.budget.Err() != nil {
			break
		}
	}
	for i := 0; i < len(m.order) && tmdef.Fits(r.budget, max(m.exits, len(m.order))); i++ {
		m.leave(m.order[i])
	}
	m.warnOfWildcardWithChoices()
	return m
}

// enter finds the place that a transition to s leads to. That place has the name
// of the block that it starts, so the author's own states keep theirs.
func (m *flatMachine) enter(parent *place, s *state) *place {
	key := placeKey{parent, s}
	if p := m.places[key]; p != nil {
		return p
	}
	m.budget.Work(16)
	p := &place{state: s, parent: parent, name: s.name}
	if parent != nil {
		p.name = parent.name
		if s != parent.state.inner.start {
			p.name = wording.Shorten(parent.name, maxPrefix) + "." + s.name
		}
	}
	acceptsOnEntry := parent == nil && s.final && !m.beta
	if s.inner != nil && s.inner.start != nil && !acceptsOnEntry {
		p = m.enter(p, s.inner.start)
	} else {
		m.order = append(m.order, p)
	}
	m.places[key] = p
	return p
}

// accepts reports whether the machine may accept in a place. In version 8 a block
// has done its work only in one of its own final states.
func (m *flatMachine) accepts(p *place) bool {
	if m.beta && p.parent != nil {
		return p.state.final && m.accepts(p.parent)
	}
	return p.parent == nil && p.state.final
}

// leave works out the exits of a place.
func (m *flatMachine) leave(p *place) {
	if inner := p.state.inner; inner != nil && inner.start == nil && !m.accepts(p) {
		m.log.Warnf(p.state.pos, "no-initial-state", "the building block %s has no initial state, so a run that enters it is stuck", wording.Quote(p.state.name)).
			Hint(`open the block in JFLAP, right-click a state and choose "Initial"`)
		return
	}
	var taken []tmdef.Pattern // by the choices that go first
	for level := p; level != nil; level = level.parent {
		inner := len(taken)
		for _, c := range m.choicesOf(level.state) {
			if c.wildcards() == 0 {
				m.offer(p, level, c, taken[:inner])
			} else {
				m.offer(p, level, c, taken)
			}
			taken = append(taken, c[0].read)
		}
		if m.beta && !level.state.final {
			break
		}
	}
}

// offer gives p the steps of a choice, for the symbols that are not taken.
func (m *flatMachine) offer(p, level *place, c choice, taken []tmdef.Pattern) {
	left := []tmdef.Pattern{c[0].read}
	for _, pattern := range taken {
		var pieces []tmdef.Pattern
		for _, piece := range left {
			if !tmdef.Fits(m.budget, len(pieces)) || !m.budget.Work(m.tapes*len(piece[0].Symbols)) {
				return
			}
			pieces = append(pieces, piece.Minus(pattern)...)
		}
		left = pieces
		if len(left) == 0 {
			return
		}
	}
	for _, piece := range left {
		m.deterministic = m.deterministic && len(c) == 1
		for _, s := range c {
			if m.exits++; !tmdef.Fits(m.budget, m.exits) {
				return
			}
			s.read = piece
			p.exits = append(p.exits, exit{s, m.enter(level.parent, s.to)})
		}
	}
}

// A choice is the steps of a state that read the same. More than one make the
// machine nondeterministic.
type choice []step

func (c choice) wildcards() int {
	n := 0
	for _, set := range c[0].read {
		if set.AllBut {
			n++
		}
	}
	return n
}

// choicesOf lists a state's choices in the order in which they are tried: those
// with fewer wildcards first, and otherwise as in the file.
func (m *flatMachine) choicesOf(s *state) []choice {
	choices, known := m.choices[s]
	if known {
		return choices
	}
	index, seen := map[string]int{}, map[string]bool{}
	for _, t := range s.arrows {
		for _, st := range m.steps(t, m.blank) {
			read := fmt.Sprintf("%#v", st.read)
			whole := fmt.Sprintf("%s%q%q%q%q", read, st.to.id, st.bind, st.write, st.move)
			if !m.budget.Work(len(whole)) || seen[whole] {
				continue
			}
			if _, ok := index[read]; !ok {
				index[read], choices = len(choices), append(choices, nil)
			}
			choices[index[read]], seen[whole] = append(choices[index[read]], st), true
		}
	}
	m.warnOverlaps(choices)
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(a.wildcards(), b.wildcards()) })
	m.choices[s] = choices
	return choices
}

// warnOverlaps reports a wildcard that matches what another transition of its state does.
// JFLAP 7.1 then takes the machine for nondeterministic, and runs it with a simulator that has
// no wildcards. Other versions take either transition, for they save them in no fixed order.
func (m *flatMachine) warnOverlaps(choices []choice) {
	for i, wild := range choices {
		if len(wild) > 1 {
			m.branch = &wild[1]
		}
		if wild.wildcards() == 0 || !m.budget.Work(8*len(choices)) {
			continue
		}
		m.wildcard = cmp.Or(m.wildcard, &wild[0])
		for j, other := range choices {
			if i == j || !wild[0].read.Overlaps(other[0].read) {
				continue
			}
			used, hidden := other[0], wild[0]
			if cmp.Or(wild.wildcards()-other.wildcards(), i-j) < 0 {
				used, hidden = hidden, used
			}
			m.overlaps = true
			m.log.Warnf(hidden.pos, "overlapping-reads", "this transition and another match the same symbol, so JFLAP may take either, or ignore every ~ and !").
				Also(used.pos, "this one is taken here").Hint("list the symbols that the wildcard stands for, so that only one transition matches")
			break
		}
	}
}

// warnOfWildcardWithChoices is [flatMachine.warnOverlaps] for a wildcard and a choice that lie in
// different states.
func (m *flatMachine) warnOfWildcardWithChoices() {
	if m.wildcard != nil && m.branch != nil && !m.overlaps && !m.beta {
		m.log.Warnf(m.wildcard.pos, "overlapping-reads", "JFLAP 7.1 takes ~ and ! for plain symbols once any two transitions of a state read the same").
			Also(m.branch.pos, "this one reads what another does").Hint("list the symbols that the wildcard stands for")
	}
}
