// The next states that stand for no move, such as ∅ and a dash.

package finitekind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// namedLikeNoMove finds the states whose names would otherwise say that there is no move. They
// are those that are declared, start, accept or have rules.
func namedLikeNoMove(root *node.Node) map[string]bool {
	named := map[string]bool{}
	note := func(state *node.Node) {
		if spelling.IsNoMove(state.Text()) {
			named[state.Value] = true
		}
	}
	for _, state := range slices.Concat(root.Get("states").Items(), root.Get("start").Items(), root.Get("accept").Items()) {
		note(state)
	}
	for state := range root.Get("rules").Pairs() {
		note(state)
	}
	for _, entry := range root.Get("rules").Items() {
		note(entry.Get("from"))
	}
	return named
}

// isNoMove reports whether a rule's next state says that there is none.
func (d *definition) isNoMove(next *node.Node) bool {
	if d.model == deterministicTransducer || !spelling.IsNoMove(next.Value) || d.namedLikeNoMove[next.Value] || d.c.Document().Verbatim() {
		return false
	}
	// The subset construction calls its dead state ∅.
	isDeadState := d.deterministic && spelling.IsEmptySet(next.Value) && d.root.Get("states") == nil
	return !isDeadState
}

// withNoMoves is the sorted moves of a deterministic state, and one that leads nowhere for each
// symbol on which it is said to have none.
func (d *definition) withNoMoves(x *finite.NFA, q int) []finite.Move {
	moves := slices.Clone(x.Moves[q])
	for _, read := range d.noMoves[q] {
		if s, known := x.Alphabet.Index(read.Value); known {
			moves = append(moves, finite.Move{Read: finite.Symbol(s)})
		}
	}
	slices.SortFunc(moves, finite.CompareMoves)
	return slices.CompactFunc(moves, func(m, n finite.Move) bool { return m.Read == n.Read })
}
