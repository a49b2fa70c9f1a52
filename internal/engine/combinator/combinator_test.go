package combinator

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
)

var (
	basis  = NewBasis()
	syntax = lambda.Syntax{Combinators: basis.Spellings()}
)

// contract applies a rule at the root, as the rules are written, or gives nil.
func contract(t *lambda.Term) *lambda.Term {
	var a []*lambda.Term
	for t.Form() == lambda.CallForm {
		f, arg := t.Parts()
		t, a = f, append([]*lambda.Term{arg}, a...)
	}
	switch {
	case t == basis.S && len(a) == 3:
		return apply(a[0], a[2], apply(a[1], a[2]))
	case t == basis.K && len(a) == 2, t == basis.I && len(a) == 1:
		return a[0]
	case t == basis.Iota && len(a) == 1:
		return apply(a[0], basis.S, basis.K)
	}
	return nil
}

func step(t *lambda.Term, s lambda.Strategy) *lambda.Term {
	if t.Form() != lambda.CallForm {
		return nil
	}
	if next := contract(t); next != nil && s == lambda.Normal {
		return next
	}
	f, arg := t.Parts()
	if next := step(f, s); next != nil {
		return apply(next, arg)
	}
	if next := step(arg, s); next != nil {
		return apply(f, next)
	}
	return contract(t)
}

func random(rng *rand.Rand, leaves int) *lambda.Term {
	if leaves == 1 {
		return []*lambda.Term{basis.S, basis.S, basis.S, basis.K, basis.I, basis.I, basis.Iota, lambda.Free("x")}[rng.IntN(8)]
	}
	right := 1 + min(rng.IntN(leaves-1), rng.IntN(leaves-1))
	return apply(random(rng, leaves-right), random(rng, right))
}

func show(t *lambda.Term) string {
	text, _ := syntax.Print(engine.Unlimited(), t)
	return text
}

func run(t *lambda.Term, s lambda.Strategy, steps int64) engine.Result {
	return lambda.Machine{Strategy: s}.Run(engine.StepBudget(steps), t, engine.Options{})
}

func TestEnginesFollowTheRules(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		start := random(rng, 2+rng.IntN(14))
		for _, s := range []lambda.Strategy{lambda.Normal, lambda.ByValue} {
			want := start
			slow := lambda.Machine{Strategy: s}.Run(engine.StepBudget(60), start, engine.Options{Trace: func(f engine.Frame) bool {
				if want == nil || f.Line != show(want) {
					t.Fatalf("strategy %d from %s: got %s", s, show(start), f.Line)
				}
				want = step(want, s)
				return len(f.Line) < 2000
			}})
			if slow.Verdict == engine.Limit {
				continue
			}
			// The machine needs no more steps than the stepper, and proves the same loops.
			steps := int64(1e4)
			if slow.Verdict == engine.Halt {
				steps = slow.Steps.Int64()
			}
			if fast := run(start, s, steps); (want == nil) != (slow.Verdict == engine.Halt) || fast.Verdict != slow.Verdict || fast.Output != slow.Output {
				t.Fatalf("strategy %d on %s:\nstepper %v\nmachine %v", s, show(start), slow, fast)
			}
		}
	}
}

func randomLambda(rng *rand.Rand, depth, binders int) *lambda.Term {
	switch n := rng.IntN(10); {
	case (depth == 0 || n < 2) && binders > 0:
		return lambda.Bound(rng.IntN(binders))
	case depth == 0:
		return lambda.Free("y")
	case n < 6:
		return lambda.Lambda("x", randomLambda(rng, depth-1, binders+1))
	}
	return apply(randomLambda(rng, depth-1, binders), randomLambda(rng, depth-1, binders))
}

func TestTranslationsBehaveAsTheOriginal(t *testing.T) {
	rng, b, compared := rand.New(rand.NewPCG(2, 1)), engine.Unlimited(), 0
	for range 3000 {
		original := randomLambda(rng, 2+rng.IntN(6), 0)
		ski, _ := basis.FromLambda(b, original, false)
		short, _ := basis.FromLambda(b, original, true)
		iota, _ := basis.ToIota(b, ski)
		if lambda.Contains(b, iota, func(t *lambda.Term) bool { return t.Waits() && t.Form() != lambda.CallForm && t != basis.Iota }) {
			t.Fatalf("%s is not of ι alone", show(iota))
		}
		var args []*lambda.Term
		for i := range 7 {
			args = append(args, lambda.Free(fmt.Sprint("a", i)))
		}
		for _, s := range []lambda.Strategy{lambda.Normal, lambda.ByValue} {
			want := run(apply(original, args...), s, 500)
			if want.Verdict != engine.Halt {
				continue
			}
			_, problems := syntax.Parse(b, want.Output, nil)
			comparable := len(problems) == 0 // a result with a λ has no one spelling in combinators
			for _, translated := range []*lambda.Term{ski, iota} {
				got := run(apply(translated, args...), s, 1e5)
				if comparable && got.Output != want.Output || s == lambda.ByValue && got.Verdict != engine.Halt {
					t.Fatalf("strategy %d: %s gives %s, but %s gives %v", s, show(original), want.Output, show(translated), got)
				}
			}
			if comparable {
				compared++
				if got := run(apply(short, args...), lambda.Normal, 1e5); got.Output != want.Output {
					t.Fatalf("%s gives %s, but %s gives %v", show(original), want.Output, show(short), got)
				}
			}
		}
	}
	if compared < 1000 {
		t.Errorf("only %d results were compared", compared)
	}
}
