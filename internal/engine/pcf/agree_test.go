package pcf

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var (
	strategies = []Strategy{ByValue, ByName, ByNeed, Normal}
	evaluators = []Evaluator{Fastest, SmallStep, BigStep, Environment, DeBruijn, RecursiveClosure, Rational}
)

// eachPair calls f for every strategy and evaluator that go together.
func eachPair(f func(Strategy, Evaluator)) {
	for _, s := range strategies {
		for _, e := range evaluators {
			if e.Supports(s) {
				f(s, e)
			}
		}
	}
}

func mustParse(t testing.TB, text string) *Term {
	t.Helper()
	// The one definition is no value, so that using it takes steps.
	three := func(name string, _ int) (*Term, bool) {
		term, _ := Parse(engine.Unlimited(), "let n = 1 in n + 2", Globals{})
		return Define(term), name == "three"
	}
	term, problems := Parse(engine.Unlimited(), text, Globals{Lookup: three})
	if term == nil {
		t.Fatalf("%.200s: %v", text, problems[0])
	}
	return term
}

// A generator writes closed terms. Most parts get the type that their place asks
// for, so that runs go on for a while; the rest get stuck. It has few names, so
// that they shadow each other.
type generator struct{ *rand.Rand }

type typed struct {
	name  string
	arity int // 0 for a number
}

func (g generator) term(depth, arity int, scope []typed) string {
	if g.IntN(40) == 0 {
		arity = g.IntN(3)
	}
	name, other := string("xyf"[g.IntN(3)]), g.IntN(2)
	sub := func(arity int) string { return g.term(depth-1, arity, scope) }
	under := func(bound, arity int) string {
		visible := slices.DeleteFunc(slices.Clone(scope), func(v typed) bool { return v.name == name })
		return g.term(depth-1, arity, append(visible, typed{name, bound}))
	}
	switch choice := g.IntN(12); {
	case depth <= 0 || choice == 0:
		return g.leaf(arity, scope)
	case choice < 4:
		return fmt.Sprintf("((fun %s -> %s) %s)", name, under(other, arity), sub(other))
	case choice < 6:
		return fmt.Sprintf("(%s %s)", sub(arity+1), sub(0))
	case choice == 6:
		return fmt.Sprintf("(let %s = %s in %s)", name, sub(other), under(other, arity))
	case choice == 7:
		return fmt.Sprintf("(ifz %s then %s else %s)", sub(0), sub(arity), sub(arity))
	case choice == 8:
		return fmt.Sprintf("(fix %s %s)", name, under(arity, arity))
	case choice == 9 && arity > 0:
		inner := append(slices.Clone(scope), typed{"n", 0}, typed{"r", arity})
		calls := []string{"r (n - 1)", "r (n / 2)", "let m = n - 1 in (let k = r m in k)", "(fun m -> r m) (n - 2)"}
		tests := []string{"n", "n - 1", "1 - (1 - n)", "(ifz 2 - n then 1 else 0)", "n then %[1]s else ifz n - 1"}
		return fmt.Sprintf("(fixfun r n -> ifz "+tests[g.IntN(len(tests))]+" then %[1]s else let %s = %s in %s)",
			g.term(depth-1, arity-1, inner), name, calls[g.IntN(len(calls))], under(arity-1, arity-1))
	case arity > 0:
		return fmt.Sprintf("(fun %s -> %s)", name, under(0, arity-1))
	}
	return fmt.Sprintf("(%s %c %s)", sub(0), "+-*/"[g.IntN(4)], sub(0))
}

func (g generator) leaf(arity int, scope []typed) string {
	for _, i := range g.Perm(len(scope)) {
		if scope[i].arity == arity && g.IntN(5) > 0 {
			return scope[i].name
		}
	}
	if arity > 0 {
		return "(fun z -> " + g.leaf(arity-1, append(slices.Clone(scope), typed{"z", 0})) + ")"
	}
	leaves := []string{"0", "1", "1", "2", "3", "three", "2147483648", "9223372036854775807", "18446744073709551616"}
	return leaves[g.IntN(1+g.IntN(len(leaves)))]
}

func randomTerms(seed uint64, n int) []string {
	g := generator{rand.New(rand.NewPCG(seed, 1))}
	terms := make([]string, n)
	for i := range terms {
		terms[i] = g.term(2+g.IntN(4), g.IntN(5)/2, nil)
	}
	return terms
}

// bounded limits work as well as steps, since a few steps can make a huge term.
func bounded(t *testing.T, steps int64) *engine.Budget {
	return engine.NewBudget(t.Context(), engine.Limits{Steps: big.NewInt(steps), Work: 500 * steps})
}

