package pushdown

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func randomSymbols(rng *rand.Rand, lengths ...int) []int {
	symbols := make([]int, lengths[rng.IntN(len(lengths))])
	for i := range symbols {
		symbols[i] = rng.IntN(2)
	}
	return symbols
}

// randomMachine leaves out the rules that would clash, if it is to be deterministic.
func randomMachine(rng *rand.Rand, deterministic bool) *Machine {
	m := &Definition{
		States: []string{"p", "q", "r"}, Input: engine.NewAlphabet([]string{"a", "b"}), Stack: []string{"X", "Y"},
		Accept: []bool{rng.IntN(4) == 0, rng.IntN(2) == 0, true}, Bottom: randomSymbols(rng, 0, 1, 1, 2),
		ByEmptyStack: rng.IntN(3) == 0, AndByState: rng.IntN(2) == 0,
	}
	for range 4 + rng.IntN(9) {
		r := Rule{rng.IntN(3), rng.IntN(3), rng.IntN(3) - 1, randomSymbols(rng, 0, 1, 1, 1, 2), randomSymbols(rng, 0, 0, 1, 2, 3), len(m.Rules)}
		if !deterministic || !slices.ContainsFunc(m.Rules, func(other Rule) bool { return clash(r, other) }) {
			m.Rules = append(m.Rules, r)
		}
	}
	return Compile(engine.Unlimited(), m)
}

func clash(x, y Rule) bool {
	shared := min(len(x.Pop), len(y.Pop))
	return x.From == y.From && (x.Read == y.Read || min(x.Read, y.Read) == Free) && slices.Equal(x.Pop[:shared], y.Pop[:shared])
}

// shortWords maps every text over a and b up to a length to its symbols.
func shortWords(length int) map[string][]int {
	words := map[string][]int{"": nil}
	if length > 0 {
		for text, word := range shortWords(length - 1) {
			words["a"+text], words["b"+text] = append([]int{0}, word...), append([]int{1}, word...)
		}
	}
	return words
}

func TestEnginesAgreeWithReference(t *testing.T) {
	rng, words := rand.New(rand.NewPCG(3, 1)), shortWords(4)
	for i := range 300 {
		a := randomMachine(rng, i%2 == 0)
		for text, word := range words {
			want := a.runPlainly(word, 100)
			shortest := a.newRun(engine.Unlimited(), text, engine.Options{CountSteps: true}).search()
			accepted, steps := shortest.Verdict == engine.Accept, int(shortest.Steps.Int64())
			if !want.gaveUp && (accepted != want.accepted || steps != want.steps) {
				t.Fatalf("%+v on %q: got %+v, want %+v", *a.Definition, text, shortest, want)
			}
			quick := a.newRun(engine.Unlimited(), text, engine.Options{}).search()
			if usual := a.Run(engine.Unlimited(), text, engine.Options{}); usual.Verdict != shortest.Verdict || quick.Verdict != shortest.Verdict {
				t.Fatalf("%+v on %q: verdicts %s, %s and %s", *a.Definition, text, usual.Verdict, quick.Verdict, shortest.Verdict)
			}
			checkTrace(t, a, text, word, shortest.Verdict, want.furthest)
		}
	}
}

