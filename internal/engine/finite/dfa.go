package finite

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
)

// A DFA is a deterministic automaton that was built here. It starts in state 0, all
// its states are reachable, and they are numbered breadth first with symbols in
// order. It may lack moves.
type DFA struct {
	Alphabet *engine.Alphabet
	g        *graph
	classing classing
	subset   func(State) []State
}

// Len is the number of states.
func (d *DFA) Len() int { return d.g.len() }

// Accepts reports whether q is an accept state.
func (d *DFA) Accepts(q State) bool { return d.g.accept[q] }

// Next is where q goes on reading a symbol, or [None].
func (d *DFA) Next(q State, s Symbol) State {
	k := d.classing.of[s]
	if row := d.g.from(q, k); len(row) > 0 && row[0].class == k {
		return row[0].to
	}
	return None
}

// Moves yields the moves of q: each state that it goes to, with some of the symbols
// that lead there. No symbol comes twice. The caller must not change the lists.
func (d *DFA) Moves(q State) iter.Seq2[State, []Symbol] {
	return func(yield func(State, []Symbol) bool) {
		for _, e := range d.g.out(q) {
			if !yield(e.to, d.classing.members[e.class]) {
				return
			}
		}
	}
}

// Subset lists the states of the NFA that q stands for, in order. Only a result of
// [Determinize] has them.
func (d *DFA) Subset(q State) []State { return d.subset(q) }

// Complete reports whether every state has a move for every symbol.
func (d *DFA) Complete() bool { return len(d.g.edges) == d.Len()*d.g.classes }

// CompleteLen is the number of states once a dead state, if one is needed, takes the
// missing moves.
func (d *DFA) CompleteLen() int {
	if d.Complete() {
		return d.Len()
	}
	return d.Len() + 1
}

// NFA is the same automaton in the common form.
func (d *DFA) NFA(b *engine.Budget) *NFA {
	x := &NFA{Alphabet: d.Alphabet, Start: []State{0}, Accept: d.g.accept, Moves: make([][]Move, d.Len())}
	for q := range x.Moves {
		for to, symbols := range d.Moves(State(q)) {
			for _, s := range symbols {
				x.Moves[q] = append(x.Moves[q], Move{s, to, -1})
			}
		}
		if !b.Work(1 + len(x.Moves[q])) {
			return nil
		}
	}
	return x
}
