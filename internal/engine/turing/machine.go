// Package turing runs Turing machines.
//
// A machine has states, tape symbols of which one is the blank, and rules. A
// configuration is a state and, for each tape, its cells and the place of its head.
// A rule applies if it starts from the state and reads what is under every head; a
// step writes, moves every head and enters the rule's next state. Where several rules
// match, only those with the fewest wildcards apply.
//
// A run stops on entering a state that has a verdict, or when no rule applies, which
// costs no step. The input starts at position 0 of the first tape. A left move at
// position 0 of a half tape stays there, and on a grid y grows downwards.
//
// reference.go is the reference engine, and run.go picks among the others.
package turing

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Symbol is an index into [Machine.Symbols]. During a run, the symbols of the input
// that the machine lacks are numbered after those.
type Symbol uint16

const (
	// Blank is the symbol of every cell that was never written.
	Blank Symbol = 0
	// Same, as what a rule writes, leaves the cell as it is.
	Same Symbol = MaxSymbols
)

const (
	// MaxSymbols bounds the symbols of a machine and its input together, so that a
	// cell takes two bytes.
	MaxSymbols = 1<<16 - 1
	// MaxTapes bounds the tapes of a machine. Textbooks use two to four.
	MaxTapes = 64
	// MaxSize bounds the states and rules, together, of a machine that is built from
	// others. Calls can double the size at each level.
	MaxSize = 500_000
)

// A Move is where a head goes.
type Move uint8

// The moves. Up and Down are for grids.
const (
	Stay Move = iota
	Left
	Right
	Up
	Down
)

func (m Move) String() string { return "SLRUD"[m : m+1] }

// A Shape is the form of every tape of a machine.
type Shape uint8

// The shapes: endless both ways, endless to the right, and a plane.
const (
	Line Shape = iota
	Half
	Grid
)

func (s Shape) String() string { return [...]string{"line", "half", "grid"}[s] }

// LastCell, as [Machine.Head], starts the head on the last symbol of the input.
const LastCell = -1

// A State is a named state. Verdict is accept, reject, halt, or "" for none.
type State struct {
	Name    string
	Verdict engine.Verdict
}

// An Action is what a rule does on one tape.
type Action struct {
	// Read lists the symbols that match, in order. Nil is the wildcard "other".
	Read []Symbol
	// Except lists, in order, the symbols that the wildcard does not match.
	Except []Symbol
	Write  Symbol
	Move   Move
}

// Reads reports whether the action matches a symbol.
func (a Action) Reads(s Symbol) bool {
	if a.Read == nil {
		_, excepted := slices.BinarySearch(a.Except, s)
		return !excepted
	}
	_, found := slices.BinarySearch(a.Read, s)
	return found
}

// Written is what a cell holds after the action has read s there.
func (a Action) Written(s Symbol) Symbol {
	if a.Write == Same {
		return s
	}
	return a.Write
}

// A Rule has an action for each tape.
type Rule struct {
	From, To int
	Actions  []Action
	// Source is the rule's index in [engine.Options.Fired].
	Source int
}

// Wildcards counts the tapes on which the rule reads "other".
func (r *Rule) Wildcards() int {
	n := 0
	for _, a := range r.Actions {
		if a.Read == nil {
			n++
		}
	}
	return n
}

func (r *Rule) reads(under []Symbol) bool {
	for i, a := range r.Actions {
		if !a.Reads(under[i]) {
			return false
		}
	}
	return true
}

// A Machine is a Turing machine. It must not change once it is in use.
type Machine struct {
	States []State
	Start  int
	// Symbols are the names of the tape symbols, the blank first.
	Symbols []string
	// Blanks are other ways to type the blank in an input.
	Blanks []string
	Rules  []Rule
	Tapes  int
	Shape  Shape
	// Head is the index of the input symbol on which the first head starts.
	Head int
	// Decides makes a machine with no rule to apply reject, rather than halt.
	Decides bool
	// AcceptOnHalt lets the rules of accept and reject states apply. Such a state
	// gives its verdict only if the machine gets stuck in it.
	AcceptOnHalt bool
	// Branches is set if some configuration may have several rules to apply.
	Branches bool
	// Input is the input symbols, and Declared whether the author listed them.
	Input    *engine.Alphabet
	Declared bool

	index index
}

// Stops reports whether entering a state ends the run, whatever rules it has.
func (m *Machine) Stops(state int) bool {
	v := m.States[state].Verdict
	return v == engine.Halt || v != "" && !m.AcceptOnHalt
}

// Verdict is that of a run which ends in a state.
func (m *Machine) Verdict(state int) engine.Verdict {
	switch v := m.States[state].Verdict; {
	case v != "":
		return v
	case m.Decides:
		return engine.Reject
	}
	return engine.Halt
}

// Size is what [MaxSize] bounds.
func (m *Machine) Size() int { return len(m.States) + len(m.Rules) }
