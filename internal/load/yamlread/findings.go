package yamlread

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// maxFindings bounds what the scanner keeps of a file that is not YAML at all.
const maxFindings = 100

func (s *scanner) find(at place, code, message, hint string) *finding {
	if len(s.findings) == maxFindings {
		return new(finding)
	}
	s.findings = append(s.findings, finding{place: at, length: 1, severity: diag.Error, code: code, message: message, hint: hint})
	return &s.findings[len(s.findings)-1]
}

// over makes a finding as long as the text that it is about.
func (f *finding) over(text string) *finding {
	f.length = max(1, utf8.RuneCountInString(text))
	return f
}

// quote mends a finding by putting what it is about in single quotes.
func (f *finding) quote() {
	f.fix = "put it in single quotes"
	f.edits = func(at diag.Pos) []diag.Edit {
		if strings.Contains(at.Text(), "'") {
			return nil
		}
		return at.Surround("'", "'")
	}
}

// spaceAfter mends a finding by a space after the text that it starts with.
func (f *finding) spaceAfter(start, mark string) {
	f.fix = "put a space after the " + mark
	f.edits = func(at diag.Pos) []diag.Edit { return []diag.Edit{at.Over(start).End().Replace(" ")} }
}

// doubt warns of valid YAML that may not be what its author meant.
func (s *scanner) doubt(at place, message, hint string) *finding {
	f := s.find(at, "needs-quotes", message, hint)
	f.severity = diag.Warning
	f.silent = true
	return f
}

var grammarKind = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?mi)^\s*kind:\s*["']?grammar\b`)
})

// isGrammar reports whether the text defines a grammar, in which quotes mark terminals.
func (s *scanner) isGrammar() bool {
	if s.definesGrammar == nil {
		s.definesGrammar = new(grammarKind().MatchString(string(s.text)))
	}
	return *s.definesGrammar
}

