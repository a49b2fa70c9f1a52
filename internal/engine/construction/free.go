// Free moves: their closures, and an automaton without them.

package construction

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// HasFreeMoves reports whether some move reads nothing.
func HasFreeMoves(x *finite.NFA) bool {
	isFree := func(m finite.Move) bool { return m.Read == finite.Free }
	return slices.ContainsFunc(x.Moves, func(moves []finite.Move) bool { return slices.ContainsFunc(moves, isFree) })
}

// Closure lists the states that free moves lead to from q, and first q itself.
func Closure(b *engine.Budget, x *finite.NFA, q finite.State) []finite.State {
	closure := []finite.State{q}
	seen := map[finite.State]bool{q: true}
	for i := 0; i < len(closure); i++ {
		moves := x.Moves[closure[i]]
		if !b.Work(8 + len(moves)) {
			return nil
		}
		for _, m := range moves {
			if m.Read == finite.Free && !seen[m.To] {
				seen[m.To] = true
				closure = append(closure, m.To)
			}
		}
	}
	return closure
}

// WithoutFreeMoves gives each state the other moves of all in its closure, and has it accept
// if one of those does. States keep their names, and those no longer reached are left out.
func WithoutFreeMoves(b *engine.Budget, x *finite.NFA) *finite.NFA {
	y := &finite.NFA{Alphabet: x.Alphabet}
	var kept []finite.State
	numbers := map[finite.State]finite.State{}
	number := func(q finite.State) finite.State {
		if _, met := numbers[q]; !met {
			numbers[q] = finite.State(len(kept))
			kept = append(kept, q)
		}
		return numbers[q]
	}
	for _, q := range x.Start {
		y.Start = append(y.Start, number(q))
	}
	for i := 0; i < len(kept); i++ {
		var moves []finite.Move
		accepts := false
		for _, q := range Closure(b, x, kept[i]) {
			accepts = accepts || x.Accept[q]
			for _, m := range x.Moves[q] {
				if m.Read != finite.Free {
					moves = append(moves, finite.Move{Read: m.Read, To: number(m.To), Rule: -1})
				}
			}
		}
		if !b.Work(4 * len(moves)) {
			return nil
		}
		slices.SortFunc(moves, finite.CompareMoves)
		y.Names = append(y.Names, x.Name(kept[i]))
		y.Accept = append(y.Accept, accepts)
		y.Moves = append(y.Moves, slices.Compact(moves))
	}
	return y
}
