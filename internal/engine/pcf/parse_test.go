package pcf

import (
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

func TestPrint(t *testing.T) {
	for text, want := range map[string]string{
		"((1 + 2) + (3 + 4)) - (5 * 6) / (7 × 8)":   "1 + 2 + (3 + 4) - 5 * 6 / (7 * 8)",
		"fun f x → f x (f x) * (2 − 1)":             "fun f -> fun x -> f x (f x) * (2 - 1)",
		"1 + ifz 0 then 1 else 2 + 3":               "1 + (ifz 0 then 1 else 2 + 3)",
		"fix f f fun x -> x":                        "fix f f (fun x -> x)",
		"fixfun f x y -> f":                         "fixfun f x -> fun y -> f",
		"let a = 1; b = a; in b # and a comment":    "let a = 1 in let b = a in b",
		"fun x -> fun x -> x":                       "fun x -> fun x -> x",
		"let funny = 007 in let in' = funny in in'": "let funny = 7 in let in' = funny in in'",
	} {
		if got, _ := printTerm(engine.Unlimited(), mustParse(t, text), false); got != want {
			t.Errorf("%s prints as %s, not %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range append(randomTerms(5, 20), "", "(", "fix f (fun x -> f x) 1", "let rec f x = 1 in f", "if 1 then 2", `\x. x`, "2x") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		term, problems := Parse(engine.Unlimited(), text, Globals{})
		for _, p := range problems {
			if p.Hint == "" || p.Offset < 0 || p.Offset > len(text) {
				t.Errorf("%+v", p)
			}
		}
		if term == nil {
			if len(problems) == 0 {
				t.Error("neither a term nor a problem")
			}
			return
		}
		printed, ok := printTerm(engine.Unlimited(), term, false)
		if !ok || !Equal(engine.Unlimited(), term, mustParse(t, printed)) {
			t.Errorf("it prints as %q", printed)
		}
	})
}
