package regex

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// A Lexer finds which of several patterns matches the most text. It is immutable.
type Lexer struct {
	matcher *finite.Machine
	first   []int // by state: the first pattern that it accepts, or their number
}

// NewLexer joins patterns that were read with no declared alphabet.
func NewLexer(b *engine.Budget, patterns []*Pattern) *Lexer {
	all := new(Pattern)
	for _, p := range patterns {
		all.named, all.edges = append(all.named, p.named...), append(all.edges, p.edges...)
	}
	all.named = merged(all.named)
	if all.open = true; count(all.named) > maxNamed {
		b.TooLarge("the patterns' ranges are past the limit of %d characters", maxNamed)
		return nil
	}
	m := compile(b, all, newSketch(b, patterns...))
	if m == nil {
		return nil
	}
	l := &Lexer{m.Machine, make([]int, m.Compact.Len())}
	for q := range l.first {
		l.first[q] = len(patterns)
	}
	for i, q := range m.finals {
		l.first[q] = min(l.first[q], i)
	}
	return l
}

// A Scanner is a lexer at work on one text.
type Scanner struct {
	lexer   *Lexer
	scanner *finite.Scanner
}

// Scan starts on a text.
func (l *Lexer) Scan(b *engine.Budget, text string) Scanner {
	return Scanner{l, l.matcher.Scan(b, text)}
}

// Longest finds the pattern that matches the most text from an offset, the first of
// them on a tie, and where that text ends. A match is never empty. The pattern is -1
// if none matches or the budget is spent. If no call starts before the end of the last
// match, all calls together take time linear in the text.
func (s Scanner) Longest(from int) (pattern, end int) {
	end, states := s.scanner.Longest(from)
	if len(states) == 0 {
		return -1, from
	}
	pattern = s.lexer.first[states[0]]
	for _, q := range states[1:] {
		pattern = min(pattern, s.lexer.first[q])
	}
	return pattern, end
}
