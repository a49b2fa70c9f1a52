package language

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// WordsOfLength yields the combination's words of one length, in order of code points. It
// ends early if b is spent, as it is once an operand reaches a limit.
func (c *Combination) WordsOfLength(b *engine.Budget, length int) iter.Seq[[]string] {
	candidates := c.candidates(b, length)
	if candidates == nil {
		candidates = AnyWord(c.Alphabet).WordsOfLength(b, length)
	}
	return func(yield func([]string) bool) {
		for word := range candidates {
			result := c.Run(b, word, engine.Options{VerdictOnly: true})
			if !result.Decided() {
				b.TooLarge("an operand %s", result.Reason)
				return
			}
			if result.Verdict == engine.Accept && !yield(word) {
				return
			}
		}
	}
}

// candidates are some words in order, among which are all of the language's. They are nil
// where the operands cannot narrow them down.
func (c *Combination) candidates(b *engine.Budget, length int) iter.Seq[[]string] {
	var lists []iter.Seq[[]string]
	for _, operand := range c.Operands {
		if list := operand.WordsOfLength(b, length); list != nil {
			lists = append(lists, list)
		}
	}
	switch {
	case c.Operation == Intersection && len(lists) > 0:
		return shortestList(b, lists)
	case c.Operation == Difference:
		return c.Operands[0].WordsOfLength(b, length)
	case c.Operation == Complement || len(lists) < len(c.Operands):
		return nil
	}
	var words [][]string
	switch c.Operation {
	case Union:
		for _, list := range lists {
			words = slices.AppendSeq(words, list)
		}
	case Reverse:
		for word := range lists[0] {
			words = append(words, reversed(word))
		}
	default:
		words = c.sequences(b, length)
	}
	return slices.Values(ordered(b, words))
}

// shortestList is a list that ends soon, if one does, and otherwise the first.
func shortestList(b *engine.Budget, lists []iter.Seq[[]string]) iter.Seq[[]string] {
	const few = 1024
	for _, list := range lists {
		var words [][]string
		for word := range list {
			words = append(words, word)
			if len(words) > few {
				break
			}
		}
		if len(words) <= few && b.Err() == nil {
			return slices.Values(words)
		}
	}
	return lists[0]
}

// ordered sorts words of one length, and drops repeats. It gives none if b is spent, since
// the words are then incomplete.
func ordered(b *engine.Budget, words [][]string) [][]string {
	if !b.Work(16 * len(words)) {
		return nil
	}
	slices.SortFunc(words, slices.Compare)
	return slices.CompactFunc(words, slices.Equal)
}

// sequences are the words of one length in a concatenation or a star.
func (c *Combination) sequences(b *engine.Budget, length int) [][]string {
	// Element n of spelled has the words of length n that the operands so far spell.
	spelled := make([][][]string, length+1)
	spelled[0] = [][]string{{}}
	for _, operand := range c.Operands {
		next := make([][][]string, length+1)
		shortest := 0
		if c.Operation == Star {
			next = spelled // so that what is spelled is extended again
			shortest = 1
		}
		pieces := make([][][]string, length+1)
		for n := shortest; n <= length && b.Err() == nil; n++ {
			pieces[n] = slices.Collect(operand.WordsOfLength(b, n))
			for size := shortest; size <= n; size++ {
				next[n] = appendProducts(b, next[n], spelled[n-size], pieces[size])
			}
			next[n] = ordered(b, next[n])
		}
		spelled = next
	}
	return spelled[length]
}

func appendProducts(b *engine.Budget, words, firsts, seconds [][]string) [][]string {
	for _, first := range firsts {
		for _, second := range seconds {
			if !b.Work(8 + len(first) + len(second)) {
				return words
			}
			words = append(words, slices.Concat(first, second))
		}
	}
	return words
}

// Sample draws up to n words of at most maxLength symbols, from those that the operands draw.
func (c *Combination) Sample(b *engine.Budget, rng *rand.Rand, n, maxLength int) [][]string {
	share := maxLength
	switch c.Operation {
	case Concatenation:
		share = maxLength / len(c.Operands)
	case Star:
		share = maxLength / 3
	}
	var drawn [][][]string
	for _, operand := range c.Operands {
		// The empty word stands in for an operand that draws none.
		drawn = append(drawn, append(operand.Sample(b, rng, n, share), []string{}))
	}
	var words [][]string
	seen := map[string]bool{}
	for try := 0; try < triesForOne*n && len(words) < n && b.Err() == nil; try++ {
		word := c.guess(rng, drawn)
		text := c.Alphabet.Join(word)
		if len(word) > maxLength || seen[text] {
			continue
		}
		seen[text] = true
		if c.Run(b, word, engine.Options{VerdictOnly: true}).Verdict == engine.Accept {
			words = append(words, word)
		}
	}
	return words
}

// guess makes a word that is likely to be in the language.
func (c *Combination) guess(rng *rand.Rand, drawn [][][]string) []string {
	of := func(operand int) []string { return drawn[operand][rng.IntN(len(drawn[operand]))] }
	word := []string{}
	switch c.Operation {
	case Concatenation:
		for i := range drawn {
			word = append(word, of(i)...)
		}
	case Star:
		for range 1 + rng.IntN(4) {
			word = append(word, of(0)...)
		}
	case Reverse:
		word = reversed(of(0))
	case Complement:
		// The hardest words of a complement are those that nearly are not in it.
		word = append(word, of(0)...)
		if symbols := c.Alphabet.Symbols(); len(symbols) > 0 {
			word = slices.Insert(word, rng.IntN(len(word)+1), symbols[rng.IntN(len(symbols))])
		}
	default:
		word = of(rng.IntN(len(drawn)))
	}
	return word
}
