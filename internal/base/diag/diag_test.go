package diag

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestPlacesOnLongLines(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for range 5000 {
		text.WriteRune([]rune("aé∅𝜀")[r.IntN(4)])
		if r.IntN(900) == 0 {
			text.WriteByte('\n')
		}
	}
	source := &Source{Text: text.String()}
	line, column := 1, 1
	for offset, c := range source.Text {
		want := source.Pos(line, column)
		if got := source.At(offset); got != want || want.Offset() != offset {
			t.Fatalf("offset %d is at %d:%d, and %d:%d at %d", offset, got.Line, got.Column, line, column, want.Offset())
		}
		column++
		if c == '\n' {
			line, column = line+1, 1
		}
	}
}

func TestPlacesCountTheOriginalText(t *testing.T) {
	typed := &Source{Text: "\tab_cd_\n"}
	tidied := typed.Rewrite(slices.Values([]Change{{0, 1, "    "}, {3, 4, ""}, {6, 7, ""}}))
	for _, c := range []struct {
		from, to int
		want     string
	}{{4, 6, "ab"}, {6, 8, "cd"}, {5, 7, "b_c"}, {1, 2, "\t"}, {6, 6, ""}} {
		if got := tidied.Retyped(tidied.Text).Span(c.from, c.to).asTyped().Text(); got != c.want {
			t.Errorf("bytes %d to %d of %q were typed as %q, not %q", c.from, c.to, tidied.Text, c.want, got)
		}
	}
}

func TestApply(t *testing.T) {
	for _, c := range []struct {
		text  string
		edits []Edit
		want  string // "" for a refusal
	}{
		{"é b\r\nc\r\n", []Edit{{2, 1, 2, 2, "x\ny"}, {1, 3, 1, 4, "B"}}, "é B\r\nx\r\ny\r\n"},
		{"a\rb", []Edit{{2, 2, 2, 2, "!"}}, "a\rb!"},
		{"a\r\nb\r\nc", []Edit{{1, 2, 3, 1, ""}}, "ac"},
		{"a\n", []Edit{{2, 1, 2, 1, "b"}}, "a\nb"},
		{"ab", []Edit{{1, 1, 1, 2, "x"}, {1, 1, 1, 1, "<"}}, "<xb"},
		{"abc", []Edit{{1, 1, 1, 3, "x"}, {1, 2, 1, 4, "y"}}, ""},
		{"a\nb", []Edit{{1, 3, 1, 3, "x"}}, ""},
		{"abc", []Edit{{1, 3, 1, 2, "x"}}, ""},
	} {
		got, err := Apply(c.text, c.edits)
		if got != c.want || (err != nil) != (c.want == "") {
			t.Errorf("Apply(%q, %v) = %q, %v; want %q", c.text, c.edits, got, err, c.want)
		}
	}
}

func TestFixesThatOverlapWait(t *testing.T) {
	fix := func(code string, from, to int) Diagnostic {
		return Diagnostic{Code: code, Fix: &Fix{Edits: []Edit{{1, from, 1, to, "x"}}}}
	}
	got := Fixable(List{fix("a", 1, 5), {Code: "none"}, fix("inside", 3, 4), fix("same", 1, 5), fix("b", 5, 6)})
	if len(got) != 2 || got[0].Code != "a" || got[1].Code != "b" {
		t.Errorf("picked %+v", got)
	}
}
