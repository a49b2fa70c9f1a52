package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A CYKTable says, for each part of a word, which nonterminals derive it.
type CYKTable struct {
	*Grammar
	Word  []Symbol
	cells [][][]bool // by the part's length less one, by its start, by nonterminal
}

// CYK fills the table of Cocke, Younger and Kasami, for a grammar in Chomsky normal form.
// It is nil if b is spent.
func (g *Grammar) CYK(b *engine.Budget, word []Symbol) *CYKTable {
	n := len(word)
	if !b.Room(int64(n) * int64(n) / 2 * int64(24+len(g.Nonterminals))) {
		return nil
	}
	t := &CYKTable{Grammar: g, Word: word}
	for length := 1; length <= n; length++ {
		row := make([][]bool, n-length+1)
		for from := range row {
			if !b.Work(len(g.Nonterminals) + length*len(g.Rules)) {
				return nil
			}
			row[from] = make([]bool, len(g.Nonterminals))
			for _, r := range g.Rules {
				row[from][r.Left] = row[from][r.Left] || t.applies(r, from, from+length)
			}
		}
		t.cells = append(t.cells, row)
	}
	return t
}

// applies reports whether a rule derives Word[from:to], by the cells of shorter parts.
func (t *CYKTable) applies(r Rule, from, to int) bool {
	if len(r.Right) == 1 {
		return to == from+1 && r.Right[0] == t.Word[from]
	}
	for middle := from + 1; middle < to && len(r.Right) == 2; middle++ {
		if t.Derives(r.Right[0], from, middle) && t.Derives(r.Right[1], middle, to) {
			return true
		}
	}
	return false
}

// Derives reports whether a nonterminal derives Word[from:to], which is not empty.
func (t *CYKTable) Derives(a Symbol, from, to int) bool { return t.cells[to-from-1][from][a] }

// Cell lists the nonterminals that derive Word[from:to], which is not empty.
func (t *CYKTable) Cell(from, to int) []Symbol {
	var cell []Symbol
	for a := range Symbol(len(t.Nonterminals)) {
		if t.Derives(a, from, to) {
			cell = append(cell, a)
		}
	}
	return cell
}

// RuleFor is the index of the first rule that puts a nonterminal in a cell, or -1.
func (t *CYKTable) RuleFor(a Symbol, from, to int) int {
	return slices.IndexFunc(t.Rules, func(r Rule) bool { return r.Left == a && t.applies(r, from, to) })
}

// Accepts reports whether the start symbol derives the whole word.
func (t *CYKTable) Accepts() bool {
	if len(t.Word) == 0 {
		return t.nullable()[t.Start]
	}
	return t.Derives(t.Start, 0, len(t.Word))
}
