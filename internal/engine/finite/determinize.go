// The subset construction. Subsets are sorted lists in general, and single machine
// words where the automaton is small enough.

package finite

import (
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// maxWordClasses bounds the classes for subsets in machine words, which try every
// class in every state and keep 16 KiB of tables for each.
const maxWordClasses = 64

// Determinize builds the DFA whose states are the sets of states that x can be in.
// The empty set is left out, so the DFA lacks the moves that would lead there.
func Determinize(b *engine.Budget, x *NFA) *DFA {
	g, c := newGraph(b, x)
	return newDFA(b, x.Alphabet, c, g)
}

func newDFA(b *engine.Budget, alphabet *engine.Alphabet, c classing, g *graph) *DFA {
	if g == nil {
		return nil
	}
	construct := subsetsAsLists
	if g.len() <= 64 && g.classes <= maxWordClasses {
		construct = subsetsAsWords
	}
	d, subset := construct(b, g)
	if b.Err() != nil {
		return nil
	}
	return &DFA{alphabet, d, c, subset}
}

// newDeterministic starts a graph whose states are then added in order.
func newDeterministic(classes int) *graph {
	return &graph{classes: classes, first: []int32{0}, start: []State{0}}
}

// endState closes a state of a construction that has met so many, and reports
// whether it may go on.
func (g *graph) endState(b *engine.Budget, accepts bool, met int) bool {
	g.accept = append(g.accept, accepts)
	g.first = append(doubled(g.first, 1), int32(len(g.edges)))
	if met > engine.MaxStates {
		return b.TooLarge("the DFA is past the limit of %d states", engine.MaxStates)
	}
	return b.Work(4)
}

// doubled makes room for n more. Doubling leaves far less garbage behind a large
// array than append's growth by a quarter does.
func doubled[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return slices.Grow(s, max(n, len(s)))
}

func subsetsAsLists(b *engine.Budget, g *graph) (*graph, func(State) []State) {
	d, s := newDeterministic(g.classes), newStepper(b, g)
	sets := new(catalogue)
	sets.number(s.closure(nil, g.start))
	for q := State(0); int(q) < sets.len(); q++ {
		for k, next := range s.successors(sets.set(q)) {
			to, _ := sets.number(next)
			d.edges = append(d.edges, edge{k, to})
		}
		if !d.endState(b, g.accepts(sets.set(q)), sets.len()) {
			break
		}
	}
	return d, sets.set
}

func subsetsAsWords(b *engine.Budget, g *graph) (*graph, func(State) []State) {
	d, s := newDeterministic(g.classes), newStepper(b, g)
	moves, accept := newByteMoves(s), asWord(g.acceptStates())
	var sets wordCatalogue
	sets.number(asWord(s.closure(nil, g.start)))
	for q := 0; q < len(sets.words); q++ {
		set := sets.words[q]
		d.edges = doubled(d.edges, g.classes)
		for k := range class(g.classes) {
			if next := moves[k].step(set); next != 0 {
				d.edges = append(d.edges, edge{k, sets.number(next)})
			}
		}
		if !b.Work(4*g.classes) || !d.endState(b, set&accept != 0, len(sets.words)) {
			break
		}
	}
	words := sets.words
	return d, func(q State) []State { return bitset(words[q : q+1]).states() }
}

func asWord(set []State) (word uint64) {
	for _, q := range set {
		word |= 1 << q
	}
	return word
}

// byteMoves say, for one class, where each byte of a set leads.
type byteMoves [][256]uint64

func newByteMoves(s *stepper) []byteMoves {
	all := make([]byteMoves, s.g.classes)
	for k := range all {
		all[k] = make(byteMoves, (s.g.len()+7)/8)
		for q := range State(s.g.len()) {
			row, bit := &all[k][q/8], 1<<(q%8)
			next := asWord(s.advance(nil, []State{q}, class(k)))
			for lower := range bit {
				row[bit|lower] = row[lower] | next
			}
		}
	}
	return all
}

func (m byteMoves) step(set uint64) (next uint64) {
	for i := range m {
		next |= m[i][uint8(set)]
		set >>= 8
	}
	return next
}

// A wordCatalogue is a [catalogue] of sets that fit in a word.
type wordCatalogue struct {
	words []uint64
	slots []State // a number plus one; zero is vacant
	shift int
}

func (c *wordCatalogue) number(word uint64) State {
	if 2*len(c.words) >= len(c.slots) {
		c.grow()
	}
	slot := c.find(word)
	if *slot == 0 {
		c.words = append(doubled(c.words, 1), word)
		*slot = State(len(c.words))
	}
	return *slot - 1
}

func (c *wordCatalogue) find(word uint64) *State {
	i := int(word * golden >> c.shift)
	for c.slots[i] != 0 && c.words[c.slots[i]-1] != word {
		i = (i + 1) & (len(c.slots) - 1)
	}
	return &c.slots[i]
}

func (c *wordCatalogue) grow() {
	c.slots = make([]State, max(16, 4*len(c.slots)))
	c.shift = 64 - bits.TrailingZeros(uint(len(c.slots)))
	for id, word := range c.words {
		*c.find(word) = State(id + 1)
	}
}
