package dot

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A class is the sort of a token.
type class int

const (
	end      class = iota
	mark           // punctuation, or an arrow
	bare           // a name or a numeral
	quoted         // its text is without the quotes, and \" is a quote
	markup         // an HTML label, without its outer angle brackets
	unclosed       // a quote, a comment or an HTML label that never ends
)

type token struct {
	class    class
	text     string
	from, to int // offsets in the source
}

func (t token) isID() bool { return t.class == bare || t.class == quoted || t.class == markup }

// is reports whether t is a mark or a keyword. Keywords are in any case.
func (t token) is(text string) bool {
	return (t.class == mark || t.class == bare) && strings.EqualFold(t.text, text)
}

// A lexer cuts a text into tokens.
type lexer struct {
	text string
	at   int
}

func (l *lexer) next() token {
	l.skipFiller()
	t := token{from: l.at}
	rest := l.text[l.at:]
	size := 0
	switch {
	case rest == "":
	case strings.HasPrefix(rest, "/*"):
		t.class = unclosed
		size = len("/*")
	case rest[0] == '"':
		t.class, t.text, size = quotedAt(rest)
	case rest[0] == '<':
		t.class, t.text, size = markupAt(rest)
	default:
		t.class, size = wordAt(rest)
		t.text = rest[:size]
	}
	l.at += size
	t.to = l.at
	return t
}

// skipFiller moves past white space and comments. It stops at a comment that is never closed.
func (l *lexer) skipFiller() {
	for {
		rest := strings.TrimLeftFunc(l.text[l.at:], unicode.IsSpace)
		l.at = len(l.text) - len(rest)
		switch {
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "#"):
			line, _, _ := strings.Cut(rest, "\n")
			l.at += len(line)
		case strings.HasPrefix(rest, "/*"):
			inside, _, closed := strings.Cut(rest[len("/*"):], "*/")
			if !closed {
				return
			}
			l.at += len(inside) + len("/**/")
		default:
			return
		}
	}
}

// wordAt measures the name, the numeral or the mark that text starts with.
func wordAt(text string) (c class, size int) {
	if strings.HasPrefix(text, "->") || strings.HasPrefix(text, "--") {
		return mark, len("->")
	}
	rest := strings.TrimLeftFunc(strings.TrimPrefix(text, "-"), func(r rune) bool {
		return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && !unicode.IsSpace(r)
	})
	size = len(text) - len(rest)
	if size == 0 || text[:size] == "-" {
		return mark, 1
	}
	return bare, size
}

// quotedAt reads text in double quotes. Only a quote and a line's end can be escaped here; any
// other backslash is kept, and means something only in a label.
func quotedAt(text string) (c class, inside string, size int) {
	var out strings.Builder
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '"':
			return quoted, out.String(), i + 1
		case text[i] != '\\' || i+1 == len(text):
			out.WriteByte(text[i])
		case text[i+1] == '"':
			out.WriteByte('"')
			i++
		case text[i+1] == '\n':
			i++
		default:
			out.WriteString(text[i : i+2])
			i++
		}
	}
	return unclosed, "", 1
}

func markupAt(text string) (c class, inside string, size int) {
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			return markup, text[1:i], i + 1
		}
	}
	return unclosed, "", 1
}
