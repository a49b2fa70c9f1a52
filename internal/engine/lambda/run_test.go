package lambda

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var strategies = []Strategy{Normal, Applicative, ByName, ByValue, ByNeed}

func parse(t testing.TB, text string) *Term {
	t.Helper()
	term, problems := Syntax{}.Parse(engine.Unlimited(), text, nil)
	if term == nil {
		t.Fatalf("%.200s: %v", text, problems)
	}
	return term
}

func same(t testing.TB, a, b string) bool { return Equal(engine.Unlimited(), parse(t, a), parse(t, b)) }

func eachRandom(seed uint64, n int, check func(*plain)) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for range n {
		check(randomPlain(rng, 2+rng.IntN(5)))
	}
}

func TestStepperFollowsTheDefinitions(t *testing.T) {
	eachRandom(1, 700, func(start *plain) {
		for _, s := range []Strategy{Normal, Applicative, ByName, ByValue} {
			want := start
			b := engine.StepBudget(25)
			result := Machine{Strategy: s}.Run(b, parse(t, start.String()), engine.Options{
				Explain: true, PastLoops: true,
				Trace: func(f engine.Frame) bool {
					if want == nil || !same(t, f.Line, want.String()) {
						t.Fatalf("strategy %d from %v: got %s, want %v", s, start, f.Line, want)
					}
					if want = want.step(s); (want != nil && b.Allowance(1) > 0) != (f.Rule == "β") {
						t.Fatalf("strategy %d: %s has the rule %q", s, f.Line, f.Rule)
					}
					if f.Rule != "" {
						checkRedex(t, f, want.String())
					}
					return len(f.Line) < 1000
				},
			})
			if (result.Verdict == engine.Halt) != (want == nil) && result.Reached != engine.Interrupt {
				t.Fatalf("strategy %d from %v: %v", s, start, result)
			}
		}
	})
}

// checkRedex contracts the marked text by itself, which must give the next line.
func checkRedex(t *testing.T, f engine.Frame, next string) {
	b := engine.Unlimited()
	s := newStepper(b, Normal, parse(t, f.Line[f.Redex.Start:f.Redex.End]))
	if !s.focus.has(redexAtRoot) || !s.contract() {
		t.Fatalf("%s: %v is no redex", f.Line, f.Redex)
	}
	text, _ := Syntax{}.Print(b, s.focus)
	if got := f.Line[:f.Redex.Start] + "(" + text + ")" + f.Line[f.Redex.End:]; !same(t, got, next) {
		t.Fatalf("%s: contracting %v gives %s, not %s", f.Line, f.Redex, got, next)
	}
}

func TestMachineAgreesWithStepper(t *testing.T) {
	wrappers := []string{"", "", "", "(λt. 90 (λa. a) t) ", "λx. (λt. 4 (λs y. s (t s) y) z) ", "λz. (λt. 3 2 t x) "}
	verdicts := map[engine.Verdict]int{}
	eachRandom(2, 1000, func(p *plain) {
		// Repeating the term makes runs long enough to collect the heap, and results large
		// enough to be remembered.
		text := wrappers[len(p.String())%len(wrappers)] + p.String()
		term := parse(t, text)
		for _, s := range strategies {
			c := Machine{Strategy: s}
			slow := c.Run(engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 15}), term, engine.Options{CountSteps: true})
			if slow.Verdict == engine.Limit {
				continue
			}
			verdicts[slow.Verdict]++
			fast := c.Run(engine.StepBudget(20_000), term, engine.Options{})
			if fast.Verdict != slow.Verdict || fast.HasOutput && !same(t, fast.Output, slow.Output) {
				t.Fatalf("strategy %d on %s:\nstepper %v\nmachine %v", s, text, slow, fast)
			}
		}
	})
	if verdicts[engine.Halt] < 1000 || verdicts[engine.Loop] < 10 {
		t.Errorf("the sample is one-sided: %v", verdicts)
	}
}

