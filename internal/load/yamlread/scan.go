package yamlread

import (
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

// A scanner goes through the text before the library does. It follows just enough
// of YAML to know where each scalar starts and ends, so that it can repair what was
// typed there and say what will go wrong. Its repairs swap one character for another,
// so places stay as they were.
type scanner struct {
	definesGrammar *bool // nil until it is asked

	budget   *engine.Budget
	text     []rune
	at       int
	line     int             // of at, from 1
	start    int             // of that line
	parent   int             // the column, from 0, of the key or dash that owns what comes next
	key      span            // the last key on this line, if any
	brackets []bracket       // those that are open
	opened   place           // the outermost of them
	anchors  map[string]bool // whether an alias has used each
	marked   []markedText

	findings []finding
	repairs  map[string][]swap // by their code
	settled  []int             // the offsets of lines that start outside any bracket or quote
}

type span struct{ from, to int }

type bracket struct {
	at    int
	keyed bool // its current entry has a key
}

type place struct{ line, column int }

// A finding is a problem that the scanner saw.
type finding struct {
	place
	length              int // in characters, on that line
	severity            diag.Severity
	code, message, hint string
	// silent is set where the library would read something else without complaint.
	// The others only explain a failure of the library, which has the last word.
	silent bool
	// fix, if set, is the title of a sure mend, and edits makes it for the finding's place.
	fix   string
	edits func(at diag.Pos) []diag.Edit
}

func scan(b *engine.Budget, text string) *scanner {
	s := &scanner{budget: b, text: []rune(text), line: 1, parent: -1, anchors: map[string]bool{}, repairs: map[string][]swap{}}
	for s.at < len(s.text) {
		from := s.at
		s.token()
		if !b.Work(1 + (s.at-from)/16) {
			break
		}
	}
	s.unusedAnchors()
	if len(s.brackets) > 0 {
		s.unclosedBracket()
	}
	return s
}

func (s *scanner) peek(ahead int) rune { return s.rune(s.at + ahead) }

// rune is the character at an offset. The text reads as if newlines followed it.
func (s *scanner) rune(at int) rune {
	if at < 0 || at >= len(s.text) {
		return '\n'
	}
	return s.text[at]
}

func (s *scanner) place(at int) place { return place{s.line, at - s.start + 1} }

func (s *scanner) inBrackets() bool { return len(s.brackets) > 0 }

func isBlank(r rune) bool { return r == ' ' || r == '\n' || r == '\t' || isOddSpace(r) }

func isOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.Is(unicode.Zs, r) }

func (s *scanner) lineEnd(at int) int {
	for s.rune(at) != '\n' {
		at++
	}
	return at
}

// skipBlanks finds the next character on the same line that is not a space.
func (s *scanner) skipBlanks(at int) int {
	for r := s.rune(at); r != '\n' && isBlank(r); r = s.rune(at) {
		at++
	}
	return at
}

// nextLine finds the first character of the next line that has any, and its indentation.
// At the end of the text the indentation is -1.
func (s *scanner) nextLine(at int) (first, indent int) {
	for at = s.lineEnd(at) + 1; at < len(s.text); at = first + 1 {
		first = s.skipBlanks(at)
		if s.rune(first) != '\n' {
			return first, first - at
		}
	}
	return len(s.text), -1
}

func (s *scanner) slice(from, to int) string {
	return strings.TrimSpace(string(s.text[from:min(to, len(s.text))]))
}

// advance moves to an offset, counting the lines on the way.
func (s *scanner) advance(to int) {
	for ; s.at < to; s.at++ {
		if s.rune(s.at) == '\n' {
			s.line++
			s.start = s.at + 1
		}
	}
}

// token moves past one token, or one space.
func (s *scanner) token() {
	switch r := s.peek(0); {
	case r == '\n':
		s.newLine()
	case isBlank(r):
		s.plainSpace(s.at)
		s.at++
	case r == '#':
		s.comment()
	case s.at == s.start && s.documentMark():
		s.at += len("---")
		s.parent = -1
	case r == '[' || r == '{':
		s.open()
	case s.inBrackets() && (r == ']' || r == '}'):
		s.close()
	case s.inBrackets() && r == ',':
		s.comma()
	case s.inBrackets() && r == ':' && !s.isLoneColon():
		s.at++
	case s.entryMark():
		s.parent = s.at - s.start
		s.at++
	case r == '\'' || r == '"' || s.straighten():
		s.quoted()
	case strings.ContainsRune("!&*|>%@`,]}", r) || s.loneMark():
		s.indicator()
	default:
		s.plain()
	}
}

