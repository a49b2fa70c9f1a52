package tex

import (
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func FuzzExactReadsBack(f *testing.F) {
	for _, seed := range []string{`{q0, q1}`, `$\#%&_^~"` + "`", "␣⊔ε∅→", "é ñ ç 字", "a-b*[c]'<|>", `\textvisiblespace{}`, `{\tiny U+0041}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		Plain(text)
		if got := Plain(Exact(text)); utf8.ValidString(text) && norm.NFC.IsNormalString(text) && got != text {
			t.Errorf("%q is set as %s, which reads as %q", text, Exact(text), got)
		}
	})
}
