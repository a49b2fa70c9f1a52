package recursive

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/engine"
)

const arithmetic = `
add(x, 0) = x
add(x, y + 1) = increment(add(x, y))
decrement(0) = 0
decrement(x + 1) = x
subtract(x, 0) = x
subtract(x, y + 1) = decrement(subtract(x, y))
`

func mustParse(t testing.TB, text string) *Machine {
	t.Helper()
	p, problems := Parse(engine.Unlimited(), text)
	if problems != nil {
		t.Fatalf("%.500s: %+v", text, problems[0])
	}
	return p
}

func mustRun(t testing.TB, steps int64, p *Machine, input string, o engine.Options) engine.Result {
	t.Helper()
	result, err := p.Run(engine.StepBudget(steps), input, o)
	if err != nil {
		t.Fatalf("%s: %v", input, err)
	}
	return result
}

// A generator writes random programs on top of arithmetic.
type generator struct {
	*rand.Rand
	names   []string
	arities []int
}

func newGenerator(seed uint64) *generator {
	return &generator{rand.New(rand.NewPCG(seed, 1)), []string{"increment", "add", "decrement", "subtract"}, []int{1, 2, 1, 2}}
}

// term may use the given leaves, the last of which is the likeliest.
func (g *generator) term(depth int, leaves ...string) string {
	switch n := g.IntN(20); {
	case n == 0 && depth > 0:
		name := fmt.Sprint("n", g.IntN(2))
		return "minimize(" + name + ", " + g.term(depth-1, append(slices.Clip(leaves), name)...) + ")"
	case n < 4 || depth == 0:
		return append([]string{"zero", fmt.Sprint(g.IntN(4))}, leaves...)[min(g.IntN(len(leaves)+3), len(leaves)+1)]
	}
	return g.call(g.IntN(len(g.names)), func() string { return g.term(depth-1, leaves...) })
}

func (g *generator) call(f int, arg func() string) string {
	args := make([]string, g.arities[f])
	for i := range args {
		args[i] = arg()
	}
	return g.names[f] + "(" + strings.Join(args, ", ") + ")"
}

func (g *generator) function() string {
	name, params := fmt.Sprint("f", len(g.names)), []string{"a", "b", "c"}[:g.IntN(4)]
	head := func(i int, pattern string) string {
		return name + "(" + strings.Join(slices.Replace(slices.Clone(params), i, i+1, pattern), ", ") + ")"
	}
	whole := name + "(" + strings.Join(params, ", ") + ")"
	text := whole + " = " + g.term(2, params...) + "\n"
	if len(params) > 0 && g.IntN(4) > 0 {
		i := g.IntN(len(params))
		text = head(i, "0") + " = " + g.term(1, slices.Delete(slices.Clone(params), i, i+1)...) + "\n" +
			head(i, params[i]+" + 1") + " = " + g.term(1+g.IntN(2), append(slices.Clone(params), whole)...) + "\n"
	}
	g.names, g.arities = append(g.names, name), append(g.arities, len(params))
	return text
}

func (g *generator) program() string { return arithmetic + g.function() + g.function() + g.function() }

func (g *generator) input() string {
	return g.call(len(g.names)-1-g.IntN(2), func() string { return fmt.Sprint(g.IntN(6)) })
}

func TestEvaluatorsAgree(t *testing.T) {
	verdicts, paths := map[engine.Verdict]int{}, map[shortcuts]int{}
	for seed := range uint64(4000) {
		g := newGenerator(seed)
		text, input := g.program(), g.input()
		p := mustParse(t, text)
		want := mustRun(t, 2000, p, input, engine.Options{CountSteps: true})
		if verdicts[want.Verdict]++; want.Verdict == engine.Limit {
			continue
		}
		if got := mustRun(t, 4000, p, input, engine.Options{}); got.Verdict != want.Verdict || got.Output != want.Output {
			t.Fatalf("%s\n%s: got %+v, want %+v", text, input, got, want)
		}
		name, _, _ := strings.Cut(input, "(")
		paths[p.byName[name].shortcuts]++
	}
	if verdicts[engine.Halt] < 2000 || verdicts[engine.Loop] < 10 || len(paths) < 6 || paths[shortcuts{added, true}] < 50 || paths[shortcuts{reduced, true}] < 50 {
		t.Errorf("the programs are too alike: %v, %v", verdicts, paths)
	}
}