// All but normal order take the same steps on both engines, so the fast one cannot finish
// where the strategy does not, nor the other way round.
func TestMachineTakesNoOtherSteps(t *testing.T) {
	eachRandom(3, 2000, func(p *plain) {
		term := parse(t, p.String())
		for _, s := range []Strategy{ByName, ByValue, ByNeed, Applicative} {
			c, slowBudget, fastBudget := Machine{Strategy: s}, engine.StepBudget(60), engine.StepBudget(60)
			slow := c.Run(slowBudget, term, engine.Options{CountSteps: true, VerdictOnly: true})
			fast := c.Run(fastBudget, term, engine.Options{VerdictOnly: true})
			halts := slow.Verdict == engine.Halt
			// By value the machine evaluates a closed call once, however often it is reached.
			if s == ByValue && fast.Verdict == engine.Halt && slow.Verdict == engine.Limit {
				halts = c.Run(engine.StepBudget(1e5), term, engine.Options{CountSteps: true, VerdictOnly: true}).Verdict == engine.Halt
			}
			if halts != (fast.Verdict == engine.Halt) || halts && s != ByValue && slowBudget.Steps() != fastBudget.Steps() {
				t.Fatalf("strategy %d on %v: stepper %v, machine %v after %d", s, p, slow, fast, fastBudget.Steps())
			}
		}
	})
}

func TestNeedSharesAnArgument(t *testing.T) {
	var lines []string
	Machine{Strategy: ByNeed}.Run(engine.Unlimited(), parse(t, "(λx. x x) ((λy. y) (λz. z))"), engine.Options{
		Trace: func(f engine.Frame) bool { lines = append(lines, f.Line); return true },
	})
	want := "(λx. x x) ((λy. y) (λz. z)); (λy. y) (λz. z) ((λy. y) (λz. z)); (λz. z) (λz. z); λz. z"
	if got := strings.Join(lines, "; "); got != want {
		t.Errorf("got %s", got)
	}
}

const prelude = `let Z = λf. (λx. f (λy. x x y)) (λx. f (λy. x x y)); times = λm n f x. m (n f) x;
	succ = λn f x. f (n f x); not = λp. p (λa b. b) (λa b. a); million = times 1000 1000 in `

// These outgrow the first heap many times, and need a stack a million frames deep.
func TestDeepRecursion(t *testing.T) {
	for _, s := range []Strategy{Normal, ByValue, ByNeed, ByName} {
		result := Machine{Strategy: s}.Run(engine.Unlimited(), parse(t, prelude+"million not (λa b. a) yes no"), engine.Options{})
		if result.Output != "yes" {
			t.Errorf("strategy %d: %v", s, result)
		}
	}
	c := Machine{Decoding: &Decoding{Take: -1}}
	if result := c.Run(engine.Unlimited(), parse(t, prelude+"million succ 0"), engine.Options{}); result.Output != "1000000" {
		t.Errorf("decoding: %v", result)
	}
}

func TestDeepTermsPrintAndReadBack(t *testing.T) {
	const depth = 200_000
	for _, o := range []engine.Options{{}, {CountSteps: true}} {
		result := Machine{}.Run(engine.Unlimited(), parse(t, "(λm n f. m (n f)) 2 100000"), o)
		if !same(t, result.Output, "200000") {
			t.Errorf("%.100v", result.Output)
		}
	}
	tower := strings.Repeat("λx. ", depth) + "x"
	if text, _ := (Syntax{}).Print(engine.Unlimited(), parse(t, tower)); text != tower {
		t.Errorf("%.100s", text)
	}
}

func TestExponentialResultIsLeftOut(t *testing.T) {
	for _, s := range strategies {
		for _, text := range []string{"100 (λx p. p x x) y", "λy. 100 (λx. y x x) y"} {
			result := Machine{Strategy: s}.Run(engine.StepBudget(1e5), parse(t, text), engine.Options{})
			strong := s == Normal || s == Applicative
			if result.Verdict != engine.Halt || strong && (result.HasOutput || !strings.Contains(result.Reason, "output limit")) {
				t.Errorf("strategy %d on %s: %v", s, text, result.Reason)
			}
		}
	}
}

