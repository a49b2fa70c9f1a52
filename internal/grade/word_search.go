package grade

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// wordSearchWork bounds the search for the words that a problem asks for.
	wordSearchWork = 20_000_000
	// runWork is what it costs to start a run, however short.
	runWork = 100
)

var errNoShortest = errors.New("the least length of such a word could not be settled; give it as length instead")

// A wordSearch is what was found of the words that a problem asks for, shortest first.
type wordSearch struct {
	count  int // up to the number asked for
	length int // of the first
	// complete is set if there are no others.
	complete bool
}

// search stops at the first word that it cannot decide, so the first that it finds is a
// shortest. The result is kept for the whole class, so the clock has no say in it.
func (e *wordExercise) search(ctx context.Context) wordSearch {
	e.searched.Do(func() { e.found = e.searchAnew(ctx) })
	return e.found
}

func (e *wordExercise) searchAnew(ctx context.Context) (found wordSearch) {
	b := engine.NewBudget(ctx, engine.Limits{Work: wordSearchWork})
	limits := engine.Limits{Steps: e.reference.Limits().Steps, Work: wordSearchWork}
	for word := range e.candidates(b) {
		if len(word) > e.most || e.shortest && found.count > 0 && len(word) > found.length {
			break
		}
		if !b.Work(runWork + len(word)) {
			return found
		}
		if len(word) < e.least || slices.ContainsFunc(word, e.isStranger) {
			continue
		}
		own := engine.NewBudget(ctx, limits)
		why, result, err := e.judge(own, e.alphabet.Join(word))
		b.Work(int(min(own.Worked(), wordSearchWork)))
		if err != nil || result.Verdict == engine.Limit {
			return found
		}
		if why != "" {
			continue
		}
		if found.count == 0 {
			found.length = len(word)
		}
		found.count++
		if found.count == e.count {
			return found
		}
	}
	found.complete = b.Err() == nil
	return found
}

func (e *wordExercise) isStranger(symbol string) bool {
	_, known := e.alphabet.Index(symbol)
	return !known
}

// candidates yields, shortest first, some words among which are all that are asked for.
func (e *wordExercise) candidates(b *engine.Budget) iter.Seq[[]string] {
	program := e.reference.Program()
	inLanguage := e.want == string(engine.Accept) || e.want == ambiguous
	ownAlphabet := e.def.Get("alphabet") == nil
	if regular, ok := program.(kind.Regular); ok && (inLanguage || ownAlphabet && e.want == string(engine.Reject)) {
		automaton := regular.NFA(b, e.alphabet.Symbols())
		if automaton != nil {
			return finite.Words(b, automaton, !inLanguage)
		}
	}
	if lister, ok := program.(kind.Lister); ok && inLanguage && ownAlphabet {
		return lister.Words(b)
	}
	return wordsFrom(e.alphabet.Symbols(), e.least)
}

// wordsFrom yields every word from a length on, shortest first.
func wordsFrom(symbols []string, length int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for ; length == 0 || len(symbols) > 0; length++ {
			for word := range (equiv.Space{Symbols: symbols}).Words(length) {
				if !yield(word) {
					return
				}
			}
		}
	}
}
