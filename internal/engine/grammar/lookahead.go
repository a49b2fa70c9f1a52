// FIRST and FOLLOW, as the textbooks' rules give them. Every rule counts, even one that
// is in no parse.

package grammar

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// End is the marker that follows the input, written $. It is numbered as a terminal after
// all of the grammar's own, and has no [Grammar.Name].
func (g *Grammar) End() Symbol { return Terminal(g.Terminals.Len()) }

// A TerminalSet holds terminals of one grammar, and perhaps its [Grammar.End].
type TerminalSet []uint64

// NewTerminalSet makes an empty set.
func (g *Grammar) NewTerminalSet() TerminalSet { return make(TerminalSet, g.Terminals.Len()/64+1) }

// Has reports whether a terminal is in the set.
func (s TerminalSet) Has(t Symbol) bool { return s[t.Index()/64]&(1<<(t.Index()%64)) != 0 }

// Add puts a terminal in the set.
func (s TerminalSet) Add(t Symbol) { s[t.Index()/64] |= 1 << (t.Index() % 64) }

// Include adds the members of another set, and reports whether any was new.
func (s TerminalSet) Include(other TerminalSet) bool {
	grew := false
	for i, word := range other {
		grew = grew || word&^s[i] != 0
		s[i] |= word
	}
	return grew
}

// All yields the members in the alphabet's order, and the end marker last.
func (s TerminalSet) All() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Terminal(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// A Lookahead is a grammar with what a predictive or an LR parser must know of each of
// its nonterminals.
type Lookahead struct {
	*Grammar
	Nullable []bool        // it derives the empty word, so the textbooks' FIRST has ε
	First    []TerminalSet // the terminals that can begin what it derives
	Follow   []TerminalSet // those that can come straight after it
}

// Lookahead works out FIRST and FOLLOW. It is nil if b is spent.
func (g *Grammar) Lookahead(b *engine.Budget) *Lookahead {
	bytesPerSet := 24 + 8*int64(len(g.NewTerminalSet()))
	if !b.Room(2 * bytesPerSet * int64(len(g.Nonterminals))) {
		return nil
	}
	l := &Lookahead{Grammar: g, Nullable: g.nullable()}
	for range g.Nonterminals {
		l.First = append(l.First, g.NewTerminalSet())
		l.Follow = append(l.Follow, g.NewTerminalSet())
	}
	l.findFirst(b)
	l.findFollow(b)
	if b.Err() != nil {
		return nil
	}
	return l
}

// leftCorners are the symbols that can come first in what a row derives: those up to
// the first that is not nullable.
func leftCorners(symbols []Symbol, nullable []bool) []Symbol {
	for i, s := range symbols {
		if s.IsTerminal() || !nullable[s] {
			return symbols[:i+1]
		}
	}
	return symbols
}

func (l *Lookahead) findFirst(b *engine.Budget) {
	supersets := make([][]Symbol, len(l.Nonterminals))
	for _, r := range l.Rules {
		for _, s := range leftCorners(r.Right, l.Nullable) {
			if s.IsTerminal() {
				l.First[r.Left].Add(s)
			} else {
				supersets[s] = append(supersets[s], r.Left)
			}
		}
	}
	propagate(b, l.First, supersets)
}

func (l *Lookahead) findFollow(b *engine.Budget) {
	l.Follow[l.Start].Add(l.End())
	supersets := make([][]Symbol, len(l.Nonterminals))
	after := l.NewTerminalSet() // FIRST of the rest of the rule
	for _, r := range l.Rules {
		if !b.Work(len(after) * (1 + len(r.Right))) {
			return
		}
		clear(after)
		restIsNullable := true
		for _, s := range slices.Backward(r.Right) {
			if !s.IsTerminal() {
				l.Follow[s].Include(after)
			}
			if !s.IsTerminal() && restIsNullable {
				supersets[r.Left] = append(supersets[r.Left], s)
			}
			if s.IsTerminal() || !l.Nullable[s] {
				clear(after)
				restIsNullable = false
			}
			l.includeFirst(after, s)
		}
	}
	propagate(b, l.Follow, supersets)
}

func (l *Lookahead) includeFirst(set TerminalSet, s Symbol) {
	if s.IsTerminal() {
		set.Add(s)
	} else {
		set.Include(l.First[s])
	}
}

// propagate grows the sets until each is contained in all its supersets.
func propagate(b *engine.Budget, sets []TerminalSet, supersets [][]Symbol) {
	queued := slices.Repeat([]bool{true}, len(sets))
	queue := make([]Symbol, len(sets))
	for a := range queue {
		queue[a] = Symbol(a)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		queued[a] = false
		if !b.Work(1 + len(supersets[a])*len(sets[a])) {
			return
		}
		for _, other := range supersets[a] {
			grew := sets[other].Include(sets[a])
			if grew && !queued[other] {
				queued[other] = true
				queue = append(queue, other)
			}
		}
	}
}

// FirstOf gives FIRST of a row of symbols, and whether the row derives the empty word.
func (l *Lookahead) FirstOf(symbols []Symbol) (first TerminalSet, nullable bool) {
	first = l.NewTerminalSet()
	for _, s := range symbols {
		l.includeFirst(first, s)
		if s.IsTerminal() || !l.Nullable[s] {
			return first, false
		}
	}
	return first, true
}
