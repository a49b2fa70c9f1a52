package equiv

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/kind"
)

const (
	seed = 0x6d616368696e65
	// drawnWords are asked of each machine that can draw from its language, up to
	// longestSample symbols and within sampleWork.
	drawnWords    = 48
	longestSample = 64
	sampleWork    = 1 << 22
	// longerWork pays for running the longer words, of which grownWords are made from
	// accepted ones and at random.
	longerWork = 1 << 21
	grownWords = 300
	// A quick search tries leastLongerWords whatever they cost.
	leastLongerWords = 24
	// shrinkWork pays for making a long counterexample shorter.
	shrinkWork = 1 << 24
)

// longerInputs tries words past the length that was covered. Most long words are in
// neither language and tell nothing, so it tries words of each language, and their near
// misses.
func (s *searcher) longerInputs() {
	if len(s.space.Symbols) == 0 {
		return
	}
	rng := rand.New(rand.NewPCG(seed, 2))
	s.allowance = s.allowanceOf(longerWork, leastLongerWords)
	tried := map[string]bool{}
	longest := 2 * longestSample
	// try passes over a word that is covered or out of bounds, and reports whether to go on.
	try := func(word []string) bool {
		text := s.space.Text(word)
		if len(word) <= s.result.Length || len(word) > longest || tried[text] || !s.space.hasAll(word) {
			return true
		}
		if s.isTooCostly(text) {
			longest = len(word) - 1
			return true
		}
		tried[text] = true
		s.result.Longer++
		return s.try(word, false) && !s.done()
	}
	drawn := slices.Concat(s.subjects[0].sample(s.ctx), s.subjects[1].sample(s.ctx))
	slices.SortStableFunc(drawn, func(a, b []string) int { return len(a) - len(b) })
	for _, word := range drawn {
		if !try(word) || !try(s.nearMiss(rng, word)) {
			return
		}
	}
	for range grownWords {
		word := s.grow(rng)
		if !try(word) || !try(s.nearMiss(rng, word)) {
			return
		}
	}
}

// isTooCostly reports whether an unrestricted grammar needs more than a short search for an
// input. That search grows exponentially with the input, so longer ones are not tried.
func (s *searcher) isTooCostly(input string) bool {
	return slices.ContainsFunc(s.subjects[:], func(subject *Subject) bool {
		_, searches := subject.machine.Program().(kind.UnrestrictedGrammar)
		return searches && subject.ask(s.ctx, question{input: input, capped: true}).limit != nil
	})
}

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// nearMiss changes a word in one place.
func (s *searcher) nearMiss(rng *rand.Rand, word []string) []string {
	word = slices.Clone(word)
	if len(word) < 2 {
		return append(word, pick(rng, s.space.Symbols))
	}
	at := rng.IntN(len(word))
	switch rng.IntN(5) {
	case 0:
		return slices.Delete(word, at, at+1)
	case 1:
		return slices.Insert(word, at, word[at])
	case 2:
		return slices.Insert(word, at+rng.IntN(2), pick(rng, s.space.Symbols))
	case 3:
		word[at] = pick(rng, s.space.Symbols)
	default:
		other := rng.IntN(len(word))
		word[at], word[other] = word[other], word[at]
	}
	return word
}

// grow guesses at a longer word of the language from those known to be in it, in the
// ways that textbook languages repeat. It is all there is for a Turing machine.
func (s *searcher) grow(rng *rand.Rand) []string {
	if len(s.accepted) == 0 || rng.IntN(7) == 0 {
		return s.random(rng, s.result.Length+1+rng.IntN(longestSample/2))
	}
	word := pick(rng, s.accepted)
	piece := s.random(rng, 1+rng.IntN(3))
	mirror := slices.Clone(piece)
	slices.Reverse(mirror)
	half := len(word) / 2
	switch rng.IntN(6) {
	case 0: // aⁿbⁿ
		return stretch(word, 1+rng.IntN(longestSample/4), false)
	case 1: // counts in a fixed ratio
		return stretch(word, 1+rng.IntN(3), true)
	case 2: // one word after another
		return slices.Concat(word, pick(rng, s.accepted))
	case 3: // palindromes
		return slices.Concat(piece, word, mirror)
	case 4: // ww
		return slices.Concat(word[:half], piece, word[half:], piece)
	}
	return slices.Concat(word[:half], pick(rng, s.accepted), word[half:]) // nested brackets
}

// stretch repeats n more times the first symbol of each run, or every symbol.
func stretch(word []string, n int, every bool) []string {
	var longer []string
	for i, symbol := range word {
		longer = append(longer, symbol)
		if every || i == 0 || word[i-1] != symbol {
			longer = append(longer, slices.Repeat([]string{symbol}, n)...)
		}
	}
	return longer
}

func (s *searcher) random(rng *rand.Rand, length int) []string {
	word := make([]string, length)
	for i := range word {
		word[i] = pick(rng, s.space.Symbols)
	}
	return word
}

// shrink takes symbols out of a counterexample for as long as it stays one.
func (s *searcher) shrink(word []string, by int) []string {
	var spent int64
	for shrunk := true; shrunk; {
		shrunk = false
		for candidate := range shorter(word) {
			q := question{input: s.space.Text(candidate), output: s.Outputs, capped: true}
			x := s.subjects[0].ask(s.ctx, q)
			y := s.subjects[1].ask(s.ctx, q)
			spent += x.work + y.work
			if spent > shrinkWork {
				return word
			}
			decided := x.limit == nil && y.limit == nil
			if decided && s.differ(x, y) && s.acceptedBy(x, y) == by {
				word = candidate
				shrunk = true
				break
			}
		}
	}
	return word
}

// shorter yields a word with one symbol out of each run, with a stretch left out, and
// with two symbols left out.
func shorter(word []string) iter.Seq[[]string] {
	repeats := func(i int) bool { return i > 0 && word[i-1] == word[i] }
	return func(yield func([]string) bool) {
		var trimmed []string
		for i, symbol := range word {
			if repeats(i) {
				trimmed = append(trimmed, symbol)
			}
		}
		if len(word) == 0 || !yield(trimmed) {
			return
		}
		for size := (len(word) + 1) / 2; size > 0; size /= 2 {
			for at := 0; at+size <= len(word); at += size {
				if !yield(slices.Concat(word[:at], word[at+size:])) {
					return
				}
			}
		}
		for i := range word {
			for j := i + 1; j < len(word) && !repeats(i); j++ {
				if j > i+1 && repeats(j) {
					continue // the same word as for the j before
				}
				if !yield(slices.Concat(word[:i], word[i+1:j], word[j+1:])) {
					return
				}
			}
		}
	}
}
