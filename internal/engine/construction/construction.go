// Package construction builds deterministic automata the way a course does by hand: each
// state of the result stands for states of the automata that it is made from.
//
// The results are complete and spelled out, so they suit automata that a person could read.
// Package finite has the fast algorithms. Every function returns nil once its budget is spent.
package construction

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// EmptySet names the state that stands for no state: the one that takes the missing moves.
const EmptySet = "∅"

// A DFA is complete, starts in state 0, and has only reachable states, breadth first.
type DFA struct {
	Alphabet *engine.Alphabet
	States   []State
}

// A State is one row of the transition table.
type State struct {
	Name string
	// Members are the names of the states that it stands for: a set in order, or a pair.
	Members []string
	Accept  bool
	Next    []int // by symbol
}

// explore builds a DFA from what a construction knows of its states, which it tells apart by
// keys. Describe need not fill in Next.
func explore[K comparable](b *engine.Budget, alphabet *engine.Alphabet, start K, describe func(K) State, next func(K, int) K) *DFA {
	d := &DFA{Alphabet: alphabet}
	keys := []K{start}
	numbers := map[K]int{start: 0}
	named := map[string]bool{}
	for q := 0; q < len(keys); q++ {
		state := describe(keys[q])
		for named[state.Name] { // as can happen if the members' own names have commas
			state.Name += "'"
		}
		named[state.Name] = true
		for symbol := range alphabet.Len() {
			to := next(keys[q], symbol)
			if _, met := numbers[to]; !met {
				numbers[to] = len(keys)
				keys = append(keys, to)
			}
			state.Next = append(state.Next, numbers[to])
		}
		d.States = append(d.States, state)
		if len(keys) > engine.MaxStates {
			b.TooLarge("the DFA is past the limit of %d states", engine.MaxStates)
		}
		if !b.Work(16 + 4*alphabet.Len() + len(state.Name)) {
			return nil
		}
	}
	return d
}

// SetName writes names as a set.
func SetName(members []string) string {
	if len(members) == 0 {
		return EmptySet
	}
	return finite.SetName(members)
}

// Subsets is the subset construction. Each set is closed under free moves.
func Subsets(b *engine.Budget, x *finite.NFA) *DFA {
	d := finite.Determinize(b, x)
	if d == nil {
		return nil
	}
	describe := func(q finite.State) State {
		if q == finite.None {
			return State{Name: EmptySet}
		}
		members := x.SortedNames(d.Subset(q))
		return State{Name: SetName(members), Members: members, Accept: d.Accepts(q)}
	}
	next := func(q finite.State, symbol int) finite.State {
		if q == finite.None {
			return q
		}
		return d.Next(q, finite.Symbol(symbol))
	}
	start := finite.State(0)
	if len(x.Start) == 0 {
		start = finite.None
	}
	return explore(b, x.Alphabet, start, describe, next)
}

// Completed is the reachable part of a deterministic automaton, with the state ∅ if it lacks
// a move. Each of its other states stands for itself.
func Completed(b *engine.Budget, x *finite.NFA) *DFA {
	d := Subsets(b, x)
	if d == nil {
		return nil
	}
	added := EmptySet
	for slices.Contains(x.Names, added) {
		added += "'"
	}
	for q, state := range d.States {
		d.States[q].Name = added
		if len(state.Members) > 0 {
			d.States[q].Name = state.Members[0]
		}
	}
	return d
}

// Product runs two automata side by side, over the symbols of both. Accepts says which pairs
// accept, given whether each half does.
func Product(b *engine.Budget, first, second *DFA, accepts func(first, second bool) bool) *DFA {
	alphabet := engine.NewAlphabet(slices.Concat(first.Alphabet.Symbols(), second.Alphabet.Symbols()))
	describe := func(pair [2]int) State {
		p, q := first.state(pair[0]), second.state(pair[1])
		members := []string{p.Name, q.Name}
		return State{Name: "(" + strings.Join(members, ", ") + ")", Members: members, Accept: accepts(p.Accept, q.Accept)}
	}
	next := func(pair [2]int, symbol int) [2]int {
		read := alphabet.Symbols()[symbol]
		return [2]int{first.follow(pair[0], read), second.follow(pair[1], read)}
	}
	return explore(b, alphabet, [2]int{}, describe, next)
}

// stuck is where an automaton is after a symbol that is not in its alphabet, or a missing move.
const stuck = -1

func (d *DFA) state(q int) State {
	if q == stuck {
		return State{Name: EmptySet}
	}
	return d.States[q]
}

func (d *DFA) follow(q int, symbol string) int {
	i, known := d.Alphabet.Index(symbol)
	if q == stuck || !known {
		return stuck
	}
	to := d.States[q].Next[i]
	if len(d.States[to].Members) == 0 {
		return stuck
	}
	return to
}

// NFA is the same automaton in the common form.
func (d *DFA) NFA() *finite.NFA {
	x := &finite.NFA{Alphabet: d.Alphabet, Start: []finite.State{0}}
	for _, state := range d.States {
		moves := make([]finite.Move, len(state.Next))
		for symbol, to := range state.Next {
			moves[symbol] = finite.Move{Read: finite.Symbol(symbol), To: finite.State(to), Rule: -1}
		}
		x.Names = append(x.Names, state.Name)
		x.Accept = append(x.Accept, state.Accept)
		x.Moves = append(x.Moves, moves)
	}
	return x
}
