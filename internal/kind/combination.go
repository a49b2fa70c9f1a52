package kind

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// A Combination is a language that is built from others.
type Combination interface {
	// Operation is the key that builds it, such as "union".
	Operation() string
	Operands() []*Machine
}

// A LengthLister can list its words of one length faster than by trying every word. Unlike a
// [Lister], it cannot tell whether there are any longer ones.
type LengthLister interface {
	// WordsOfLength yields them in order of code points, and ends early if b is spent.
	WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string]
}

// OrderedWords yields a program's words, shortest first and then by code point, for as long
// as there are any and b lasts. It is nil unless the program can tell when they end. A
// pattern's "." reads the extra symbols too.
func OrderedWords(b *engine.Budget, p Program, extra []string) iter.Seq[[]string] {
	if r, ok := p.(Regular); ok {
		if nfa := r.NFA(b, extra); nfa != nil {
			return finite.Words(b, nfa, false)
		}
	}
	if g, ok := p.(ContextFreeGrammar); ok && g.HasTokens() {
		return nil // it lists only one text of each token
	}
	if lister, ok := p.(Lister); ok {
		return lister.Words(b)
	}
	return nil
}

// WordsOfLength is [LengthLister.WordsOfLength] for any program that can list its words, and
// nil for the rest.
func WordsOfLength(b *engine.Budget, p Program, extra []string, length int) iter.Seq[[]string] {
	if lister, ok := p.(LengthLister); ok {
		return lister.WordsOfLength(b, length)
	}
	all := OrderedWords(b, p, extra)
	if all == nil {
		return nil
	}
	return func(yield func([]string) bool) {
		for word := range all {
			if len(word) > length || len(word) == length && !yield(append([]string{}, word...)) {
				return
			}
		}
	}
}
