package yamlread

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
)

// maxFindings bounds what the scanner keeps of a file that is not YAML at all.
const maxFindings = 100

func (s *scanner) find(at place, code, message, hint string) *finding {
	if len(s.findings) == maxFindings {
		return new(finding)
	}
	s.findings = append(s.findings, finding{place: at, severity: diag.Error, code: code, message: message, hint: hint})
	return &s.findings[len(s.findings)-1]
}

// quoting is the hint that shows text in single quotes.
func quoting(text string) string {
	return "put it in single quotes: '" + strings.ReplaceAll(engine.Shorten(text, 80), "'", "''") + "'"
}

// skipValue moves past a value that has gone wrong, or a key, and returns its text.
func (s *scanner) skipValue(from int) string {
	for s.at = max(s.at, from+1); s.peek(0) != '\n'; s.at++ {
		key := s.peek(0) == ':' && isBlank(s.peek(1)) && (s.inBrackets() || s.key == span{})
		if key {
			text := s.slice(from, s.at)
			s.markKey(from, s.at)
			return text
		}
		if s.inBrackets() && strings.ContainsRune(",]}", s.peek(0)) {
			break
		}
	}
	return s.slice(max(from, s.start), s.at)
}

// meanings say what YAML makes of each character that it reserves.
var meanings = map[rune]string{
	'!': "the start of a tag", '&': "the start of an anchor", '*': "an alias of something marked earlier with &",
	'|': "the start of a block of indented lines", '>': "the start of a block of indented lines",
	'#': "the start of a comment", '-': "an entry of a list", '?': "the start of a key", ':': "the end of a key",
	',': "a separator", ']': "the end of a list", '}': "the end of a map",
}

func (s *scanner) reserved() {
	r, at := s.peek(0), s.place(s.at)
	message := fmt.Sprintf("YAML does not let text start with %c", r)
	if meaning, ok := meanings[r]; ok {
		message = fmt.Sprintf("YAML reads a bare %c as %s, not as text", r, meaning)
	}
	s.find(at, "needs-quotes", message, quoting(s.skipValue(s.at))).silent = strings.ContainsRune("!|>?", r)
}

// comment passes over a comment, unless its "#" is plainly meant as a symbol.
func (s *scanner) comment() {
	next := s.skipBlanks(s.at + 1)
	asKey := s.rune(next) == ':' && isBlank(s.rune(next+1)) && s.at > s.start
	if asKey || s.inBrackets() && s.isBracketedSymbol() {
		s.reserved()
		s.findings[len(s.findings)-1].silent = true
		return
	}
	s.at = s.lineEnd(s.at)
}

// isBracketedSymbol reports whether the "#" here starts a word that is followed as a
// list's item would be.
func (s *scanner) isBracketedSymbol() bool {
	end := s.at
	for !isBlank(s.rune(end)) && !strings.ContainsRune(",]}", s.rune(end)) {
		end++
	}
	return strings.ContainsRune(",]}", s.rune(s.skipBlanks(end))) && (s.skipBlanks(s.start) < s.at || !hasWord(s.text[s.at:end]))
}