// A value with many uses is read once and then moved under other λs.
func TestSharedNormalFormsKeepTheirVariables(t *testing.T) {
	term := parse(t, "λa b. (λs. (λt. a (λc. t) t (λc d. t c) s) (b s (λe. s e))) (λz. 20 a (20 z b))")
	slow := Machine{}.Run(engine.Unlimited(), term, engine.Options{CountSteps: true})
	if fast := (Machine{}).Run(engine.Unlimited(), term, engine.Options{}); !same(t, fast.Output, slow.Output) {
		t.Errorf("stepper %s\nmachine %s", slow.Output, fast.Output)
	}
}

func TestMachineProvesLoopsEarly(t *testing.T) {
	for _, s := range []Strategy{Normal, ByName, ByValue, ByNeed} {
		for _, text := range []string{"(λx. x x) (λx. x x)", "Z (λf x. f x) a", "times 100 100 not (λa b. a) (λx. x x) no (λx. x x)"} {
			b := engine.StepBudget(1e6)
			if result := (Machine{Strategy: s}).Run(b, parse(t, prelude+text), engine.Options{}); result.Verdict != engine.Loop || b.Err() != nil {
				t.Errorf("strategy %d on %s: %v after %d steps", s, text, result, b.Steps())
			}
		}
	}
}

func TestApplicativeOrderProvesLateLoops(t *testing.T) {
	// The first comes round through a call that is deeper than the loop itself.
	for _, endless := range []string{"(λx. x (λa. a) x) (λi x. i x i x)", "(λx. x x) (λx. x x)"} {
		term := parse(t, "f ((λm n g. m (n g)) 100 100 (λa. a)) (λy. "+endless+")")
		if result := (Machine{Strategy: Applicative}).Run(engine.StepBudget(1e6), term, engine.Options{}); result.Verdict != engine.Loop {
			t.Errorf("%s: %v", endless, result)
		}
	}
}

// A context that only grows is never compared with an earlier one, which would be quadratic.
func TestGrowingContextsCostLinearWork(t *testing.T) {
	const steps = 200_000
	b := engine.NewBudget(t.Context(), engine.Limits{Steps: big.NewInt(steps), Work: 100 * steps})
	if result := (Machine{}).Run(b, parse(t, "(λx. g (x x)) (λx. g (x x))"), engine.Options{CountSteps: true}); result.Reached != engine.Steps {
		t.Error(result)
	}
}

func TestEqualOnSharedTerms(t *testing.T) {
	double := func(leaf string) *Term {
		term := Free(leaf)
		for range 200 {
			term = Call(term, term)
		}
		return term
	}
	if b := engine.Unlimited(); !Equal(b, double("x"), double("x")) || Equal(b, double("x"), double("y")) {
		t.Error("wrong answer")
	}
}

func BenchmarkMachine(b *testing.B) {
	term := parse(b, prelude+"million not (λa b. a) yes no")
	for b.Loop() {
		Machine{}.Run(engine.Unlimited(), term, engine.Options{})
	}
}

func BenchmarkNormalForm(b *testing.B) {
	term := parse(b, prelude+"times million 5")
	for b.Loop() {
		Machine{}.Run(engine.Unlimited(), term, engine.Options{})
	}
}

func BenchmarkApplicative(b *testing.B) {
	term := parse(b, "100 (λn. n (λp f. f (p (λa b. b)) (λg x. g (p (λa b. b) g x))) (λf. f 0 0) (λa b. a)) 200")
	for b.Loop() {
		Machine{Strategy: Applicative}.Run(engine.StepBudget(1e5), term, engine.Options{})
	}
}