// Each line of a trace is an input, with the same value and the rest of the trace.
func TestTraceLinesReadBack(t *testing.T) {
	for seed := range uint64(200) {
		g := newGenerator(seed)
		p := mustParse(t, g.program())
		trace := func(input string, steps int64) (lines []string, result engine.Result) {
			result = mustRun(t, steps, p, input, engine.Options{PastLoops: true, Trace: func(f engine.Frame) bool {
				lines = append(lines, f.Line)
				return true
			}})
			return lines, result
		}
		lines, result := trace(g.term(3), 60)
		for i, line := range lines[:len(lines)-1] {
			if again, _ := trace(line, 1); !slices.Equal(again, lines[i:i+2]) {
				t.Fatalf("got %q, want %q", again, lines[i:i+2])
			}
			if got := mustRun(t, 200, p, line, engine.Options{}); result.HasOutput && got.Output != result.Output {
				t.Fatalf("%s: got %+v, want %s", line, got, result.Output)
			}
		}
	}
}

func TestDeepRecursionUsesConstantStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, stepwise := range []bool{false, true} {
		if got := mustRun(t, 1e7, mustParse(t, arithmetic), "subtract(100001, 100000)", engine.Options{CountSteps: stepwise}); got.Output != "1" {
			t.Errorf("%+v", got)
		}
	}
}

func TestDepthLimits(t *testing.T) {
	chain := func(n int) string {
		var text strings.Builder
		text.WriteString("f1(x) = x\n")
		for i := 1; i < n; i++ {
			fmt.Fprintf(&text, "f%d(x) = f%d(x)\n", i+1, i)
		}
		return text.String()
	}
	if got := mustRun(t, 1e6, mustParse(t, chain(MaxDepth-1)), fmt.Sprintf("f%d(7)", MaxDepth-1), engine.Options{}); got.Output != "7" {
		t.Errorf("the longest chain: %+v", got)
	}
	for _, text := range []string{chain(MaxDepth + 1), "f(x) = " + strings.Repeat("increment(", 1e6), "f(x) = " + strings.Repeat("minimize(n, ", 1e6)} {
		if _, problems := Parse(engine.Unlimited(), text); len(problems) != 1 || problems[0].Code != "too-deep" {
			t.Errorf("%.30q: %v", text, problems)
		}
	}
}

func TestTree(t *testing.T) {
	p := mustParse(t, arithmetic)
	want := &engine.Tree{Label: "minimize n", Children: []*engine.Tree{{Label: "add", Children: []*engine.Tree{{Label: "n"}, {Label: "2"}}}}}
	got, err := p.Tree(engine.Unlimited(), "minimize(n, add(n, 2))")
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
	large := strings.Repeat("increment(", engine.MaxTreeNodes) + "0" + strings.Repeat(")", engine.MaxTreeNodes)
	if _, err := p.Tree(engine.Unlimited(), large); err == nil {
		t.Error("a tree past the limit was drawn")
	}
}

func FuzzProgram(f *testing.F) {
	for seed := range uint64(5) {
		g := newGenerator(seed)
		f.Add(g.program(), g.input())
	}
	f.Add("f(x + 1) = f(f(x))\nf(0, 0) = g\ng = minimize(n, n)", "minimize(n = 2, 1, zero)")
	f.Fuzz(func(t *testing.T, text, input string) {
		b := engine.Unlimited()
		p, problems := Parse(b, text)
		if problems != nil || p.CheckInput(b, input) != nil {
			return
		}
		first := ""
		want := mustRun(t, 50, p, input, engine.Options{Trace: func(f engine.Frame) bool {
			if first == "" {
				first = f.Line
			}
			return true
		}})
		if !p.Same(b, input, first) {
			t.Fatalf("%s prints as %s", input, first)
		}
		if got := mustRun(t, 200, p, input, engine.Options{}); want.Decided() && (got.Verdict != want.Verdict || got.Output != want.Output) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}
