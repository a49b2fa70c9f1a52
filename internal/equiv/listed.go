package equiv

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// listedWork pays for listing the words of a stated language, and of the other machine.
const listedWork = 1 << 22

// listedInputs goes on from the last length at which every input was tried, where one side
// lists its words a length at a time. A language such as a^n b^n c^n has so few that this
// reaches lengths in the hundreds.
//
// If the other side can list its words too, the two lists are compared, and that covers every
// input of a length. Otherwise the listed words are run, which finds any that it lacks.
func (s *searcher) listedInputs() {
	listsByLength := func(subject *Subject) bool {
		_, ok := subject.machine.Program().(kind.LengthLister)
		return ok
	}
	if !slices.ContainsFunc(s.subjects[:], listsByLength) || !s.acceptors || s.Outputs || s.result.Counterexample != nil {
		return
	}
	b := engine.NewBudget(s.ctx, engine.Limits{Work: s.allowanceOf(listedWork, 0).allowed})
	defer func() { s.budget.Work(int(b.Worked())) }()
	var lists []*wordList
	for _, subject := range s.subjects {
		if list := newWordList(b, subject.machine.Program(), s.space); list != nil {
			defer list.stop()
			lists = append(lists, list)
		}
	}
	longest := defaultMaxLength
	if s.MaxLength != nil {
		longest = *s.MaxLength
	}
	s.allowance = s.allowanceOf(longerWork, 0)
	// Lists say nothing of whether a machine halts on the other inputs.
	exact := len(lists) == 2 && !s.MustHalt && s.result.Undecided == nil
	// Nor do they cover the inputs that one machine divides into other symbols.
	exact = exact && alphabetOf(s.subjects[0].machine).Spaced() == alphabetOf(s.subjects[1].machine).Spaced()
	for length := s.result.Length + 1; length <= longest; length++ {
		words := lists[0].ofLength(length)
		if exact {
			words = inJustOne(words, lists[1].ofLength(length))
		}
		if b.Err() != nil {
			return
		}
		for _, word := range words {
			s.result.Longer++
			if !s.try(word, exact) || s.result.Counterexample != nil {
				return
			}
		}
		if exact && len(words) == 0 && s.result.Length == length-1 {
			s.result.Length = length
		}
	}
}

// inJustOne is the words that only one of two ordered lists has, in order.
func inJustOne(x, y [][]string) [][]string {
	var words [][]string
	for len(x) > 0 && len(y) > 0 {
		switch order := slices.Compare(x[0], y[0]); {
		case order < 0:
			words = append(words, x[0])
			x = x[1:]
		case order > 0:
			words = append(words, y[0])
			y = y[1:]
		default:
			x, y = x[1:], y[1:]
		}
	}
	return slices.Concat(words, x, y)
}

// A wordList gives a language's words within a space, for lengths that only grow.
type wordList struct {
	// ofLength is incomplete if the budget is spent.
	ofLength func(length int) [][]string
	stop     func()
}

// newWordList is nil for a program that cannot list its words.
func newWordList(b *engine.Budget, p kind.Program, space Space) *wordList {
	outside := func(word []string) bool { return !space.hasAll(word) }
	if lister, ok := p.(kind.LengthLister); ok {
		ofLength := func(length int) [][]string {
			return slices.DeleteFunc(slices.Collect(lister.WordsOfLength(b, length)), outside)
		}
		return &wordList{ofLength, func() {}}
	}
	all := kind.OrderedWords(b, p, space.Symbols)
	if all == nil {
		return nil
	}
	next, stop := iter.Pull(all)
	word, more := next()
	ofLength := func(length int) (words [][]string) {
		for ; more && len(word) <= length; word, more = next() {
			if len(word) == length && !outside(word) {
				words = append(words, slices.Clone(word))
			}
		}
		return words
	}
	return &wordList{ofLength, stop}
}

// byLength yields a stated language's words, and gives up after a fixed amount of work on
// lengths that have none.
func (l *Listing) byLength(b *engine.Budget, lister kind.LengthLister, maxLength *int, yield func([]string) bool) {
	const barrenWork = listWork / 4
	lastFound := b.Worked()
	for length := 0; b.Work(1 + length); length++ {
		wanted := b.Worked()-lastFound < barrenWork
		if maxLength != nil {
			wanted = length <= *maxLength
		}
		if !wanted {
			l.Searched = length - 1
			return
		}
		for word := range lister.WordsOfLength(b, length) {
			if !yield(word) {
				return
			}
			lastFound = b.Worked()
		}
	}
}
