package construction

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

var testAlphabet = engine.NewAlphabet([]string{"a", "b"})

func randomNFA(rng *rand.Rand) *finite.NFA {
	n := 1 + rng.IntN(5)
	x := &finite.NFA{Alphabet: testAlphabet, Start: []finite.State{0}, Moves: make([][]finite.Move, n)}
	for q := range n {
		x.Accept = append(x.Accept, rng.IntN(3) == 0)
		for range rng.IntN(5) {
			x.Moves[q] = append(x.Moves[q], finite.Move{Read: finite.Symbol(rng.IntN(3) - 1), To: finite.State(rng.IntN(n))})
		}
	}
	return x
}

// shortWords lists the words of up to six symbols, least first.
func shortWords() []string {
	words := []string{""}
	for i := 0; len(words[i]) < 6; i++ {
		words = append(words, words[i]+"a", words[i]+"b")
	}
	return words
}

// accepts is the reference: a search for a path that reads the word.
func accepts(x *finite.NFA, word string, from ...finite.State) bool {
	type place struct {
		q    finite.State
		rest string
	}
	seen := map[place]bool{}
	var search func(place) bool
	search = func(at place) bool {
		if seen[at] {
			return false
		}
		seen[at] = true
		return at.rest == "" && x.Accept[at.q] || slices.ContainsFunc(x.Moves[at.q], func(m finite.Move) bool {
			rest, reads := strings.CutPrefix(at.rest, x.Label(m))
			return (reads || m.Read == finite.Free) && search(place{m.To, rest})
		})
	}
	if from == nil {
		from = x.Start
	}
	return slices.ContainsFunc(from, func(q finite.State) bool { return search(place{q, word}) })
}

func TestConstructionsHaveTheirLanguages(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(16, 9)), engine.Unlimited()
	for range 100 {
		x, y := randomNFA(rng), randomNFA(rng)
		d := Subsets(b, x)
		least := d.Merge(b, d.Refine(b))
		if _, size := finite.MinimalSize(b, x); len(least.States) != size {
			t.Fatalf("%+v has %d classes, not %d", x, len(least.States), size)
		}
		plain := WithoutFreeMoves(b, x)
		if HasFreeMoves(plain) {
			t.Fatalf("%+v keeps a free move", x)
		}
		same := []*finite.NFA{d.NFA(), least.NFA(), plain, Reversed(Reversed(x))}
		difference := Product(b, d, Subsets(b, y), func(p, q bool) bool { return p && !q }).NFA()
		for _, word := range shortWords() {
			want := accepts(x, word)
			if i := slices.IndexFunc(same, func(z *finite.NFA) bool { return accepts(z, word) != want }); i >= 0 {
				t.Fatalf("construction %d of %+v is wrong about %q", i, x, word)
			}
			if accepts(difference, word) != (want && !accepts(y, word)) {
				t.Fatalf("the product of %+v and %+v is wrong about %q", x, y, word)
			}
		}
	}
}

func TestSeparatingWordsAreTheLeast(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(16, 10)), engine.Unlimited()
	words := shortWords()
	for range 100 {
		d := Subsets(b, randomNFA(rng))
		x := d.NFA()
		rounds := d.Refine(b)
		last := rounds[len(rounds)-1]
		for p := range d.States {
			for q := range p {
				least := slices.IndexFunc(words, func(word string) bool {
					return accepts(x, word, finite.State(p)) != accepts(x, word, finite.State(q))
				})
				if (least < 0) != (last[p] == last[q]) {
					t.Fatalf("%+v: wrong about whether %d and %d differ", d, p, q)
				}
				if least < 0 {
					continue
				}
				word, from := d.Separate(rounds, p, q)
				if strings.Join(word, "") != words[least] || !accepts(x, words[least], finite.State(from)) {
					t.Fatalf("%+v: %d and %d are separated by %q, from %d", d, p, q, word, from)
				}
			}
		}
	}
}

func TestSpells(t *testing.T) {
	for _, c := range []struct {
		name, members string
		ordered, want bool
	}{
		{"{q1, q0}", "q0;q1", false, true},
		{"q0q1", "q0;q1", false, true},
		{"[ q0 q1 ]", "q0;q1", false, true},
		{"q0_q1", "q0;q1", false, true},
		{"{q0, q1}'", "q0;q1", false, true},
		{"112", "1;12", false, true},
		{"112", "2;11", false, true},
		{"{{a,b},{c}}", "{a, b};{c}", false, true},
		{"(p, q)", "p;q", true, true},
		{"(q, p)", "p;q", true, false},
		{"{1, 2}", "12", false, false},
		{"q0", "q0;q1", false, false},
		{"q0q1q1", "q0;q1", false, false},
		{"q0'", "q0", false, false},
		{"{q01}", "q0;q1", false, false},
	} {
		members := strings.Split(c.members, ";")
		got := Spells(engine.Unlimited(), c.name, members, c.ordered)
		if got != c.want || got && Signature(c.name) != Signature(members...) {
			t.Errorf("%q for %q: got %v", c.name, members, got)
		}
	}
}
