package lambda

import (
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine/scan"
)

// A Notation is a way to print terms.
type Notation uint8

// The notations. The first two are read alike, and may be mixed.
const (
	Textbook Notation = iota // λx. f (g x)
	Brackets                 // -> x { f[g[x]] }
	DeBruijn                 // λ. f (g 0)
)

// A Syntax says how the terms of one definition are read and printed.
type Syntax struct {
	Notation Notation
	// Letters makes each letter a name: λxy.yx is λx y. y x.
	Letters bool
	// Elsa lets a name hold "#", or be "in", as that tool does.
	Elsa bool
	// Combinators, by each of their spellings, make the language one with no λ.
	Combinators map[string]*Term
}

// symbols make up the names, such as + and <=, that only a definition can give.
const symbols = "+-*/<>=&|!?^~%$@"

func (s Syntax) tokens() *scan.Syntax {
	return &scan.Syntax{
		Marks:      []string{"λ", `\`, "𝜆", "->", "→", ".", "(", ")", "[", "]", "{", "}", ";"},
		Aliases:    map[string]string{`\`: "λ", "𝜆": "λ", "→": "->"},
		NameLength: s.nameLength,
	}
}

// nameLength measures a word such as x', is-zero or zero?, or a run of symbols.
func (s Syntax) nameLength(text string) int {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case s.standsAlone(first):
		return size
	case !startsWord(text):
		run, _, _ := strings.Cut(text[:len(text)-len(strings.TrimLeft(text, symbols))], "->")
		return len(run)
	}
	for i, r := range text {
		switch {
		case r == '?' || r == '!':
			return i + 1
		case r == '#' && s.Elsa:
		case r == '-' && startsWord(text[i+1:]):
		case isLambda(r) || !scan.InName(r) || s.standsAlone(r):
			return i
		}
	}
	return len(text)
}

// standsAlone holds for a combinator like ι, which needs no space around it.
func (s Syntax) standsAlone(r rune) bool {
	return r >= utf8.RuneSelf && s.Combinators[string(r)] != nil
}

func startsWord(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return scan.StartsName(r) && !isLambda(r)
}

// isLambda holds also for the italic letter that is copied from typeset notes.
func isLambda(r rune) bool { return r == 'λ' || r == '𝜆' }

func isKeyword(word string) bool { return word == "let" || word == "in" }

// reserves reports whether a word cannot be a variable.
func (s Syntax) reserves(word string) bool { return isKeyword(word) && !s.Letters && !s.Elsa }

// IsName reports whether text can be the name of a definition.
func (s Syntax) IsName(text string) bool {
	return text != "" && s.nameLength(text) == len(text) && (!isKeyword(text) || s.Elsa && text == "in") && text != "="
}

const digits = "0123456789"

// letterLength measures the first letter of a word with its primes, accents and
// subscripts, and with its digits too if they are wanted.
func letterLength(word string, withDigits bool) int {
	for i, r := range word {
		if i > 0 && (scan.StartsName(r) || !scan.InName(r) || !withDigits && strings.ContainsRune(digits, r)) {
			return i
		}
	}
	return len(word)
}

// letters cuts a word into its letters.
func letters(word string) []string {
	var all []string
	for word != "" {
		n := letterLength(word, true)
		all, word = append(all, word[:n]), word[n:]
	}
	return all
}
