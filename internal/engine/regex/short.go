package regex

import "github.com/machinectl/machinectl/internal/engine"

// MaxShortWord is the longest word that [Pattern.MatchesShort] takes.
const MaxShortWord = 63

// MatchesShort matches a short word on the syntax tree itself. That is quicker than building
// an automaton which is then used once, as for each of thousands of variants of a pattern.
// The result means nothing if b is spent.
func (p *Pattern) MatchesShort(b *engine.Budget, word []string) bool {
	m := shortMatcher{budget: b}
	var codes [MaxShortWord]code
	for i, symbol := range word {
		if p.declared != nil {
			if _, known := p.declared.Index(symbol); !known {
				return false
			}
		} else if engine.IsLong(symbol) {
			return false
		}
		codes[i] = p.code(symbol)
	}
	m.word = codes[:len(word)]
	return m.ends(p.Root, 1)>>len(word)&1 == 1
}

// places is a set of places in a word: bit i stands for the place after i symbols.
type places uint64

type shortMatcher struct {
	budget *engine.Budget
	word   []code
}

// ends is where a match of n can end, if it starts at one of some places.
func (m *shortMatcher) ends(n *Node, starts places) places {
	if starts == 0 || !m.budget.Work(1) {
		return 0
	}
	var ends places
	switch n.Op {
	case Empty:
		return starts
	case Set:
		for i, c := range m.word {
			if starts>>i&1 == 1 && covers(n.spans, c) != n.negated {
				ends |= 1 << (i + 1)
			}
		}
	case Concat:
		ends = starts
		for _, sub := range n.Subs {
			ends = m.ends(sub, ends)
		}
	case Union:
		for _, sub := range n.Subs {
			ends |= m.ends(sub, starts)
		}
	case Repeat:
		return m.repeat(n, starts)
	}
	return ends
}

func (m *shortMatcher) repeat(n *Node, starts places) places {
	for i := 0; i < n.Min && starts != 0; i++ {
		starts = m.ends(n.Subs[0], starts)
	}
	// A place that fewer rounds have reached need not be gone on from again.
	ends := starts
	for i := n.Min; starts != 0 && i != n.Max; i++ {
		starts = m.ends(n.Subs[0], starts) &^ ends
		ends |= starts
	}
	return ends
}