// checkTrace follows a trace in the reference engine, which proves an acceptance
// that the reference gave up on.
func checkTrace(t *testing.T, a *Machine, text string, word []int, verdict engine.Verdict, furthest int) {
	t.Helper()
	possible, lines := []plainConfiguration{{a.Start, 0, a.Bottom}}, int64(0)
	var last plainConfiguration
	result := a.Run(engine.Unlimited(), text, engine.Options{Trace: func(f engine.Frame) bool {
		i := slices.IndexFunc(possible, func(c plainConfiguration) bool {
			return f.Line == fmt.Sprintf("%s, %s, %s", a.States[c.state], engine.ShowWord(text[c.position:]), a.show(c.stack))
		})
		if i < 0 {
			t.Fatalf("%+v on %q: no rule leads to %q", *a.Definition, text, f.Line)
		}
		last, lines = possible[i], lines+1
		possible = a.successors(last, word)
		return true
	}})
	accepts := last.position == len(word) && a.accepting(last.state, len(last.stack) == 0)
	counted := a.Run(engine.Unlimited(), text, engine.Options{CountSteps: true})
	if result.Verdict != verdict || accepts != (verdict == engine.Accept) || last.position < furthest ||
		result.Steps.Int64() != lines-1 || counted.Steps.Int64() != lines-1 {
		t.Fatalf("%+v on %q: %d lines end in %+v with %+v; counted %v", *a.Definition, text, lines, last, result, counted.Steps)
	}
}

func TestClashesAreThoseOfTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 2))
	for range 1000 {
		a := randomMachine(rng, false)
		var want []Clash
		for i, r := range a.Rules {
			if earlier := slices.IndexFunc(a.Rules[:i], func(other Rule) bool { return clash(r, other) }); earlier >= 0 {
				want = append(want, Clash{earlier, i})
			}
		}
		if !slices.Equal(a.Clashes(), want) {
			t.Fatalf("%+v: got %v, want %v", a.Rules, a.Clashes(), want)
		}
	}
}

// doubling makes 2^(levels+1) - 1 free moves before each symbol that it reads.
func doubling(levels int) *Machine {
	m := &Definition{States: []string{"q"}, Input: engine.NewAlphabet([]string{"a"}), ByEmptyStack: true, Bottom: []int{levels, levels + 1}}
	for x := range levels + 2 {
		m.Stack = append(m.Stack, fmt.Sprint("X", x))
		m.Rules = append(m.Rules, Rule{Read: Free, Pop: []int{x}, Push: []int{x - 1, x - 1}, Source: x})
	}
	m.Rules[0].Push = nil
	m.Rules[levels+1].Read, m.Rules[levels+1].Push = 0, m.Bottom
	m.States, m.Input = append(m.States, "end"), engine.NewAlphabet([]string{"a", "b"})
	m.Rules = append(m.Rules, Rule{To: 1, Read: 1, Pop: []int{levels + 1}, Source: levels + 2})
	return Compile(engine.Unlimited(), m)
}

func TestExponentialFreeMovesTakeLinearWork(t *testing.T) {
	a := doubling(40)
	work := func(n int) int64 {
		b, fired := engine.StepBudget(1), make([]bool, len(a.Rules))
		result := a.Run(b, strings.Repeat("a", n)+"b", engine.Options{CountSteps: true, Fired: fired})
		if result.Verdict != engine.Accept || result.Steps.Int64() != int64(n+1)<<41 || slices.Contains(fired, false) {
			t.Fatalf("got %+v, with %v fired", result, fired)
		}
		return b.Worked()
	}
	if small, large := work(100), work(1000); !a.Deterministic() || large > 11*small {
		t.Errorf("ten times the input took %d units of work against %d", large, small)
	}
	if result := doubling(100).Run(engine.Unlimited(), "aa", engine.Options{}); result.Verdict != engine.Reject {
		t.Errorf("got %+v", result)
	}
}

func BenchmarkPalindrome(b *testing.B) {
	a := Compile(engine.Unlimited(), &Definition{
		States: []string{"push", "pop"}, Input: engine.NewAlphabet([]string{"a"}), Stack: []string{"a", "$"}, Bottom: []int{1}, ByEmptyStack: true,
		Rules: []Rule{{Push: []int{0}}, {To: 1, Read: Free}, {From: 1, To: 1, Pop: []int{0}}, {From: 1, To: 1, Read: Free, Pop: []int{1}}},
	})
	for b.Loop() {
		a.Run(engine.Unlimited(), strings.Repeat("a", 2000), engine.Options{})
	}
}
