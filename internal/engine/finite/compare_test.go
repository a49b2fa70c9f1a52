package finite

import (
	"context"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestEverySearchFindsTheLeastWord(t *testing.T) {
	rng, b, words := seeded(9), engine.Unlimited(), wordsUpTo(4, "a", "b", "c")
	for i := range 600 {
		x := randomNFA(rng, 1+rng.IntN(9), "a", "b")
		if i%4 == 1 {
			x = randomDFA(rng, 1+rng.IntN(30), 9, "a", "b", "c")
		}
		y := mutated(rng, x)
		if i%4 == 0 {
			y = randomNFA(rng, 1+rng.IntN(5), "b", "c")
		}
		excess, mx, my := i%3 == 0, matcherOf(x), matcherOf(y)
		want, found := compare(b, y, x, excess, searches()[:1])
		checkLeast(t, words, func(word []string) bool {
			inX, inY := mx.Run(b, x.Alphabet.Join(word)).Accepted, my.Run(b, y.Alphabet.Join(word)).Accepted
			return inX != inY && (inY || !excess)
		}, want, found)
		for j, method := range searches()[1:] {
			if got, ok := compare(b, y, x, excess, []search{method}); ok != found || !slices.Equal(got, want) {
				t.Fatalf("search %d gives %q (%v), and forwards gives %q (%v):\n%+v\n%+v", j+1, got, ok, want, found, x, y)
			}
		}
	}
}

// However early the budget ends, an answer is either right or comes with an error.
func TestSpentBudgetGivesNoAnswer(t *testing.T) {
	x, y := nthFromEnd(300), nthFromEnd(301)
	for work := int64(1); work < 1<<22; work *= 2 {
		b := engine.NewBudget(context.Background(), engine.Limits{Work: work})
		if word, found := Distinguish(b, x, y); found != (b.Err() == nil) || found && len(word) != 301 {
			t.Fatalf("with %d units: %d symbols, %v, %v", work, len(word), found, b.Err())
		}
	}
}

func TestDistinguishOutputs(t *testing.T) {
	rng, b, words := seeded(10), engine.Unlimited(), wordsUpTo(7, "a", "b")
	random := func() *Transducer {
		tr := &Transducer{Automaton: randomDFA(rng, 1+rng.IntN(5), 20, "a", "b"), Opening: "x"[:rng.IntN(20)/19]}
		for range 10 {
			tr.Emits = append(tr.Emits, []string{"", "xx", "x"}[min(rng.IntN(16), 2)])
		}
		return tr
	}
	for range 300 {
		x, y := random(), random()
		mx, my := matcherOf(x.Automaton), matcherOf(y.Automaton)
		got, found := DistinguishOutputs(b, x, y)
		checkLeast(t, words, func(word []string) bool {
			input := x.Automaton.Alphabet.Join(word)
			p, q := mx.Translate(b, x, input), my.Translate(b, y, input)
			return p.Stuck != q.Stuck || p.Output.String() != q.Output.String()
		}, got, found)
	}
}
