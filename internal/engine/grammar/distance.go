package grammar

import (
	"math"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// HasParses reports whether a word has at least n parses, where n is 1 or more. It is false
// when b is spent.
func (p *Machine) HasParses(b *engine.Budget, word []Symbol, n int) bool {
	if !p.Recognise(b, word, false).Accepted {
		return false
	}
	count := p.parses(b, word, p.emptyCounts(b))
	return b.Err() == nil && (count.Infinite || count.Number.Big().Cmp(big.NewInt(int64(n))) >= 0)
}

// never is the number of steps where there is no derivation.
const never = math.MaxInt32

// Distances knows the fewest steps in which each nonterminal derives each part of one word.
type Distances struct {
	word []Symbol
	// steps is by the part's start, then the nonterminal, then the part's end.
	steps [][][]int32
}

// Distances fills the table for a word, from its end backwards. At each start it applies
// every rule until nothing improves. It is nil when b is spent.
func (g *Grammar) Distances(b *engine.Budget, word []Symbol) *Distances {
	ends := len(word) + 1
	cells := int64(ends) * int64(ends) * int64(len(g.Nonterminals))
	if !b.Room(4*cells) || !b.Work(int(cells)) {
		return nil
	}
	d := &Distances{word: word, steps: make([][][]int32, ends)}
	for start := len(word); start >= 0; start-- {
		for range g.Nonterminals {
			d.steps[start] = append(d.steps[start], slices.Repeat([]int32{never}, ends))
		}
		for improved := true; improved; {
			improved = false
			for _, rule := range g.Rules {
				known := d.steps[start][rule.Left]
				for end, steps := range d.across(b, start, rule.Right) {
					if steps != never && steps+1 < known[end] {
						known[end] = steps + 1
						improved = true
					}
				}
				if b.Err() != nil {
					return nil
				}
			}
		}
	}
	return d
}

// across gives, for each end, the fewest steps from some symbols to that part of the word.
func (d *Distances) across(b *engine.Budget, start int, symbols []Symbol) []int32 {
	ends := len(d.word) + 1
	reached := slices.Repeat([]int32{never}, ends)
	reached[start] = 0
	for _, symbol := range symbols {
		next := slices.Repeat([]int32{never}, ends)
		for at, before := range reached {
			switch {
			case before == never:
			case !symbol.IsTerminal():
				b.Work(ends / 8)
				for end, steps := range d.steps[at][symbol] {
					next[end] = int32(min(int64(next[end]), int64(before)+int64(steps)))
				}
			case at < len(d.word) && d.word[at] == symbol:
				next[at+1] = before
			}
		}
		reached = next
		if !b.Work(4 + ends/4) {
			return nil
		}
	}
	return reached
}

// From is the fewest steps from a sentential form to the word. It is -1 if there is no way,
// or b is spent.
func (d *Distances) From(b *engine.Budget, form []Symbol) int {
	reached := d.across(b, 0, form)
	if reached == nil || reached[len(d.word)] == never {
		return -1
	}
	return int(reached[len(d.word)])
}
