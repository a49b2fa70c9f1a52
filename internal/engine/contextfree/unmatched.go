package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// longestUnmatched and mostUnmatched bound the words that [Unmatched] gives.
const longestUnmatched, mostUnmatched = 400, 256

// Unmatched gives words of x that y may lack, shortest first. It is for a grammar and an edited
// copy, where the fault may lie deeper than any short chain of rules goes.
//
// It walks down both grammars together, and pairs each rule of x with the most similar one of y
// that has the same terminals in the same places. Each word goes through a rule that has no
// partner, or only a poor one.
func Unmatched(b *engine.Budget, x, y *grammar.Grammar) [][]symbol {
	both, starts := join(x, y)
	m := &matcher{Grammar: both, budget: b, rights: both.Alternatives(), shortest: both.Shortest(b)}
	met := map[[2]symbol]bool{starts: true}
	for pending := []place{{pair: starts}}; len(pending) > 0 && len(m.words) < mostUnmatched; pending = pending[1:] {
		at := pending[0]
		for _, right := range m.rights[at.pair[0]] {
			partner, score := m.partner(right, at.pair[1])
			if b.Err() != nil {
				return nil
			}
			if score < sameName*len(right) {
				m.add(at, right)
			}
			for i, s := range partner {
				pair := [2]symbol{right[i], s}
				if s.IsTerminal() || met[pair] {
					continue
				}
				met[pair] = true
				inner := place{pair, slices.Concat(at.before, right[:i]), slices.Concat(right[i+1:], at.after)}
				b.Work(8 + len(inner.before) + len(inner.after))
				pending = append(pending, inner)
			}
		}
	}
	slices.SortStableFunc(m.words, func(x, y []symbol) int { return len(x) - len(y) })
	return m.words
}

// A place is a nonterminal of each grammar, and the symbols around the first on the way there.
type place struct {
	pair          [2]symbol
	before, after []symbol
}

type matcher struct {
	*grammar.Grammar
	budget   *engine.Budget
	rights   [][][]symbol
	shortest *grammar.Shortest
	words    [][]symbol
}

// How alike two symbols are.
const (
	unlike = iota
	sameLength
	sameName
)

// partner finds the rule of a nonterminal that is most like a right side, and adds up how alike
// their symbols are. If none has its shape the score is -1.
func (m *matcher) partner(right []symbol, a symbol) (best []symbol, bestScore int) {
	bestScore = -1
	for _, other := range m.rights[a] {
		m.budget.Work(1 + len(right))
		sameShape := slices.EqualFunc(right, other, func(s, t symbol) bool { return s == t || !s.IsTerminal() && !t.IsTerminal() })
		if !sameShape {
			continue
		}
		score := 0
		for i, s := range right {
			score += m.likeness(s, other[i])
		}
		if score > bestScore {
			best, bestScore = other, score
		}
	}
	return best, bestScore
}

func (m *matcher) likeness(s, t symbol) int {
	switch {
	case m.Name(s) == m.Name(t):
		return sameName
	case m.shortest.Length(s) == m.shortest.Length(t) && len(m.rights[s]) == len(m.rights[t]):
		return sameLength
	}
	return unlike
}

func (m *matcher) add(at place, right []symbol) {
	form := slices.Concat(at.before, right, at.after)
	if m.shortest.Length(form...) <= longestUnmatched {
		m.words = append(m.words, m.shortest.Append(m.budget, nil, form...))
	}
}
