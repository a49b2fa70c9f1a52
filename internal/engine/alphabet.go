package engine

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/spelling"
)

// Epsilon is how the empty word prints.
const Epsilon = "ε"

// IsEmptyWord reports whether text is one of the ways to type the empty word as
// an input or an output.
func IsEmptyWord(text string) bool {
	return text == "" || text == Epsilon || text == "λ" || text == "ϵ"
}

// SpellsEmpty reports whether text is one of the ways for a rule to write the empty
// word. A definition that has such a symbol must declare its alphabet.
func SpellsEmpty(text string) bool { return spelling.IsEmptyWord(text) }

// IsLong reports whether a symbol has more than one character.
func IsLong(symbol string) bool { return utf8.RuneCountInString(symbol) > 1 }

// An Alphabet is a set of symbols, numbered in order of code points, and the way
// that text is read as them: a character a symbol, unless some symbol is longer.
// Then the longest that fits is read each time, and spaces only separate.
type Alphabet struct {
	symbols []string
	index   map[string]int
	longest int // in bytes
	spaced  bool
}

// NewAlphabet makes the alphabet of the given symbols, which may repeat.
func NewAlphabet(symbols []string) *Alphabet {
	a := &Alphabet{symbols: slices.Compact(slices.Sorted(slices.Values(symbols)))}
	a.index = make(map[string]int, len(a.symbols))
	for i, s := range a.symbols {
		a.index[s] = i
		a.longest = max(a.longest, len(s))
		a.spaced = a.spaced || IsLong(s)
	}
	return a
}

// Symbols lists the symbols in order. The caller must not change the list.
func (a *Alphabet) Symbols() []string { return a.symbols }

// Len is the number of symbols.
func (a *Alphabet) Len() int { return len(a.symbols) }

// Index finds a symbol's number.
func (a *Alphabet) Index(symbol string) (int, bool) {
	i, ok := a.index[symbol]
	return i, ok
}

// Spaced reports whether some symbol is longer than one character.
func (a *Alphabet) Spaced() bool { return a.spaced }

// Input returns the text that an input stands for: nothing for ε or λ, unless
// that is a symbol.
func (a *Alphabet) Input(text string) string {
	if IsEmptyWord(text) {
		if _, declared := a.index[text]; !declared {
			return ""
		}
	}
	return text
}

// Next reads the first symbol of text, which need not be in the alphabet. The
// symbol is "" when none is left.
func (a *Alphabet) Next(text string) (symbol, rest string) {
	if !a.spaced {
		_, n := utf8.DecodeRuneInString(text)
		return text[:n], text[n:]
	}
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	n := a.fit(text)
	if n == 0 {
		// An unknown symbol is the whole word, so that a reason can name it.
		if n = strings.IndexFunc(text, unicode.IsSpace); n < 0 {
			n = len(text)
		}
	}
	return text[:n], text[n:]
}

func (a *Alphabet) fit(text string) int {
	for n := min(a.longest, len(text)); n > 0; n-- {
		if _, ok := a.index[text[:n]]; ok {
			return n
		}
	}
	return 0
}

// Split reads a whole input as symbols.
func (a *Alphabet) Split(input string) []string {
	var word []string
	for s, rest := a.Next(a.Input(input)); s != ""; s, rest = a.Next(rest) {
		word = append(word, s)
	}
	return word
}

// Join writes a word as text that reads back as the same symbols.
func (a *Alphabet) Join(word []string) string {
	if a.spaced {
		return strings.Join(word, " ")
	}
	return strings.Join(word, "")
}

// Show writes a word for a trace or a message.
func (a *Alphabet) Show(word []string) string { return ShowWord(a.Join(word)) }

// ShowWord writes text for a trace or a message, where nothing is ε.
func ShowWord(text string) string {
	if text == "" {
		return Epsilon
	}
	return text
}