// grammarQuoting is the hint for alternatives such as "0" | "1".
func grammarQuoting(text string) string {
	terminals := strings.ReplaceAll(wording.Shorten(text, 80), `"`, "'")
	return `put the terminals in single quotes, and all of it in double quotes: "` + strings.ReplaceAll(terminals, `\`, `\\`) + `"`
}

// quoting is the hint that shows text in single quotes.
func quoting(text string) string {
	return "put it in single quotes: '" + strings.ReplaceAll(wording.Shorten(text, 80), "'", "''") + "'"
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
	text := s.skipValue(s.at)
	hint := quoting(text)
	if (text == "|" || text == ">") && !s.inBrackets() && s.peek(0) == '\n' {
		hint = "if it is a symbol, " + hint + "; if the text is on the lines below, indent them"
	}
	f := s.find(at, "needs-quotes", message, hint).over(text)
	f.silent = strings.ContainsRune("!|>?", r)
	if s.isSurelySymbol(text) {
		f.quote()
	}
}

// isSurelySymbol reports whether the text just passed, which starts with a reserved
// character, cannot be a slip for what YAML uses that character for.
func (s *scanner) isSurelySymbol(text string) bool {
	if len(text) != 1 {
		return false
	}
	return strings.Contains("#*!&%@`", text) || strings.Contains("|>?", text) && (s.inBrackets() || s.peek(0) != '\n')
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
	opener := s.text[s.brackets[0].at]
	if !s.foundOn(s.opened.line) {
		s.find(s.opened, "yaml-syntax", fmt.Sprintf("this %c is never closed", opener),
			fmt.Sprintf("close it with %c; the bracket as a symbol is written '%c'", closer(opener), opener))
	}
	s.brackets = nil
}

func (s *scanner) mismatchedBracket(opener int) {
	if !s.foundOn(s.line) {
		s.find(s.place(s.at), "yaml-syntax", fmt.Sprintf("this %c closes a %c", s.peek(0), s.text[opener]),
			fmt.Sprintf("close that with %c; a bracket as a symbol is written in quotes, as in '%c'", closer(s.text[opener]), s.text[opener]))
	}
	// Which brackets are open is now a guess, so the rest of the line is passed over.
	s.at++
	if s.opened.line == s.line {
		s.at = s.lineEnd(s.at)
		s.brackets = nil
	}
}

// foundOn reports whether the last finding is on a line or after it.
func (s *scanner) foundOn(line int) bool {
	return len(s.findings) > 0 && s.findings[len(s.findings)-1].line >= line
}

func (s *scanner) missingEntry() {
	if !s.foundOn(s.line) {
		s.find(s.place(s.at), "yaml-syntax", "an entry is missing before this comma",
			`remove the comma; the empty word is written "", and a comma or a bracket as a symbol goes in quotes, as in ',' or '['`)
	}
}

// missingComma reports a second key in one entry in brackets. After a plain value it is
// the last word before the colon.
func (s *scanner) missingComma(from, colon int) {
	key := colon
	for key > max(from, s.start) && !isBlank(s.rune(key-1)) {
		key--
	}
	if !s.foundOn(s.line) {
		s.find(s.place(key), "yaml-syntax", "a comma is missing before this key", `separate entries with ", "; text with ": " in it goes in single quotes`).
			over(s.slice(key, colon))
	}
}

// tightDash notes an entry such as "-from: p", in case that is why the library fails.
func (s *scanner) tightDash() {
	if s.peek(0) != '-' || s.inBrackets() || !s.onEmptyLine() {
		return
	}
	next := s.peek(1)
	startsEntry := next == '{' || next == '[' || unicode.IsLetter(next)
	if startsEntry && strings.Contains(s.glance(s.at), ": ") {
		s.find(s.place(s.at), "yaml-syntax", "the dash of a list needs a space after it", "write - "+wording.Shorten(s.slice(s.at+1, s.lineEnd(s.at)), 60)).
			spaceAfter("-", "dash")
	}
}

// A markedText is plain text that starts with an anchor, as in "input: &a b".
type markedText struct {
	place
	anchor string
	text   span
}

func (s *scanner) anchor(name string, end int) {
	afterKey := s.key != (span{}) && !s.inBrackets() && s.before() == ':'
	plainFollows := !strings.ContainsRune("\n#[{|>'\"", s.rune(s.skipBlanks(end)))
	if afterKey && plainFollows {
		s.marked = append(s.marked, markedText{s.place(s.at), name, span{s.at, s.lineEnd(end)}})
	}
	s.anchors[name] = false
	s.at = end
}

// unusedAnchors warns of those that may be the first symbols of their text.
func (s *scanner) unusedAnchors() {
	for _, m := range s.marked {
		if !s.anchors[m.anchor] {
			s.doubt(m.place, "YAML reads &"+wording.Shorten(m.anchor, 60)+" as an anchor, which nothing uses, and leaves it out of the text",
				"if the & is a symbol, "+quoting(s.slice(m.text.from, m.text.to))).over("&" + m.anchor)
		}
	}
}

// textGoesOn reports more text after a quoted scalar or a bracket that opened at from.
func (s *scanner) textGoesOn(from, next int) {
	if s.foundOn(s.line) {
		return
	}
	if s.inBrackets() {
		s.find(s.place(next), "yaml-syntax", "a comma is missing before this",
			`separate entries with ", "; text with brackets or quotes in it goes in single quotes as a whole`)
		return
	}
	what := "a quoted text"
	if r := s.text[from]; r == '[' || r == '{' {
		what = map[rune]string{'[': "a list", '{': "a map"}[r]
	}
	at := s.place(max(from, s.start))
	isPattern := s.slice(s.key.from, s.key.to) == "pattern"
	text := s.skipValue(from)
	hint := "if it is all one text, " + quoting(text)
	if what == "a quoted text" && s.isGrammar() {
		hint = grammarQuoting(text)
	}
	message := fmt.Sprintf("YAML reads the leading %c as the start of %s, and cannot read what follows its end", s.text[from], what)
	f := s.find(at, "needs-quotes", message, hint).over(text)
	// What follows a "#" may be a comment.
	if isPattern && s.text[from] == '[' && from >= s.start && !strings.Contains(text, "#") {
		f.quote()
	}
}

func (s *scanner) secondColon(from, colon int) {
	at, several := s.place(colon), strings.Contains(s.slice(from, colon), ",")
	fix := "if this is a key, start a new line for it"
	if several {
		fix = "if these are keys, put { } around them all"
	}
	text := s.skipValue(from)
	if !s.foundOn(at.line) {
		s.find(at, "needs-quotes", `YAML reads ": " as the end of a key, and this line has one already`, fix+"; if it is text, "+quoting(text))
	}
}

// keyUnderText reports a key among the lines of a text that starts on another line.
func (s *scanner) keyUnderText(first, textLine int) {
	s.at = s.lineEnd(s.at)
	if s.foundOn(textLine) {
		return
	}
	s.find(s.place(first), "yaml-syntax", `this line is indented under a key that has its value already, and has a ": " of its own`,
		`if it is a key, line it up with the keys that it belongs with; if it is more text, write "|" after the key above and all the text on the lines below`).
		over(s.slice(first, s.at))
}

// bareLine notes a line that is neither a key nor an entry, in case that is why the
// library fails.
func (s *scanner) bareLine(from int) {
	if from-s.start > s.parent && s.parent >= 0 || s.foundOn(s.line) { // the value of the key above, or reported
		return
	}
	text := s.slice(from, s.at)
	key, value, colon := strings.Cut(text, ":")
	switch {
	case strings.HasPrefix(text, "-"):
		s.find(s.place(from), "yaml-syntax", "the dash of a list needs a space after it", "write - "+wording.Shorten(text[1:], 60))
	case !colon && strings.Contains(text, "："):
		f := s.find(s.place(from), "yaml-syntax", "YAML does not take the wide colon ： for a colon", "write "+wording.Shorten(strings.Replace(text, "：", ": ", 1), 60))
		f.over(text).narrowColon(text)
	case colon:
		f := s.find(s.place(from), "yaml-syntax", "a colon needs a space after it", "write "+wording.Shorten(key+": "+value, 60)).over(text)
		if isKey(key) && !strings.HasPrefix(value, "/") && !strings.HasPrefix(value, ":") { // no address, and no "::="
			f.spaceAfter(key+":", "colon")
		}
	default:
		s.find(s.place(from), "yaml-syntax", "this line has no key", `write it as "key: value"; a remark starts with #`).over(text)
	}
}

// narrowColon mends a line whose key ends in a wide colon.
func (f *finding) narrowColon(line string) {
	key, value, _ := strings.Cut(line, "：")
	if !isKey(key) {
		return
	}
	colon := ": "
	if value == "" || value[0] == ' ' {
		colon = ":"
	}
	f.fix = "write an ordinary colon"
	f.edits = func(at diag.Pos) []diag.Edit { return []diag.Edit{at.Over(key).End().Character().Replace(colon)} }
}

// isKey reports whether text is one word, as a key is and the start of a remark seldom is.
func isKey(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_'
	})
}

func (s *scanner) afterPlainInBrackets(from int) {
	switch r := s.peek(0); {
	case (r == '[' || r == '{') && s.peek(-1) == ':':
		s.find(s.place(s.at), "yaml-syntax", "a colon needs a space after it", fmt.Sprintf("write %s %c…", s.slice(from, s.at), r)).
			spaceAfter("", "colon")
	case r == '[' || r == '{' || r == '?':
		s.find(s.place(s.at), "needs-quotes", fmt.Sprintf("inside brackets YAML does not take %c for text", r),
			"if a comma is not missing, "+quoting(s.slice(from, s.at+1)+"…")).silent = r == '?'
		if r == '?' {
			s.skipValue(from)
		}
	}
}
