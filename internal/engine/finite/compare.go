// Comparing languages. The problem is PSPACE-complete, and each known method takes
// exponential time on some automata that another finds easy. So several take turns,
// each with twice the work of its last, until one answers. All give the least word,
// and turns are measured in work, not time, so the cost is the same on every run.

package finite

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A first turn is long enough for two DFAs to be compared forwards.
const turnWorkPerItem, turnWorkAnyway = 32, 1 << 12

// Distinguish finds the least word that is in exactly one of two languages.
func Distinguish(b *engine.Budget, x, y *NFA) (word []string, found bool) {
	return compare(b, x, y, false, searches())
}

// Excess finds the least word that x accepts and y does not.
func Excess(b *engine.Budget, x, y *NFA) (word []string, found bool) {
	return compare(b, x, y, true, searches())
}

// A contest asks for the least word that is accepted from just one of two sets of
// states of a graph. The sets are sorted and closed under free moves.
type contest struct {
	*stepper
	left, right []State
	until       int64 // the budget's work at which the turn ends
}

// A search answers a contest. Its answer counts only if its turn has not ended.
type search func(*contest) (word []class, found bool)

func searches() []search {
	return []search{searchForwards, searchBackwards, searchAntichains, searchWithSimulation}
}

// goesOn charges for work, and reports whether the turn has any left.
func (c *contest) goesOn(work int) bool { return c.b.Work(work) && c.b.Worked() < c.until }

func compare(b *engine.Budget, x, y *NFA, excess bool, methods []search) ([]string, bool) {
	both := sideBySide(b, x, y)
	if both == nil {
		return nil, false
	}
	g, classes := newGraph(b, both)
	if g = g.trimmed(b); g == nil {
		return nil, false
	}
	left, right := both.Start[:len(x.Start)], both.Start[len(x.Start):]
	if excess {
		left = both.Start // x has no more than y if their union is y
	}
	s := newStepper(b, g)
	c := &contest{stepper: s, left: s.closure(nil, left), right: s.closure(nil, right)}
	for turn := turnWorkAnyway + turnWorkPerItem*int64(g.size()); b.Err() == nil; turn *= 2 {
		for _, method := range methods {
			c.until = b.Worked() + turn
			if word, found := method(c); c.goesOn(0) {
				if !found {
					return nil, false
				}
				return spell(both.Alphabet, classes.least(word)), true
			}
		}
	}
	return nil, false
}

// sideBySide makes one automaton of two, over both their alphabets.
func sideBySide(b *engine.Budget, x, y *NFA) *NFA {
	const bytesPerMove, bytesPerState = 12, 25
	moves, states := x.CountMoves()+y.CountMoves(), x.Len()+y.Len()
	if !b.Room(int64(moves)*bytesPerMove + int64(states)*bytesPerState) {
		return nil
	}
	both := &NFA{Alphabet: x.Alphabet, Accept: slices.Concat(x.Accept, y.Accept), Moves: make([][]Move, 0, states)}
	if !slices.Equal(x.Alphabet.Symbols(), y.Alphabet.Symbols()) {
		both.Alphabet = engine.NewAlphabet(slices.Concat(x.Alphabet.Symbols(), y.Alphabet.Symbols()))
	}
	store := make([]Move, 0, moves)
	for _, part := range []*NFA{x, y} {
		offset, renumbered := State(len(both.Moves)), renumber(part.Alphabet, both.Alphabet)
		for _, q := range part.Start {
			both.Start = append(both.Start, q+offset)
		}
		for _, row := range part.Moves {
			for _, m := range row {
				if m.To += offset; m.Read != Free {
					m.Read = renumbered[m.Read]
				}
				store = append(store, m)
			}
			both.Moves = append(both.Moves, store[len(store)-len(row):])
		}
	}
	return both
}

// renumber finds each symbol of an alphabet in a larger one.
func renumber(from, to *engine.Alphabet) []Symbol {
	numbers := make([]Symbol, from.Len())
	for i, symbol := range from.Symbols() {
		j, _ := to.Index(symbol)
		numbers[i] = Symbol(j)
	}
	return numbers
}

// A trail holds the words of a breadth-first search as a tree. Entry 0 is the empty
// word.
type trail[S class | Symbol] []crumb[S]

type crumb[S class | Symbol] struct {
	parent int32
	last   S
}

func (t trail[S]) word(i int) []S {
	var word []S
	for ; i > 0; i = int(t[i].parent) {
		word = append(word, t[i].last)
	}
	slices.Reverse(word)
	return word
}

// A forest is a union-find structure, in which each state points towards its root.
type forest []State

func (f *forest) root(q State) State {
	for len(*f) <= int(q) {
		*f = append(*f, State(len(*f)))
	}
	for up := *f; up[q] != q; q = up[q] {
		up[q] = up[up[q]]
	}
	return q
}

// join reports whether p and q were apart.
func (f *forest) join(p, q State) bool {
	p, q = f.root(p), f.root(q)
	(*f)[max(p, q)] = min(p, q)
	return p != q
}
