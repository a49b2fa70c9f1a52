package owner

import (
	"iter"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// A key is what stands before a colon in YAML or JSON.
type key struct {
	name     string // in its usual spelling
	value    string // if it is a scalar on the same line
	document int
	top      bool
	// misplaced marks a key that is indented under one that already has a value,
	// which is a slip: it was probably meant to be at the top.
	misplaced bool
}

// keys yields the keys of a source without parsing it. XML has none.
func keys(source *diag.Source) iter.Seq[key] {
	return func(yield func(key) bool) {
		s := keyScanner{yield: yield}
		for line := range lines.All(source) {
			if !s.line(line) {
				return
			}
		}
	}
}

type keyScanner struct {
	yield    func(key) bool
	document int
	margin   int32 // the least column of the document so far; 0 before its first line
	hasValue bool  // the last top-level key has its value on its line
	depth    int   // of brackets, in a document that is all in braces
}

// line scans one line, and reports whether to go on.
func (s *keyScanner) line(line lines.Span) bool {
	if rest, found := strings.CutPrefix(line.Text, "---"); found {
		*s = keyScanner{yield: s.yield, document: s.document + 1}
		line.Text = rest
	}
	line = line.Trim()
	first := s.margin == 0
	switch {
	case line.Text == "" || line.Text[0] == '#' || strings.HasPrefix(line.Text, "{{"): // "{{" is a template's
		return true
	case first && line.Text[0] == '<':
		return false
	case first || line.Pos.Column < s.margin:
		s.margin = line.Pos.Column
	}
	if s.depth > 0 || first && (line.Text[0] == '{' || line.Text[0] == '[') {
		return s.inBrackets(line.Text)
	}
	name, value, found := strings.Cut(line.Text, ":")
	if !found {
		return true
	}
	value, _, _ = strings.Cut(value, " #")
	k := s.key(name, value)
	k.top = line.Pos.Column == s.margin && !strings.HasPrefix(name, "- ")
	k.misplaced = !k.top && s.hasValue
	if k.top {
		s.hasValue = k.value != "" && !strings.ContainsAny(k.value[:1], "|>[{&")
	}
	return s.yield(k)
}

// inBrackets yields the keys of a line that are inside just one pair of brackets.
func (s *keyScanner) inBrackets(text string) bool {
	start := 0 // of the current key or item
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"', '\'':
			i = closingQuote(text, i)
		case '{', '[':
			s.depth++
			start = i + 1
		case '}', ']':
			s.depth--
		case ',':
			start = i + 1
		case ':':
			value := text[i+1:]
			if end := strings.IndexAny(value, ",{}[]:"); end >= 0 {
				value = value[:end]
			}
			if s.depth == 1 {
				k := s.key(text[start:i], value)
				k.top = true
				if !s.yield(k) {
					return false
				}
			}
			start = i + 1
		}
	}
	return true
}

// closingQuote finds the end of the string that opens at a byte. An apostrophe that is
// never closed opens none.
func closingQuote(text string, open int) int {
	for i := open + 1; i < len(text); i++ {
		if text[i] == text[open] {
			return i
		}
		if text[i] == '\\' && text[open] == '"' {
			i++
		}
	}
	if text[open] == '"' {
		return len(text)
	}
	return open
}

func (s *keyScanner) key(name, value string) key {
	return key{name: shape.Spelling(unquoted(name)), value: unquoted(value), document: s.document}
}

func unquoted(text string) string {
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune(`"'“”‘’`, r)
	})
}
