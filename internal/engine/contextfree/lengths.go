package contextfree

import "github.com/machinectl/machinectl/internal/engine"

// This is the exact comparison. The words of one length that a nonterminal derives are a
// finite set, built as an automaton from the sets of shorter words. It is exact however
// ambiguous the grammars are. The automata are small where a language counts, as in aⁿbⁿ,
// and grow exponentially where it remembers, as in palindromes.

// Differences gives, for each grammar, the first word of a length that it alone derives, or
// nil. They mean nothing if b is spent, but the work is kept for a call with another budget.
func (p *Pair) Differences(b *engine.Budget, length int) (only [2][]symbol) {
	p.sets.budget = b
	var words [2]set
	for i, start := range p.starts {
		words[i] = p.words(int(start), length)
		if length == 0 && p.hasEmpty[i] {
			words[i] = emptyWord
		}
	}
	return [2][]symbol{p.sets.firstOutside(words[0], words[1]), p.sets.firstOutside(words[1], words[0])}
}

// words is those of a length that a node derives.
func (p *Pair) words(index, length int) set {
	n := &p.nodes[index]
	switch {
	case length < n.shortest:
		return noWords
	case length == 0:
		return emptyWord
	case len(n.edges) == 0:
		return noWords
	}
	for len(p.byLength[index]) <= length {
		p.byLength[index] = append(p.byLength[index], unknownSet)
	}
	if known := p.byLength[index][length]; known != unknownSet {
		return known
	}
	all := noWords
	for _, e := range n.edges {
		all = p.sets.union(all, p.wordsAlong(e, length))
	}
	if p.sets.budget.Err() == nil {
		p.byLength[index][length] = all
	}
	return all
}

// wordsAlong is the words of a length that begin with what an edge's symbol derives.
func (p *Pair) wordsAlong(e edge, length int) set {
	if !p.sets.budget.Work(1) {
		return noWords
	}
	if e.symbol.IsTerminal() {
		return p.sets.prefixed(e.symbol, p.words(e.next, length-1))
	}
	all := noWords
	// With no unit rules, a nonterminal never needs its own words of the same length.
	for rest := p.nodes[e.next].shortest; rest <= length-p.nodes[e.symbol].shortest && p.sets.budget.Work(1); rest++ {
		if tail := p.words(e.next, rest); tail != noWords {
			head := p.words(int(e.symbol), length-rest)
			all = p.sets.union(all, p.sets.concat(head, tail))
		}
	}
	return all
}
