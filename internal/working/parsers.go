// The LL(1) and SLR(1) tables, with their conflicts and their parsers' steps.

package working

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// conflictMark separates the entries of a cell that has several.
const conflictMark = " / "

// lookaheads are the terminals and then the end marker.
func lookaheads(g *grammar.Grammar) []grammar.Symbol {
	symbols := make([]grammar.Symbol, g.Terminals.Len()+1)
	for i := range symbols {
		symbols[i] = grammar.Terminal(i)
	}
	return symbols
}

func (w *Working) symbolHeader(g *grammar.Grammar, corner string, symbols []grammar.Symbol) {
	header := []string{corner}
	for _, s := range symbols {
		header = append(header, g.Show(s))
	}
	w.header(header...)
}

// conflicts begins the step that says whether a grammar is of a class, such as LL(1).
func (w *Working) conflicts(class string, count int) {
	w.begin("conflicts", "Conflicts")
	if count == 0 {
		w.notef("There is none, so the grammar is %s.", class)
	} else {
		w.notef("The table has %s, so the grammar is not %s.", wording.Plural(count, "conflict"), class)
	}
}

func (w *Working) ll1(g *grammar.Grammar, word []grammar.Symbol) {
	t := g.LL1(w.b)
	if t == nil {
		return
	}
	w.firstSets(t.Lookahead)
	w.followSets(t.Lookahead)
	w.begin("ll1", "The LL(1) table",
		"A rule stands under each terminal that can begin it. If it can derive ε, it also stands under FOLLOW of its left side.")
	columns := lookaheads(g)
	w.symbolHeader(g, "", columns)
	for a, name := range g.Nonterminals {
		row := []string{name}
		for _, next := range columns {
			var rules []string
			for _, rule := range t.At(grammar.Symbol(a), next) {
				rules = append(rules, g.ShowRule(rule))
			}
			row = append(row, strings.Join(rules, conflictMark))
		}
		if !w.row(row...) {
			return
		}
	}
	conflicts := t.Conflicts()
	w.conflicts("LL(1)", len(conflicts))
	for _, cell := range conflicts {
		if !w.notef("Conflict: %s.", t.Explain(cell)) {
			return
		}
	}
	if cycle := g.FindLeftRecursion(); cycle != nil && len(conflicts) > 0 {
		w.notef(`The rule %s starts a left recursion, which "convert --to no-left-recursion" removes.`, g.ShowRule(cycle[0]))
	}
	w.parse(g, word, len(conflicts), t.Parse(w.b, word))
}

func (w *Working) slr1(g *grammar.Grammar, word []grammar.Symbol) {
	t := g.SLR1(w.b)
	if t == nil {
		return
	}
	w.begin("rules", "The rules", "Rule 0 is added, so that the parser knows when to accept.")
	w.header("number", "rule")
	w.row("0", t.ShowRule(len(g.Rules)))
	for rule := range g.Rules {
		w.row(strconv.Itoa(rule+1), g.ShowRule(rule))
	}
	w.itemSets(t.LR0Automaton)
	w.followSets(g.Lookahead(w.b))
	w.actions(g, t)
	conflicts := t.Conflicts()
	w.conflicts("SLR(1)", len(conflicts))
	for _, cell := range conflicts {
		sort := "Reduce/reduce"
		if cell.Actions[0].Verb == grammar.Shift {
			sort = "Shift/reduce"
		}
		if !w.notef("%s conflict: %s.", sort, t.Explain(cell)) {
			return
		}
	}
	w.parse(t.Grammar, word, len(conflicts), t.Parse(w.b, word))
}

func (w *Working) itemSets(a *grammar.LR0Automaton) {
	w.begin("items", "The LR(0) item sets", "Passing the symbol after an item's dot leads to the state on its right.")
	w.header("state", "item", "leads to")
	for q, state := range a.States {
		label := strconv.Itoa(q)
		targets := gotoCells(state)
		for _, item := range state.Items {
			target := ""
			if next, ok := a.AfterDot(item); ok {
				target = targets[next]
			}
			if !w.row(label, a.ShowItem(item), target) {
				return
			}
			label = ""
		}
	}
}

func gotoCells(state grammar.LRState) map[grammar.Symbol]string {
	cells := map[grammar.Symbol]string{}
	for _, m := range state.Moves {
		cells[m.Over] = strconv.Itoa(m.To)
	}
	return cells
}

func (w *Working) actions(g *grammar.Grammar, t *grammar.SLR1Table) {
	w.begin("slr1", "The SLR(1) table",
		"s3 shifts and enters state 3, r2 reduces by rule 2, and acc accepts.",
		"Under a nonterminal is the state to enter after a reduction to it.")
	columns := lookaheads(g)
	for a := range grammar.Symbol(len(g.Nonterminals)) {
		columns = append(columns, a)
	}
	w.symbolHeader(g, "state", columns)
	for q, state := range t.States {
		row := []string{strconv.Itoa(q)}
		targets := gotoCells(state)
		for _, s := range columns {
			if s.IsTerminal() {
				row = append(row, actionCell(t.At(q, s)))
			} else {
				row = append(row, targets[s])
			}
		}
		if !w.row(row...) {
			return
		}
	}
}

func actionCell(actions []grammar.ParseAction) string {
	entries := make([]string, len(actions))
	for i, action := range actions {
		switch action.Verb {
		case grammar.Shift:
			entries[i] = "s" + strconv.Itoa(action.Target)
		case grammar.Reduce:
			entries[i] = "r" + strconv.Itoa(action.Target+1)
		default:
			entries[i] = "acc"
		}
	}
	return strings.Join(entries, conflictMark)
}

// parse adds a parser's steps on a word, unless that is nil.
func (w *Working) parse(g *grammar.Grammar, word []grammar.Symbol, conflicts int, steps iter.Seq[grammar.ParseStep]) {
	if word == nil {
		return
	}
	w.begin("parse", "Parsing the input")
	if conflicts > 0 {
		w.notef(`A table with a conflict cannot steer a parser; "machinectl trace" finds a derivation in any grammar.`)
		return
	}
	w.header("stack", "input", "action")
	input := slices.Concat(word, []grammar.Symbol{g.End()})
	for step := range steps {
		if !w.row(showStack(g, step), g.ShowRow(input[step.Read:]), showAction(g, step, input[step.Read])) {
			return
		}
	}
}

// showStack puts the top where the textbooks do: first for a top-down parser, and else last.
func showStack(g *grammar.Grammar, step grammar.ParseStep) string {
	if step.States == nil {
		topFirst := slices.Clone(step.Stack)
		slices.Reverse(topFirst)
		return g.ShowRow(topFirst)
	}
	parts := []string{strconv.Itoa(step.States[0])}
	for i, s := range step.Stack {
		parts = append(parts, g.Show(s), strconv.Itoa(step.States[i+1]))
	}
	return strings.Join(parts, " ")
}

func showAction(g *grammar.Grammar, step grammar.ParseStep, next grammar.Symbol) string {
	switch step.Action.Verb {
	case grammar.Shift:
		return fmt.Sprintf("shift %s", g.Show(next))
	case grammar.Reduce:
		return "reduce " + g.ShowRule(step.Action.Target)
	case grammar.Expand:
		return g.ShowRule(step.Action.Target)
	case grammar.Match:
		return "match " + g.Show(next)
	case grammar.Succeed:
		return "accept"
	}
	return "reject: there is no action for " + g.Show(next)
}
