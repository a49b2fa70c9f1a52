package grammar

import (
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// respell writes alternatives with every terminal in quotes.
func respell(alternatives []Alternative) string {
	var rights []string
	for _, a := range alternatives {
		var names []string
		for _, word := range a.Words {
			for _, m := range word.Symbols {
				if m.Terminal {
					m.Name = Quote(m.Name)
				}
				names = append(names, m.Name)
			}
		}
		rights = append(rights, strings.Join(names, " "))
	}
	return strings.Join(rights, " | ")
}

var (
	testNotation = NewNotation([]string{"S", "S1", "E", "E'", "<expr>"}, []string{"id", "||", "|", "λ"})
	readings     = map[string]string{
		"aSb|ε":              "'a' S 'b' | ",
		"S1S S12":            "S1 S S1 '2'",
		"+EE' | eps | ''":    "'+' E E' |  | ",
		"E '|' E | 'id'":     "E '|' E | 'id'",
		"' ' '''' 'ε' 'S'":   "' ' '''' 'ε' 'S'",
		"'('S')' S'|'S":      "'(' S ')' S '|' S",
		"(id) || aεb λ":      "'(' 'id' ')' '||' 'a' 'b' 'λ'",
		"A' b | A' c":        "'A' '''' 'b' | 'A' '''' 'c'",
		"<expr>+<expr> epsi": "<expr> '+' <expr> 'e' 'p' 's' 'i'",
	}
)

func TestNotation(t *testing.T) {
	for text, want := range readings {
		if got, err := testNotation.Read(engine.Unlimited(), text, true); err != nil || respell(got) != want {
			t.Errorf("%q is read as %q, %v; want %q", text, respell(got), err, want)
		}
	}
}

func FuzzNotation(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		b := engine.Unlimited()
		if got, err := testNotation.Read(b, text, true); err == nil {
			if again, err := testNotation.Read(b, respell(got), true); err != nil || respell(again) != respell(got) {
				t.Errorf("%q prints as %q, and then as %q, %v", text, respell(got), respell(again), err)
			}
		}
		if got, err := NewNotation(nil, nil).Read(b, Spell(text), true); err != nil || text != "" && respell(got) != Quote(text) {
			t.Errorf("the terminal %q is spelt %q, and read as %q, %v", text, Spell(text), respell(got), err)
		}
	})
}
