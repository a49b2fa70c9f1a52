package finite

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func seeded(stream uint64) *rand.Rand { return rand.New(rand.NewPCG(2026, stream)) }

// randomNFA has free moves, unreachable and dead states, and any number of starts.
func randomNFA(rng *rand.Rand, states int, symbols ...string) *NFA {
	x := &NFA{Alphabet: engine.NewAlphabet(symbols), Accept: make([]bool, states), Moves: make([][]Move, states)}
	for range 1 + rng.IntN(2) {
		x.Start = append(x.Start, State(rng.IntN(states)))
	}
	for q := range states {
		x.Accept[q] = rng.IntN(3) == 0
		for range rng.IntN(2*len(symbols) + 2) {
			x.Moves[q] = append(x.Moves[q], Move{Symbol(rng.IntN(len(symbols)+1) - 1), State(rng.IntN(states)), -1})
		}
	}
	return x
}

// randomDFA lacks one move in so many, and numbers its moves as rules.
func randomDFA(rng *rand.Rand, states, lacking int, symbols ...string) *NFA {
	x := &NFA{Alphabet: engine.NewAlphabet(symbols), Start: []State{0}, Accept: make([]bool, states), Moves: make([][]Move, states)}
	for q := range states {
		x.Accept[q] = rng.IntN(2) == 0
		for s := range symbols {
			if rng.IntN(lacking) > 0 {
				x.Moves[q] = append(x.Moves[q], Move{Symbol(s), State(rng.IntN(states)), int32(q*len(symbols) + s)})
			}
		}
	}
	return x
}

// mutated is x with one more move, which often leaves its language as it is.
func mutated(rng *rand.Rand, x *NFA) *NFA {
	y := *x
	y.Moves = slices.Clone(x.Moves)
	q := rng.IntN(x.Len())
	y.Moves[q] = append(slices.Clone(y.Moves[q]), Move{Symbol(rng.IntN(x.Alphabet.Len()+1) - 1), State(rng.IntN(x.Len())), -1})
	return &y
}

// nthFromEnd accepts the words over a and b that have an a with n symbols after it.
func nthFromEnd(n int) *NFA {
	x := &NFA{Alphabet: engine.NewAlphabet([]string{"a", "b"}), Start: []State{0}, Accept: make([]bool, n+2), Moves: make([][]Move, n+2)}
	x.Accept[n+1], x.Moves[0] = true, []Move{{0, 0, -1}, {0, 1, -1}, {1, 0, -1}}
	for q := State(1); int(q) <= n; q++ {
		x.Moves[q] = []Move{{0, q + 1, -1}, {1, q + 1, -1}}
	}
	return x
}

func matcherOf(x *NFA) *Machine { return Compile(engine.Unlimited(), x, x.Alphabet.Index) }

func reference(m *Machine, word []string) Outcome {
	return m.Walk(engine.Unlimited(), word, func(Configuration) bool { return true })
}

// wordsUpTo lists words in order.
func wordsUpTo(length int, symbols ...string) [][]string {
	words := [][]string{{}}
	for i := 0; i < len(words) && len(words[i]) < length; i++ {
		for _, s := range symbols {
			words = append(words, append(slices.Clone(words[i]), s))
		}
	}
	return words
}

// checkLeast holds an answer to the first of the words with a property. An answer that
// is longer than all of them need only have the property.
func checkLeast(t *testing.T, words [][]string, has func([]string) bool, got []string, found bool) {
	t.Helper()
	if i := slices.IndexFunc(words, has); i >= 0 && (!found || !slices.Equal(got, words[i])) {
		t.Fatalf("got %q (%v), want %q", got, found, words[i])
	}
	if found && !has(got) {
		t.Fatalf("%q is no counterexample", got)
	}
}
