package turing

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/machinectl/machinectl/internal/engine"
)

// maxMemo bounds the table that remembers which rule applies where. A machine with
// more combinations of state and symbols searches the state's rules at each step.
const maxMemo = 1 << 22

// What [Machine.find] gives in place of a rule's index.
const (
	noRule       = -1
	severalRules = -2
)

// An index is what runs need of a machine beyond its definition. It is made on first
// use, because a machine that is only called or drawn has no need of it.
type index struct {
	once    sync.Once
	byState [][]int32 // fewest wildcards first; none for a state that stops
	// memo holds the result of find, less memoBase, or 0 until it is known.
	memo    []atomic.Int32
	symbols map[string]Symbol
	lexicon *engine.Alphabet // cuts an input into symbols
	gap     string           // printed between cells
}

const memoBase = severalRules - 1

func (m *Machine) prepare() {
	m.index.once.Do(func() {
		m.indexRules()
		m.indexSymbols()
	})
}

func (m *Machine) indexRules() {
	x := &m.index
	x.byState = make([][]int32, len(m.States))
	for i, r := range m.Rules {
		if !m.Stops(r.From) {
			x.byState[r.From] = append(x.byState[r.From], int32(i))
		}
	}
	for _, rules := range x.byState {
		slices.SortStableFunc(rules, func(a, b int32) int { return m.Rules[a].Wildcards() - m.Rules[b].Wildcards() })
	}
	size := int64(len(m.States))
	for range m.Tapes {
		if size *= int64(len(m.Symbols) + 1); size > maxMemo {
			return
		}
	}
	x.memo = make([]atomic.Int32, size)
}

// Applicable appends to rules the index of each rule that applies in a state with the
// given symbols under the heads.
func (m *Machine) Applicable(rules []int, state int, under []Symbol) []int {
	m.prepare()
	fewest := m.Tapes
	for _, i := range m.index.byState[state] {
		if r := &m.Rules[i]; r.reads(under) {
			if r.Wildcards() > fewest {
				break
			}
			fewest, rules = r.Wildcards(), append(rules, int(i))
		}
	}
	return rules
}

// find gives the one rule that applies, or noRule, or severalRules.
func (m *Machine) find(b *engine.Budget, state int, under []Symbol) int {
	if m.index.memo == nil {
		return m.scan(b, state, under)
	}
	at := state
	for _, s := range under {
		at = at*(len(m.Symbols)+1) + min(int(s), len(m.Symbols)) // all strangers are alike
	}
	if known := m.index.memo[at].Load(); known != 0 {
		return int(known) + memoBase
	}
	rule := m.scan(engine.Unlimited(), state, under) // once only, so no run is to pay for it
	m.index.memo[at].Store(int32(rule - memoBase))
	return rule
}

func (m *Machine) scan(b *engine.Budget, state int, under []Symbol) int {
	b.Work(len(m.index.byState[state])) // a spent budget stops the next step
	var room [2]int
	switch rules := m.Applicable(room[:0], state, under); len(rules) {
	case 0:
		return noRule
	case 1:
		return rules[0]
	}
	return severalRules
}
