package turing

import "github.com/machinectl/machinectl/internal/engine"

// A builder makes a machine with one tape, of just the states that can be reached.
type builder struct {
	m       *Machine
	b       *engine.Budget
	states  map[string]int
	pending []func()
	// merged finds the rule of the state being defined that a further symbol can join.
	merged map[outcome]int
	from   int
}

type outcome struct {
	write Symbol
	move  Move
	to    int
}

// state gives the state with a key. If it is new, it gets the name, and rules will
// be called to define it.
func (bd *builder) state(key, name string, rules func()) int {
	q, known := bd.states[key]
	if !known {
		q = len(bd.m.States)
		bd.states[key], bd.m.States = q, append(bd.m.States, State{Name: name})
		bd.pending = append(bd.pending, func() {
			bd.from, bd.merged = q, map[outcome]int{}
			rules()
		})
	}
	return q
}

// on adds a rule for one symbol. A state's symbols must come in order.
func (bd *builder) on(read, write Symbol, move Move, to int) {
	if write == read {
		write = Same
	}
	bd.b.Work(8)
	if i, ok := bd.merged[outcome{write, move, to}]; ok {
		if a := &bd.m.Rules[i].Actions[0]; a.Read[len(a.Read)-1] != read {
			a.Read = append(a.Read, read)
		}
		return
	}
	bd.merged[outcome{write, move, to}] = len(bd.m.Rules)
	bd.add(Action{Read: []Symbol{read}, Write: write, Move: move}, to)
}

// otherwise adds a rule for all symbols that have no other.
func (bd *builder) otherwise(write Symbol, move Move, to int) {
	bd.add(Action{Write: write, Move: move}, to)
}

// scan passes over all symbols that have no other rule.
func (bd *builder) scan(move Move) { bd.otherwise(Same, move, bd.from) }

func (bd *builder) add(a Action, to int) {
	bd.m.Rules = append(bd.m.Rules, Rule{From: bd.from, To: to, Actions: []Action{a}, Source: len(bd.m.Rules)})
}

// finish defines every state. It fails if the budget is spent.
func (bd *builder) finish() bool {
	for i := 0; i < len(bd.pending) && bd.b.Work(32); i++ {
		if bd.pending[i](); bd.m.Size() > MaxSize {
			return pastMaxSize(bd.b)
		}
	}
	bd.m.distinguishNames()
	return bd.b.Err() == nil
}

func pastMaxSize(b *engine.Budget) bool {
	return b.TooLarge("the result is past the size limit of %d states and rules", MaxSize)
}