func (s *scanner) newLine() {
	if s.inBrackets() && !s.onEmptyLine() {
		if first, indent := s.nextLine(s.at); indent >= 0 && s.endsBlock(first, indent) {
			s.unclosedBracket()
		}
	}
	s.advance(s.at + 1)
	s.key = span{}
	amongEmptyLines := s.peek(0) == '\n' && s.peek(-2) == '\n'
	if !s.inBrackets() && !amongEmptyLines {
		s.settled = append(s.settled, s.at)
	}
}

// onEmptyLine reports whether only spaces come before this place on its line. A run
// of empty lines is looked past once, from the line above it.
func (s *scanner) onEmptyLine() bool { return s.before() == '\n' }

// before is the last character on this line that is not a space, or else a newline.
func (s *scanner) before() rune {
	at := s.at - 1
	for at >= s.start && isBlank(s.text[at]) {
		at--
	}
	return s.rune(at)
}

// endsBlock reports whether a line is a key or an entry that is not inside the
// current one.
func (s *scanner) endsBlock(first, indent int) bool {
	if indent > s.parent {
		return false
	}
	word := first
	for !isBlank(s.rune(word)) {
		word++
	}
	return s.rune(word-1) == ':' || strings.Trim(s.slice(first, word), "-") == ""
}

func (s *scanner) documentMark() bool {
	mark := string(s.text[s.at:min(s.at+3, len(s.text))])
	return (mark == "---" || mark == "...") && isBlank(s.peek(3))
}

// entryMark reports whether a "- ", "? " or ": " starts an entry of a block here.
func (s *scanner) entryMark() bool {
	if s.inBrackets() || s.key != (span{}) || !isBlank(s.peek(1)) {
		return false
	}
	if strings.ContainsRune("–—−•", s.peek(0)) && s.onEmptyLine() {
		s.repair(s.at, '-', "list-dash")
	}
	return strings.ContainsRune("-?:", s.peek(0))
}

// loneMark reports whether a "-", "?" or ":" is where YAML cannot take it for text.
func (s *scanner) loneMark() bool {
	if s.inBrackets() && (s.peek(0) == '?' || s.peek(0) == ':') {
		return true
	}
	return strings.ContainsRune("-?:", s.peek(0)) && isBlank(s.peek(1))
}

// isLoneColon reports whether the ":" here is a whole entry or value in brackets.
func (s *scanner) isLoneColon() bool {
	return strings.ContainsRune("[,:", s.before()) && strings.ContainsRune(",]}", s.rune(s.skipBlanks(s.at+1)))
}

func (s *scanner) comma() {
	if strings.ContainsRune("[{,", s.before()) {
		s.missingEntry()
	}
	s.brackets[len(s.brackets)-1].keyed = false
	s.at++
}

func (s *scanner) open() {
	if !s.inBrackets() {
		s.opened = s.place(s.at)
	}
	s.brackets = append(s.brackets, bracket{at: s.at})
	s.at++
}

func (s *scanner) close() {
	last := len(s.brackets) - 1
	opener := s.brackets[last].at
	s.brackets = s.brackets[:last]
	if (s.text[opener] == '[') != (s.peek(0) == ']') {
		s.mismatchedBracket(opener)
		return
	}
	s.at++
	s.afterValue(opener)
}

// afterValue looks at what follows a quoted scalar or a closing bracket.
func (s *scanner) afterValue(from int) {
	switch next := s.skipBlanks(s.at); {
	case s.rune(next) == ':' && (s.inBrackets() || isBlank(s.rune(next+1))):
		s.markKey(from, next)
	case s.rune(next) == '\n' || s.rune(next) == '#':
	case s.inBrackets() && strings.ContainsRune(",]}", s.rune(next)):
	default:
		s.textGoesOn(from, next)
	}
}

// markKey notes that the text from an offset up to a colon is a key.
func (s *scanner) markKey(from, colon int) {
	for i := s.at; i < colon; i++ {
		s.plainSpace(i)
	}
	s.at = colon + 1
	if s.inBrackets() {
		innermost := &s.brackets[len(s.brackets)-1]
		if innermost.keyed {
			s.missingComma(from, colon)
		}
		innermost.keyed = true
		return
	}
	if s.key != (span{}) {
		s.secondColon(from, colon)
		return
	}
	s.key = span{from, colon}
	s.parent = max(0, from-s.start)
}
