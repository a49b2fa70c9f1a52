package grammar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// An LL1Table says which rule a top-down parser takes for the nonterminal on top of its
// stack and the next terminal.
type LL1Table struct {
	*Lookahead
	// Cells are those with a rule, by nonterminal and then by terminal.
	Cells []LL1Cell
}

// An LL1Cell has a conflict if it has several rules.
type LL1Cell struct {
	Nonterminal Symbol
	Next        Symbol // a terminal, or [Grammar.End]
	Rules       []int  // indexes, in order
}

// LL1 builds the table. It is nil if b is spent.
func (g *Grammar) LL1(b *engine.Budget) *LL1Table {
	l := g.Lookahead(b)
	if l == nil {
		return nil
	}
	rules := map[[2]Symbol][]int{}
	for i, r := range g.Rules {
		predicted, nullable := l.FirstOf(r.Right)
		if nullable {
			predicted.Include(l.Follow[r.Left])
		}
		for next := range predicted.All() {
			key := [2]Symbol{r.Left, next}
			rules[key] = append(rules[key], i)
			b.Work(16)
		}
		if !b.Work(len(predicted) * (1 + len(r.Right))) {
			return nil
		}
	}
	table := &LL1Table{Lookahead: l}
	for key, indexes := range rules {
		table.Cells = append(table.Cells, LL1Cell{Nonterminal: key[0], Next: key[1], Rules: indexes})
	}
	slices.SortFunc(table.Cells, compareLL1Cells)
	return table
}

func compareLL1Cells(c, d LL1Cell) int {
	return cmp.Or(cmp.Compare(c.Nonterminal, d.Nonterminal), cmp.Compare(c.Next.Index(), d.Next.Index()))
}

// At lists the rules of one cell.
func (t *LL1Table) At(nonterminal, next Symbol) []int {
	i, found := slices.BinarySearchFunc(t.Cells, LL1Cell{Nonterminal: nonterminal, Next: next}, compareLL1Cells)
	if !found {
		return nil
	}
	return t.Cells[i].Rules
}

// Conflicts lists the cells with several rules. The grammar is LL(1) if there is none.
func (t *LL1Table) Conflicts() []LL1Cell {
	return slices.DeleteFunc(slices.Clone(t.Cells), func(c LL1Cell) bool { return len(c.Rules) == 1 })
}

// Explain says why each rule of a cell is there, as in "for A with b next, A → b c can
// begin with b, and A → ε can derive ε while b is in FOLLOW(A)".
func (t *LL1Table) Explain(c LL1Cell) string {
	name := t.Name(c.Nonterminal)
	next := t.Show(c.Next)
	reasons := make([]string, len(c.Rules))
	for i, rule := range c.Rules {
		first, _ := t.FirstOf(t.Rules[rule].Right)
		if first.Has(c.Next) {
			reasons[i] = fmt.Sprintf("%s can begin with %s", t.ShowRule(rule), next)
		} else {
			reasons[i] = fmt.Sprintf("%s can derive ε while %s is in FOLLOW(%s)", t.ShowRule(rule), next, name)
		}
	}
	return fmt.Sprintf("for %s with %s next, %s", name, next, strings.Join(reasons, ", and "))
}
