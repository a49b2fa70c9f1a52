// From a pattern to an automaton. Each part is strung between two states, which gives
// an automaton as large as the pattern; free moves that offer no choice are then
// contracted, so that (a|b)*ab has the three states that a person would draw.

package regex

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// An arrow is a move on any symbol of a Set, or a free move if that is nil.
type arrow struct {
	from, to finite.State
	set      *Node
}

// A sketch is an automaton under construction, which starts in state 0.
type sketch struct {
	b      *engine.Budget
	states finite.State
	arrows []arrow
	finals []finite.State // one a pattern

	// These are set only where the steps are to be shown.
	watcher  *sketchWatcher
	followed []finite.State // what has become of each state that there was before contracting
}

func newSketch(b *engine.Budget, patterns ...*Pattern) *sketch {
	s := &sketch{b: b, states: 1}
	for _, p := range patterns {
		s.arrows = slices.Grow(s.arrows, p.Root.size)
		final := s.state()
		s.finals = append(s.finals, final)
		s.link(p.Root, 0, final)
	}
	if b.Err() == nil {
		s.contract()
	}
	return s
}

func (s *sketch) state() finite.State {
	if s.states == engine.MaxStates {
		s.b.TooLarge("the automaton is past the limit of %d states", engine.MaxStates)
	}
	s.states++
	return s.states - 1
}

func (s *sketch) free(from, to finite.State) {
	if s.watcher != nil {
		defer s.watcher.enter(leaf(Empty), from, to)()
	}
	s.arrows = append(s.arrows, arrow{from, to, nil})
}

// link makes the paths from one state to another read the words of n. It adds no move
// into the first or out of the second, so they can be shared, or be the same.
func (s *sketch) link(n *Node, from, to finite.State) {
	if !s.b.Work(8) {
		return
	}
	if s.watcher != nil {
		defer s.watcher.enter(n, from, to)()
	}
	switch n.Op {
	case Empty:
		s.free(from, to)
	case Set:
		s.arrows = append(s.arrows, arrow{from, to, n})
	case Union:
		for _, sub := range n.Subs {
			s.link(sub, from, to)
		}
	case Concat:
		last := len(n.Subs) - 1
		for _, sub := range n.Subs[:last] {
			from = s.after(sub, from)
		}
		s.link(n.Subs[last], from, to)
	case Repeat:
		s.repeat(n, from, to)
	}
}

func (s *sketch) after(n *Node, from finite.State) finite.State {
	to := s.state()
	s.link(n, from, to)
	return to
}

func (s *sketch) repeat(n *Node, from, to finite.State) {
	sub, copies := n.Subs[0], n.Max
	if n.Max == Unbounded {
		copies = n.Min - 1 // and one in the loop
	}
	for i := 0; i < copies && s.b.Err() == nil; i++ {
		if i >= n.Min {
			s.free(from, to)
		}
		if i == n.Max-1 {
			s.link(sub, from, to)
			return
		}
		from = s.after(sub, from)
	}
	if n.Max == Unbounded {
		from = s.loop(sub, from, n.Min == 0)
	}
	s.free(from, to)
}

// loop adds a cycle that reads n, and returns the state from which to leave it.
func (s *sketch) loop(n *Node, from finite.State, optional bool) finite.State {
	top := s.state()
	s.free(from, top)
	if optional {
		s.link(n, top, top)
		return top
	}
	bottom := s.after(n, top)
	s.free(bottom, top)
	return bottom
}

// contract merges the ends of each free move that is the only way out of its source,
// and then of each that is the only way into its target.
func (s *sketch) contract() {
	sources, targets := func(a arrow) finite.State { return a.from }, func(a arrow) finite.State { return a.to }
	start := s.merge(0, s.finals, sources, targets)
	start = s.merge(start, []finite.State{start}, targets, sources)
	s.renumber(start)
}

