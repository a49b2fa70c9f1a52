package lambda

import (
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// reducts contracts each redex in turn, leftmost outermost first.
func (t *plain) reducts(rules Rules) (all []*plain) {
	if t.body != nil {
		f, arg := t.body.f, t.body.arg
		if rules&Eta != 0 && f != nil && *arg == (plain{name: t.name}) && !f.hasFree(t.name) {
			all = append(all, f)
		}
		for _, body := range t.body.reducts(rules) {
			all = append(all, &plain{name: t.name, body: body})
		}
	}
	if t.f == nil {
		return all
	}
	if rules&Beta != 0 && t.f.body != nil {
		all = append(all, t.f.body.replace(t.f.name, t.arg))
	}
	for _, f := range t.f.reducts(rules) {
		all = append(all, &plain{f: f, arg: t.arg})
	}
	for _, arg := range t.arg.reducts(rules) {
		all = append(all, &plain{f: t.f, arg: arg})
	}
	return all
}

func TestReductsFollowTheDefinition(t *testing.T) {
	b := engine.Unlimited()
	for _, rules := range []Rules{Beta, Eta, Beta | Eta} {
		eachRandom(uint64(rules), 600, func(p *plain) {
			got := slices.Collect(Reducts(b, parse(t, p.String()), rules))
			same := func(got *Term, want *plain) bool { return Equal(b, got, parse(t, want.String())) }
			if !slices.EqualFunc(got, p.reducts(rules), same) {
				t.Fatalf("rules %d: %v has the reducts %v", rules, p, p.reducts(rules))
			}
		})
	}
}

func TestReducesToFindsAnyOrderOfSteps(t *testing.T) {
	eachRandom(4, 300, func(from *plain) {
		to := from
		for range 3 {
			if next := to.reducts(Beta); next != nil {
				to = next[len(next)/2]
			}
		}
		if !ReducesTo(engine.StepBudget(1e6), parse(t, from.String()), parse(t, to.String())) {
			t.Fatalf("%v does reduce to %v", from, to)
		}
	})
	b := engine.StepBudget(1000)
	if ReducesTo(b, parse(t, "(λx. x x) (λx. x x)"), parse(t, "(λx. x) y")) || b.Err() != nil {
		t.Errorf("a term with one reduct reaches no other, and that is known: %v", b.Err())
	}
}

func TestEtaCanWaitUntilBetaIsDone(t *testing.T) {
	for _, strategy := range []Strategy{Normal, Applicative} {
		c := Machine{Strategy: strategy, Eta: true}
		eachRandom(5, 1000, func(p *plain) {
			term := parse(t, p.String())
			stepped := c.Run(engine.StepBudget(30), term, engine.Options{CountSteps: true})
			if stepped.Verdict != engine.Halt {
				return
			}
			fast := c.Run(engine.StepBudget(1e4), term, engine.Options{})
			if fast.Verdict != engine.Halt || !same(t, fast.Output, stepped.Output) {
				t.Fatalf("%v gives %q by steps, and %q at once", p, stepped.Output, fast.Output)
			}
		})
	}
}

func TestGuess(t *testing.T) {
	defined := func(name string) bool { return name == "not" || name == "TRUE" }
	for text, want := range map[string]string{
		"λfx.f(fx)":           "letters",
		"notTRUE":             "letters",
		"(λfx.f(fx)) go stop": "doubt",
		"(λfx.f(fx)) f x":     "doubt",
		"λxs. xs":             "words",
		"λxs. cons x xs":      "words",
		"λfx.f(gx)":           "doubt",
		"λx. x1":              "words",
		"tea eat ate tee":     "words",
		"not TRUE yes no":     "words",
	} {
		got := "words"
		reading := Syntax{}.Guess(engine.Unlimited(), text, defined, defined)
		if reading.ByLetters {
			got = "letters"
		} else if reading.Doubt != nil {
			got = "doubt"
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestTheWordLambda(t *testing.T) {
	for text, want := range map[string]string{
		`\lambda x.\lambda y.x`: "λx y. x",
		`\lambda x \lambda y.x`: "λx y. x",
		`f lambda x y. y`:       "f (λx y. y)",
		`\lambda. lambda`:       "λx. x",
		`\lambda x. lambda x`:   "λf x. f x",
		`lambda x`:              "(lambda) x",
	} {
		if !same(t, text, want) {
			t.Errorf("%s is not read as %s", text, want)
		}
	}
}
