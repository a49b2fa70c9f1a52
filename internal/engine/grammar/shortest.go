package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// TooLong is the length given to a shortest word that is longer still, or does not exist.
// A grammar of n rules can have none below 2ⁿ.
const TooLong = 1 << 30

// Shortest knows a shortest word of each nonterminal.
type Shortest struct {
	lengths []int
	rights  [][]Symbol // the rule with which that word's derivation begins
}

// Shortest finds the shortest words. They mean nothing if b is spent.
func (g *Grammar) Shortest(b *engine.Budget) *Shortest {
	n := len(g.Nonterminals)
	s := &Shortest{lengths: slices.Repeat([]int{TooLong}, n), rights: make([][]Symbol, n)}
	size := g.size()
	for improved := true; improved && b.Work(size); {
		improved = false
		// Rules mostly name nonterminals that come later, so backwards takes few rounds.
		for _, r := range slices.Backward(g.Rules) {
			length := s.Length(r.Right...)
			if length < s.lengths[r.Left] {
				s.lengths[r.Left] = length
				s.rights[r.Left] = r.Right
				improved = true
			}
		}
	}
	return s
}

// Length is that of the shortest word that some symbols derive, or [TooLong].
func (s *Shortest) Length(symbols ...Symbol) int {
	total := 0
	for _, x := range symbols {
		length := 1
		if !x.IsTerminal() {
			length = s.lengths[x]
		}
		if length >= TooLong-total {
			return TooLong
		}
		total += length
	}
	return total
}

// Append adds to word the shortest word of some symbols, whose length must be below [TooLong].
func (s *Shortest) Append(b *engine.Budget, word []Symbol, symbols ...Symbol) []Symbol {
	for _, x := range symbols {
		switch {
		case !b.Work(1):
			return word
		case x.IsTerminal():
			word = append(word, x)
		case s.lengths[x] > 0:
			word = s.Append(b, word, s.rights[x]...)
		}
	}
	return word
}
