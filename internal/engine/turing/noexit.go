package turing

import (
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// hasNoWayToStop reports whether every state that a run can reach has a rule for all the
// symbols that its tapes can come to hold, in any combination. That needs no look at where
// the heads are, so it serves grids and any number of tapes.
func hasNoWayToStop(b *engine.Budget, r *run) bool {
	held := make([][]Symbol, len(r.tapes))
	for i := range r.tapes {
		held[i] = r.tapes[i].symbols(b)
	}
	states := []int{r.state}
	reached := map[int]bool{r.state: true}
	under := make([]Symbol, len(r.tapes))
	var rules []int
	// A new symbol may meet a state that has been looked at, so go round until there is none.
	for grown := true; grown; {
		grown = false
		for next := 0; next < len(states); next++ {
			for choice := make([]int, len(held)); choice != nil; choice = nextChoice(choice, held) {
				for i := range under {
					under[i] = held[i][choice[i]]
				}
				rules = r.m.Applicable(rules[:0], states[next], under)
				if len(rules) == 0 || !b.Work(len(held)*(1+len(r.m.index.byState[states[next]]))) {
					return false
				}
				for _, n := range rules {
					rule := &r.m.Rules[n]
					if !reached[rule.To] {
						reached[rule.To] = true
						states = append(states, rule.To)
					}
					for i, action := range rule.Actions {
						b.Work(len(held[i]) / 8)
						if written := action.Written(under[i]); !slices.Contains(held[i], written) {
							held[i] = append(held[i], written)
							grown = true
						}
					}
				}
			}
		}
	}
	return b.Err() == nil
}

// nextChoice counts through the ways to pick a symbol for each tape. It is nil after the last.
func nextChoice(choice []int, held [][]Symbol) []int {
	for i := range choice {
		choice[i]++
		if choice[i] < len(held[i]) {
			return choice
		}
		choice[i] = 0
	}
	return nil
}

// symbols lists those on a tape in order, with the blank. It is incomplete if b is spent.
func (t *tape) symbols(b *engine.Budget) []Symbol {
	found := map[Symbol]bool{Blank: true}
	if b.Work(2 * (len(t.cells) + len(t.plane))) {
		for _, s := range t.cells {
			found[s] = true
		}
		for _, s := range t.plane {
			found[s] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}