func TestEvaluatorsAgree(t *testing.T) {
	const steps = 150
	seen := map[engine.Verdict]int{}
	for _, text := range randomTerms(1, 600) {
		term := mustParse(t, text)
		want := map[Strategy]engine.Result{}
		for _, s := range strategies {
			want[s] = Run(bounded(t, steps), term, s, SmallStep, engine.Options{})
			seen[want[s].Verdict]++
		}
		eachPair(func(s Strategy, e Evaluator) {
			budget := int64(steps)
			if ends(want[s]) {
				budget *= 1000
			}
			got := Run(bounded(t, budget), term, s, e, engine.Options{})
			if !agree(want[s], got) {
				t.Fatalf("%s\nby %s, small-step gives %+v\nbut %q gives %+v", text, s, want[s], e, got)
			}
		})
	}
	for _, v := range []engine.Verdict{engine.Halt, engine.Stuck, engine.Loop, engine.Limit} {
		if seen[v] < 20 {
			t.Errorf("only %d runs ended in %s", seen[v], v)
		}
	}
}

func ends(r engine.Result) bool { return r.Verdict == engine.Halt || r.Verdict == engine.Stuck }

// agree asks for the very same text, which covers the subterm of a stuck run too.
func agree(want, got engine.Result) bool {
	if ends(want) {
		return got.Verdict == want.Verdict && got.Output == want.Output && got.Reason == want.Reason
	}
	return want.Verdict == engine.Limit || !ends(got)
}

// plainStep takes a step as the definition says: by a search from the root.
func plainStep(r *run, t *Term) (next *Term, ok bool) {
	parts := r.strategy.needs(t)
	if r.strategy == Normal {
		if ruleFor(t) != "" {
			return r.contract(t), true
		}
		parts = len(t.subterms())
	}
	for i, part := range t.parts[:parts] {
		if next, ok := plainStep(r, part); ok {
			return t.withPart(i, next), true
		} else if r.strategy != Normal && !part.isValue() {
			return nil, false
		}
	}
	if ruleFor(t) == "" {
		return nil, false
	}
	return r.contract(t), true
}

func trace(term *Term, s Strategy, e Evaluator, steps int64) (frames []engine.Frame, result engine.Result) {
	result = Run(engine.StepBudget(steps), term, s, e, engine.Options{Explain: true, Trace: func(f engine.Frame) bool {
		frames = append(frames, f)
		return true
	}})
	return frames, result
}

func TestStepperFollowsTheDefinition(t *testing.T) {
	for _, text := range randomTerms(2, 400) {
		for _, s := range []Strategy{ByValue, ByName, Normal} {
			term, more := mustParse(t, text), true
			frames, result := trace(term, s, SmallStep, 12)
			for i, f := range frames {
				if !more || !Equal(engine.Unlimited(), mustParse(t, f.Line), term) {
					t.Fatalf("%s\nby %s, line %d is wrong: %s", text, s, i, f.Line)
				}
				term, more = plainStep(&run{walk: walk{b: engine.Unlimited()}, strategy: s}, term)
			}
			if more == ends(result) {
				t.Fatalf("%s\nby %s, the run ends in %s", text, s, result.Verdict)
			}
		}
	}
}

func TestTracingChangesNoResult(t *testing.T) {
	for _, text := range randomTerms(3, 100) {
		term := mustParse(t, text)
		eachPair(func(s Strategy, e Evaluator) {
			want := Run(engine.StepBudget(40), term, s, e, engine.Options{CountSteps: true})
			frames, got := trace(term, s, e, 40)
			if got.Reason != want.Reason || got.Output != want.Output || got.Steps.Cmp(want.Steps) != 0 || got.Steps.Int64() != int64(len(frames)-1) {
				t.Fatalf("%s\nby %s on %q: %d lines and %+v, but untraced %+v", text, s, e, len(frames), got, want)
			}
		})
	}
}

func TestNeedAgreesWithNameInNoMoreSteps(t *testing.T) {
	for _, text := range randomTerms(4, 500) {
		term := mustParse(t, text)
		name := Run(engine.StepBudget(200), term, ByName, SmallStep, engine.Options{})
		need := Run(engine.StepBudget(200), term, ByNeed, SmallStep, engine.Options{})
		isNumber := name.HasOutput && mustParse(t, name.Output).form == numeral
		if !agree(engine.Result{Verdict: name.Verdict}, engine.Result{Verdict: need.Verdict}) ||
			ends(name) && need.Steps.Cmp(name.Steps) > 0 || isNumber && need.Output != name.Output {
			t.Fatalf("%s\nby name %+v\nby need %+v", text, name, need)
		}
	}
}
