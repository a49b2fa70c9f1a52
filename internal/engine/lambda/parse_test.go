package lambda

import (
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

var syntaxes = []Syntax{{}, {Notation: Brackets}, {Letters: true}, {Notation: Brackets, Letters: true}}

func checkReadsBack(t *testing.T, s Syntax, term *Term) {
	b := engine.Unlimited()
	text, _ := s.Print(b, term)
	if again, problems := s.Parse(b, text, nil); again == nil || !Equal(b, term, again) {
		t.Fatalf("%+v: %s reads back otherwise: %v", s, text, problems)
	}
}

func TestReducedTermsReadBack(t *testing.T) {
	eachRandom(4, 1000, func(p *plain) {
		for _, s := range syntaxes {
			term, _ := s.Parse(engine.Unlimited(), p.String(), nil)
			for st, n := newStepper(engine.Unlimited(), Normal, term), 0; n < 6 && st.seek() && st.contract(); n++ {
				term, _ = st.whole()
				checkReadsBack(t, s, term)
			}
		}
	})
}

func TestResultsKeepSafeNames(t *testing.T) {
	for _, c := range []struct {
		letters     bool
		input, want string
	}{
		{false, "λx. λx. x", "λx. λx. x"},
		{false, "x (λx. x)", "x (λx. x)"},
		{false, "(λx y. x y) y", "λy1. y y1"},
		{false, "(λx y. x y y1) y", "λy2. y y2 y1"},
		{false, "λy. (λx y. x) y", "λy. λy1. y"},
		{false, `\zero? is-one x' -> zero? is-one x'`, "λzero?. λis-one. λx'. zero? is-one x'"},
		{false, "f x[y] -> (z) { z }[w]", "f (x y) w"},
		{false, "λxλy.y x # swap", "λx. λy. y x"},
		{false, "let a=->x{x}; b = let c = a in c; in b y", "y"},
		{true, "(λxy.xy)y", "λz. y z"},
		{true, "λin.ni", "λi. λn. n i"},
		{true, "λx1x'.x'x1", "λx1. λx'. x' x1"},
		{true, "let id = λx.x in f(idy)0", "f y (λf. λx. x)"},
	} {
		calculus := Machine{Syntax: Syntax{Letters: c.letters}}
		term, problems := calculus.Parse(engine.Unlimited(), c.input, nil)
		if term == nil {
			t.Errorf("%s: %v", c.input, problems)
		} else if got := calculus.Run(engine.Unlimited(), term, engine.Options{}).Output; got != c.want {
			t.Errorf("%s gives %s, want %s", c.input, got, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`λx y. x y`, `\x. x`, "let a = b; c = a in c 2", "-> x { x[y] }[z]", "(λxy.yx)ab", "ιι(S K x')", "a-b? #c", "(]"} {
		f.Add(seed)
	}
	all := append([]Syntax{{Combinators: map[string]*Term{"ι": Combinator("ι", Lambda("a", Bound(0)))}}}, syntaxes...)
	f.Fuzz(func(t *testing.T, text string) {
		for _, s := range all {
			b := engine.NewBudget(t.Context(), engine.Limits{Work: 1 << 16})
			term, problems := s.Parse(b, text, nil)
			for _, p := range problems {
				if p.Offset < 0 || p.Offset > len(text) || p.Hint == "" {
					t.Fatalf("%+v", p)
				}
			}
			if term != nil && term.Size() < 1<<16 {
				checkReadsBack(t, s, term)
			} else if term == nil && b.Err() == nil && problems[len(problems)-1].Warning {
				t.Fatal("no term and no error")
			}
		}
	})
}
