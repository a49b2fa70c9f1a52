package equiv

import (
	"context"
	"iter"
	"math/big"

	"github.com/machinectl/machinectl/internal/engine"
)

// Counts set an answer beside the best answer that takes no thought.
type Counts struct {
	// Wrong is how many of the counted inputs the answer gets wrong, and Trivial how many the
	// best trivial answer does.
	Wrong, Trivial *big.Int
}

// shortLengths yields each length, from 0, whose words can all be tried within profileWords.
func (s Space) shortLengths() iter.Seq[int] {
	return func(yield func(int) bool) {
		words := 1 // of the current length
		room := profileWords
		for length := 0; length <= profileLength && (words <= room || length == 1); length++ {
			if !yield(length) {
				return
			}
			room -= words
			words *= len(s.Symbols)
		}
	}
}

// ShortInputs yields some two thousand inputs: all those of the shortest lengths, in order.
func (s Space) ShortInputs() iter.Seq[string] {
	return func(yield func(string) bool) {
		for length := range s.shortLengths() {
			for word := range s.Words(length) {
				if !yield(s.Text(word)) {
					return
				}
			}
		}
	}
}

// Over is the space with other symbols, unless they are nil.
func (s Space) Over(symbols []string) Space { return s.over(symbols) }

// distinctWords respells inputs as the space does, and keeps those that are words of it, each
// with its length.
func (s Space) distinctWords(inputs []string) map[string]int {
	alphabet := engine.NewAlphabet(s.Symbols)
	lengths := map[string]int{}
	for _, input := range inputs {
		word := alphabet.Split(input)
		if s.hasAll(word) {
			lengths[s.Text(word)] = len(word)
		}
	}
	return lengths
}

// Counts counts over the words up to a length, which is at most the profile's, less some known
// inputs. The trivial answers are those that accept everything and nothing.
func (p Profile) Counts(ctx context.Context, longest int, known []string) Counts {
	wrong := new(big.Int)
	inside := new(big.Int)
	outside := new(big.Int)
	words := big.NewInt(1) // of the current length
	for length := range longest + 1 {
		wrong.Add(wrong, p.wrong[length])
		inside.Add(inside, p.inside[length])
		outside.Add(outside, words).Sub(outside, p.inside[length])
		words.Mul(words, big.NewInt(int64(len(p.space.Symbols))))
	}
	one := big.NewInt(1)
	for input, length := range p.space.distinctWords(known) {
		if length > longest {
			continue
		}
		want := p.subjects[0].ask(ctx, question{input: input}).verdict == engine.Accept
		if want {
			inside.Sub(inside, one)
		} else {
			outside.Sub(outside, one)
		}
		got := p.subjects[1].ask(ctx, question{input: input, capped: true})
		if got.limit != nil || want != (got.verdict == engine.Accept) {
			wrong.Sub(wrong, one)
		}
	}
	if inside.Cmp(outside) < 0 {
		return Counts{Wrong: wrong, Trivial: inside}
	}
	return Counts{Wrong: wrong, Trivial: outside}
}

// CountOutputs counts over the short inputs, less some known ones, for machines that compute.
// The trivial answers are those that leave the input as it is, or always do the same.
func CountOutputs(ctx context.Context, reference, answer *Subject, o Options, known []string) Counts {
	c := newComparison(ctx, reference, answer, o)
	skipped := c.space.distinctWords(known)
	var counted, wrong, unchanged, commonest int64
	results := map[string]int64{}
	for input := range c.space.ShortInputs() {
		want := reference.ask(ctx, question{input: input, output: true})
		_, skip := skipped[input]
		if skip || want.limit != nil || o.WhereFirstFinishes && !want.finished() {
			continue
		}
		counted++
		got := answer.ask(ctx, question{input: input, output: true, capped: true})
		if got.limit != nil || c.differ(want, got) {
			wrong++
		}
		result := "none"
		if want.finished() {
			result = "output " + want.output
		}
		results[result]++
		commonest = max(commonest, results[result])
		if want.finished() && want.output == input {
			unchanged++
		}
	}
	return Counts{Wrong: big.NewInt(wrong), Trivial: big.NewInt(counted - max(unchanged, commonest))}
}

// FirstAccepted is the first short word, other than the empty one, that a machine accepts.
func FirstAccepted(ctx context.Context, s *Subject, alphabet []string) (string, bool) {
	for input := range NewSpace(s.machine).over(alphabet).ShortInputs() {
		if input != "" && s.ask(ctx, question{input: input, capped: true}).verdict == engine.Accept {
			return input, true
		}
	}
	return "", false
}

// agreeButForEmpty searches for a difference on any word but the empty one. A profile that
// was made by trying sees only short words, which in a sparse language may be no evidence.
func agreeButForEmpty(ctx context.Context, reference, answer *Subject, alphabet []string) bool {
	empty := question{input: ""}
	patched := &Subject{machine: answer.machine, limits: answer.limits}
	patched.Remembering().answers[empty] = reference.ask(ctx, empty)
	c := newComparison(ctx, reference, patched, Options{Alphabet: alphabet, Quick: true})
	c.exceptEmpty = true
	// Only runs see the patch; a comparison of grammars would stop at the empty word.
	s := &searcher{comparison: c, allowance: c.allowanceOf(searchWork, leastShortWords)}
	s.shortInputs()
	if !s.done() {
		s.longerInputs()
	}
	c.conclude()
	return c.result.Finding == Agree || c.result.Finding == Equal
}

// FirstUnfinished is the first short input on which a machine neither accepts nor halts. A
// comparison with WhereFirstFinishes passes over such inputs.
func FirstUnfinished(ctx context.Context, s *Subject, alphabet []string) (string, bool) {
	for input := range NewSpace(s.machine).over(alphabet).ShortInputs() {
		if a := s.ask(ctx, question{input: input, output: true}); !a.finished() {
			return input, a.limit == nil
		}
	}
	return "", false
}
