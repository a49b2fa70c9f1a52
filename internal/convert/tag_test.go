package convert_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
)

func randomWord(rng *rand.Rand, symbols string, length int) string {
	word := make([]byte, length)
	for i := range word {
		word[i] = symbols[rng.IntN(len(symbols))]
	}
	return string(word)
}

// trace gives up to n of the lines that keep accepts, and whether the run ended by itself.
func trace(t *testing.T, m *kind.Machine, n int, keep func(step int, line string) bool) (lines []string, ended bool) {
	t.Helper()
	step := 0
	result := kindtest.Run(t, m, m.Input().Flat(), engine.Options{PastLoops: true, Trace: func(f engine.Frame) bool {
		if keep(step, f.Line) {
			lines = append(lines, f.Line)
		}
		step++
		return len(lines) <= n
	}})
	return lines[:min(n, len(lines))], result.Decided()
}

func every(int, string) bool { return true }

func TestCyclicSystemFollowsTagSystem(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	encode := strings.NewReplacer("a", "100", "b", "010", "c", "001")
	for range 200 {
		deletes := 1 + rng.IntN(3)
		text := fmt.Sprintf("kind: tag\ndelete: %d\nalphabet: [c, b, a]\ninput: %q\nrules:\n", deletes, randomWord(rng, "abc", rng.IntN(9)))
		for _, i := range rng.Perm(3)[:2+rng.IntN(2)] {
			text += fmt.Sprintf("  %c: %q\n", "abc"[i], randomWord(rng, "abc", rng.IntN(5)))
		}
		m := kindtest.Compile(t, text)
		want, _ := trace(t, m, 15, every)
		for i := range want {
			want[i] = encode.Replace(want[i])
		}
		got, _ := trace(t, kindtest.Convert(t, m, "cyclic-tag", ""), len(want), func(step int, _ string) bool { return step%(3*deletes) == 0 })
		if !slices.Equal(got, want) {
			t.Fatalf("%s\n got %v\nwant %v", text, got, want)
		}
	}
}

func randomTuringMachine(rng *rand.Rand) string {
	input := randomWord(rng, "01", 1+rng.IntN(4))
	text := fmt.Sprintf("kind: dtm\nblank: 0\nstart: p\nstates: [p, q, r, h]\naccept: h\ninput: %q\nhead: %d\nrules:\n", input, rng.IntN(len(input)))
	for _, from := range "pqr" {
		for _, read := range []string{"0", []string{"1", "other"}[rng.IntN(2)]}[:min(2, 1+rng.IntN(8))] {
			text += fmt.Sprintf("  - {from: %c, read: %s, write: %d, move: %s, to: %s}\n", from, read, rng.IntN(2), randomWord(rng, "LLRRS", 1), randomWord(rng, "ppqqrrh", 1))
		}
	}
	return text
}

// decode writes the word for a configuration as the Turing machine's trace does.
func decode(word string) string {
	marks := strings.Split(strings.Fields(word)[0], "_")
	digits := func(letter string) []byte {
		return []byte(strings.TrimLeft(fmt.Sprintf("%b", strings.Count(word, " "+letter+"_")), "0"))
	}
	right := digits("b")
	slices.Reverse(right)
	return fmt.Sprintf("%s, %s(%s)%s", marks[1], digits("a"), marks[2], right)
}

func TestTagSystemFollowsTuringMachine(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	const steps = 6
	halted := 0
	for range 150 {
		text := randomTuringMachine(rng)
		m := kindtest.Compile(t, text)
		want, ends := trace(t, m, steps, every)
		got, ended := trace(t, kindtest.Convert(t, m, "tag", ""), steps, func(_ int, line string) bool { return strings.HasPrefix(line, "A_") })
		for i := range got {
			got[i] = decode(got[i])
		}
		if !slices.Equal(got, want) || ended != ends {
			t.Fatalf("%s\n got %q, ending %t\nwant %q, ending %t", text, got, ended, want, ends)
		}
		if ends {
			halted++
		}
	}
	if halted < 30 {
		t.Errorf("only %d machines halted", halted)
	}
}