// merge moves each state that is not pinned, and is the near end of just one arrow, a
// free one, onto that arrow's far end. It returns what becomes of the start state.
func (s *sketch) merge(start finite.State, pinned []finite.State, near, far func(arrow) finite.State) finite.State {
	ends, into := make([]int32, s.states), make([]finite.State, s.states)
	for q := range into {
		into[q] = finite.State(q)
	}
	find := func(q finite.State) finite.State {
		for ; into[q] != q; q = into[q] {
			into[q] = into[into[q]]
		}
		return q
	}
	for _, a := range s.arrows {
		ends[near(a)]++
	}
	for _, q := range pinned {
		ends[q] = 0
	}
	for _, a := range s.arrows {
		if a.set == nil && ends[near(a)] == 1 {
			into[near(a)] = find(far(a))
		}
	}
	s.rename(find)
	for i, q := range s.followed {
		s.followed[i] = find(q)
	}
	return find(start)
}

func (s *sketch) rename(to func(finite.State) finite.State) {
	for i, a := range s.arrows {
		s.arrows[i] = arrow{to(a.from), to(a.to), a.set}
	}
	s.arrows = slices.DeleteFunc(s.arrows, func(a arrow) bool { return a.set == nil && a.from == a.to })
	for i, q := range s.finals {
		s.finals[i] = to(q)
	}
	s.b.Work(len(s.arrows))
}

// renumber closes the gaps, numbering the states as the pattern comes to them.
func (s *sketch) renumber(start finite.State) {
	number := make([]finite.State, s.states) // plus one
	number[start], s.states = 1, 1
	s.rename(func(q finite.State) finite.State {
		if number[q] == 0 {
			s.states++
			number[q] = s.states
		}
		return number[q] - 1
	})
	for i, q := range s.followed {
		s.followed[i] = number[q] - 1
	}
}

// automaton spells each arrow out over an alphabet, whose symbols have the given codes.
func (s *sketch) automaton(alphabet *engine.Alphabet, codes []code) *finite.NFA {
	moves := s.roomForMoves(codes)
	if moves == nil {
		return nil
	}
	x := &finite.NFA{Alphabet: alphabet, Start: []finite.State{0}, Accept: make([]bool, s.states), Moves: moves}
	for _, q := range s.finals {
		x.Accept[q] = true
	}
	for i, a := range s.arrows {
		for first, end := range a.reads(codes) {
			for read := first; read < end; read++ {
				moves[a.from] = append(moves[a.from], finite.Move{Read: read, To: a.to, Rule: int32(i)})
			}
			if !s.b.Work(4 + int(end-first)) {
				return nil
			}
		}
	}
	return x
}

// roomForMoves counts the moves first, so that too many are refused before any is made.
func (s *sketch) roomForMoves(codes []code) [][]finite.Move {
	const bytesPerState, bytesPerMove = 33, 12
	counts, total := make([]int, s.states), int64(0)
	for i := 0; i < len(s.arrows) && s.b.Work(4); i++ {
		for first, end := range s.arrows[i].reads(codes) {
			counts[s.arrows[i].from], total = counts[s.arrows[i].from]+int(end-first), total+int64(end-first)
			s.b.Work(4)
		}
	}
	if !s.b.Room(int64(s.states)*bytesPerState + total*bytesPerMove) {
		return nil
	}
	moves, store := make([][]finite.Move, s.states), make([]finite.Move, total)
	for q, n := range counts {
		moves[q], store = store[:0:n], store[n:]
	}
	return moves
}

// reads yields the stretches of symbols that an arrow reads, each less its end.
func (a arrow) reads(codes []code) iter.Seq2[finite.Symbol, finite.Symbol] {
	return func(yield func(first, end finite.Symbol) bool) {
		if a.set == nil {
			yield(finite.Free, finite.Free+1)
			return
		}
		for _, s := range a.set.covered() {
			first, _ := slices.BinarySearch(codes, s.first)
			if end, _ := slices.BinarySearch(codes, s.last+1); !yield(finite.Symbol(first), finite.Symbol(end)) {
				return
			}
		}
	}
}
