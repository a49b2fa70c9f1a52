package kind

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/engine"
)

// This file reads the parts of configurations and other answers as people write them by hand.

// Unspaced is a text without its spacing.
func Unspaced(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return r
	}, text)
}

// Unbracketed takes off the brackets at the two ends of a text, if it has a pair there.
func Unbracketed(text string) (inner string, ok bool) {
	return between(text, "()", "[]", "⟨⟩", "<>", "〈〉", "«»")
}

// between takes off the two ends of a text, if they are the two characters of some pair.
func between(text string, pairs ...string) (inner string, ok bool) {
	text = strings.TrimSpace(text)
	for _, pair := range pairs {
		ends := strings.Split(pair, "")
		inner, opened := strings.CutPrefix(text, ends[0])
		inner, closed := strings.CutSuffix(inner, ends[1])
		if opened && closed {
			return strings.TrimSpace(inner), true
		}
	}
	return text, false
}

// Unquoted takes off the quotes round a text, if it has any.
func Unquoted(text string) (inner string, ok bool) {
	return between(text, `""`, "''", "“”", "‘’", "``")
}

// ReadSet gives the members of {a, b}, of {a b} or of ∅, sorted and each once. A member may
// have commas within brackets of its own.
func ReadSet(text string) (members []string, ok bool) {
	text = strings.TrimSpace(text)
	if slices.Contains([]string{"∅", "Ø", "ø", `\emptyset`, `\varnothing`}, text) {
		return nil, true
	}
	inner, ok := between(text, "{}")
	if !ok {
		return nil, false
	}
	depth := 0
	members = strings.FieldsFunc(inner, func(r rune) bool {
		depth += engine.Nesting(string(r))
		return depth == 0 && (r == ',' || unicode.IsSpace(r))
	})
	slices.Sort(members)
	return slices.Compact(members), true
}

// ReadWord reads a word over an alphabet. Spaces between its symbols and quotes round it are
// free, and so is the spelling of the empty word, unless those are symbols. If the word has a
// symbol that the alphabet lacks, the first such is the stranger.
func ReadWord(alphabet *engine.Alphabet, text string) (word []string, stranger string) {
	text = strings.TrimSpace(text)
	word, stranger = splitWord(alphabet, text)
	if stranger == "" {
		return word, ""
	}
	text, _ = Unquoted(text)
	if engine.SpellsEmpty(text) {
		return nil, ""
	}
	return splitWord(alphabet, text)
}

func splitWord(alphabet *engine.Alphabet, text string) (word []string, stranger string) {
	for symbol, rest := alphabet.Next(text); symbol != ""; symbol, rest = alphabet.Next(rest) {
		_, known := alphabet.Index(symbol)
		if !known && strings.TrimSpace(symbol) == "" {
			continue
		}
		if !known && stranger == "" {
			stranger = symbol
		}
		word = append(word, symbol)
	}
	return word, stranger
}
