package yamlread

import (
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// A "#" starts a comment to YAML, and is a favourite symbol of textbooks. Where it can
// hardly be a comment there is an error, and where it could be either, a warning.

// comment passes over a comment, unless its "#" is plainly meant as a symbol.
func (s *scanner) comment() {
	if s.isHashKey() || s.inBrackets() && s.isHashEntry() {
		s.reserved()
		s.findings[len(s.findings)-1].silent = true
		return
	}
	s.at = s.lineEnd(s.at)
}

// isHashKey reports whether the "#" here is followed as a table's key would be, and
// not by a sentence.
func (s *scanner) isHashKey() bool {
	colon := s.skipBlanks(s.at + 1)
	if s.rune(colon) != ':' || !isBlank(s.rune(colon+1)) || s.at == s.start {
		return false
	}
	value, _, _ := strings.Cut(s.glance(colon+1), " #")
	return s.inBrackets() || strings.IndexAny(value, "[{'\"") == 0 || !strings.Contains(strings.TrimSpace(value), " ")
}

// glance is as much of the rest of a line as it takes to guess what its author meant.
func (s *scanner) glance(from int) string {
	const longest = 200
	end := from
	for end < from+longest && s.rune(end) != '\n' {
		end++
	}
	return s.slice(from, end)
}

// isHashEntry reports whether the "#" here starts an entry in brackets. It warns
// of one that may as well be an entry that is commented out.
func (s *scanner) isHashEntry() bool {
	end := s.at
	for !isBlank(s.rune(end)) && !strings.ContainsRune(",]}", s.rune(end)) {
		end++
	}
	word := s.slice(s.at, end)
	next := s.skipBlanks(end)
	switch {
	case !strings.ContainsRune(",]}", s.rune(next)) || strings.ContainsAny(word, "[{'\""):
		return false
	case word == "#":
		return next == end || !s.onEmptyLine()
	case !s.onEmptyLine() && strings.ContainsAny(s.glance(end), "]}"):
		return true
	case !hasWord(word):
		s.doubt(s.place(s.at), "YAML reads this # as the start of a comment, so the rest of the line is left out",
			"if it is a symbol, "+quoting(word)+"; if it is a comment, put a space after the #").over(word)
	}
	return false
}

// hasWord reports whether text reads like a remark, not like symbols.
func hasWord(text string) bool {
	const shortest = 3
	letters := 0
	for _, r := range text {
		letters++
		if !unicode.IsLower(r) {
			letters = 0
		}
		if letters == shortest {
			return true
		}
	}
	return false
}

// commentAfterText catches the "#" in "S: a S a | #", which YAML takes for a comment
// and so cuts the rule short.
func (s *scanner) commentAfterText(from int) {
	end := s.lineEnd(s.at)
	text, remark := s.slice(from, s.at), s.slice(s.at, end)
	if hasWord(remark) || !s.mayGoOn(text, remark) {
		return
	}
	f := s.doubt(s.place(s.at), "YAML reads a # after a space as the start of a comment, so the text ends here",
		"if the # is a symbol, "+quoting(s.slice(from, end))+"; if it is a comment, put two spaces before it").over(remark)
	if strings.HasSuffix(text, "|") || strings.Contains(remark, "|") {
		f.severity = diag.Error
	}
}

// mayGoOn reports whether a comment without words could be the rest of the text before it.
func (s *scanner) mayGoOn(text, remark string) bool {
	key := s.slice(s.key.from, s.key.to)
	switch {
	case strings.HasSuffix(text, "|"):
		return true
	case isBlank(s.peek(-2)) || strings.ContainsAny(remark, "^≥≤ⁿ") || strings.HasSuffix(text, "ε") && !strings.Contains(remark, "|"):
		return false
	case remark == "#":
		return true
	case key == "input" || key == "output":
		return !isBlank(s.peek(1))
	default:
		return key == "pattern" || strings.Contains(text, "|") || strings.IndexFunc(key, unicode.IsUpper) == 0
	}
}
