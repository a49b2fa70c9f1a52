// Package contextfree compares the languages of two context-free grammars.
//
// Whether they are equal is undecidable, so there are several methods, a file each. Some
// can prove equality:
//
//   - [SameButForNames], if the rules are the same;
//   - [DecideLL1], which always answers for two LL(1) grammars;
//   - [Pair.ProveByInduction], if each grammar's rules can be derived in the other.
//
// Others look for a word that only one grammar derives:
//
//   - [Pair.Differences], exactly, a length at a time;
//   - [Pair.MatchFingerprints], with a small chance of error, to far greater lengths;
//   - [Unmatched], where two large grammars are nearly the same.
//
// Both grammars must be trimmed and have the same terminals, as [grammar.Grammar.Over]
// leaves them. Every method counts its work, and proves nothing once its budget is spent.
package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

type symbol = grammar.Symbol

// join makes one grammar of the rules of two, and gives the start symbol of each. The
// nonterminals of x keep their numbers.
func join(x, y *grammar.Grammar) (both *grammar.Grammar, starts [2]symbol) {
	offset := symbol(len(x.Nonterminals))
	both = &grammar.Grammar{Nonterminals: slices.Concat(x.Nonterminals, y.Nonterminals), Terminals: x.Terminals}
	both.Rules = slices.Clone(x.Rules)
	for _, r := range y.Rules {
		right := slices.Clone(r.Right)
		for i, s := range right {
			if !s.IsTerminal() {
				right[i] += offset
			}
		}
		both.Rules = append(both.Rules, grammar.Rule{Left: r.Left + offset, Right: right})
	}
	return both, [2]symbol{x.Start, y.Start + offset}
}

// A Pair is two grammars without empty or unit rules, and what is known so far of their
// words. It belongs to one goroutine.
type Pair struct {
	rights    [][][]symbol // by nonterminal, those of the first grammar first
	starts    [2]symbol
	second    symbol  // the first nonterminal of the second grammar
	hasEmpty  [2]bool // whether each language has the empty word, which the rules no longer derive
	terminals int
	shortest  *grammar.Shortest
	// nodes has the right sides as a graph that shares their beginnings and their ends.
	// Node i starts those of nonterminal i, and the inner nodes come after.
	nodes []node

	sets     *setTable
	byLength [][]set // by node and length, or unknownSet
}

// A node stands for the ways in which a right side can go on.
type node struct {
	edges    []edge
	final    bool // whether it can end here
	shortest int  // the length of the shortest word from here
}

type edge struct {
	symbol symbol
	next   int
}

// NewPair prepares two grammars. It returns nil if b is spent.
func NewPair(b *engine.Budget, x, y *grammar.Grammar) *Pair {
	p := &Pair{terminals: x.Terminals.Len(), sets: newSetTable()}
	for i, g := range []*grammar.Grammar{x, y} {
		p.hasEmpty[i] = g.Shortest(b).Length(g.Start) == 0
	}
	first := x.Proper(b)
	both, starts := join(first, y.Proper(b))
	p.starts = starts
	p.second = symbol(len(first.Nonterminals))
	p.rights = both.Alternatives()
	p.shortest = both.Shortest(b)
	p.nodes = make([]node, len(p.rights))
	inner := map[string]int{}
	for a, rights := range p.rights {
		slices.SortFunc(rights, slices.Compare)
		root := p.nodeFor(b, rights, 0, inner)
		p.nodes[a] = root
	}
	if b.Err() != nil {
		return nil
	}
	p.byLength = make([][]set, len(p.nodes))
	return p
}

// nodeFor makes the node for what follows the first depth symbols of some sorted right
// sides, which agree that far. Inner nodes that are alike are made once.
func (p *Pair) nodeFor(b *engine.Budget, rights [][]symbol, depth int, inner map[string]int) node {
	n := node{shortest: grammar.TooLong}
	if len(rights) > 0 && len(rights[0]) == depth {
		n = node{final: true}
		rights = rights[1:]
	}
	if depth > engine.MaxNesting {
		b.TooLarge("a rule is past the limit of %d symbols", engine.MaxNesting)
	}
	for len(rights) > 0 && b.Work(16) {
		s := rights[0][depth]
		alike := 1
		for alike < len(rights) && rights[alike][depth] == s {
			alike++
		}
		next := p.nodeFor(b, rights[:alike], depth+1, inner)
		n.edges = append(n.edges, edge{s, p.intern(next, inner)})
		n.shortest = min(n.shortest, p.shortest.Length(s)+min(next.shortest, grammar.TooLong-1))
		rights = rights[alike:]
	}
	return n
}

func (p *Pair) intern(n node, inner map[string]int) int {
	var parts []symbol
	for _, e := range n.edges {
		parts = append(parts, e.symbol, symbol(e.next))
	}
	if n.final {
		parts = append(parts, 0)
	}
	key := grammar.Key(parts)
	if _, known := inner[key]; !known {
		inner[key] = len(p.nodes)
		p.nodes = append(p.nodes, n)
	}
	return inner[key]
}

// Longest is the length of the longest word of either language, or [grammar.TooLong] if
// there is no bound below that.
func (p *Pair) Longest() int {
	const unvisited = -1
	longest := slices.Repeat([]int{unvisited}, len(p.rights))
	var visit func(s symbol) int
	visit = func(s symbol) int {
		if s.IsTerminal() {
			return 1
		}
		if longest[s] != unvisited {
			return longest[s]
		}
		longest[s] = grammar.TooLong // if it is met inside itself, since every rule adds to the word
		most := 0
		for _, right := range p.rights[s] {
			length := 0
			for _, x := range right {
				length += min(visit(x), grammar.TooLong-length)
			}
			most = max(most, length)
		}
		longest[s] = most
		return most
	}
	return max(visit(p.starts[0]), visit(p.starts[1]))
}
