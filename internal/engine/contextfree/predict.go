package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// A move is a terminal that a stack can read, and the stack that is left.
type move struct {
	terminal symbol
	stack    []symbol
}

func byTerminal(x, y move) int { return int(x.terminal - y.terminal) }

// after finds the stack that reading a terminal leaves.
func after(moves []move, terminal symbol) (stack []symbol, ok bool) {
	i, ok := slices.BinarySearchFunc(moves, move{terminal: terminal}, byTerminal)
	if !ok {
		return nil, false
	}
	return moves[i].stack, true
}

// A predictor is a top-down parser that gives up wherever it would have a choice. So what it
// says holds whether or not the grammar is LL(1).
type predictor struct {
	budget   *engine.Budget
	rights   [][][]symbol
	shortest *grammar.Shortest
	table    [][]move // by nonterminal
	begun    []bool
	ended    []bool
	gaveUp   bool
}

func newPredictor(b *engine.Budget, g *grammar.Grammar) *predictor {
	n := len(g.Nonterminals)
	p := &predictor{budget: b, rights: g.Alternatives(), shortest: g.Shortest(b)}
	p.table = make([][]move, n)
	p.begun = make([]bool, n)
	p.ended = make([]bool, n)
	for a := range symbol(n) {
		p.movesOf(a)
	}
	// A nonterminal that derives only the empty word would pile up on the stack unread.
	onlyEmpty := func(s symbol) bool { return p.nullable(s) && len(p.table[s]) == 0 }
	for _, moves := range p.table {
		for i := range moves {
			moves[i].stack = slices.DeleteFunc(slices.Clone(moves[i].stack), onlyEmpty)
		}
	}
	return p
}

func (p *predictor) going() bool { return !p.gaveUp && p.budget.Err() == nil }

func (p *predictor) nullable(s symbol) bool { return p.shortest.Length(s) == 0 }

func (p *predictor) movesOf(a symbol) []move {
	if p.begun[a] || !p.going() {
		p.gaveUp = p.gaveUp || !p.ended[a] // it is left-recursive
		return p.table[a]
	}
	p.begun[a] = true
	var moves []move
	for _, right := range p.rights[a] {
		moves = append(moves, p.moves(right)...)
	}
	p.table[a] = p.withoutChoice(moves)
	p.ended[a] = true
	return p.table[a]
}

// moves lists those of a stack, in order.
func (p *predictor) moves(stack []symbol) (moves []move) {
	for i, s := range stack {
		if s.IsTerminal() {
			moves = append(moves, move{s, stack[i+1:]})
			break
		}
		for _, m := range p.movesOf(s) {
			if p.budget.Work(8 + len(m.stack) + len(stack)) {
				moves = append(moves, move{m.terminal, slices.Concat(m.stack, stack[i+1:])})
			}
		}
		if !p.nullable(s) {
			break
		}
	}
	return p.withoutChoice(moves)
}

// withoutChoice sorts moves, and gives up if one terminal leaves two different stacks.
func (p *predictor) withoutChoice(moves []move) []move {
	slices.SortStableFunc(moves, byTerminal)
	return slices.CompactFunc(moves, func(x, y move) bool {
		if x.terminal == y.terminal && !slices.Equal(x.stack, y.stack) {
			p.gaveUp = true
		}
		return x.terminal == y.terminal
	})
}
