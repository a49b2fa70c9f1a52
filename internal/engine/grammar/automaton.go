package grammar

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// FromNFA makes a right-linear grammar with a nonterminal for each state. It means nothing if
// b is spent.
func FromNFA(b *engine.Budget, x *finite.NFA) *Grammar {
	g := NewBuilder(b, x.Alphabet)
	start := g.Nonterminal("S")
	of := func(q finite.State) Symbol { return start + 1 + Symbol(q) }
	for _, q := range x.Start {
		g.Add(start, of(q))
	}
	for q := 0; q < x.Len() && b.Err() == nil; q++ {
		left := g.Nonterminal("Q" + strconv.Itoa(q))
		if x.Accept[q] {
			g.Add(left)
		}
		for _, m := range x.Moves[q] {
			if m.Read == finite.Free {
				g.Add(left, of(m.To))
			} else {
				g.Add(left, Terminal(int(m.Read)), of(m.To))
			}
		}
	}
	return g.Build()
}
