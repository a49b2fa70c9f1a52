package contextfree

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

var pairs = flag.Int("pairs", 1000, "how many random pairs of grammars to try")

const (
	// plainLength is as far as the reference goes. The automata, once held to it, check proofs to exactLength.
	plainLength = 6
	exactLength = 13
)

func work(t *testing.T, units int64) *engine.Budget {
	return engine.NewBudget(t.Context(), engine.Limits{Work: units})
}

func derives(g *grammar.Grammar, word []symbol) bool {
	return grammar.Compile(engine.Unlimited(), g).Recognise(engine.Unlimited(), word, false).Accepted
}

// firstDifference holds the automata to the reference, and gives the length of the shortest
// word that they find in just one language, or -1.
func firstDifference(t *testing.T, x, y *grammar.Grammar) int {
	words := [2][][]string{plainWords(x, plainLength), plainWords(y, plainLength)}
	p := NewPair(engine.Unlimited(), x, y)
	first := -1
	for length := 0; length <= plainLength || length <= exactLength && first < 0; length++ {
		for side, word := range p.Differences(engine.Unlimited(), length) {
			if word != nil && first < 0 {
				first = length
			}
			if word != nil && (derives(x, word) != (side == 0) || derives(y, word) != (side == 1)) {
				t.Fatalf("%v is no counterexample for\n%s\n%s", x.Names(word), show(x), show(y))
			}
			if length > plainLength {
				continue
			}
			own := words[side][length]
			i := slices.IndexFunc(own, func(w string) bool { return !slices.Contains(words[1-side][length], w) })
			if (i >= 0) != (word != nil) || i >= 0 && own[i] != strings.Join(x.Names(word), "") {
				t.Fatalf("at length %d got %v for side %d of\n%s\n%s", length, x.Names(word), side, show(x), show(y))
			}
		}
	}
	return first
}

func TestMethodsMatchBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 1))
	seen := map[string]int{}
	for range *pairs {
		x, y := randomPair(rng)
		first := firstDifference(t, x, y)
		p := NewPair(engine.Unlimited(), x, y)
		answer, witness := DecideLL1(work(t, 1<<20), x, y)
		for name, proved := range map[string]bool{
			"renaming":  SameButForNames(engine.Unlimited(), x, y),
			"LL(1)":     answer == Same,
			"induction": p.ProveByInduction(work(t, 1<<18)),
			// With few words to go by it guesses many false claims, which their proofs must catch.
			"wild guesses": p.proveByInduction(work(t, 1<<16), rng.IntN(4)),
			"factoring":    NewPair(engine.Unlimited(), x.TowardsLL1(engine.Unlimited()), y).ProveByInduction(work(t, 1<<16)),
			"listing":      p.Longest() <= plainLength && (first < 0 || first > p.Longest()),
		} {
			if proved && (first >= 0 || answer == Differ) {
				t.Fatalf("%s gives a false proof for\n%s\n%s", name, show(x), show(y))
			}
			if proved {
				seen[name]++
			}
		}
		if answer == Differ && derives(x, witness) == derives(y, witness) {
			t.Fatalf("%v is no counterexample for\n%s\n%s", x.Names(witness), show(x), show(y))
		}
		if answer == Undecided && isLL1(x) && isLL1(y) {
			t.Fatalf("no answer for the LL(1) grammars\n%s\n%s", show(x), show(y))
		}
		matched, mismatch := p.MatchFingerprints(engine.Unlimited(), exactLength)
		if first > 0 && matched >= first {
			t.Fatalf("fingerprints match at length %d for\n%s\n%s", first, show(x), show(y))
		}
		if mismatch {
			word := p.Narrow(engine.Unlimited(), matched+1)
			unambiguous := x.IsLR1(engine.Unlimited()) && y.IsLR1(engine.Unlimited())
			if len(word) != matched+1 || !derives(x, word) && !derives(y, word) || unambiguous && derives(x, word) == derives(y, word) {
				t.Fatalf("a mismatch is narrowed to %v for\n%s\n%s", x.Names(word), show(x), show(y))
			}
		}
		for _, word := range Unmatched(engine.Unlimited(), x, y) {
			if !derives(x, word) {
				t.Fatalf("%v is no word of %s", x.Names(word), show(x))
			}
		}
		switch {
		case first < 0:
			seen["no difference"]++
		case first > 3:
			seen["a long difference"]++
		}
		if answer == Differ {
			seen["an LL(1) difference"]++
		}
	}
	t.Log(seen)
	if len(seen) < 9 || seen["induction"] < seen["no difference"]*3/4 {
		t.Errorf("too few sorts of pair, or too few proofs: %v", seen)
	}
}

func isLL1(g *grammar.Grammar) bool {
	return !g.Empty() && len(g.LL1(engine.Unlimited()).Conflicts()) == 0
}

// A budget may end anywhere. What was remembered must still be true, and no proof may come of it.
func TestSpentBudgetsProveNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(17, 2))
	for range *pairs / 5 {
		x, y := randomPair(rng)
		nearlySpent := func() *engine.Budget {
			b := work(t, 1)
			b.Work(1<<15 - rng.IntN(1<<rng.IntN(13)) - 1) // a budget first looks at its limits after 2¹⁵ units
			return b
		}
		fresh, used := NewPair(engine.Unlimited(), x, y), NewPair(engine.Unlimited(), x, y)
		answer, _ := DecideLL1(nearlySpent(), x, y)
		proved := used.ProveByInduction(nearlySpent()) || answer == Same || SameButForNames(nearlySpent(), x, y)
		used.Narrow(nearlySpent(), 5)
		NewPair(nearlySpent(), x, y)
		Unmatched(nearlySpent(), x, y)
		x.Cover(nearlySpent()).Stage(grammar.RandomTrees)
		for length := range 10 {
			used.Differences(nearlySpent(), length)
			got, want := used.Differences(engine.Unlimited(), length), fresh.Differences(engine.Unlimited(), length)
			same := slices.Equal(got[0], want[0]) && slices.Equal(got[1], want[1])
			if !same || proved && (want[0] != nil || want[1] != nil) {
				t.Fatalf("at length %d got %v, want %v, and proved: %t, for\n%s\n%s", length, got, want, proved, show(x), show(y))
			}
		}
	}
}
