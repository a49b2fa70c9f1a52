package grammar

import (
	"context"

	"github.com/machinectl/machinectl/internal/engine"
)

// ambiguityWork bounds the search for an ambiguous word, which can never be complete.
// It is work and not time, so that the answer is the same on every run.
const ambiguityWork = 8_000_000

// An Ambiguity is the outcome of a search for a word with several parses.
type Ambiguity struct {
	Found bool
	Word  []Symbol // the shortest, and then the first in the order of the terminals
	// Cleared is a length below which every word has one parse. If Exhausted is set the
	// language is finite, and that holds for all its words.
	Cleared   int
	Exhausted bool
}

// FindAmbiguity counts the parses of the language's words, shortest first.
func (p *Machine) FindAmbiguity(ctx context.Context) Ambiguity {
	b := engine.NewBudget(ctx, engine.Limits{Work: ambiguityWork})
	empty, cleared := p.emptyCounts(b), 0
	for word := range p.words(b) {
		if cleared = len(word); p.parses(b, word, empty).several() {
			return Ambiguity{Found: true, Word: word, Cleared: cleared}
		}
	}
	return Ambiguity{Cleared: cleared, Exhausted: b.Err() == nil}
}
