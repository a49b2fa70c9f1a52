package scan

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
)

var sample = &Syntax{
	Marks:    []string{"(", ")", "[", "]", "-", "->", "→", "λ"},
	Keywords: []string{"in", "do-nothing"},
	Aliases:  map[string]string{"→": "->"},
}

func TestTokens(t *testing.T) {
	classes := [...]string{Name: "name", Numeral: "numeral", Keyword: "keyword", Mark: "mark", Other: "other"}
	for text, want := range map[string]string{
		"x'->12y # z\n→ -":      "name x', mark ->, numeral 12, name y, mark ->, mark -",
		"inn in inλ":            "name inn, keyword in, keyword in, mark λ",
		"do-nothing do-nothin":  "keyword do-nothing, name do, mark -, name nothin",
		"λжλ数₁ $":               "mark λ, name ж, mark λ, name 数₁, other $",
		"  # nothing but this ": "",
	} {
		var got []string
		for s := New(engine.Unlimited(), sample, text); s.Peek().Class != End; {
			token := s.Next()
			got = append(got, classes[token.Class]+" "+token.Text)
		}
		if got := strings.Join(got, ", "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// nest reads a name inside any brackets.
func nest(s *Scanner) {
	if !s.Is("(") && !s.Is("[") {
		s.Name("a name", "write one")
		return
	}
	opener := s.Open(s.Peek().Text, "")
	nest(s)
	s.Close(opener)
}

func parse(b *engine.Budget, text string) error {
	s := New(b, sample, text)
	nest(s)
	return s.Finish("remove it")
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"([x]":                       `0: this "(" is never closed`,
		"([x)":                       `1: this "[" is never closed`,
		"(x))":                       `3: this ")" closes nothing`,
		"(x y)":                      `3: expected ")", found "y"`,
		"x y":                        `2: unexpected "y"`,
		"(in)":                       `1: expected a name, found "in"`,
		"( # why\n":                  `1: expected a name, found the end of the text`,
		strings.Repeat("(", 1000000): "10000: nested more deeply than the nesting limit of 10000",
	} {
		var p *errs.Problem
		if err := parse(engine.Unlimited(), text); !errors.As(err, &p) || fmt.Sprintf("%d: %s", p.Offset, p.Message) != want {
			t.Errorf("%.20q: got %+v, want %s", text, p, want)
		}
	}
}

func TestSpentBudgetEndsTheText(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var limit *engine.LimitError
	if err := parse(engine.NewBudget(ctx, engine.Limits{}), strings.Repeat("(", 9000)); !errors.As(err, &limit) {
		t.Errorf("got %v, want a limit", err)
	}
}

func FuzzTokens(f *testing.F) {
	f.Add("λx'→(do-nothing 12) # in\n\xff")
	f.Fuzz(func(t *testing.T, text string) {
		end := 0
		for s := New(engine.Unlimited(), sample, text); s.Peek().Class != End; {
			token := s.Next()
			if token.Offset < end || token.End <= token.Offset {
				t.Fatalf("%+v does not follow offset %d", token, end)
			}
			if again := sample.token(text[token.Offset:token.End], 0); again.Class != token.Class || again.Text != token.Text {
				t.Fatalf("%+v reads back as %+v", token, again)
			}
			end = token.End
		}
	})
}
