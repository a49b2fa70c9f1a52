package contextfree

import "github.com/machinectl/machinectl/internal/engine"

// A guesser says which claims are worth trying to prove. A wrong guess can cost a proof, and
// never makes a false one.
type guesser struct {
	*Pair
	budget *engine.Budget
	// horizon is the length up to which the words of every nonterminal are known.
	horizon int
	// first and last are, by node, the terminals that its words can begin and end with.
	// Terminals share bits if there are many.
	first, last []uint64
	guesses     map[claim]bool
	twins       map[symbol]bool
}

const (
	// farthestHorizon and horizonWork bound the words from which claims are guessed.
	farthestHorizon = 16
	horizonWork     = 1 << 16
)

func newGuesser(b *engine.Budget, p *Pair, farthest int) *guesser {
	g := &guesser{Pair: p, budget: b, guesses: map[claim]bool{}, twins: map[symbol]bool{}}
	p.sets.budget = b
	for before := b.Worked(); g.horizon < farthest && b.Worked()-before < horizonWork; {
		g.horizon++
		for a := range p.rights {
			p.words(a, g.horizon)
		}
	}
	g.findEnds()
	return g
}

func (g *guesser) findEnds() {
	g.first = make([]uint64, len(g.nodes))
	g.last = make([]uint64, len(g.nodes))
	for grew := true; grew && g.budget.Err() == nil; {
		grew = false
		for index := len(g.nodes) - 1; index >= 0; index-- {
			var first, last uint64
			g.budget.Work(1 + len(g.nodes[index].edges))
			for _, e := range g.nodes[index].edges {
				first |= endsOf(e.symbol, g.first)
				last |= g.last[e.next]
				if g.nodes[e.next].final {
					last |= endsOf(e.symbol, g.last)
				}
			}
			grew = grew || first != g.first[index] || last != g.last[index]
			g.first[index], g.last[index] = first, last
		}
	}
}

func endsOf(s symbol, ends []uint64) uint64 {
	if s.IsTerminal() {
		return 1 << (s.Index() % 64)
	}
	return ends[s]
}

// mayBeginAndEnd reports whether a node might derive every word of a form with these two ends.
func (g *guesser) mayBeginAndEnd(index int, first, last symbol) bool {
	return endsOf(first, g.first)&^g.first[index] == 0 && endsOf(last, g.last)&^g.last[index] == 0
}

// plausible reports whether a claim holds for the short words.
func (g *guesser) plausible(c claim) bool {
	guess, known := g.guesses[c]
	if known {
		return guess
	}
	part := c.part[:]
	if part[1] == absent {
		part = part[:1]
	}
	least := g.shortest.Length(part...)
	guess = g.mayBeginAndEnd(int(c.whole), part[0], part[len(part)-1]) && least >= g.nodes[c.whole].shortest
	if len(part) == 2 && least > g.horizon {
		guess = false // few such claims are true, and no word speaks for this one
	}
	for length := least; length <= g.horizon && guess; length++ {
		guess = g.sets.subset(g.wordsOfRow(part, length), g.words(int(c.whole), length))
	}
	g.budget.Work(8)
	g.guesses[c] = guess
	return guess
}

// wordsOfRow is the words of a length that some symbols derive.
func (g *guesser) wordsOfRow(row []symbol, length int) set {
	switch {
	case len(row) == 0 && length == 0:
		return emptyWord
	case len(row) == 0 || length == 0:
		return noWords
	case row[0].IsTerminal():
		return g.sets.prefixed(row[0], g.wordsOfRow(row[1:], length-1))
	}
	all := noWords
	for head := 1; head <= length; head++ {
		if tail := g.wordsOfRow(row[1:], length-head); tail != noWords {
			all = g.sets.union(all, g.sets.concat(g.words(int(row[0]), head), tail))
		}
	}
	return all
}

// hasTwin reports whether the grammar of target seems to have a nonterminal with just the words of s.
func (g *guesser) hasTwin(s, target symbol) bool {
	if (s < g.second) == (target < g.second) {
		return true
	}
	if found, known := g.twins[s]; known {
		return found
	}
	from, to := symbol(0), g.second
	if target >= g.second {
		from, to = g.second, symbol(len(g.rights))
	}
	g.budget.Work(int(to - from))
	found := false
	for other := from; other < to && !found; other++ {
		alike := g.first[s] == g.first[other] && g.last[s] == g.last[other]
		found = alike && g.plausible(inclusion(s, other)) && g.plausible(inclusion(other, s))
	}
	g.twins[s] = found
	return found
}
