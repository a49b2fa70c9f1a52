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

// A product runs two minimal DFAs side by side.
type product struct {
	sides   [2]*finite.DFA
	symbols []string
}

// A pair is a state of each side.
type pair [2]finite.State

func (p product) next(from pair, symbol string) (to pair) {
	for i, d := range p.sides {
		s, ok := d.Alphabet.Index(symbol)
		if ok && from[i] != finite.None {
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

// countOnAutomata profiles exactly, if both languages are regular and small enough.
func countOnAutomata(ctx context.Context, reference, answer *Subject, space Space) (Profile, bool) {
	if !splitAlike(alphabetOf(reference.machine), alphabetOf(answer.machine)) {
		return Profile{}, false
	}
	both := product{symbols: space.Symbols}
	for i, s := range []*Subject{reference, answer} {
		b := engine.NewBudget(ctx, engine.Limits{Work: minimalWork})
		both.sides[i] = minimal(b, automaton(b, s.machine, space))
		if both.sides[i] == nil {
			return Profile{}, false
		}
	}
	b := engine.NewBudget(ctx, engine.Limits{Work: profileWork})
	p := both.explore(b)
	wrong, inside := both.count(b)
	p.inside = inside
	p.setShares(wrong, len(space.Symbols))
	p.First = firstOf(b, automaton(b, answer.machine, space), space)
	return p, b.Err() == nil
}

// firstOf is the first few words of an automaton, which may be nil.
func firstOf(b *engine.Budget, nfa *finite.NFA, space Space) (first []string) {
	if nfa == nil {
		return nil
	}
	for word := range finite.Words(b, nfa, false) {
		first = append(first, space.Text(word))
		if len(first) == firstWords {
			break
		}
	}
	return first
}

// minimal is the minimal DFA, or nil if there is no NFA or b is spent.
func minimal(b *engine.Budget, nfa *finite.NFA) *finite.DFA {
	if nfa == nil {
		return nil
	}
	d := finite.Determinize(b, nfa)
	if b.Err() != nil {
		return nil
	}
	d = finite.Minimize(b, d)
	if b.Err() != nil {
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
				seen[to] = len(seen)
				pending = append(pending, to)
				t.add(false, p.accepts(to, 0), p.accepts(to, 1))
			}
			fmt.Fprint(shape, seen[to], p.accepts(to, 1))
		}
	}
	profile := t.profile()
	profile.Exact = true
	profile.Fingerprint = fmt.Sprintf("%t %x", t.wrongEmpty, shape.Sum(nil))
	return profile
}

// count counts the words of each length on which the two differ, and those that the first accepts.
func (p product) count(b *engine.Budget) (wrong, inside []*big.Int) {
	words := map[pair]*big.Int{{}: big.NewInt(1)} // of this length, by where they lead
	for len(wrong) <= profileLength {
		n := new(big.Int)
		members := new(big.Int)
		longer := map[pair]*big.Int{}
		for at := range words {
			if p.accepts(at, 0) {
				members.Add(members, words[at])
			}
			if p.accepts(at, 0) != p.accepts(at, 1) {
				n.Add(n, words[at])
			}
			for _, symbol := range p.symbols {
				to := p.next(at, symbol)
				if b.Work(32) {
					longer[to] = new(big.Int).Add(cmp.Or(longer[to], new(big.Int)), words[at])
				}
			}
		}
		wrong = append(wrong, n)
		inside = append(inside, members)
		words = longer
	}
	return wrong, inside
}
