package finite

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

// mooreSize is the reference: it refines the states of the completed DFA, all at once,
// until nothing changes.
func mooreSize(d *DFA) int {
	block := map[State]int{}
	for size := 0; ; {
		next, numbers := map[State]int{}, map[string]int{}
		for q := State(d.Len() - d.CompleteLen()); int(q) < d.Len(); q++ {
			signature := fmt.Sprint(q != None && d.Accepts(q))
			for s := range Symbol(d.Alphabet.Len()) {
				to := None
				if q != None {
					to = d.Next(q, s)
				}
				signature += fmt.Sprint(" ", block[to])
			}
			if _, ok := numbers[signature]; !ok {
				numbers[signature] = len(numbers)
			}
			next[q] = numbers[signature]
		}
		if len(numbers) == size {
			return size
		}
		block, size = next, len(numbers)
	}
}

func TestMinimalDFAs(t *testing.T) {
	rng, b, words := seeded(6), engine.Unlimited(), wordsUpTo(4, "a", "b", "c")
	for i := range 400 {
		x := randomNFA(rng, 1+rng.IntN(9), "a", "b", "c")
		if i%2 == 0 {
			x = randomDFA(rng, 1+rng.IntN(9), 2+rng.IntN(9), "a", "b", "c")
		}
		d := Determinize(b, x)
		least := Minimize(b, d)
		if _, complete := MinimalSize(b, x); least.CompleteLen() != mooreSize(d) || complete != mooreSize(d) {
			t.Fatalf("%+v: %d and %d states, want %d", x, least.CompleteLen(), complete, mooreSize(d))
		}
		if diff := cmp.Diff(least.NFA(b).Moves, MinimizeByReversal(b, x).NFA(b).Moves); diff != "" {
			t.Fatalf("%+v: Hopcroft (-) and Brzozowski (+) differ:\n%s", x, diff)
		}
		before, after := matcherOf(x), matcherOf(least.NFA(b))
		for _, word := range words {
			if reference(before, word).Accepted != after.Run(b, x.Alphabet.Join(word)).Accepted {
				t.Fatalf("%+v: the verdict on %q changed", x, word)
			}
		}
	}
}

func TestSubsetsAsWordsAndAsListsAgree(t *testing.T) {
	rng, b := seeded(7), engine.Unlimited()
	for range 100 {
		g, _ := newGraph(b, randomNFA(rng, 1+rng.IntN(64), "a", "b"))
		words, wordSubset := subsetsAsWords(b, g)
		lists, listSubset := subsetsAsLists(b, g)
		last := State(lists.len() - 1)
		if fmt.Sprint(words, wordSubset(last)) != fmt.Sprint(lists, listSubset(last)) {
			t.Fatalf("%+v:\n%v\n%v", g, words, lists)
		}
	}
}

// By pumping, a language is infinite just if it has a word as long as its states.
func TestExtent(t *testing.T) {
	rng := seeded(8)
	for range 300 {
		x := randomNFA(rng, 1+rng.IntN(4), "a", "b")
		m, wantEmpty, wantFinite := matcherOf(x), true, true
		for _, word := range wordsUpTo(2*x.Len()-1, "a", "b") {
			if reference(m, word).Accepted {
				wantEmpty, wantFinite = false, len(word) < x.Len()
			}
		}
		if empty, finite := Extent(engine.Unlimited(), x); empty != wantEmpty || finite != wantFinite {
			t.Fatalf("%+v: empty %v and finite %v, want %v and %v", x, empty, finite, wantEmpty, wantFinite)
		}
	}
}

func BenchmarkMinimalSize(b *testing.B) {
	x := nthFromEnd(18)
	for b.Loop() {
		MinimalSize(engine.Unlimited(), x)
	}
}
