package yamlread

import (
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// escape checks the backslash here, in double quotes that open at from. The escapes
// \a \b \e \f and \v are refused with the invalid ones: they stand for control
// characters, and are far more often the start of a function or a part of a pattern.
func (s *scanner) escape(from int) {
	letter := s.peek(1)
	digits := map[rune]int{'x': 2, 'u': 4, 'U': 8}[letter]
	hex := string(s.text[min(s.at+2, len(s.text)):min(s.at+2+digits, len(s.text))])
	switch {
	case !s.budget.Work(64):
	case digits > 0 && len(hex) == digits && strings.Trim(hex, "0123456789abcdefABCDEF") == "":
	case strings.ContainsRune("\\\"/ \t0", letter):
	case strings.ContainsRune("ntrN_LP", letter) && !s.looksLikeLambda(from):
	case s.foundOn(s.line): // once a line is enough
	default:
		text, _, _ := strings.Cut(s.slice(max(from+1, s.start), s.lineEnd(s.at)), `"`)
		s.find(s.place(s.at), "needs-quotes", fmt.Sprintf(`in double quotes YAML reads \%c as an escape, not as a backslash and %[1]c`, letter),
			quoting(text)).over(`\` + string(letter)).silent = true
	}
}

// looksLikeLambda reports whether the backslash here starts something like "\n f. f",
// and not the next line of a description, a trace or a picture of cells.
func (s *scanner) looksLikeLambda(from int) bool {
	if s.at > from+1 && !strings.ContainsRune(" (.", s.peek(-1)) {
		return false
	}
	text, _, _ := strings.Cut(s.glance(s.at+1), `"`)
	head, body, _ := strings.Cut(text, ".")
	outside := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '\'' && r != '_' }
	parameters := strings.Fields(head)
	for _, p := range parameters {
		if strings.ContainsFunc(p, outside) {
			return false
		}
	}
	prose := strings.HasPrefix(body, "..") || strings.ContainsAny(body, ",:%&@~|!?")
	picture := strings.Trim(strings.ReplaceAll(head[1:]+body, `\n`, ""), ".Oo*#01 ") == ""
	if body == "" || prose || picture {
		return false
	}
	// A function has parameters of one letter, or uses its first.
	singleLetters := len(parameters[0]) == 1 && len(head) <= 2*len(parameters)
	names := strings.FieldsFunc(strings.ReplaceAll(body, `\n`, " "), outside)
	return singleLetters || slices.Contains(names, parameters[0])
}

// forLibrary respells what is valid and the library refuses: the directive of YAML 1.2,
// the two escapes with which JSON writes a character past U+FFFF, and its \/.
func forLibrary(source *diag.Source) *diag.Source {
	text := source.Text
	if strings.HasPrefix(text, "%YAML 1.2") {
		text = "%YAML 1.1" + text[len("%YAML 1.2"):]
	}
	text = strings.ReplaceAll(text, "\n%YAML 1.2", "\n%YAML 1.1")
	if text != source.Text {
		return source.Retyped(text)
	}
	escaped := strings.Contains(text, `\ud`) || strings.Contains(text, `\uD`) || strings.Contains(text, `\/`)
	if !escaped || !json.Valid([]byte(text)) {
		return source
	}
	return source.Rewrite(jsonEscapes(text))
}

// jsonEscapes are the changes that respell the escapes of a JSON text for the library.
func jsonEscapes(text string) iter.Seq[diag.Change] {
	const pairLength = len(`\ud83d\ude00`)
	return func(yield func(diag.Change) bool) {
		for at := 0; at < len(text); at++ {
			if text[at] != '\\' {
				continue
			}
			if text[at+1] == '/' && !yield(diag.Change{From: at, To: at + len(`\/`), Text: "/"}) {
				return
			}
			r := utf16.DecodeRune(codeUnit(text, at), codeUnit(text, at+pairLength/2))
			if r != unicode.ReplacementChar && !yield(diag.Change{From: at, To: at + pairLength, Text: fmt.Sprintf(`\U%08X`, r)}) {
				return
			}
			at++ // what is escaped may be a backslash
		}
	}
}

// codeUnit reads an escape such as \ud83d at an offset. It is 0 if there is none.
func codeUnit(text string, at int) rune {
	if at+6 > len(text) || text[at:at+2] != `\u` {
		return 0
	}
	unit, _ := strconv.ParseUint(text[at+2:at+6], 16, 16)
	return rune(unit)
}
