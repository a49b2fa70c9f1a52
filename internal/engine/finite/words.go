// Listing and drawing words, without building a DFA.

package finite

import (
	"cmp"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// Words yields in order the words that x accepts, or those over its alphabet that it
// rejects. It ends when there are no more. Each word is the caller's to keep.
func Words(b *engine.Budget, x *NFA, rejected bool) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		switch l := newLister(b, x); {
		case l == nil:
		case rejected:
			l.rejected(x, yield)
		default:
			for n := 0; len(l.finishers(n)) > 0 && l.ofLength(n, yield); n++ {
			}
		}
	}
}

// A lister knows from which states a word of each length is accepted, and so never
// takes a symbol that leads to no word.
type lister struct {
	*stepper
	alphabet *engine.Alphabet
	classing classing
	start    []State
	back     *stepper
	sets     catalogue
	byLength []State // numbers in sets
}

func newLister(b *engine.Budget, x *NFA) *lister {
	g, c := newGraph(b, x)
	if g = g.trimmed(b); g == nil {
		return nil
	}
	reversed := g.reversed(b)
	if reversed == nil {
		return nil
	}
	l := &lister{stepper: newStepper(b, g), alphabet: x.Alphabet, classing: c, back: newStepper(b, reversed)}
	l.start = l.closure(nil, g.start)
	last, _ := l.sets.number(l.back.closure(nil, reversed.start))
	l.byLength = []State{last}
	return l
}

// finishers is the states from which some word of n symbols is accepted.
func (l *lister) finishers(n int) []State {
	for len(l.byLength) <= n && l.b.Err() == nil {
		var before []State
		for _, q := range l.sets.set(l.byLength[len(l.byLength)-1]) {
			for _, e := range l.back.g.from(q, 0) {
				before = append(before, e.to)
			}
		}
		l.b.Work(len(before))
		id, _ := l.sets.number(l.back.closure(nil, before))
		l.byLength = append(l.byLength, id)
	}
	if l.b.Err() != nil {
		return nil
	}
	return l.sets.set(l.byLength[n])
}

// An option is a symbol to take next, and where it leads.
type option struct {
	symbol Symbol
	set    []State
}

// options lists in order the symbols after which a word of n more is accepted.
func (l *lister) options(set []State, n int) []option {
	var options []option
	finishers := l.finishers(n)
	for k, next := range l.successors(set) {
		next = slices.DeleteFunc(slices.Clone(next), func(q State) bool { return !contains(finishers, q) })
		for i := 0; len(next) > 0 && i < len(l.classing.members[k]); i++ {
			options = append(options, option{l.classing.members[k][i], next})
		}
	}
	l.b.Work(4 * len(options))
	slices.SortFunc(options, func(a, b option) int { return cmp.Compare(a.symbol, b.symbol) })
	return options
}

// ofLength yields the words of n symbols, and reports whether more are wanted.
func (l *lister) ofLength(n int, yield func([]string) bool) bool {
	if !meet(l.start, l.finishers(n)) {
		return l.b.Work(len(l.start))
	}
	word := make([]Symbol, n+1) // from 1 on: the first option reads nothing
	for open := [][]option{{{set: l.start}}}; len(open) > 0 && l.b.Work(1); {
		depth := len(open) - 1
		if len(open[depth]) == 0 {
			open = open[:depth]
			continue
		}
		taken := open[depth][0]
		if word[depth], open[depth] = taken.symbol, open[depth][1:]; depth < n {
			open = append(open, l.options(taken.set, n-depth-1))
		} else if !l.b.Work(n) || !yield(spell(l.alphabet, word[1:])) {
			return false
		}
	}
	return l.b.Err() == nil
}

// Sample draws up to n different words of x with at most maxLength symbols, spread
// evenly over the lengths that its words have.
func Sample(b *engine.Budget, x *NFA, rng *rand.Rand, n, maxLength int) [][]string {
	l := newLister(b, x)
	var lengths []int
	for length := 0; l != nil && length <= maxLength && len(l.finishers(length)) > 0; length++ {
		if meet(l.start, l.finishers(length)) {
			lengths = append(lengths, length)
		}
	}
	var words [][]string
	seen := map[string]bool{}
	for i := 0; i < n && len(lengths) > 0; i++ {
		word := l.draw(rng, lengths[(i*len(lengths)+rng.IntN(len(lengths)))/n])
		if b.Err() != nil {
			return nil
		}
		if text := x.Alphabet.Join(word); !seen[text] {
			seen[text], words = true, append(words, word)
		}
	}
	return words
}

func (l *lister) draw(rng *rand.Rand, length int) []string {
	var word []Symbol
	for set := l.start; len(word) < length; {
		options := l.options(set, length-len(word)-1)
		if l.b.Err() != nil {
			return nil
		}
		taken := options[rng.IntN(len(options))]
		word, set = append(word, taken.symbol), taken.set
	}
	return spell(l.alphabet, word)
}
