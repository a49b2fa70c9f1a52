// What productions that are written as lines add to the notation: "id" and <a name>.

package grammar

import (
	"regexp"
	"strings"
	"sync"
)

// bracketed matches a name such as <expr>, ⟨expr⟩ or <one digit>, but not the "< E >" of a comparison.
const bracketed = `[<⟨][\pL\pN_](?:[\pL\pN_' -]{0,80}[\pL\pN_'])?[>⟩]`

var (
	anyBracketed = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(bracketed)
	})
	leadingBracketed = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("^" + bracketed)
	})
)

// BracketedName is the name in angle brackets that text starts with, or "".
func BracketedName(text string) string {
	if !strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "⟨") {
		return ""
	}
	return leadingBracketed().FindString(text)
}

// IsBracketed reports whether text is one name in angle brackets.
func IsBracketed(text string) bool { return text != "" && BracketedName(text) == text }

// JoinBracketed makes one word of each name in angle brackets: <one digit> is <one_digit>.
func JoinBracketed(text string) string {
	if !strings.ContainsAny(text, "<⟨") {
		return text
	}
	return anyBracketed().ReplaceAllStringFunc(text, func(name string) string { return strings.Join(strings.Fields(name), "_") })
}

// doubleQuoted reads the terminal in double quotes that text starts with. Its length is 0 if there is none.
func doubleQuoted(text string) (name string, length int) {
	rest, opens := strings.CutPrefix(text, `"`)
	if !opens {
		return "", 0
	}
	name, _, closes := strings.Cut(rest, `"`)
	if !closes {
		return "", 0
	}
	return name, len(name) + len(`""`)
}

// quotedTerminal is [doubleQuoted] for either sort of quotes.
func quotedTerminal(text string) (name string, length int) {
	if !strings.HasPrefix(text, "'") {
		return doubleQuoted(text)
	}
	end := closingQuote(text)
	if end < 0 {
		return "", 0
	}
	return strings.ReplaceAll(text[1:end], "''", "'"), end + 1
}
