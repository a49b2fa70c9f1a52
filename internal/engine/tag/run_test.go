package tag

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func randomWord(rng *rand.Rand, symbols string, longest int) string {
	word := make([]byte, rng.IntN(longest+1))
	for i := range word {
		word[i] = symbols[rng.IntN(len(symbols))]
	}
	return string(word)
}

func system(deletes int, rules map[byte]string) *Machine {
	var list []Rule
	for read, word := range rules {
		list = append(list, Rule{string(read), strings.Split(word, "")})
	}
	return New(engine.NewAlphabet([]string{"a", "b", "c"}), deletes, list)
}

// shortWords lists every word up to a length.
func shortWords(symbols string, length int) []string {
	words := []string{""}
	for i := 0; len(words[i]) < length; i++ {
		for _, s := range symbols {
			words = append(words, words[i]+string(s))
		}
	}
	return words
}

func agree(t *testing.T, s *Machine, step stepper, input string, limit int) engine.Verdict {
	t.Helper()
	verdict, want := reference(step, input, limit)
	var lines []string
	traced := s.Run(engine.StepBudget(int64(limit)), input, engine.Options{Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return true
	}})
	plain := s.Run(engine.StepBudget(int64(limit)), input, engine.Options{})
	if verdict == engine.Loop {
		want = want[:len(lines)]
	}
	if plain.Verdict != verdict || summary(plain) != summary(traced) || !slices.Equal(lines, want) || plain.Steps.Int64() != int64(len(want)-1) ||
		verdict == engine.Halt && engine.ShowWord(plain.Output) != want[len(want)-1] {
		t.Fatalf("%+v on %q: got %s\ntraced %s\n%v\nwant %s\n%v", s, input, summary(plain), summary(traced), lines, verdict, want)
	}
	return verdict
}

func TestQueueAgreesWithReference(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	verdicts := map[engine.Verdict]int{}
	for range 120 {
		deletes, rules := 1+rng.IntN(3), map[byte]string{}
		for _, read := range []byte("abc")[:2+rng.IntN(2)] {
			rules[read] = randomWord(rng, "abc", deletes+2)
		}
		for _, input := range append(shortWords("abc", 3), "abxab", randomWord(rng, "ab", 40)) {
			verdicts[agree(t, system(deletes, rules), tagStepper(deletes, rules), input, rng.IntN(90))]++
		}
		productions := make([]string, 1+rng.IntN(4))
		for i := range productions {
			productions[i] = randomWord(rng, "01", 4)
		}
		for _, input := range shortWords("01", 4) {
			verdicts[agree(t, NewCyclic(productions), cyclicStepper(productions), input, rng.IntN(90))]++
		}
	}
	if min(verdicts[engine.Halt], verdicts[engine.Loop], verdicts[engine.Limit]) < 100 {
		t.Errorf("some verdict is hardly tested: %v", verdicts)
	}
}

// Modulo 2^64, every polynomial hash confuses the two halves of a long Thue-Morse word.
func TestEqualHashesProveNothing(t *testing.T) {
	even, odd := "a", "b"
	for range 11 {
		even, odd = even+odd, odd+even
	}
	swap := system(1, map[byte]string{'a': "b", 'b': "a"})
	var first, second run
	first.b, second.b = engine.Unlimited(), engine.Unlimited()
	if !first.read(swap, even) || !second.read(swap, odd) || first.input.hash != second.input.hash {
		t.Fatal("the words were meant to collide")
	}
	if got := swap.Run(engine.StepBudget(int64(2*len(even)-1)), even, engine.Options{}); got.Verdict != engine.Limit {
		t.Errorf("before the first repeat: %s", summary(got))
	}
	if got := swap.Run(engine.Unlimited(), even, engine.Options{}); got.Verdict != engine.Loop {
		t.Errorf("after it: %s", summary(got))
	}
}

func TestLongWordIsLeftOut(t *testing.T) {
	s := system(1, map[byte]string{'a': strings.Repeat("c", 5000)})
	got := s.Run(engine.Unlimited(), strings.Repeat("a", 20_000), engine.Options{})
	if got.Verdict != engine.Halt || got.HasOutput || !strings.Contains(got.Reason, "100000000 symbols") {
		t.Errorf("got %s", summary(got))
	}
}

func BenchmarkSteps(b *testing.B) {
	collatz := system(2, map[byte]string{'a': "bc", 'b': "a", 'c': "aaa"})
	input := strings.Repeat("a", 703)
	for b.Loop() {
		b.ReportMetric(float64(collatz.Run(engine.Unlimited(), input, engine.Options{}).Steps.Int64()), "steps/op")
	}
}
