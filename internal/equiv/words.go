package equiv

import (
	"context"
	"iter"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// listWork pays for trying inputs on a machine that cannot list its own words.
const listWork = 16 * searchWork

// A Listing is the first words of a language, or of its complement.
type Listing struct {
	Words []string
	// Alphabet is the symbols that they are made of.
	Alphabet []string
	// Complete is set if there are provably no more.
	Complete bool
	// Searched is the length up to which every word was tried, if that is what ended
	// the listing early, and otherwise -1.
	Searched int
	// Limit is set if the listing ended at a limit, so that later words are unknown.
	Limit *engine.LimitError
}

// List finds up to count words, shortest first and then by code point: those that a
// machine accepts, or those over its alphabet that it rejects. A word on which it is
// proved to loop is in neither list. No word is longer than maxLength, if that is set.
func List(ctx context.Context, m *kind.Machine, count int, rejected bool, maxLength *int) (l Listing, err error) {
	defer errs.Recover(&err)
	if !Accepts(m) {
		return l, NoLanguage(m)
	}
	b := m.Analysis(ctx)
	space := NewSpace(m)
	l = Listing{Words: []string{}, Alphabet: space.Symbols, Searched: -1, Complete: true}
	for word := range l.source(b, m, space, rejected, maxLength) {
		if maxLength != nil && len(word) > *maxLength {
			l.Searched = *maxLength
			l.Complete = false
			break
		}
		l.Words = append(l.Words, space.Text(word))
		if len(l.Words) == count || !b.Work(8+len(word)) {
			l.Complete = false
			break
		}
	}
	if b.Err() != nil {
		l.Limit = b.Err().(*engine.LimitError)
		l.Complete = false
	}
	return l, nil
}

// source is the fastest way that a machine has to give its words in order.
func (l *Listing) source(b *engine.Budget, m *kind.Machine, space Space, rejected bool, maxLength *int) iter.Seq[[]string] {
	if nfa := automaton(b, m, space); nfa != nil {
		return finite.Words(b, nfa, rejected)
	}
	if lister, ok := m.Program().(kind.Lister); ok && !rejected {
		return lister.Words(b)
	}
	l.Complete = false
	if lister, ok := m.Program().(kind.LengthLister); ok && !rejected {
		return func(yield func([]string) bool) { l.byLength(b, lister, maxLength, yield) }
	}
	want := engine.Accept
	if rejected {
		want = engine.Reject
	}
	return func(yield func([]string) bool) { l.tryAll(b, NewSubject(m), space, want, maxLength, yield) }
}

// tryAll runs every word in order, and yields those with the verdict wanted.
func (l *Listing) tryAll(b *engine.Budget, s *Subject, space Space, want engine.Verdict, maxLength *int, yield func([]string) bool) {
	work := allowance{allowed: listWork}
	for length := 0; b.Work(1 + length); length++ {
		wanted := work.affords(length, len(space.Symbols))
		if maxLength != nil {
			wanted = length <= *maxLength
		}
		if !wanted {
			l.Searched = length - 1
			return
		}
		for word := range space.Words(length) {
			a := s.ask(b.Context(), question{input: space.Text(word)})
			if a.limit != nil {
				message := "on " + wording.Quote(space.Text(word)) + " it " + a.limit.Reason
				l.Limit = &engine.LimitError{Resource: a.limit.Reached, Message: message}
				return
			}
			work.spend(a.work)
			if a.verdict == want && !yield(word) {
				return
			}
			if !b.Work(int(min(a.work, 1<<30))) {
				return
			}
		}
	}
}
