package pcf

import (
	"math/big"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// smallStacks makes any recursion that is not spread over goroutines crash the test.
func smallStacks(t *testing.T) {
	before := debug.SetMaxStack(4 << 20)
	t.Cleanup(func() { debug.SetMaxStack(before) })
}

func TestDeepRecursion(t *testing.T) {
	smallStacks(t)
	term := mustParse(t, "(fixfun f n -> ifz n then 0 else 1 + f (n - 1)) 30000")
	eachPair(func(s Strategy, e Evaluator) {
		if quadratic := (s == ByName || s == Normal) && e != Fastest; quadratic {
			return
		}
		if r := Run(engine.Unlimited(), term, s, e, engine.Options{}); r.Output != "30000" {
			t.Errorf("by %s on %q: %+v", s, e, r)
		}
	})
}

func TestDeepTerms(t *testing.T) {
	smallStacks(t)
	chain := "fun y -> y" + strings.Repeat(" + 1", 30000)
	term := mustParse(t, "(fun x -> fun y -> y"+strings.Repeat(" + x", 30000)+") 1")
	eachPair(func(s Strategy, e Evaluator) {
		if r := Run(engine.Unlimited(), term, s, e, engine.Options{}); r.Output != chain {
			t.Errorf("by %s on %q: %s: %.40s", s, e, r.Reason, r.Output)
		}
	})
	if !Equal(engine.Unlimited(), mustParse(t, chain), mustParse(t, chain)) {
		t.Error("a long chain differs from itself")
	}
}

func TestDeepClosuresReadBack(t *testing.T) {
	smallStacks(t)
	term := mustParse(t, "(fixfun f n -> ifz n then fun x -> x else let g = f (n - 1) in fun x -> g x) 20000")
	want := strings.Repeat("fun x -> (", 20000) + "fun x -> x" + strings.Repeat(") x", 20000)
	for _, e := range evaluators {
		if r := Run(engine.Unlimited(), term, ByValue, e, engine.Options{}); r.Output != want {
			t.Errorf("on %q: %s: %.40s", e, r.Reason, r.Output)
		}
	}
}

func TestEndlessRecursionReachesALimit(t *testing.T) {
	term := mustParse(t, "(fixfun f n -> 1 + f n) 0")
	for resource, limits := range map[engine.Resource]engine.Limits{
		engine.Steps:  {Steps: big.NewInt(5000)},
		engine.Memory: {Memory: 4 << 20},
	} {
		eachPair(func(s Strategy, e Evaluator) {
			if r := Run(engine.NewBudget(t.Context(), limits), term, s, e, engine.Options{}); r.Reached != resource {
				t.Errorf("by %s on %q, the limit on %s gives %+v", s, e, resource, r)
			}
		})
	}
}

func TestEveryEvaluatorProvesAShortLoop(t *testing.T) {
	for _, text := range []string{"fix x x", "(fun x -> x x) (fun x -> x x)", "(fixfun f x -> f x) 0"} {
		eachPair(func(s Strategy, e Evaluator) {
			if r := Run(engine.StepBudget(1e6), mustParse(t, text), s, e, engine.Options{}); r.Verdict != engine.Loop {
				t.Errorf("%s by %s on %q: %+v", text, s, e, r)
			}
		})
	}
}

func TestStepperProvesALongLoop(t *testing.T) {
	term := mustParse(t, "1 + (fixfun f n -> ifz n then f 3000 else f (n - 1)) 5000")
	if r := Run(engine.StepBudget(1e6), term, ByValue, SmallStep, engine.Options{}); !strings.Contains(r.Reason, "after step 20004 is the same as after step 8001") {
		t.Errorf("%+v", r)
	}
}

func TestExponentialValueIsLeftOut(t *testing.T) {
	term := mustParse(t, "(fixfun f n -> ifz n then fun x -> x else let g = f (n - 1) in fun x -> g (g x)) 100")
	for _, e := range evaluators {
		if r := Run(engine.Unlimited(), term, ByValue, e, engine.Options{}); r.Verdict != engine.Halt || r.HasOutput {
			t.Errorf("on %q: %s: %s", e, r.Verdict, r.Reason)
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, opening := range []string{"(", "fun x -> ", "fix x ", "let x = ", "let x = 1 in ", "ifz ", "fixfun f x -> "} {
		for _, text := range []string{strings.Repeat(opening, 1e5), "fun " + strings.Repeat("x ", 1e5), "let " + strings.Repeat("x = 1; ", 1e5)} {
			if _, problems := Parse(engine.Unlimited(), text, Globals{}); len(problems) != 1 || problems[0].Code != "too-deep" {
				t.Errorf("%.20s: %v", text, problems)
			}
		}
	}
}

func BenchmarkFibonacci(b *testing.B) {
	term := mustParse(b, "(fixfun f n -> ifz n - 1 then n else f (n - 1) + f (n - 2)) 25")
	for _, e := range evaluators {
		b.Run("by value on "+string(e), func(b *testing.B) {
			for b.Loop() {
				Run(engine.Unlimited(), term, ByValue, e, engine.Options{})
			}
		})
	}
}
