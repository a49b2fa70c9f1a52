// Package spelling is the one table of the ways in which people write the empty word, the
// empty set, the blank and arrows. Rules, grammars, patterns and worked answers all go by it.
package spelling

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The spellings of the empty word.
var (
	// basicEmptyWords are the empty word even where none can stand, as in what a dfa reads,
	// so that there they are an error.
	basicEmptyWords = []string{"", "ε", "ϵ", "λ", "eps", "epsilon"}
	// typesetEmptyWords are the empty word wherever one can stand, and symbols elsewhere.
	typesetEmptyWords = []string{"ɛ", "𝜀", "𝜖", "𝜆", `\epsilon`, `\varepsilon`, `\eps`, "%empty"}
	// rareMarks and commonMarks are the empty word in some books and tools. The common
	// ones are often just symbols.
	rareMarks   = []string{"Λ", "∈", `\e`, "lambda"}
	commonMarks = []string{"$", "&", "e", "null"}
)

var (
	emptySets = []string{"∅", "{}"}
	dashes    = []string{"-", "–", "—"}
	blanks    = []string{"␣", "⊔", "□"}
	arrows    = []string{"-->", "->", "→", "=>", "⇒", "⟶"} // none starts with an earlier one
)

// IsEmptyWord reports whether text is the empty word wherever one can stand, unless an
// alphabet has it as a symbol.
func IsEmptyWord(text string) bool {
	return IsBasicEmptyWord(text) || slices.Contains(typesetEmptyWords, text)
}

// IsBasicEmptyWord is [IsEmptyWord] for a place where no empty word can stand. The other
// spellings are symbols there.
func IsBasicEmptyWord(text string) bool { return slices.Contains(basicEmptyWords, text) }

// EmptyWordAt is the spelling of the empty word that text starts with, or "". One that is
// made of letters, such as \eps, must not run on into another letter. The bare words "eps"
// and "epsilon" are left out: they count only where they stand alone.
func EmptyWordAt(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if first == '\\' || first == '%' {
		size = len(text) - len(strings.TrimLeftFunc(text[size:], isASCIILetter))
	}
	if IsEmptyWord(text[:size]) {
		return text[:size]
	}
	return ""
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// MayBeEmptyWord reports whether text, alone as a label or an alternative, is the empty word
// to some people and a symbol to others. [Evidence.Judge] says how it is read.
func MayBeEmptyWord(text string) bool {
	return slices.Contains(commonMarks, text) || slices.Contains(rareMarks, text)
}

// A Reading is what a mark that may be the empty word is taken for.
type Reading int

// The readings.
const (
	Symbol         Reading = iota
	DoubtfulSymbol         // a symbol, with one warning for the file
	EmptyWord
)

// Evidence is what the rest of a definition says about a mark that stands alone, unquoted.
type Evidence struct {
	// HasAlphabet is whether an alphabet is declared, and InAlphabet whether it has the mark.
	HasAlphabet, InAlphabet bool
	// Beside is whether the mark also stands beside other symbols, as in "i S e S".
	Beside bool
	// SureEmptyWord is whether the definition writes the empty word in another way.
	SureEmptyWord bool
	// Lone are the different symbols that stand alone as the mark does, itself among them:
	// those that an automaton reads, or the terminals that are whole alternatives.
	Lone []string
}

// manyLone is how many lone symbols make a list of letters or signs, such as a|e|i|o|u.
const manyLone = 5

// Judge says how a mark is read.
func (e Evidence) Judge(mark string) Reading {
	switch {
	case !MayBeEmptyWord(mark) || e.InAlphabet:
		return Symbol
	case e.HasAlphabet:
		return EmptyWord
	case slices.Contains(rareMarks, mark):
		return DoubtfulSymbol
	case e.Beside || e.SureEmptyWord || len(e.Lone) >= manyLone:
		return Symbol
	case mark == "null" && slices.Contains(e.Lone, "true"):
		return Symbol
	}
	return DoubtfulSymbol
}

// IsEmptySet reports whether text is ∅ or {}.
func IsEmptySet(text string) bool { return slices.Contains(emptySets, text) }

// IsNoMove reports whether text, in the place of a next state, says that there is none,
// unless a state has that name.
func IsNoMove(text string) bool { return IsEmptySet(text) || slices.Contains(dashes, text) }

// IsBlank reports whether text is one of the signs that books print for a tape's blank.
func IsBlank(text string) bool { return slices.Contains(blanks, text) }

// ArrowAt is the arrow that text starts with, or "".
func ArrowAt(text string) string {
	for _, arrow := range arrows {
		if strings.HasPrefix(text, arrow) {
			return arrow
		}
	}
	return ""
}

// FindArrow finds the first arrow in text, and its offset. That is -1 if there is none.
func FindArrow(text string) (at int, arrow string) {
	for i, r := range text {
		if r != '-' && r != '=' && r < utf8.RuneSelf {
			continue
		}
		if arrow := ArrowAt(text[i:]); arrow != "" {
			return i, arrow
		}
	}
	return -1, ""
}

// HasArrow reports whether there is an arrow in text.
func HasArrow(text string) bool {
	at, _ := FindArrow(text)
	return at >= 0
}
