// Package finite runs and transforms finite automata.
package finite

import "github.com/machinectl/machinectl/internal/engine"

// A State is an index into an automaton's states.
type State int32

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
