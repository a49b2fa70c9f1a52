// Package finite runs, transforms and compares finite automata.
//
// An automaton has finitely many states, some of which start and some of which
// accept, and moves between them that each read a symbol or are free. It accepts
// a word if some path from a start state to an accept state reads that word. It is
// deterministic if it has one start state, no free move, and at most one move for
// each state and symbol; a missing move rejects.
//
// Words are ordered by length and then by the code points of their symbols, and
// "least" always means that order. Every function that takes a budget returns
// nothing once it is spent, so callers check [engine.Budget.Err] before they
// believe an empty answer.
package finite

import "github.com/machinectl/machinectl/internal/engine"

// A State is an index into an automaton's states.
type State int32

// None is where a missing move leads.
const None State = -1

// A Symbol is an index into an automaton's alphabet, or [Free].
type Symbol int32

// Free is what a free move reads.
const Free Symbol = -1

// A Move leaves a state.
type Move struct {
	Read Symbol
	To   State
	Rule int32 // the rule of the definition that it comes from, or -1
}

// An NFA is a nondeterministic finite automaton with free moves. It is the form
// in which every kind offers a regular language.
type NFA struct {
	Alphabet *engine.Alphabet
	Names    []string // of the states; nil if they have none
	Start    []State
	Accept   []bool   // by state
	Moves    [][]Move // by state
}

// Len is the number of states.
func (x *NFA) Len() int { return len(x.Accept) }

// Deterministic reports whether a run never has a choice.
func (x *NFA) Deterministic() bool {
	lastReader := make([]int, x.Alphabet.Len()) // a state plus one
	for q, moves := range x.Moves {
		for _, m := range moves {
			if m.Read == Free || lastReader[m.Read] == q+1 {
				return false
			}
			lastReader[m.Read] = q + 1
		}
	}
	return len(x.Start) == 1
}

// Complete reports whether every state has a move for every symbol.
func (x *NFA) Complete() bool {
	lastReader := make([]int, x.Alphabet.Len())
	for q, moves := range x.Moves {
		read := 0
		for _, m := range moves {
			if m.Read != Free && lastReader[m.Read] != q+1 {
				lastReader[m.Read] = q + 1
				read++
			}
		}
		if read < x.Alphabet.Len() {
			return false
		}
	}
	return true
}

// CountMoves is the number of moves of all states together.
func (x *NFA) CountMoves() int {
	n := 0
	for _, moves := range x.Moves {
		n += len(moves)
	}
	return n
}

// Useful reports for each state whether it lies on a path from a start state to an
// accept state.
func (x *NFA) Useful(b *engine.Budget) []bool {
	g, _ := newGraph(b, x)
	if g == nil {
		return nil
	}
	return g.useful(b)
}

// spell turns the numbers of symbols into the symbols.
func spell(alphabet *engine.Alphabet, word []Symbol) []string {
	spelled := make([]string, len(word))
	for i, s := range word {
		spelled[i] = alphabet.Symbols()[s]
	}
	return spelled
}
