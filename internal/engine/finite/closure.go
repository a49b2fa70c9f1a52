package finite

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// The regular languages are closed under the operations of this file. The operands of each
// must have one alphabet, which [Over] gives them. Results have no names or rules, and
// are nil once the budget is spent; a nil operand gives nil too.

// Over is x with another alphabet. Moves on symbols that this lacks are dropped.
func Over(b *engine.Budget, x *NFA, alphabet *engine.Alphabet) *NFA {
	if x == nil || !b.Work(x.Len()+x.CountMoves()) {
		return nil
	}
	y := &NFA{Alphabet: alphabet, Start: x.Start, Accept: x.Accept, Moves: make([][]Move, x.Len())}
	for q, moves := range x.Moves {
		for _, m := range moves {
			if m.Read == Free {
				y.addMove(State(q), Free, m.To)
			} else if s, known := alphabet.Index(x.Alphabet.Symbols()[m.Read]); known {
				y.addMove(State(q), Symbol(s), m.To)
			}
		}
	}
	return y
}

func (x *NFA) addMove(from State, read Symbol, to State) {
	x.Moves[from] = append(x.Moves[from], Move{Read: read, To: to, Rule: -1})
}

func (x *NFA) addState(accept bool) State {
	x.Accept = append(x.Accept, accept)
	x.Moves = append(x.Moves, nil)
	return State(x.Len() - 1)
}

// between adds a copy of part to x, by which words lead from one state to another.
func (x *NFA) between(b *engine.Budget, from State, part *NFA, to State) bool {
	if part == nil || !b.Work(part.Len()+part.CountMoves()) {
		return false
	}
	if x.Len()+part.Len() > engine.MaxStates {
		return b.TooLarge("the automaton is past the limit of %d states", engine.MaxStates)
	}
	first := State(x.Len())
	for q, moves := range part.Moves {
		copied := x.addState(false)
		for _, m := range moves {
			x.addMove(copied, m.Read, first+m.To)
		}
		if part.Accept[q] {
			x.addMove(copied, Free, to)
		}
	}
	for _, q := range part.Start {
		x.addMove(from, Free, first+q)
	}
	return true
}

// startLike makes an automaton over x's alphabet that has only its start state, 0.
func startLike(x *NFA) *NFA {
	y := &NFA{Alphabet: x.Alphabet, Start: []State{0}}
	y.addState(false)
	return y
}

// Union accepts what any of the automata accepts. There must be at least one.
func Union(b *engine.Budget, all ...*NFA) *NFA {
	if slices.Contains(all, nil) {
		return nil
	}
	y := startLike(all[0])
	end := y.addState(true)
	for _, x := range all {
		if !y.between(b, 0, x, end) {
			return nil
		}
	}
	return y
}

// Concatenation accepts a word of each automaton in turn. There must be at least one.
func Concatenation(b *engine.Budget, all ...*NFA) *NFA {
	if slices.Contains(all, nil) {
		return nil
	}
	y := startLike(all[0])
	var at State
	for _, x := range all {
		next := y.addState(false)
		if !y.between(b, at, x, next) {
			return nil
		}
		at = next
	}
	y.Accept[at] = true
	return y
}

// Star accepts any number of x's words in a row.
func Star(b *engine.Budget, x *NFA) *NFA {
	if x == nil {
		return nil
	}
	y := startLike(x)
	y.Accept[0] = true
	if !y.between(b, 0, x, 0) {
		return nil
	}
	return y
}

// Reverse accepts x's words backwards.
func Reverse(b *engine.Budget, x *NFA) *NFA {
	if x == nil || !b.Work(x.Len()+x.CountMoves()) {
		return nil
	}
	// State q of x is q+1 here, after a start state that leads to each that accepted.
	y := startLike(x)
	for q := range State(x.Len()) {
		y.addState(false)
		if x.Accept[q] {
			y.addMove(0, Free, q+1)
		}
	}
	for _, q := range x.Start {
		y.Accept[q+1] = true
	}
	for q, moves := range x.Moves {
		for _, m := range moves {
			y.addMove(m.To+1, m.Read, State(q)+1)
		}
	}
	return y
}

// Complement accepts the words over x's alphabet that x rejects.
func Complement(b *engine.Budget, x *NFA) *NFA {
	if x == nil {
		return nil
	}
	d := Determinize(b, x)
	if d != nil {
		d = Minimize(b, d)
	}
	if d == nil {
		return nil
	}
	dead := State(d.Len())
	y := &NFA{Alphabet: x.Alphabet, Start: []State{0}}
	for q := range dead + 1 {
		y.addState(q == dead || !d.Accepts(q))
		for s := range Symbol(x.Alphabet.Len()) {
			to := dead
			if q != dead && d.Next(q, s) != None {
				to = d.Next(q, s)
			}
			y.addMove(q, s, to)
		}
		if !b.Work(1 + x.Alphabet.Len()) {
			return nil
		}
	}
	return y
}

// Intersection accepts what both accept. Its states are the reachable pairs of theirs.
func Intersection(b *engine.Budget, x, y *NFA) *NFA {
	if x == nil || y == nil {
		return nil
	}
	both := startLike(x)
	pairs := [][2]State{{}} // the start state stands for no pair
	numbers := map[[2]State]State{}
	reach := func(from State, read Symbol, p, q State) {
		pair := [2]State{p, q}
		if _, known := numbers[pair]; !known {
			numbers[pair] = both.addState(x.Accept[p] && y.Accept[q])
			pairs = append(pairs, pair)
		}
		both.addMove(from, read, numbers[pair])
	}
	for _, p := range x.Start {
		for _, q := range y.Start {
			reach(0, Free, p, q)
		}
		if !b.Work(8 * len(y.Start)) {
			return nil
		}
	}
	for from := State(1); int(from) < len(pairs); from++ {
		p, q := pairs[from][0], pairs[from][1]
		for _, m := range x.Moves[p] {
			if m.Read == Free {
				reach(from, Free, m.To, q)
				continue
			}
			for _, n := range y.Moves[q] {
				if n.Read == m.Read {
					reach(from, m.Read, m.To, n.To)
				}
			}
			if !b.Work(8 + len(y.Moves[q])) {
				return nil
			}
		}
		for _, n := range y.Moves[q] {
			if n.Read == Free {
				reach(from, Free, p, n.To)
			}
		}
		if len(pairs) > engine.MaxStates {
			b.TooLarge("the automaton is past the limit of %d states", engine.MaxStates)
		}
		if !b.Work(8 + len(y.Moves[q])) {
			return nil
		}
	}
	return both
}
