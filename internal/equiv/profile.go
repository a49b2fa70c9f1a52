package equiv

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// profileLength is the last length that counts towards a share.
	profileLength = 20
	// profileWords bounds the words that are tried where they cannot be counted.
	profileWords = 2048
	// firstWords is enough to tell one wrong language from another at a glance.
	firstWords = 8
	// minimalWork bounds the making of a minimal DFA, to some tens of megabytes, and profileWork
	// the counting. Past either, words are tried instead.
	minimalWork = 1 << 23
	profileWork = 1 << 26
)

// A Profile says how far an answer is from a reference, over the problem's alphabet.
type Profile struct {
	// Right is one less the mean, over the lengths from 0 to Length, of the share of that
	// length's words on which the two differ.
	Right  *big.Rat
	Length int
	// Exact is set if words were counted on automata. What follows then holds for all
	// words, and otherwise up to Length.
	Exact bool
	// Trivial is set if the answer accepts nothing, or everything.
	Trivial bool
	// OnlyEmpty is set if the two differ on ε alone, and Complement if on every word.
	OnlyEmpty, Complement bool
	// First is the first few words that the answer accepts.
	First []string
	// Fingerprint is the same for answers with the same language.
	Fingerprint string
	// MachineDependent names the limit, time or memory, that cut a run short, if one did.
	MachineDependent engine.Resource

	subjects [2]*Subject
	space    Space
	// By length, how many words are in the reference's language, and the answer gets wrong.
	inside, wrong []*big.Int
}

// Measure profiles an answer against a reference. Both must be acceptors.
func Measure(ctx context.Context, reference, answer *Subject, alphabet []string) Profile {
	space := NewSpace(reference.machine, answer.machine)
	own := NewSpace(answer.machine).Symbols
	space = space.over(append([]string{}, alphabet...))
	p, ok := countOnAutomata(ctx, reference, answer, space)
	if !ok {
		p = countByTrying(ctx, reference, answer, space)
	}
	// An answer with further symbols may be wrong on those too.
	p.OnlyEmpty = p.OnlyEmpty && space.hasAll(own)
	if p.OnlyEmpty && !p.Exact {
		p.OnlyEmpty = agreeButForEmpty(ctx, reference, answer, space.Symbols)
	}
	p.subjects = [2]*Subject{reference, answer}
	p.space = space
	return p
}

// AlwaysGivesOutput reports whether a machine quickly accepts, and leaves an output, on
// every short word but perhaps the empty one.
func (s *Subject) AlwaysGivesOutput(ctx context.Context) bool {
	space := NewSpace(s.machine)
	tried := 0
	for length := 1; length <= profileLength; length++ {
		for word := range space.Words(length) {
			a := s.ask(ctx, question{input: space.Text(word), output: true, capped: true})
			if a.verdict != engine.Accept || !a.hasOutput {
				return false
			}
			tried++
			if tried == profileWords {
				return true
			}
		}
	}
	return tried > 0
}

// setShares works out Right from the number of wrong words of each length.
func (p *Profile) setShares(wrong []*big.Int, symbols int) {
	p.wrong = wrong
	sum := new(big.Rat)
	words := big.NewInt(1) // of the current length
	for _, n := range wrong {
		sum.Add(sum, new(big.Rat).SetFrac(n, words))
		words = new(big.Int).Mul(words, big.NewInt(int64(max(symbols, 1))))
	}
	p.Length = len(wrong) - 1
	mean := sum.Quo(sum, big.NewRat(int64(len(wrong)), 1))
	p.Right = mean.Sub(big.NewRat(1, 1), mean)
}

// A tally notes which cases have occurred.
type tally struct{ accepted, rejected, right, wrongEmpty, wrongLonger bool }

// add notes one word: whether it is empty, and whether the reference and the answer accept it.
func (t *tally) add(empty, want, got bool) {
	if got {
		t.accepted = true
	} else {
		t.rejected = true
	}
	switch {
	case want == got:
		t.right = true
	case empty:
		t.wrongEmpty = true
	default:
		t.wrongLonger = true
	}
}

func (t tally) profile() Profile {
	return Profile{Trivial: !t.accepted || !t.rejected, OnlyEmpty: t.wrongEmpty && !t.wrongLonger, Complement: !t.right}
}

// countByTrying profiles by running every word of as many lengths as profileWords allows.
func countByTrying(ctx context.Context, reference, answer *Subject, space Space) Profile {
	var (
		t                tally
		wrong, inside    []*big.Int // by length
		machineDependent engine.Resource
		capped           bool // once a run has reached a limit
		first            []string
	)
	verdicts := sha256.New()
	for length := range space.shortLengths() {
		var n, members int64
		for word := range space.Words(length) {
			input := space.Text(word)
			want := reference.ask(ctx, question{input: input}).verdict == engine.Accept
			if want {
				members++
			}
			run := answer.ask(ctx, question{input: input, capped: capped})
			got := run.verdict == engine.Accept
			if got && len(first) < firstWords {
				first = append(first, input)
			}
			if run.limit != nil {
				capped = true
				got = !want // no answer is a wrong one
				machineDependent = cmp.Or(machineDependent, run.limit.Reached.MachineDependent())
			} else {
				t.add(length == 0, want, got)
			}
			fmt.Fprint(verdicts, got)
			if want != got {
				n++
			}
		}
		wrong = append(wrong, big.NewInt(n))
		inside = append(inside, big.NewInt(members))
	}
	p := t.profile()
	p.OnlyEmpty = p.OnlyEmpty && !capped
	p.Complement = p.Complement && !capped
	p.First = first
	p.inside = inside
	p.Fingerprint = fmt.Sprintf("%x", verdicts.Sum(nil))
	p.MachineDependent = machineDependent
	p.setShares(wrong, len(space.Symbols))
	return p
}
