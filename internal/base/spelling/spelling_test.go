package spelling

import (
	"testing"
	"unicode/utf8"
)

func TestEmptyWordAt(t *testing.T) {
	for text, want := range map[string]string{
		"𝜀a": "𝜀", `\epsilon|a`: `\epsilon`, `\eps1`: `\eps`, `\epsx`: "", "%empty b": "%empty", "%": "", "eps": "", `\e`: "", "": "",
	} {
		if got := EmptyWordAt(text); got != want {
			t.Errorf("EmptyWordAt(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestJudge(t *testing.T) {
	vowels := []string{"a", "e", "i", "o", "u"}
	for _, c := range []struct {
		mark     string
		evidence Evidence
		want     Reading
	}{
		{"e", Evidence{Lone: vowels[:4]}, DoubtfulSymbol},
		{"e", Evidence{Lone: vowels}, Symbol},
		{"$", Evidence{Beside: true}, Symbol},
		{"&", Evidence{SureEmptyWord: true}, Symbol},
		{"Λ", Evidence{SureEmptyWord: true}, DoubtfulSymbol},
		{"null", Evidence{Lone: []string{"null", "true"}}, Symbol},
		{"e", Evidence{HasAlphabet: true}, EmptyWord},
		{"Λ", Evidence{HasAlphabet: true, InAlphabet: true}, Symbol},
		{"x", Evidence{HasAlphabet: true}, Symbol},
	} {
		if got := c.evidence.Judge(c.mark); got != c.want {
			t.Errorf("%q with %+v is read as %d, want %d", c.mark, c.evidence, got, c.want)
		}
	}
}

func TestFindArrow(t *testing.T) {
	for text, want := range map[string]int{"a --> b": 2, "a - -> b": 4, "é⟶": 2, "a = > b": -1} {
		if got, _ := FindArrow(text); got != want {
			t.Errorf("the arrow of %q is at %d, want %d", text, got, want)
		}
	}
}

// Places in a line are counted in characters, so rewriting it must keep their number.
func FuzzUnpasted(f *testing.F) {
	for _, seed := range []string{`$S &\to a\,Sb \mid \lambda$ \\`, "q, “a” –> ‘p’", `\delta(q, \$) = \{p\}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		plain := Unpasted(line, func(text string) string { return text })
		if utf8.ValidString(line) && utf8.RuneCountInString(plain) != utf8.RuneCountInString(line) {
			t.Errorf("%q became %q", line, plain)
		}
		if length := ListMarkLength(line); length > len(line) {
			t.Errorf("%q has a mark of %d bytes", line, length)
		}
	})
}
