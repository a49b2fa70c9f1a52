package jflap

import (
	"maps"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// A binder writes variables out by keeping their values in the state: a place
// becomes a state for each set of values that it is reached with. A value is kept
// only while it can still be written, so the states multiply only between a read
// and its last write.
type binder struct {
	*flatMachine
	roster *roster
	// live holds, for each place, the variables that may be written before they are
	// read again.
	live    map[*place][]string
	domain  []string // what a wildcard may bind
	made    map[boundKey]*state
	entered map[*place]bool
	warned  map[diag.Pos]bool
	pending []bound
	rules   []tmdef.Rule
}

// A bound is a place with the values of its live variables.
type bound struct {
	place  *place
	values map[string]string
	state  *state
}

type boundKey struct {
	place  *place
	values string
}

// bindVariables makes the rules, and adds their states to the roster.
func bindVariables(m *flatMachine, all *roster) []tmdef.Rule {
	v := binder{flatMachine: m, roster: all, made: map[boundKey]*state{}, entered: map[*place]bool{}, warned: map[diag.Pos]bool{}}
	v.findLive()
	if m.root.start != nil {
		v.explore(m.entries[m.root.start])
	}
	for _, s := range m.root.states {
		if p := m.entries[s]; !v.entered[p] && m.budget.Err() == nil {
			v.explore(p)
		}
	}
	slices.SortStableFunc(all.states, func(a, b *state) int { return wording.CompareNames(a.name, b.name) })
	return v.rules
}

func (v *binder) findLive() {
	variables, symbols := map[string]bool{}, map[string]bool{v.blank: true}
	sources := map[*place][]entrance{}
	for _, p := range v.order {
		for _, e := range p.exits {
			sources[e.next] = append(sources[e.next], entrance{p, e.bind})
			for i, set := range e.read {
				variables[e.bind[i]], symbols[e.write[i]] = true, true
				for _, symbol := range set.Symbols {
					symbols[symbol] = true
				}
			}
		}
	}
	// An input may hold symbols that the machine never names.
	for c := ' '; c <= '~'; c++ {
		symbols[string(c)] = true
	}
	delete(variables, "")
	delete(symbols, tmdef.Same)
	v.domain, v.live = slices.Sorted(maps.Keys(symbols)), map[*place][]string{}
	for _, variable := range slices.Sorted(maps.Keys(variables)) {
		v.spread(variable, sources)
	}
}

// An entrance is an exit as seen from the place that it leads to.
type entrance struct {
	from *place
	bind []string
}

// spread marks a variable as live, backwards from its writes to its reads.
func (v *binder) spread(variable string, sources map[*place][]entrance) {
	var pending []*place
	for _, p := range v.order {
		writes := func(e exit) bool { return slices.Contains(e.write, variable) && !slices.Contains(e.bind, variable) }
		if v.budget.Work(1+len(p.exits)) && slices.ContainsFunc(p.exits, writes) {
			pending = append(pending, p)
		}
	}
	for seen := (map[*place]bool{}); len(pending) > 0 && v.budget.Work(8); pending = pending[1:] {
		p := pending[0]
		if seen[p] {
			continue
		}
		seen[p], v.live[p] = true, append(v.live[p], variable)
		for _, e := range sources[p] {
			if !slices.Contains(e.bind, variable) {
				pending = append(pending, e.from)
			}
		}
	}
}

func (v *binder) explore(start *place) {
	v.state(start, nil)
	for ; len(v.pending) > 0; v.pending = v.pending[1:] {
		for _, e := range v.pending[0].place.exits {
			v.take(v.pending[0], e, 0)
		}
	}
}

// take makes the rules of an exit: one for each symbol that it can bind, on this
// tape and the later ones.
func (v *binder) take(from bound, e exit, tape int) {
	switch {
	case !tmdef.Fits(v.budget, len(v.rules)):
	case tape == len(e.read):
		v.rule(from, e)
	case !e.read[tape].AllBut || !v.keeps(e, tape):
		v.take(from, e, tape+1)
	default:
		v.warnOpen(e)
		set := e.read[tape]
		for _, symbol := range v.domain {
			if set.Has(symbol) {
				e.read = slices.Clone(e.read)
				e.read[tape] = tmdef.Only(symbol)
				v.take(from, e, tape+1)
			}
		}
	}
}

// keeps reports whether the symbol read on a tape is needed anywhere but in its
// own cell.
func (v *binder) keeps(e exit, tape int) bool {
	variable := e.bind[tape]
	return variable != "" &&
		(slices.Contains(v.live[e.next], variable) || slices.Contains(e.write[:tape], variable) || slices.Contains(e.write[tape+1:], variable))
}

func (v *binder) rule(from bound, e exit) {
	values, write := map[string]string{}, slices.Clone(e.write)
	maps.Copy(values, from.values)
	for i, variable := range e.bind {
		if variable != "" {
			values[variable] = tmdef.Same
			if !e.read[i].AllBut {
				values[variable] = e.read[i].Symbols[0]
			}
		}
	}
	for i, symbol := range write {
		if value, isBound := values[symbol]; isBound { // until it is, a variable is a symbol like any other
			write[i] = value
		}
	}
	v.budget.Work(8 * len(values))
	v.rules = append(v.rules, tmdef.Rule{Pos: e.pos, From: from.state.name, To: v.state(e.next, values).name, Read: e.read, Write: write, Move: e.move})
}

// state finds or makes the state for a place that is reached with some values.
func (v *binder) state(p *place, values map[string]string) *state {
	kept := map[string]string{}
	var shown []string
	for _, variable := range v.live[p] {
		if value, ok := values[variable]; ok {
			kept[variable], shown = value, append(shown, variable+"="+value)
		}
	}
	key := boundKey{p, strings.Join(shown, " ")}
	if s := v.made[key]; s != nil {
		return s
	}
	s := &state{name: p.name, pos: p.state.pos, final: v.accepts(p)}
	authors := v.entries[p.top()] == p
	if authors && !v.entered[p] {
		s.at, s.pos = p.top().at, p.top().pos
	}
	if key.values != "" {
		s.name = v.roster.taken.Fresh(p.name + "(" + key.values + ")")
	} else if !authors {
		s.name = v.roster.taken.Fresh(p.name)
	}
	v.made[key], v.entered[p] = s, true
	v.roster.states, v.pending = append(v.roster.states, s), append(v.pending, bound{p, kept, s})
	return s
}

func (v *binder) warnOpen(e exit) {
	if !v.warned[e.pos] {
		v.warned[e.pos] = true
		v.log.Warnf(e.pos, "open-variable", "this variable can hold only ASCII characters and the symbols that the machine names").
			Hint("if inputs have other symbols, list all that it may hold, as in a,b,é}w")
	}
}
