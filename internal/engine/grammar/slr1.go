package grammar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// An SLR1Table is the LR(0) automaton with its actions. A finished rule is reduced just
// if the next terminal is in FOLLOW of its left side.
type SLR1Table struct {
	*LR0Automaton
	// Cells are those with an action, by state and then by terminal.
	Cells []LRCell
}

// An LRCell has a conflict if it has several actions.
type LRCell struct {
	State   int
	Next    Symbol        // a terminal, or [Grammar.End]
	Actions []ParseAction // a shift comes first
}

// SLR1 builds the table. It is nil if b is spent.
func (g *Grammar) SLR1(b *engine.Budget) *SLR1Table {
	a := g.LR0(b)
	if a == nil {
		return nil
	}
	l := a.Lookahead(b)
	if l == nil {
		return nil
	}
	table := &SLR1Table{LR0Automaton: a}
	for q := range a.States {
		for next, actions := range table.actions(b, l, q) {
			table.Cells = append(table.Cells, LRCell{State: q, Next: next, Actions: actions})
		}
		if b.Err() != nil {
			return nil
		}
	}
	slices.SortFunc(table.Cells, compareLRCells)
	return table
}

// actions gives one state's actions, by the next terminal.
func (t *SLR1Table) actions(b *engine.Budget, l *Lookahead, state int) map[Symbol][]ParseAction {
	actions := map[Symbol][]ParseAction{}
	for _, m := range t.States[state].Moves {
		if m.Over.IsTerminal() {
			actions[m.Over] = []ParseAction{{Verb: Shift, Target: m.To}}
		}
	}
	for _, item := range t.States[state].Items {
		if _, unfinished := t.AfterDot(item); unfinished {
			continue
		}
		left := t.Rules[item.Rule].Left
		action := ParseAction{Verb: Reduce, Target: item.Rule}
		if left == t.Start {
			action.Verb = Succeed
		}
		for next := range l.Follow[left].All() {
			if !b.Work(16) {
				return nil
			}
			actions[next] = append(actions[next], action)
		}
	}
	return actions
}

func compareLRCells(c, d LRCell) int {
	return cmp.Or(cmp.Compare(c.State, d.State), cmp.Compare(c.Next.Index(), d.Next.Index()))
}

// At lists the actions of one cell.
func (t *SLR1Table) At(state int, next Symbol) []ParseAction {
	i, found := slices.BinarySearchFunc(t.Cells, LRCell{State: state, Next: next}, compareLRCells)
	if !found {
		return nil
	}
	return t.Cells[i].Actions
}

// Conflicts lists the cells with several actions. The grammar is SLR(1) if there is none.
func (t *SLR1Table) Conflicts() []LRCell {
	return slices.DeleteFunc(slices.Clone(t.Cells), func(c LRCell) bool { return len(c.Actions) == 1 })
}

// Explain says which rules ask for each action of a cell, as in "in state 4 with + next,
// E → E · + E shifts, and E → E + E · reduces as + is in FOLLOW(E)".
func (t *SLR1Table) Explain(c LRCell) string {
	next := t.Show(c.Next)
	var reasons []string
	for _, item := range t.States[c.State].Items {
		if expected, ok := t.AfterDot(item); ok && expected == c.Next {
			reasons = append(reasons, t.ShowItem(item)+" shifts")
		}
	}
	for _, action := range c.Actions {
		if action.Verb == Shift {
			continue
		}
		r := t.Rules[action.Target]
		finished := t.ShowItem(LRItem{Rule: action.Target, Dot: len(r.Right)})
		if action.Verb == Succeed {
			reasons = append(reasons, finished+" accepts")
		} else {
			reasons = append(reasons, fmt.Sprintf("%s reduces as %s is in FOLLOW(%s)", finished, next, t.Name(r.Left)))
		}
	}
	return fmt.Sprintf("in state %d with %s next, %s", c.State, next, strings.Join(reasons, ", and "))
}
