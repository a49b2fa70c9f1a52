package finite

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"

	"github.com/machinectl/machinectl/internal/engine"
)

func randomText(rng *rand.Rand, x *NFA, length int) string {
	word := make([]string, length)
	for i := range word {
		word[i] = x.Alphabet.Symbols()[rng.IntN(x.Alphabet.Len())]
	}
	return x.Alphabet.Join(word)
}

func withoutTable(m *Machine) *Machine {
	m.table = func() *table { return nil }
	return m
}

// checkEngines runs an input as a string and as a stream, decomposed and in odd pieces.
func checkEngines(t *testing.T, input string, matchers ...*Machine) {
	t.Helper()
	want := reference(matchers[0], matchers[0].x.Alphabet.Split(input))
	for _, m := range matchers {
		streamed, err := m.RunStream(engine.Unlimited(), iotest.HalfReader(strings.NewReader(norm.NFD.String(input))))
		if err != nil {
			t.Fatal(err)
		}
		for _, got := range []Outcome{m.Run(engine.Unlimited(), input), streamed} {
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("on %.40q, the reference (-) and a fast engine (+) differ:\n%s", input, diff)
			}
		}
	}
}

func TestEnginesAgreeOnShortInputs(t *testing.T) {
	rng := seeded(1)
	for _, symbols := range [][]string{{"a", "b"}, {"é", "e", "🙂"}, {"a", "ab", "ε"}} {
		for range 60 {
			x := randomNFA(rng, 1+rng.IntN(8), symbols...)
			for _, input := range []string{"", "λ", "ε", "a?", randomText(rng, x, 2), randomText(rng, x, 9)} {
				checkEngines(t, input, matcherOf(x), withoutTable(matcherOf(x)))
			}
		}
	}
}

func TestStridesAgreeWithTheReference(t *testing.T) {
	rng := seeded(2)
	for length, symbols := range map[int]string{8: "ab", 4: "abcde", 2: "abcdefghijklmnopqrstu"} {
		x := randomDFA(seeded(uint64(length)), 20, 1<<30, strings.Split(symbols, "")...)
		m := matcherOf(x)
		if got := m.strides().length; got != length {
			t.Fatalf("%d symbols get strides of %d, want %d", len(symbols), got, length)
		}
		text := randomText(rng, x, chunkSize+1001)
		checkEngines(t, text, m)
		checkEngines(t, text[:20_003]+"é"+text, m)
	}
}

func TestRunThatDiesInAStrideSaysWhere(t *testing.T) {
	x := &NFA{Alphabet: engine.NewAlphabet([]string{"a", "b"}), Start: []State{0}, Accept: []bool{true}, Moves: [][]Move{{{0, 0, -1}}}}
	checkEngines(t, strings.Repeat("a", chunkSize+20_001)+"b"+strings.Repeat("a", chunkSize), matcherOf(x))
}

func TestSymbolsMayStraddleChunks(t *testing.T) {
	rng := seeded(3)
	for _, symbols := range [][]string{{"e", "é", "🙂"}, {"co", "coin", "push"}} {
		x := randomDFA(rng, 7, 1<<30, symbols...)
		checkEngines(t, randomText(rng, x, chunkSize), matcherOf(x))
	}
}

func TestLazyTableMayBeThrownAway(t *testing.T) {
	rng := seeded(4)
	for _, n := range []int{3, 7, 30} {
		x := nthFromEnd(n)
		m := withoutTable(matcherOf(x))
		m.lazyBytes = 1 << 12
		checkEngines(t, randomText(rng, x, 6000), m)
	}
}

func TestShiftsAgreeWithSets(t *testing.T) {
	rng, b := seeded(13), engine.Unlimited()
	for i := range 200 {
		x := randomNFA(rng, 1+rng.IntN(9), "a", "b")
		if i%4 == 0 {
			x = mutated(rng, mutated(rng, nthFromEnd(130)))
		}
		g, _ := newGraph(b, x)
		s := newStepper(b, g)
		set := s.closure(nil, g.start)
		r := newShiftRun(s, set)
		for range 200 {
			k := class(rng.IntN(g.classes))
			next := s.step(nil, set, k)
			if len(next) > 0 {
				set = next
			}
			if _, moved := r.advance(k); moved != (len(next) > 0) || !slices.Equal(r.set.states(), set) {
				t.Fatalf("%+v: shifts reach %v, and sets %v", x, r.set.states(), next)
			}
		}
	}
}

func TestStreamsEndLinesAsFilesDo(t *testing.T) {
	x := &NFA{Alphabet: engine.NewAlphabet([]string{"\n", "a"}), Start: []State{0}, Accept: []bool{true, false}, Moves: [][]Move{{{1, 1, -1}}, {{0, 0, -1}}}}
	got, err := matcherOf(x).RunStream(engine.Unlimited(), iotest.OneByteReader(strings.NewReader(strings.Repeat("a\r\n", chunkSize))))
	if err != nil || !got.Accepted {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestSparseAutomatonGetsNoTable(t *testing.T) {
	const n = 5000
	var symbols []string
	x := &NFA{Start: []State{0}, Accept: make([]bool, n+1), Moves: make([][]Move, n+1)}
	for q := range State(n) {
		symbols, x.Moves[q] = append(symbols, string(rune(0x4e00+q))), []Move{{Symbol(q), q + 1, -1}}
	}
	x.Alphabet, x.Accept[n] = engine.NewAlphabet(symbols), true
	m := matcherOf(x)
	if checkEngines(t, strings.Join(symbols, ""), m); m.table() != nil {
		t.Error("a table of 25 million cells was filled")
	}
}

func BenchmarkRun(b *testing.B) {
	for name, n := range map[string]int{"strides": 3, "wide strides": 10, "lazy": 16, "shifts": 200} {
		x := nthFromEnd(n)
		m, input := matcherOf(x), randomText(seeded(5), x, 1<<22)
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				m.Run(engine.Unlimited(), input)
			}
		})
	}
}
