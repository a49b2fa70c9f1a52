// The right cells of a FIRST, FOLLOW or CYK table, and why each member belongs or does not.

package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/working"
)

func lookaheadTable(l *grammar.Lookahead, first bool) *setTable {
	t := &setTable{members: terminalReader(l.Grammar), possible: l.Terminals.Len()}
	function, title, cell := "FOLLOW", working.FollowTitle, followCell
	if first {
		function, title, cell = "FIRST", working.FirstTitle, firstCell
	}
	for a := range grammar.Symbol(len(l.Nonterminals)) {
		t.cells = append(t.cells, cell(l, t.members, a))
	}
	t.read = func(s *submission) []tableEntry {
		rows, found := working.ReadLines(s.source.Text, title)
		if !found {
			rows = plainRows(s)
		}
		return setEntries(rows, l.Grammar, function)
	}
	return t
}

func showAll(g *grammar.Grammar, symbols []grammar.Symbol) []string {
	shown := make([]string, len(symbols))
	for i, s := range symbols {
		shown[i] = g.Show(s)
	}
	return shown
}

func firstCell(l *grammar.Lookahead, r *memberReader, a grammar.Symbol) setCell {
	name := l.Name(a)
	c := setCell{name: "FIRST(" + name + ")", members: showAll(l.Grammar, slices.Collect(l.First[a].All()))}
	if l.Nullable[a] {
		c.members = append(c.members, engine.Epsilon)
	}
	c.why = func(member string) string {
		rule := slices.IndexFunc(l.Rules, func(rule grammar.Rule) bool {
			if rule.Left != a {
				return false
			}
			first, nullable := l.FirstOf(rule.Right)
			if member == engine.Epsilon {
				return nullable
			}
			return first.Has(r.symbols[member])
		})
		if member == engine.Epsilon {
			return l.ShowRule(rule) + " can derive the empty word"
		}
		return l.ShowRule(rule) + " can begin with it"
	}
	c.whyNot = func(member string) string {
		_, isTerminal := r.symbols[member]
		switch {
		case member == engine.Epsilon:
			return name + " does not derive the empty word"
		case !isTerminal:
			return "that is no terminal of the grammar"
		}
		return "nothing that " + name + " derives begins with it"
	}
	return c
}

func followCell(l *grammar.Lookahead, r *memberReader, a grammar.Symbol) setCell {
	name := l.Name(a)
	c := setCell{name: "FOLLOW(" + name + ")", members: showAll(l.Grammar, slices.Collect(l.Follow[a].All()))}
	c.why = func(member string) string {
		if member == grammar.EndMarker {
			return whyFollows(l, a, l.End())
		}
		return whyFollows(l, a, r.symbols[member])
	}
	c.whyNot = func(member string) string {
		_, isTerminal := r.symbols[member]
		switch {
		case member == grammar.EndMarker:
			return "nothing that the start symbol derives ends in " + name
		case member == engine.Epsilon:
			return "FOLLOW has only terminals, and $ for the end of the input"
		case !isTerminal:
			return "that is no terminal of the grammar"
		}
		return "it never comes straight after " + name
	}
	return c
}

// whyFollows names a rule that puts a terminal in FOLLOW(a), a direct one if it can.
func whyFollows(l *grammar.Lookahead, a, next grammar.Symbol) string {
	reason := "the end of the input follows the start symbol"
	if a == l.Start && next == l.End() {
		return reason
	}
	for i, rule := range l.Rules {
		for at, s := range rule.Right {
			if s != a {
				continue
			}
			first, nullable := l.FirstOf(rule.Right[at+1:])
			if first.Has(next) {
				return fmt.Sprintf("in %s, what comes after %s can begin with it", l.ShowRule(i), l.Name(a))
			}
			if nullable && rule.Left != a && l.Follow[rule.Left].Has(next) {
				reason = fmt.Sprintf("%s can end in %s, and it is in FOLLOW(%s)", l.ShowRule(i), l.Name(a), l.Name(rule.Left))
			}
		}
	}
	return reason
}

func cykTable(cyk *grammar.CYKTable) *setTable {
	n := len(cyk.Word)
	t := &setTable{members: nonterminalReader(cyk.Grammar), possible: len(cyk.Nonterminals)}
	for length := 1; length <= n; length++ {
		for from := 0; from+length <= n; from++ {
			t.cells = append(t.cells, cykCell(cyk, t.members, from, from+length))
		}
	}
	t.read = func(s *submission) []tableEntry {
		if rows, found := working.ReadTable(s.source.Text, working.CYKTitle); found {
			return headedTriangleEntries(rows, n)
		}
		return cykEntries(plainRows(s), cyk.Grammar, cyk.Word)
	}
	return t
}

func cykCell(t *grammar.CYKTable, r *memberReader, from, to int) setCell {
	part := func() string { return wording.Quote(t.Terminals.Join(t.Names(t.Word[from:to]))) }
	return setCell{
		name:    fmt.Sprintf("the cell %d,%d", from+1, to),
		members: showAll(t.Grammar, t.Cell(from, to)),
		why: func(member string) string {
			return fmt.Sprintf("it derives %s by %s", part(), t.ShowRule(t.RuleFor(r.symbols[member], from, to)))
		},
		whyNot: func(member string) string {
			if _, known := r.symbols[member]; !known {
				return "that is no nonterminal of the grammar"
			}
			return "it does not derive " + part()
		},
	}
}

// plainRows gives each line of an answer as one cell, less the rule of a Markdown table.
func plainRows(s *submission) []working.Row {
	var rows []working.Row
	for _, line := range plain.Lines(s.source) {
		if strings.HasPrefix(line.Text, "|") && working.IsMarkdownRule(line.Text) {
			continue
		}
		rows = append(rows, working.Row{Line: line.Number, Cells: []string{line.Text}})
	}
	return rows
}
