package turing

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Call makes one state stand for a whole machine: entering State is entering that
// machine's start state, and entering one of its accept states is entering Then.
type Call struct {
	State, Then int
	Machine     *Machine
	// Sources gives the caller's [Rule.Source] for each of the called machine's.
	Sources []int
}

// A linker copies called machines into their caller.
type linker struct {
	m       *Machine
	symbols map[string]Symbol
	// alias gives, for a state that takes no step, the state that entering it enters.
	alias map[int]int
}

// Link replaces the calls in a machine that is being built by copies of the machines
// called, whose states are named "call.state" and whose blanks become the caller's. The
// result must fit [MaxSize] and [MaxSymbols].
//
// It returns the new number of each old state, or -1 for a call. If calls lead round to
// each other without a step, it returns nil and the state of one of them.
func (m *Machine) Link(calls []Call) (renumbered []int, circular int) {
	l := linker{m, map[string]Symbol{}, map[int]int{}}
	for s, name := range m.Symbols {
		l.symbols[name] = Symbol(s)
	}
	own := len(m.States)
	for _, c := range calls {
		l.copyIn(c)
	}
	for _, c := range calls {
		if !l.shorten(c.State) {
			return nil, c.State
		}
	}
	renumbered = l.dropAliases()[:own]
	m.distinguishNames()
	return renumbered, -1
}

func (l *linker) copyIn(c Call) {
	m, base := l.m, len(l.m.States)
	l.alias[c.State] = base + c.Machine.Start
	for q, state := range c.Machine.States {
		m.States = append(m.States, State{m.States[c.State].Name + "." + state.Name, state.Verdict})
		if state.Verdict == engine.Accept {
			l.alias[base+q] = c.Then
		}
	}
	symbols := make([]Symbol, len(c.Machine.Symbols))
	for s := 1; s < len(symbols); s++ {
		symbols[s] = l.symbol(c.Machine.Symbols[s])
	}
	for _, r := range c.Machine.Rules {
		if !c.Machine.Stops(r.From) {
			m.Rules = append(m.Rules, Rule{base + r.From, base + r.To, translate(r.Actions, symbols), c.Sources[r.Source]})
		}
	}
	m.Branches = m.Branches || c.Machine.Branches
}

func (l *linker) symbol(name string) Symbol {
	s, ok := l.symbols[name]
	if !ok {
		s = Symbol(len(l.m.Symbols))
		l.symbols[name], l.m.Symbols = s, append(l.m.Symbols, name)
	}
	return s
}

func translate(actions []Action, symbols []Symbol) []Action {
	actions = slices.Clone(actions)
	for i := range actions {
		a := &actions[i]
		if a.Read, a.Except = translateSet(a.Read, symbols), translateSet(a.Except, symbols); a.Write != Same {
			a.Write = symbols[a.Write]
		}
	}
	return actions
}

func translateSet(set, symbols []Symbol) []Symbol {
	set = slices.Clone(set)
	for i, s := range set {
		set[i] = symbols[s]
	}
	slices.Sort(set)
	return set
}

// shorten points a state, and those on its way, at the end of its chain of aliases. It
// fails if the chain has no end.
func (l *linker) shorten(state int) bool {
	var chain []int
	for next, ok := l.alias[state]; ok; next, ok = l.alias[state] {
		if chain, state = append(chain, state), next; len(chain) > len(l.alias) {
			return false
		}
	}
	for _, q := range chain {
		l.alias[q] = state
	}
	return true
}

func (l *linker) dropAliases() []int {
	m := l.m
	renumbered := make([]int, len(m.States))
	var kept []State
	for q, state := range m.States {
		if _, aliased := l.alias[q]; aliased {
			renumbered[q] = -1
		} else {
			renumbered[q], kept = len(kept), append(kept, state)
		}
	}
	entered := func(q int) int {
		for renumbered[q] < 0 {
			q = l.alias[q]
		}
		return renumbered[q]
	}
	m.States, m.Start = kept, entered(m.Start)
	for i := range m.Rules {
		m.Rules[i].From, m.Rules[i].To = renumbered[m.Rules[i].From], entered(m.Rules[i].To)
	}
	return renumbered
}

// distinguishNames adds primes to the name of any state that an earlier one has.
func (m *Machine) distinguishNames() {
	taken := make(map[string]bool, len(m.States))
	for q := range m.States {
		name := &m.States[q].Name
		for taken[*name] {
			*name += "'"
		}
		taken[*name] = true
	}
}
