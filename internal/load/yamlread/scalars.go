package yamlread

import (
	"strings"
	"unicode"
)

// plain moves past a scalar without quotes, which may go on over several lines.
func (s *scanner) plain() {
	from := s.at
	s.tightDash()
	s.plainLine()
	for s.inBrackets() && s.peek(0) == '\n' && s.continueInBrackets() {
	}
	if s.peek(0) == ':' {
		s.markKey(from, s.at)
		return
	}
	if s.inBrackets() {
		s.afterPlainInBrackets(from)
		return
	}
	if s.key == (span{}) && from == s.skipBlanks(s.start) {
		s.bareLine(from)
	}
	for line := s.line; s.peek(0) == '\n' && s.continuePlain(line); {
	}
	if s.peek(0) == '#' && from >= s.start {
		s.commentAfterText(from)
	}
}

// plainLine moves to where a plain scalar ends on this line.
func (s *scanner) plainLine() {
	for ; ; s.at++ {
		switch r := s.peek(0); {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
		case r == '\n', r == ':' && isBlank(s.peek(1)), r == '#' && isBlank(s.peek(-1)):
			return
		case s.inBrackets() && strings.ContainsRune(",[]{}?", r):
			return
		case r == '‘' && isBlank(s.peek(-1)) && !s.inProse():
			s.straighten()
		default:
			s.plainSpace(s.at)
		}
	}
}

// continuePlain takes in the next line if it carries on a plain scalar, which starts
// on the given one.
func (s *scanner) continuePlain(line int) bool {
	first, indent := s.nextLine(s.at)
	if indent <= max(s.parent, 0) || s.rune(first) == '#' {
		return false
	}
	s.plainSpaces(first-indent, first)
	s.plainLine()
	if s.peek(0) == ':' {
		s.keyUnderText(first, line)
	}
	return true
}

// continueInBrackets is [scanner.continuePlain] where indentation says little.
func (s *scanner) continueInBrackets() bool {
	first, indent := s.nextLine(s.at)
	if indent < 0 || strings.ContainsRune(",[]{}#:?", s.rune(first)) || s.endsBlock(first, indent) {
		return false
	}
	s.plainSpaces(first-indent, first)
	s.plainLine()
	return true
}

// plainSpaces moves to an offset, repairing the spaces from another up to it.
func (s *scanner) plainSpaces(from, to int) {
	s.advance(from)
	for s.at < to {
		s.plainSpace(s.at)
		s.advance(s.at + 1)
	}
}

// quoted moves past a scalar in single or double quotes.
func (s *scanner) quoted() {
	from, quote := s.at, s.peek(0)
	opened := s.place(from)
	for s.at++; s.peek(0) != quote || quote == '\'' && s.peek(1) == quote; s.advance(s.at + 1) {
		switch s.peek(0) {
		case '\n':
			if s.onEmptyLine() {
				continue
			}
			if first, indent := s.nextLine(s.at); indent < 0 || s.endsBlock(first, indent) {
				s.unclosedQuote(opened, quote)
				return
			}
		case quote:
			s.at++ // doubled
		case '\\':
			if quote == '"' && s.peek(1) != '\n' {
				s.escape(from)
				s.at++
			}
		}
	}
	s.at++
	s.afterValue(from)
}

// indicator deals with a character that YAML reserves at the start of a value.
func (s *scanner) indicator() {
	end := s.at + 1
	for r := s.rune(end); r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '-'); r = s.rune(end) {
		end++
	}
	name := s.slice(s.at+1, end)
	named := name != "" && (isBlank(s.rune(end)) || strings.ContainsRune(",]}:", s.rune(end)))
	_, anchored := s.anchors[name]
	switch r := s.peek(0); {
	case r == '&' && named:
		s.anchor(name, end)
	case r == '*' && named && anchored:
		from := s.at
		s.anchors[name] = true
		s.at = end
		s.afterValue(from)
	case r == '!' && s.peek(1) == '!' && isStandardTag(s.text[s.at:]):
		for !isBlank(s.peek(0)) {
			s.at++
		}
	case r == '%' && s.at == s.start:
		s.at = s.lineEnd(s.at)
	case r == '?' && s.peek(1) == ' ' && !strings.ContainsRune(",]}:", s.rune(s.skipBlanks(s.at+1))) && s.inBrackets():
		s.at++
	case (r == '|' || r == '>') && !s.inBrackets() && s.blockScalar():
	default:
		s.reserved()
	}
}

func isStandardTag(line []rune) bool {
	start := string(line[:min(len(line), 8)])
	for _, tag := range []string{"!!str ", "!!int ", "!!bool ", "!!float ", "!!null", "!!seq", "!!map"} {
		if strings.HasPrefix(start, tag) {
			return true
		}
	}
	return false
}

// blockScalar passes over a block of text, if one starts here and has any.
func (s *scanner) blockScalar() bool {
	end := s.at + 1
	for strings.ContainsRune("+-123456789", s.rune(end)) && end < s.at+3 {
		end++
	}
	if next := s.rune(s.skipBlanks(end)); next != '\n' && next != '#' {
		return false
	}
	first, depth := s.nextLine(end)
	// Programs write a text of empty lines as "|2+", which nobody means as symbols.
	if depth <= s.parent && (end < s.at+3 || !unicode.IsDigit(s.peek(1))) {
		return false
	}
	s.plainSpaces(end, s.skipBlanks(end))
	for indent := depth; indent > s.parent; first, indent = s.nextLine(s.at) {
		s.plainSpaces(s.lineEnd(s.at), first) // empty lines may hold odd spaces too
		for s.peek(0) != '\n' {
			s.plainSpace(s.at)
			s.at++
		}
	}
	return true
}
