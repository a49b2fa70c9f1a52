package simple

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var evaluators = []Semantics{BigStep, SmallStep, Denotational, Fastest}

func TestEvaluatorsAgree(t *testing.T) {
	g, seen := newGenerator(1), map[engine.Verdict]int{}
	for range 6000 {
		text, input := g.program(), g.input()
		p := mustParse(t, text)
		want := runFor(t, 150, p, BigStep, input, engine.Options{})
		if seen[want.Verdict]++; want.Verdict == engine.Limit {
			continue
		}
		for _, s := range evaluators[1:] {
			got := runFor(t, 5000, p, s, input, engine.Options{})
			if got.Verdict != want.Verdict || got.Output != want.Output || want.Verdict == engine.Stuck && (got.Reason != want.Reason || got.At != want.At) {
				t.Fatalf("%s with %s\nbig-step: %+v\n%s: %+v", text, input, want, s, got)
			}
		}
	}
	if seen[engine.Halt] < 1000 || seen[engine.Stuck] < 100 || seen[engine.Loop] < 50 {
		t.Errorf("the programs are too alike: %v", seen)
	}
}

func TestRegistersAtTheirEdges(t *testing.T) {
	var edges []string
	for _, n := range []string{"0", "1", "2", "7", "2147483648", "4611686018427387903", "4611686018427387904", "4611686018427387905", "9223372036854775808"} {
		edges = append(edges, n, "-"+n)
	}
	for op := multiply; op <= unequal; op++ {
		for _, x := range edges {
			for _, y := range edges {
				p := mustParse(t, fmt.Sprintf("r = x %s y; s = x %[1]s %s; t = -x", op.symbol(), y))
				input := "x=" + x + " y=" + y
				want, got := runFor(t, 99, p, BigStep, input, engine.Options{}), runFor(t, 99, p, Fastest, input, engine.Options{})
				if got.Verdict != want.Verdict || got.Output != want.Output {
					t.Fatalf("%s with %s: got %+v, want %+v", op.symbol(), input, got, want)
				}
			}
		}
	}
}

func TestFastStepIsOneRound(t *testing.T) {
	for _, loop := range []string{
		"i = 0; while (i < n) { i = i + 1 }",
		"while (n >= 1) { n = n - 1 }",
		"while (n != 0 && true) { n = n - 1 }",
		"i = 100000000000000000000; n = n + i; while (i < n) { i = i + 1 }",
	} {
		for _, rounds := range []int64{1, watchedRounds, watchedRounds + 1, 5*watchedRounds + 17} {
			for limit, want := range map[int64]engine.Verdict{rounds: engine.Halt, rounds - 1: engine.Limit} {
				if got, _ := mustParse(t, loop).Run(engine.StepBudget(limit), Fastest, fmt.Sprint("n=", rounds), engine.Options{}); got.Verdict != want {
					t.Errorf("%s: %d rounds within %d steps: %+v", loop, rounds, limit, got)
				}
			}
		}
	}
}

func TestLongCycleIsProved(t *testing.T) {
	p := mustParse(t, "i = -5000; while (true) { i = (i + 1) % 10001 }")
	for _, s := range evaluators {
		if got, _ := p.Run(engine.StepBudget(100_000_000), s, "", engine.Options{}); got.Verdict != engine.Loop {
			t.Errorf("%s: %+v", s, got)
		}
	}
}

func TestLoopsAndSequencesUseConstantStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 50_000
	for _, text := range []string{fmt.Sprintf("while (i <= %d) { i = i + 1 }", n), strings.Repeat("i = i + 1;", n)} {
		p := mustParse(t, text)
		for _, s := range append(evaluators, Types, Signs) {
			want := map[Semantics]string{Types: "void", Signs: "{i: positive}"}[s]
			if want == "" {
				want = fmt.Sprintf("{i: %d}", n+1)
			}
			if got, _ := p.Run(engine.Unlimited(), s, "i=1", engine.Options{}); got.Output != want {
				t.Errorf("%s: %.40s: got %+v, want %s", s, text, got, want)
			}
		}
	}
}

// Each line of a trace is a program and an input, whose own trace is the rest.
func TestTraceLinesReadBack(t *testing.T) {
	trace := func(text, input string, steps int64) (frames []engine.Frame) {
		runFor(t, steps, mustParse(t, text), SmallStep, input, engine.Options{Scenes: true, PastLoops: true, Trace: func(f engine.Frame) bool {
			frames = append(frames, f)
			return true
		}})
		return frames
	}
	g := newGenerator(2)
	for range 300 {
		input := g.input()
		frames := trace(g.program(), input, 25)
		for i, f := range frames[:len(frames)-1] {
			text, rest := f.Line[:f.Scene.Term.End], f.Line[f.Scene.Term.End:]
			if rest != "" {
				input = rest[len(", "):]
			}
			if again := trace(text, input, 1); again[0].Line != f.Line || again[1].Line != frames[i+1].Line || again[0].Redex != f.Redex {
				t.Fatalf("%s\ngoes on to %s\nbut read back it gives %+v", f.Line, frames[i+1].Line, again)
			}
		}
	}
}

