package grammar

import (
	"math"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Machine is a grammar with the tables that parsing needs. It is immutable.
type Machine struct {
	*Grammar
	slots     []slot
	starts    [][]int32 // by nonterminal, the first slots of its rules that derive a word
	emptyRule []int32   // by nonterminal, how it derives the empty word, or none
}

// A slot is a place in a rule: before one of its symbols, or at its end. The slots
// of a rule are adjacent.
type slot struct {
	viable lookahead // what can come next in the input
	next   Symbol    // meaningless at the end
	rule   int32
	dot    int32 // the number of symbols before it
	tail   bool  // the rest of the rule derives the empty word and no other
	skip   bool  // the next symbol can derive the empty word
}

// A lookahead is a set of terminals, perhaps with the end of the input. Terminals
// share bits if there are many, so it may seem to hold more than it does.
type lookahead uint64

const (
	atEnd    lookahead = 1 << 63
	anything lookahead = math.MaxUint64
)

// Unknown stands in a word for a symbol that is no terminal of the grammar.
const Unknown Symbol = math.MinInt32

func lookaheadOf(terminal Symbol) lookahead { return 1 << (uint32(^terminal) % 63) }

// Compile prepares a grammar for parsing. It returns nil if b is spent.
func Compile(b *engine.Budget, g *Grammar) *Machine {
	const bytesPerSymbol = 64
	if !b.Room(int64(g.size()) * bytesPerSymbol) {
		return nil
	}
	p := &Machine{Grammar: g, starts: make([][]int32, len(g.Nonterminals)), emptyRule: g.grounded(false)}
	productive := g.Productive()
	for i, r := range g.Rules {
		if !within(r.Right, productive) {
			continue
		}
		p.starts[r.Left] = append(p.starts[r.Left], int32(len(p.slots)))
		for dot, s := range r.Right {
			p.slots = append(p.slots, slot{next: s, rule: int32(i), dot: int32(dot), skip: !s.IsTerminal() && p.emptyRule[s] != none})
		}
		p.slots = append(p.slots, slot{rule: int32(i), dot: int32(len(r.Right)), tail: true})
	}
	if p.lookAhead(b); b.Err() != nil {
		return nil
	}
	return p
}

// lookAhead fills in viable and tail from the FIRST and FOLLOW sets.
func (p *Machine) lookAhead(b *engine.Budget) {
	// Node i of a flow is slot i, and the nonterminals come after the slots.
	node := func(a Symbol) int { return len(p.slots) + int(a) }
	first, viable := newFlow(node(Symbol(len(p.starts)))), newFlow(node(Symbol(len(p.starts))))
	for i, s := range p.slots {
		left := node(p.Rules[s.rule].Left)
		switch {
		case s.tail:
			viable.connect(left, i)
		case s.next.IsTerminal():
			first.sets[i] = lookaheadOf(s.next)
		default:
			first.connect(node(s.next), i)
			viable.connect(i+1, node(s.next))
		}
		if s.skip {
			first.connect(i+1, i)
			viable.connect(i+1, i)
		}
		if s.dot == 0 {
			first.connect(i, left)
		}
	}
	first.spread(b)
	copy(viable.sets, first.sets[:len(p.slots)])
	viable.sets[node(p.Start)] = atEnd
	viable.spread(b)
	for i := range p.slots {
		p.slots[i].viable, p.slots[i].tail = viable.sets[i], first.sets[i] == 0
	}
}

// A flow is sets, of which each takes in those that are connected to it.
type flow struct {
	sets []lookahead
	into [][]int32
}

func newFlow(nodes int) flow { return flow{make([]lookahead, nodes), make([][]int32, nodes)} }

func (f flow) connect(from, to int) { f.into[from] = append(f.into[from], int32(to)) }

func (f flow) spread(b *engine.Budget) {
	var changed []int32
	for i, set := range f.sets {
		if set != 0 {
			changed = append(changed, int32(i))
		}
	}
	for ; len(changed) > 0 && b.Work(1+len(f.into[changed[0]])); changed = changed[1:] {
		set := f.sets[changed[0]]
		for _, to := range f.into[changed[0]] {
			if set&^f.sets[to] != 0 {
				f.sets[to] |= set
				changed = append(changed, to)
			}
		}
	}
}
