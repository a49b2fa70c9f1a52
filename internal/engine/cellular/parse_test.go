package cellular

import (
	"errors"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

func TestSpellingsOfAPattern(t *testing.T) {
	want := Pattern{{0, 1, 0b010}, {0, 2, 0b100}, {0, 3, 0b111}}
	for _, text := range []string{
		"$bo$2bo$3o!", "$bob$bbo$ooo", "$b o$2\nbo$3o$$! and so on",
		"#N glider\r\n#C a comment\r\nx = 3, y = 4, rule = B3/S23\r\n$bo$2bo$\r\n#C more\r\n3o!\r\n",
		"x=0,y=0\n$bo$2bo$3o!", "!Name: glider\n\n.O\n..O\n! more\nOOO\n", "  ...\n  .*.  \n  ..*\n  ***",
		"./.O/..O/OOO", "[..., .O., ..O, OOO]",
	} {
		if got := mustParse(t, text); !slices.Equal(got, want) {
			t.Errorf("%q reads as %v", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{gun, "", "!", "99999999999o!", "x = 1, y = 1, rule = 23/3\no!", "x=1,rule", "!c\n.O\n\nO*", "[O, .O]", "o9999999999$o"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		input, err := Parse(engine.Unlimited(), text, plane)
		if p, ok := errors.AsType[*errs.Problem](err); ok && p.Offset <= len(text) && p.Hint != "" {
			return
		} else if err != nil {
			t.Fatalf("not a proper problem: %#v", err)
		}
		again, err := ParseOutput(engine.Unlimited(), input.Pattern.RLE())
		if err != nil || again.RLE() != input.Pattern.RLE() || again.population() != input.Pattern.population() {
			t.Fatalf("%s reads back as %s, %v", input.Pattern.RLE(), again.RLE(), err)
		}
	})
}

func TestSpellingsOfARule(t *testing.T) {
	for _, text := range []string{"B3/S23", "b3/s32", "B3S23", "S23/B3", "23/3", "B3 / S23"} {
		if rule, problem := ParseRule(text); problem != nil || rule != Conway() {
			t.Errorf("%q reads as %v, %v", text, rule, problem)
		}
	}
}

func FuzzParseRule(f *testing.F) {
	for _, seed := range []string{"B3/S23", "/2", "B/S012345678", "B0/S", "23/3/4", "B3/S23:T3,3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		rule, problem := ParseRule(text)
		if again, _ := ParseRule(rule.String()); problem == nil && (again != rule || rule.Born&1 == 1) {
			t.Fatalf("%q reads as %v, and that as %v", text, rule, again)
		}
	})
}