// hasWord reports whether text reads like a remark, not like symbols.
func hasWord(text []rune) bool {
	const shortest = 3
	letters := 0
	for _, r := range text {
		if letters++; !unicode.IsLower(r) {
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
	text, remark, key := s.slice(from, s.at), s.slice(s.at, end), s.slice(s.key.from, s.key.to)
	symbols := key == "pattern" || strings.Contains(text, "|") || len(key) == 1 && unicode.IsUpper(rune(key[0]))
	if hasWord(s.text[s.at:end]) || !symbols && remark != "#" {
		return
	}
	f := s.find(s.place(s.at), "needs-quotes", "YAML reads a # after a space as the start of a comment, so the text ends here",
		"if the # is a symbol, "+quoting(s.slice(from, end)))
	if f.silent = true; !strings.HasSuffix(text, "|") && !strings.Contains(remark, "|") {
		f.severity = diag.Warning
	}
}

// escape checks the backslash here, in double quotes that open at from.
func (s *scanner) escape(from int) {
	letter := s.peek(1)
	digits := map[rune]int{'x': 2, 'u': 4, 'U': 8}[letter]
	hex := string(s.text[min(s.at+2, len(s.text)):min(s.at+2+digits, len(s.text))])
	switch {
	case digits > 0 && len(hex) == digits && strings.Trim(hex, "0123456789abcdefABCDEF") == "":
	case strings.ContainsRune(`\"/ `, letter):
	case strings.ContainsRune("ntr", letter) && !s.looksLikeLambda(from):
	default:
		if n := len(s.findings); n > 0 && s.findings[n-1].line == s.line {
			return // once a line is enough
		}
		from = max(from+1, s.start)
		text, _, _ := strings.Cut(s.slice(from, s.lineEnd(s.at)), `"`)
		s.find(s.place(s.at), "needs-quotes", fmt.Sprintf(`in double quotes YAML reads \%c as an escape, not as a backslash and %[1]c`, letter),
			quoting(text)).silent = true
	}
}

// looksLikeLambda reports whether the backslash here starts something like "\n f. f".
func (s *scanner) looksLikeLambda(from int) bool {
	if s.at > from+1 && !strings.ContainsRune(" (.", s.peek(-1)) {
		return false
	}
	const longest = 20 // characters of parameters
	end := s.at + 1
	for r := s.rune(end); end < s.at+longest && (unicode.IsLetter(r) || unicode.IsDigit(r) || r == ' ' || r == '\''); r = s.rune(end) {
		end++
	}
	return s.rune(end) == '.'
}

func (s *scanner) unclosedQuote(at place, quote rune) {
	other := `"'"`
	if quote == '"' {
		other = `'"'`
	}
	s.find(at, "yaml-syntax", "this quote is never closed", fmt.Sprintf("close it with %c; the quote as a symbol is written %s", quote, other)).silent = true
	s.brackets = nil
}

func closer(opener rune) rune {
	if opener == '[' {
		return ']'
	}
	return '}'
}

func (s *scanner) unclosedBracket() {
	opener := s.text[s.brackets[0]]
	if n := len(s.findings); n == 0 || s.findings[n-1].line < s.opened.line {
		s.find(s.opened, "yaml-syntax", fmt.Sprintf("this %c is never closed", opener),
			fmt.Sprintf("close it with %c; the bracket as a symbol is written '%c'", closer(opener), opener))
	}
	s.brackets = nil
}

func (s *scanner) mismatchedBracket(opener int) {
	if n := len(s.findings); n == 0 || s.findings[n-1].line < s.line {
		s.find(s.place(s.at), "yaml-syntax", fmt.Sprintf("this %c closes a %c", s.peek(0), s.text[opener]),
			fmt.Sprintf("close that with %c; a bracket as a symbol is written in quotes, as in '%c'", closer(s.text[opener]), s.text[opener]))
	}
}

// textGoesOn reports more text after a quoted scalar or a bracket that opened at from.
func (s *scanner) textGoesOn(from, next int) {
	if n := len(s.findings); n > 0 && s.findings[n-1].line == s.line {
		return
	}
	if s.inBrackets() {
		s.find(s.place(next), "yaml-syntax", "a comma is missing before this", `separate entries with ", "; text with brackets or quotes in it goes in single quotes as a whole`)
		return
	}
	what := "a quoted text"
	if r := s.text[from]; r == '[' || r == '{' {
		what = map[rune]string{'[': "a list", '{': "a map"}[r]
	}
	at := s.place(max(from, s.start))
	s.find(at, "needs-quotes", fmt.Sprintf("YAML reads the leading %c as the start of %s, and cannot read what follows its end", s.text[from], what),
		"if it is all one text, "+quoting(s.skipValue(from)))
}

func (s *scanner) secondColon(from, colon int) {
	at := s.place(colon)
	s.find(at, "needs-quotes", `YAML reads ": " as the end of a key, and this line has one already`,
		"if this is a key, start a new line for it; if it is text, "+quoting(s.skipValue(from)))
}

func (s *scanner) keyUnderText(first int) {
	s.find(s.place(first), "yaml-syntax", `this line is indented under a key that has its value already, and has a ": " of its own`,
		`if it is a key, line it up with the keys that it belongs with; if it is more text, write "|" after the key above and all the text on the lines below`)
	s.at = s.lineEnd(s.at)
}

// bareLine notes a line that is neither a key nor an entry, in case that is why the
// library fails.
func (s *scanner) bareLine(from int) {
	if from-s.start > s.parent && s.parent >= 0 { // the value of the key above
		return
	}
	text := s.slice(from, s.at)
	key, value, colon := strings.Cut(text, ":")
	switch {
	case strings.HasPrefix(text, "-"):
		s.find(s.place(from), "yaml-syntax", "the dash of a list needs a space after it", "write - "+engine.Shorten(text[1:], 60))
	case colon:
		s.find(s.place(from), "yaml-syntax", "a colon needs a space after it", "write "+engine.Shorten(key+": "+value, 60))
	default:
		s.find(s.place(from), "yaml-syntax", "this line has no key", `write it as "key: value"; a remark starts with #`)
	}
}

func (s *scanner) afterPlainInBrackets(from int) {
	switch r := s.peek(0); {
	case (r == '[' || r == '{') && s.peek(-1) == ':':
		s.find(s.place(s.at), "yaml-syntax", "a colon needs a space after it", fmt.Sprintf("write %s %c…", s.slice(from, s.at), r))
	case r == '[' || r == '{' || r == '?':
		s.find(s.place(s.at), "needs-quotes", fmt.Sprintf("inside brackets YAML does not take %c for text", r),
			"if a comma is not missing, "+quoting(s.slice(from, s.at+1)+"…")).silent = r == '?'
		if r == '?' {
			s.skipValue(from)
		}
	}
}
