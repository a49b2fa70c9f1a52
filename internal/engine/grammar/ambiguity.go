package grammar

import (
	"context"

	"github.com/machinectl/machinectl/internal/engine"
)

// Whether a grammar is ambiguous is undecidable, so each attempt has a bound. It is work and
// not time, so that the answer is the same on every run.
const (
	// quickWordsWork pays for the shortest words before any table is made, and wordsWork after.
	quickWordsWork = 1 << 17
	wordsWork      = 8_000_000
	// tableWork pays for some 20,000 LR(1) states of a programming language.
	tableWork = 1 << 25
	// coverWork pays for some 20,000 words through such a language's rules.
	coverWork = 1 << 26
)

// An Ambiguity is the outcome of a search for a word with several parses.
type Ambiguity struct {
	Found bool
	Word  []Symbol
	// Shortest is set if no shorter word has several, nor an earlier one in the order of the terminals.
	Shortest bool
	// Proof is "LL(1)" or "LR(1)" if that table has no conflict, so that no word has several.
	Proof string
	// Cleared is a length below which every word has one parse. If Exhausted is set the
	// language is finite, and that holds for all its words.
	Cleared   int
	Exhausted bool
	// Longer is how many longer words were tried, if none was found.
	Longer int
}

// Unambiguous reports whether it is proved that no word has several parses.
func (a Ambiguity) Unambiguous() bool { return a.Proof != "" || a.Exhausted }

// FindAmbiguity proves the grammar unambiguous by a parsing table if it can. Otherwise it counts
// the parses of the language's words, shortest first, and then those of words through its rules.
func (p *Machine) FindAmbiguity(ctx context.Context) Ambiguity {
	budget := func(work int64) *engine.Budget { return engine.NewBudget(ctx, engine.Limits{Work: work}) }
	a := p.searchShortWords(budget(quickWordsWork))
	if a.Found {
		return a
	}
	a.Proof = p.conflictFreeTable(budget(tableWork))
	if a.Unambiguous() {
		return a
	}
	a = p.searchShortWords(budget(wordsWork))
	if !a.Found && !a.Exhausted {
		p.searchCover(budget(coverWork), &a)
	}
	return a
}

// conflictFreeTable names the simplest such table for the rules that are in some parse, or is "".
func (g *Grammar) conflictFreeTable(b *engine.Budget) string {
	table := g.trimmed(b).LL1(b)
	switch {
	case b.Err() != nil:
		return ""
	case len(table.Conflicts()) == 0:
		return "LL(1)"
	case g.IsLR1(b):
		return "LR(1)"
	}
	return ""
}

func (p *Machine) searchShortWords(b *engine.Budget) Ambiguity {
	empty := p.emptyCounts(b)
	cleared := 0
	for word := range p.words(b) {
		cleared = len(word)
		if p.parses(b, word, empty).several() {
			return Ambiguity{Found: true, Word: word, Shortest: true, Cleared: cleared}
		}
	}
	return Ambiguity{Cleared: cleared, Exhausted: b.Err() == nil}
}

// searchCover goes on from a search that has found nothing.
func (p *Machine) searchCover(b *engine.Budget, a *Ambiguity) {
	empty := p.emptyCounts(b)
	cover := p.Cover(b)
	for stage := range CoverStages {
		for _, word := range cover.Stage(stage) {
			if len(word) < a.Cleared {
				continue
			}
			parses := p.parses(b, word, empty)
			if b.Err() != nil {
				return
			}
			if parses.several() {
				a.Found = true
				a.Word = word
				return
			}
			a.Longer++
		}
	}
}
