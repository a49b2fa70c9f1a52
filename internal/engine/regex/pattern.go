// Package regex reads regular expressions, and turns them into automata and back.
//
// A pattern denotes a set of words: ∅ has none, ε has the empty word, and a set of
// symbols has each of them as a word; r|s is the union, rs the concatenation, and
// r{m,n} from m to n words of r in a row, of which *, + and ? are special cases. A
// pattern matches a whole input, so there are no anchors, and nothing is greedy.
//
// With a declared alphabet, "." and "[^a]" range over it. Without one they range over
// all characters, and the pattern is called open.
package regex

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// MaxSize bounds a pattern's symbols once its repeats are written out, and so each
	// repeat count. Its automaton then takes about 100 MB.
	MaxSize = 1_000_000
	// maxNamed bounds the characters that ranges name, all of which join the alphabet.
	// It is enough for all the Han characters.
	maxNamed = 200_000
	// maxHeight bounds a tree, which is walked by recursion. One pair of brackets can
	// add a union, a concatenation and a repeat.
	maxHeight = 3 * (engine.MaxNesting + 1)
)

// An Op is the sort of a node.
type Op uint8

// The sorts of node.
const (
	Nothing Op = iota // ∅
	Empty             // ε
	Set               // one symbol out of some; see [Pattern.Members]
	Concat
	Union
	Repeat
)

// Unbounded is the Max of a repeat that has none.
const Unbounded = -1

// A Node is a part of a pattern.
type Node struct {
	Op       Op
	Subs     []*Node // two or more of a Concat or a Union, and one of a Repeat
	Min, Max int     // of a Repeat

	spans    []span // of a Set: sorted and apart
	negated  bool
	size     int // with repeats written out, up to just past MaxSize
	height   int
	nullable bool
}

// A code is a symbol's number in a declared alphabet, or else its code point.
type code = rune

// A span is a range of codes, both ends included.
type span struct{ first, last code }

func leaf(op Op) *Node { return &Node{Op: op, size: 1, nullable: op == Empty} }

func newSet(spans []span, negated bool) *Node {
	return &Node{Op: Set, spans: merged(spans), negated: negated, size: 1}
}

// newList makes a Concat or a Union, unless there is only one part or none.
func newList(op Op, subs []*Node) *Node {
	switch len(subs) {
	case 0:
		return leaf(Empty)
	case 1:
		return subs[0]
	}
	n := &Node{Op: op, Subs: subs, nullable: op == Concat}
	for _, sub := range subs {
		n.size, n.height = min(n.size+sub.size, MaxSize+1), max(n.height, sub.height+1)
		if sub.nullable != (op == Concat) {
			n.nullable = sub.nullable
		}
	}
	return n
}

func newRepeat(sub *Node, least, most int) *Node {
	size := min(int64(sub.size)*int64(max(least, most, 1)), MaxSize+1)
	return &Node{Op: Repeat, Subs: []*Node{sub}, Min: least, Max: most, size: int(size), height: sub.height + 1, nullable: least == 0 || sub.nullable}
}

// merged sorts spans and joins those that touch, in place.
func merged(spans []span) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.first, b.first) })
	joined := spans[:0]
	for _, s := range spans {
		if n := len(joined); n > 0 && s.first <= joined[n-1].last+1 {
			joined[n-1].last = max(joined[n-1].last, s.last)
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

// covered is the codes that a Set matches.
func (n *Node) covered() []span {
	if !n.negated {
		return n.spans
	}
	var gaps []span
	next := code(0)
	for _, s := range n.spans {
		if s.first > next {
			gaps = append(gaps, span{next, s.first - 1})
		}
		next = s.last + 1
	}
	return append(gaps, span{next, unicode.MaxRune})
}

func covers(spans []span, c code) bool {
	i, _ := slices.BinarySearchFunc(spans, c, func(s span, c code) int { return cmp.Compare(s.last, c) })
	return i < len(spans) && spans[i].first <= c
}

func count(spans []span) int {
	n := 0
	for _, s := range spans {
		n += int(s.last-s.first) + 1
	}
	return n
}

// A Pattern is a regular expression that has been read. It is immutable.
type Pattern struct {
	Root *Node

	declared *engine.Alphabet // or nil
	named    []span           // all that its sets name, if nothing is declared
	edges    []code           // where the spans of its sets start and stop
	open     bool
}

// Open reports whether the pattern can match characters that it does not name.
func (p *Pattern) Open() bool { return p.open }

// Alphabet makes the pattern's alphabet: the declared symbols, or else the characters
// that it names and, if it is open, those among the extra symbols.
func (p *Pattern) Alphabet(extra []string) *engine.Alphabet {
	if p.declared != nil {
		return p.declared
	}
	symbols := p.spell(p.named)
	for _, s := range extra {
		if p.open && len([]rune(s)) == 1 {
			symbols = append(symbols, s)
		}
	}
	return engine.NewAlphabet(symbols)
}

// Members lists the symbols of the pattern's alphabet that a Set matches. If the
// pattern is open, the set may match other characters too.
func (p *Pattern) Members(set *Node) []string {
	if !set.negated {
		return p.spell(set.spans)
	}
	return slices.DeleteFunc(slices.Clone(p.Alphabet(nil).Symbols()), func(s string) bool { return covers(set.spans, p.code(s)) })
}

func (p *Pattern) spell(spans []span) []string {
	var symbols []string
	for _, s := range spans {
		for c := s.first; c <= s.last; c++ {
			symbols = append(symbols, p.symbol(c))
		}
	}
	return symbols
}

func (p *Pattern) symbol(c code) string {
	if p.declared != nil {
		return p.declared.Symbols()[c]
	}
	return string(c)
}

// code numbers a symbol of the pattern's alphabet.
func (p *Pattern) code(symbol string) code {
	if p.declared != nil {
		i, _ := p.declared.Index(symbol)
		return code(i)
	}
	return []rune(symbol)[0]
}
