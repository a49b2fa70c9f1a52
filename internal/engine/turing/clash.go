package turing

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Clash is two rules, by index, that both apply with the given symbols under the
// heads. The number just past the machine's symbols stands for any that it lacks.
type Clash struct {
	First, Second int
	Under         []Symbol
}

// Clashes yields, for each rule that can apply together with an earlier one, one such
// pair. It ends early if the budget is spent.
func (m *Machine) Clashes(b *engine.Budget) iter.Seq[Clash] {
	return func(yield func(Clash) bool) {
		byState := make([][]int, len(m.States))
		for i, r := range m.Rules {
			byState[r.From] = append(byState[r.From], i)
		}
		for _, rules := range byState {
			if len(rules) > 1 && !m.clashesAmong(b, rules, yield) {
				return
			}
		}
	}
}

func (m *Machine) clashesAmong(b *engine.Budget, rules []int, yield func(Clash) bool) bool {
	// Rules are filed by what they read on the first tape, so that a state with a rule
	// for each of many symbols does not take quadratic time.
	readers := map[Symbol][]int{}
	var wild []int
	for n, second := range rules {
		read, rivals := m.Rules[second].Actions[0].Read, slices.Clone(wild)
		for _, s := range read {
			rivals, readers[s] = append(rivals, readers[s]...), append(readers[s], second)
		}
		if read == nil {
			rivals, wild = rules[:n], append(wild, second)
		}
		if !b.Work(1 + len(read) + len(rivals)) {
			return false
		}
		for _, first := range rivals {
			if under := m.overlap(b, &m.Rules[first], &m.Rules[second], rules); under != nil {
				if !yield(Clash{first, second, under}) {
					return false
				}
				break
			}
		}
	}
	return true
}

// overlap finds symbols that two rules both read, and on which no rule of their state
// goes before them.
func (m *Machine) overlap(b *engine.Budget, x, y *Rule, state []int) []Symbol {
	wildcards := x.Wildcards()
	if wildcards != y.Wildcards() {
		return nil
	}
	var shared [][]Symbol
	for tape := range x.Actions {
		p, q := x.Actions[tape], y.Actions[tape]
		candidates := slices.Concat(p.Read, q.Read)
		if candidates == nil {
			candidates = m.unlisted(state, tape)
			b.Work(len(state))
		}
		if !b.Work(len(candidates)) {
			return nil
		}
		both := slices.DeleteFunc(candidates, func(s Symbol) bool { return !p.Reads(s) || !q.Reads(s) })
		if slices.Sort(both); len(both) == 0 {
			return nil
		}
		shared = append(shared, slices.Compact(both))
	}
	var before []int
	if wildcards > 0 {
		before = slices.DeleteFunc(slices.Clone(state), func(i int) bool { return m.Rules[i].Wildcards() >= wildcards })
		b.Work(len(state))
	}
	return m.uncovered(b, nil, shared, before)
}

// unlisted gives the symbols that the fewest of some rules can read on a tape: one that
// the machine lacks, and those that wildcards leave out.
func (m *Machine) unlisted(rules []int, tape int) []Symbol {
	symbols := []Symbol{Symbol(len(m.Symbols))}
	for _, i := range rules {
		symbols = append(symbols, m.Rules[i].Actions[tape].Except...)
	}
	return symbols
}

// uncovered extends under, by one of the choices for each further tape, to symbols
// that none of the rules reads.
func (m *Machine) uncovered(b *engine.Budget, under []Symbol, choices [][]Symbol, rules []int) []Symbol {
	tape := len(under)
	if tape == len(choices) {
		if len(rules) > 0 {
			return nil
		}
		return under
	}
	var tried [][]int // symbols that the same rules read are alike
	for _, s := range choices[tape] {
		if !b.Work(1 + len(rules) + len(tried)) {
			return nil
		}
		left := slices.DeleteFunc(slices.Clone(rules), func(i int) bool { return !m.Rules[i].Actions[tape].Reads(s) })
		if slices.ContainsFunc(tried, func(t []int) bool { return slices.Equal(t, left) }) {
			continue
		}
		tried = append(tried, left)
		if found := m.uncovered(b, append(under, s), choices, left); found != nil {
			return found
		}
	}
	return nil
}
