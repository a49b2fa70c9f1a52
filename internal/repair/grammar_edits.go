// The edits of a grammar, and which of them can mend an example.

package repair

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// longestNewRight bounds the right side of an added production.
const longestNewRight = 3

func (g *grammarDraft) variants(b *engine.Budget, f focus) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		for old, new := range g.trades(f) {
			if !b.Work(8 + len(g.Rules)/4) {
				return
			}
			if !g.helps(b, f, old, new) || new != nil && g.has(*new) {
				continue
			}
			if f.picks(old == noRule) && !yield(g.with(old, new)) {
				return
			}
		}
		for start := range grammar.Symbol(len(g.Nonterminals)) {
			next := g.with(noRule, nil)
			next.Start = start
			if start != g.Start && f.picks(false) && !yield(next) {
				return
			}
		}
	}
}

// trades yields each edit of the rules, as the rule that goes and the one that comes.
func (g *grammarDraft) trades(f focus) iter.Seq2[int, *grammar.Rule] {
	return func(yield func(int, *grammar.Rule) bool) {
		for i := range g.Rules {
			if !yield(i, nil) {
				return
			}
		}
		// A further rule cannot make the grammar reject a word.
		mayAdd := !slices.ContainsFunc(f.failing, func(e *example) bool { return !e.accepted() })
		if mayAdd && !g.additions(0, yield) {
			return
		}
		for i, r := range g.Rules {
			for right := range oneSymbolAway(r.Right, g.symbols) {
				if !yield(i, &grammar.Rule{Left: r.Left, Right: right}) {
					return
				}
			}
		}
		for length := 1; mayAdd && length <= longestNewRight; length++ {
			if !g.additions(length, yield) {
				return
			}
		}
		for i, r := range g.Rules {
			for left := range grammar.Symbol(len(g.Nonterminals)) {
				if !yield(i, &grammar.Rule{Left: left, Right: r.Right}) {
					return
				}
			}
		}
	}
}

// additions yields the new rules whose right sides have a length, and reports whether to go on.
func (g *grammarDraft) additions(length int, yield func(int, *grammar.Rule) bool) bool {
	var extend func(right []grammar.Symbol) bool
	extend = func(right []grammar.Symbol) bool {
		if len(right) == length {
			for left := range grammar.Symbol(len(g.Nonterminals)) {
				if !yield(noRule, &grammar.Rule{Left: left, Right: right}) {
					return false
				}
			}
			return true
		}
		for _, symbol := range g.symbols {
			if !extend(append(slices.Clip(right), symbol)) {
				return false
			}
		}
		return true
	}
	return extend(nil)
}

// oneSymbolAway yields a row with one symbol removed, replaced or inserted, each result once.
func oneSymbolAway[S comparable](row, symbols []S) iter.Seq[[]S] {
	return func(yield func([]S) bool) {
		for i := range row {
			if (i == 0 || row[i] != row[i-1]) && !yield(slices.Concat(row[:i], row[i+1:])) {
				return
			}
		}
		for i := range len(row) + 1 {
			for _, symbol := range symbols {
				if i < len(row) && symbol != row[i] && !yield(slices.Concat(row[:i], []S{symbol}, row[i+1:])) {
					return
				}
				if (i == 0 || symbol != row[i-1]) && !yield(slices.Concat(row[:i], []S{symbol}, row[i:])) {
					return
				}
			}
		}
	}
}

// helps reports whether a trade can change the verdict on every failing example. To accept more
// takes a new rule, and to accept less the loss of one, that a derivation of the word could use.
func (g *grammarDraft) helps(b *engine.Budget, f focus, old int, new *grammar.Rule) bool {
	for _, e := range f.failing {
		used := new
		switch {
		case !e.accepted() && old == noRule:
			return false
		case !e.accepted():
			used = &g.Rules[old]
		case new == nil:
			return false
		case old != noRule && !f.last: // the next edit may be to the same rule
			continue
		}
		if !terminalsFit(used.Right, g.word(b, e)) {
			return false
		}
	}
	return true
}

// terminalsFit reports whether a word has the terminals of a right side, in their order.
func terminalsFit(right, word []grammar.Symbol) bool {
	for _, symbol := range right {
		if !symbol.IsTerminal() {
			continue
		}
		at := slices.Index(word, symbol)
		if at < 0 {
			return false
		}
		word = word[at+1:]
	}
	return true
}
