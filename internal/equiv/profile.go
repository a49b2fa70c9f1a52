package equiv

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math/big"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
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
	return p
}

// AlwaysGivesOutput reports whether a machine quickly accepts, and leaves an output, on
// every short word but perhaps the empty one.
func (s *Subject) AlwaysGivesOutput(ctx context.Context) bool {
	space, tried := NewSpace(s.machine), 0
	for length := 1; length <= profileLength; length++ {
		for word := range space.Words(length) {
			if a := s.ask(ctx, question{input: space.Text(word), output: true, brief: true}); a.verdict != engine.Accept || !a.hasOutput {
				return false
			}
			if tried++; tried == profileWords {
				return true
			}
		}
	}
	return tried > 0
}

// setShares works out Right from the number of wrong words of each length.
func (p *Profile) setShares(wrong []*big.Int, symbols int) {
	sum, words := new(big.Rat), big.NewInt(1)
	for _, n := range wrong {
		sum.Add(sum, new(big.Rat).SetFrac(n, words))
		words = new(big.Int).Mul(words, big.NewInt(int64(max(symbols, 1))))
	}
	p.Length = len(wrong) - 1
	p.Right = sum.Sub(big.NewRat(1, 1), sum.Quo(sum, big.NewRat(int64(len(wrong)), 1)))
}

// A tally notes which cases have occurred.
type tally struct{ accepted, rejected, right, wrongEmpty, wrongLonger bool }

func (t *tally) add(empty, want, got bool) {
	t.accepted, t.rejected, t.right = t.accepted || got, t.rejected || !got, t.right || want == got
	t.wrongEmpty, t.wrongLonger = t.wrongEmpty || want != got && empty, t.wrongLonger || want != got && !empty
}

func (t tally) profile() Profile {
	return Profile{Trivial: !t.accepted || !t.rejected, OnlyEmpty: t.wrongEmpty && !t.wrongLonger, Complement: !t.right}
}

func countByTrying(ctx context.Context, reference, answer *Subject, space Space) Profile {
	var (
		t                tally
		wrong            []*big.Int
		machineDependent engine.Resource
		brief            bool
		first            []string
	)
	accepted := sha256.New()
	for length, words, room := 0, 1, profileWords; length <= profileLength && (words <= room || length == 1); length++ {
		n := int64(0)
		for word := range space.Words(length) {
			want, got := reference.ask(ctx, question{input: space.Text(word)}), answer.ask(ctx, question{input: space.Text(word), brief: brief})
			should, does := want.verdict == engine.Accept, got.verdict == engine.Accept
			if got.limit != nil { // no answer is a wrong one
				brief, does, machineDependent = true, !should, cmp.Or(machineDependent, got.limit.Reached.MachineDependent())
			} else {
				t.add(length == 0, should, does)
			}
			if got.verdict == engine.Accept && len(first) < firstWords {
				first = append(first, space.Text(word))
			}
			if fmt.Fprint(accepted, does); should != does {
				n++
			}
		}
		wrong, room, words = append(wrong, big.NewInt(n)), room-words, words*len(space.Symbols)
	}
	p := t.profile()
	p.OnlyEmpty, p.Complement = p.OnlyEmpty && !brief, p.Complement && !brief
	p.First, p.Fingerprint, p.MachineDependent = first, fmt.Sprintf("%x", accepted.Sum(nil)), machineDependent
	p.setShares(wrong, len(space.Symbols))
	return p
}

// A product runs two minimal DFAs side by side.
type product struct {
	sides   [2]*finite.DFA
	symbols []string
}

type pair [2]finite.State

func (p product) next(from pair, symbol string) (to pair) {
	for i, d := range p.sides {
		if s, ok := d.Alphabet.Index(symbol); ok && from[i] != finite.None {
			to[i] = d.Next(from[i], finite.Symbol(s))
		} else {
			to[i] = finite.None
		}
	}
	return to
}

func (p product) accepts(at pair, side int) bool {
	return at[side] != finite.None && p.sides[side].Accepts(at[side])
}

func countOnAutomata(ctx context.Context, reference, answer *Subject, space Space) (Profile, bool) {
	if !splitAlike(alphabetOf(reference.machine), alphabetOf(answer.machine)) {
		return Profile{}, false
	}
	both := product{symbols: space.Symbols}
	for i, s := range []*Subject{reference, answer} {
		b := engine.NewBudget(ctx, engine.Limits{Work: minimalWork})
		if both.sides[i] = minimal(b, automaton(b, s.machine, space)); both.sides[i] == nil {
			return Profile{}, false
		}
	}
	b := engine.NewBudget(ctx, engine.Limits{Work: profileWork})
	p := both.explore(b)
	p.setShares(both.countWrong(b), len(space.Symbols))
	p.First = firstOf(b, automaton(b, answer.machine, space), space)
	return p, b.Err() == nil
}

func firstOf(b *engine.Budget, nfa *finite.NFA, space Space) (first []string) {
	if nfa == nil {
		return nil
	}
	for word := range finite.Words(b, nfa, false) {
		if first = append(first, space.Text(word)); len(first) == firstWords {
			break
		}
	}
	return first
}

func minimal(b *engine.Budget, nfa *finite.NFA) *finite.DFA {
	if nfa == nil {
		return nil
	}
	d := finite.Determinize(b, nfa)
	if b.Err() != nil {
		return nil
	}
	if d = finite.Minimize(b, d); b.Err() != nil {
		return nil
	}
	return d
}

// explore visits every pair that some word reaches. The answer's DFA is minimal, so the
// order in which they are found depends on the two languages alone.
func (p product) explore(b *engine.Budget) Profile {
	var t tally
	t.add(true, p.accepts(pair{}, 0), p.accepts(pair{}, 1))
	shape := sha256.New()
	seen := map[pair]int{}
	for pending := []pair{{}}; len(pending) > 0 && b.Work(32*len(p.symbols)); pending = pending[1:] {
		for _, symbol := range p.symbols {
			to := p.next(pending[0], symbol)
			if _, known := seen[to]; !known {
				seen[to], pending = len(seen), append(pending, to)
				t.add(false, p.accepts(to, 0), p.accepts(to, 1))
			}
			fmt.Fprint(shape, seen[to], p.accepts(to, 1))
		}
	}
	profile := t.profile()
	profile.Exact, profile.Fingerprint = true, fmt.Sprintf("%t %x", t.wrongEmpty, shape.Sum(nil))
	return profile
}

// countWrong counts the words of each length on which the two differ.
func (p product) countWrong(b *engine.Budget) []*big.Int {
	var wrong []*big.Int
	words := map[pair]*big.Int{{}: big.NewInt(1)} // of this length, by where they lead
	for len(wrong) <= profileLength {
		n, longer := new(big.Int), map[pair]*big.Int{}
		for at := range words {
			if p.accepts(at, 0) != p.accepts(at, 1) {
				n.Add(n, words[at])
			}
			for _, symbol := range p.symbols {
				if to := p.next(at, symbol); b.Work(32) {
					longer[to] = new(big.Int).Add(cmp.Or(longer[to], new(big.Int)), words[at])
				}
			}
		}
		wrong, words = append(wrong, n), longer
	}
	return wrong
}
