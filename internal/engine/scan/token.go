package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// A Syntax says how a language is cut into tokens. White space only separates, and
// "#" starts a comment that runs to the end of its line.
type Syntax struct {
	// Marks are the punctuation and operators; the longest that fits is read. A mark
	// that is a letter, such as λ, is never part of a name.
	Marks []string
	// Keywords are the words that are not names. They may hold a hyphen.
	Keywords []string
	// Aliases give the usual spelling of a mark or keyword that has several.
	Aliases map[string]string
	// NameLength, if set, measures in bytes the name that text starts with, if any, in
	// place of [StartsName] and [InName].
	NameLength func(text string) int
}

// A Class is a sort of token.
type Class uint8

// The classes. Other is one character that starts no token.
const (
	End Class = iota
	Name
	Numeral
	Keyword
	Mark
	Other
)

// A Token is a word of a text, which spans the bytes from Offset to End. The Text
// of an alias is the usual spelling.
type Token struct {
	Class       Class
	Text        string
	Offset, End int
}

// Is reports whether t is that mark or keyword.
func (t Token) Is(text string) bool {
	return (t.Class == Mark || t.Class == Keyword) && t.Text == text
}

// String names the token in a message.
func (t Token) String() string {
	if t.Class == End {
		return "the end of the text"
	}
	return wording.Quote(t.Text)
}

// StartsName reports whether a name may start with r: a letter of any script, or "_".
func StartsName(r rune) bool { return unicode.IsLetter(r) || r == '_' }

// InName reports whether a name may go on with r, as digits, accents and primes may.
func InName(r rune) bool {
	return StartsName(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '\'' || r == '′'
}

// token reads the first token of text that starts at or after from.
func (s *Syntax) token(text string, from int) Token {
	rest := skipSpace(text[from:])
	if rest == "" {
		// A mistake at the end is shown after the last token, not below it.
		return Token{End, "", from, from}
	}
	class, n := s.classify(rest)
	start := len(text) - len(rest)
	t := Token{class, rest[:n], start, start + n}
	if class == Mark || class == Keyword {
		if usual, ok := s.Aliases[t.Text]; ok {
			t.Text = usual
		}
	}
	return t
}

func skipSpace(text string) string {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		if !strings.HasPrefix(text, "#") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

func (s *Syntax) classify(text string) (Class, int) {
	if n := s.markLength(text); n > 0 {
		return Mark, n
	}
	if n := len(text) - len(strings.TrimLeft(text, "0123456789")); n > 0 {
		return Numeral, n
	}
	if i := slices.IndexFunc(s.Keywords, func(k string) bool { return s.startsWithWord(text, k) }); i >= 0 {
		return Keyword, len(s.Keywords[i])
	}
	if n := s.nameLength(text); n > 0 {
		return Name, n
	}
	_, n := utf8.DecodeRuneInString(text)
	return Other, n
}

func (s *Syntax) markLength(text string) int {
	n := 0
	for _, mark := range s.Marks {
		if mark[0] == text[0] && len(mark) > n && strings.HasPrefix(text, mark) {
			n = len(mark)
		}
	}
	return n
}

func (s *Syntax) startsWithWord(text, word string) bool {
	rest, ok := strings.CutPrefix(text, word)
	if !ok {
		return false
	}
	r, _ := utf8.DecodeRuneInString(rest)
	return !InName(r) || s.markLength(rest) > 0
}

func (s *Syntax) nameLength(text string) int {
	if s.NameLength != nil {
		return s.NameLength(text)
	}
	for i, r := range text {
		if !InName(r) || i == 0 && !StartsName(r) || r >= utf8.RuneSelf && s.markLength(text[i:]) > 0 {
			return i
		}
	}
	return len(text)
}
