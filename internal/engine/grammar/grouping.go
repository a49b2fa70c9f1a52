package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Grouping is how a parse tree brackets its word, whatever its nodes are called: the spans of
// two terminals or more that lie under one node, inner ones first. So a node with one child adds
// nothing, and neither does one that derives the empty word.
type Grouping []Span

// A Span is the terminals of a word from one index up to another, which is left out.
type Span struct{ From, To int }

// Group finds the grouping of a word of the language, and whether the word has several parses,
// in which case it has none. Neither means anything if b is spent.
func (p *Machine) Group(b *engine.Budget, word []Symbol) (g Grouping, several bool) {
	if p.parses(b, word, p.emptyCounts(b)).several() {
		return nil, true
	}
	type open struct {
		from int
		rest []Symbol // the children that are still to come
	}
	derivation := p.Derive(b, word)
	if derivation == nil {
		return nil, false
	}
	position := 0
	path := []open{{rest: []Symbol{p.Start}}}
	for len(path) > 0 {
		top := &path[len(path)-1]
		if len(top.rest) == 0 {
			span := Span{top.from, position}
			if span.To-span.From > 1 && (len(g) == 0 || g[len(g)-1] != span) {
				g = append(g, span)
			}
			path = path[:len(path)-1]
			continue
		}
		child := top.rest[0]
		top.rest = top.rest[1:]
		if child.IsTerminal() {
			position++
			continue
		}
		path = append(path, open{position, p.Rules[derivation[0]].Right})
		derivation = derivation[1:]
	}
	return g, false
}

// Bracket writes the symbols of a word with square brackets round each group but the whole.
func (g Grouping) Bracket(word []string) []string {
	word = slices.Clone(word)
	for _, span := range g {
		if span.To-span.From < len(word) {
			word[span.From] = "[" + word[span.From]
			word[span.To-1] += "]"
		}
	}
	return word
}