func TestStepsAreLinesLessOne(t *testing.T) {
	g := newGenerator(3)
	for range 300 {
		p, input := mustParse(t, g.program()), g.input()
		for _, s := range []Semantics{Fastest, BigStep, Denotational, Types, Signs} {
			lines := int64(0)
			traced := runFor(t, 30, p, s, input, engine.Options{Trace: func(engine.Frame) bool { lines++; return true }})
			counted := runFor(t, 30, p, s, input, engine.Options{CountSteps: true})
			if traced.Verdict == engine.Limit && traced.Reached != engine.Steps {
				continue
			}
			if traced.Steps.Int64() != lines-1 || counted.Steps.Int64() != lines-1 || traced.Verdict != counted.Verdict {
				t.Fatalf("%s: %s with %s: %d lines, %+v, %+v", s, printed(p), input, lines, traced, counted)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	const million = 1_000_000
	for _, text := range []string{
		strings.Repeat("(", million), strings.Repeat("-", million), strings.Repeat("1 + ", million),
		strings.Repeat("while (b) {", million), strings.Repeat("if (b) {} else ", million),
	} {
		if _, problems := Parse(engine.Unlimited(), text); len(problems) != 1 || !strings.Contains(problems[0].Message, "nesting limit") {
			t.Errorf("%.20s: %v", text, problems)
		}
	}
	chain, squares := mustParse(t, "x = "+strings.Repeat("1 + ", MaxHeight)+"1"), mustParse(t, "x = 2; while (true) { x = x * x }")
	for _, s := range evaluators {
		if got, _ := chain.Run(engine.Unlimited(), s, "", engine.Options{}); got.Output != fmt.Sprintf("{x: %d}", MaxHeight+1) {
			t.Errorf("%s: the longest chain: %+v", s, got)
		}
		if got, _ := squares.Run(engine.Unlimited(), s, "", engine.Options{}); got.Reached != engine.Size {
			t.Errorf("%s: endless squaring: %+v", s, got)
		}
	}
}

func TestSameConfiguration(t *testing.T) {
	for _, c := range []struct {
		want, got string
		same      bool
	}{
		{"x=(1+2)+3,{y:1,b:True}", "x = 1 + 2 + 3, {b: true, y: 1}", true},
		{"x = 1 + (2 + 3), {}", "x = 1 + 2 + 3, {}", false},
		{"if (b) { x = 1 }, {}", "if (b) { x = 1 } else { do-nothing }, {}", true},
		{"x = 1, {x: 2}", "x = 1, {x: 3}", false},
		{"x = 1", "x = 1, {}", false},
		{"x = 1, {X: 2}", "x = 1, {x: 2}", false},
		{"-3", "-(3)", true},
		{"-0", "-(0)", true},
		{"3", "-(3)", false},
		{"3", "-(-3)", false},
		{"x = (", "x = ( ", true},
		{"x = (", "y = (", false},
	} {
		if SameConfiguration(engine.Unlimited(), c.want, c.got) != c.same {
			t.Errorf("%q and %q: want %v", c.want, c.got, c.same)
		}
	}
}

func FuzzProgram(f *testing.F) {
	g := newGenerator(4)
	for range 10 {
		f.Add(g.program(), g.input())
	}
	f.Add("if (x = 1) { y := --2 } else if (not b) {};", "{x: number, x'=-0}")
	f.Fuzz(func(t *testing.T, text, input string) {
		SameConfiguration(engine.Unlimited(), text, input)
		p, problems := Parse(engine.Unlimited(), text)
		if problems != nil {
			return
		}
		if again := printed(mustParse(t, printed(p))); again != printed(p) {
			t.Fatalf("%s reads back as %s", printed(p), again)
		}
		for _, s := range append(evaluators, Types, Signs) {
			if problems := p.CheckInput(engine.Unlimited(), s, input); problems != nil && !problems[0].Warning {
				continue
			}
			if got := runFor(t, 100, p, s, input, engine.Options{}); got.Verdict == engine.Halt && !SameOutput(engine.Unlimited(), got.Output+" #", got.Output) {
				t.Fatalf("%s: the output %s does not read back", s, got.Output)
			}
		}
	})
}

func BenchmarkLoop(b *testing.B) {
	p := mustParse(b, "i = 0; total = 0; while (i < 100000) { total = total + i * 3 % 7; i = i + 1 }")
	for _, s := range evaluators {
		b.Run("semantics="+string(s), func(b *testing.B) {
			for b.Loop() {
				p.Run(engine.Unlimited(), s, "", engine.Options{})
			}
		})
	}
}
