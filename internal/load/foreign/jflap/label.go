package jflap

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// word splits a label into its symbols.
func (r *reader) word(label *element) []string {
	text := label.text()
	if !r.budget.Room(32*int64(len(text))) || r.beta && engine.IsEmptyWord(text) && !r.declares(text) {
		return nil
	}
	if !r.spaced {
		return strings.Split(text, "")
	}
	var word []string
	for field := range strings.FieldsSeq(text) {
		for symbol, rest := r.declared.Next(field); symbol != ""; symbol, rest = r.declared.Next(rest) {
			word = append(word, symbol)
		}
	}
	return word
}

func (r *reader) declares(symbol string) bool {
	_, ok := r.declared.Index(symbol)
	return ok
}

// checkedWord is [reader.word] with a warning where the author of the label
// probably meant something else than JFLAP reads.
func (r *reader) checkedWord(label *element) []string {
	word := r.word(label)
	if len(word) > 2 && slices.Contains(word[1:len(word)-1], ",") {
		r.log.Warnf(label.pos, "comma-label", "JFLAP reads the label %s as %d symbols in a row, not as a choice", wording.Quote(label.text()), len(word)).
			Hint("make a transition for each symbol; JFLAP stacks their labels on one arrow")
	} else {
		r.warnSpace(label, word)
	}
	r.warnLambda(label, word)
	return word
}

func (r *reader) warnSpace(label *element, word []string) {
	if slices.ContainsFunc(word, func(symbol string) bool { return strings.TrimSpace(symbol) == "" }) {
		r.log.Warnf(label.pos, "space-label", "JFLAP takes the space in %s for a symbol", wording.Quote(label.text())).
			Hint("delete the space; a field with nothing in it is the empty word, or the blank")
	}
}

// emptyLookalikes are what people type for the empty word.
const emptyLookalikes = "λεϵΛɛ"

func (r *reader) warnLambda(label *element, word []string) {
	for _, symbol := range word {
		if isChar(symbol) && strings.Contains(emptyLookalikes, symbol) {
			r.log.Warnf(label.pos, "typed-lambda", "a typed %s is an ordinary symbol to JFLAP, not the empty word", symbol).
				Hint("for the empty word or the blank, leave the field empty; in an expression, write !")
			return
		}
	}
}

func isChar(text string) bool { return utf8.RuneCountInString(text) == 1 }

// maxRange bounds the symbols of a range. The largest script, Chinese, has 21,000
// in its main block.
const maxRange = 1 << 16

// choices is the words that a label of a finite automaton stands for. JFLAP 7
// takes any label with a [ for a range, from the character after that to the third.
func (r *reader) choices(label *element) [][]string {
	before, rest, _ := strings.Cut(label.text(), "[")
	ends := []rune(wording.Shorten(rest, 8))
	proper := before == "" && len(ends) == 4 && ends[1] == '-' && ends[3] == ']'
	if len(ends) < 3 && !r.beta && before != label.text() {
		r.log.Warnf(label.pos, "odd-range", "JFLAP takes the [ in %s for the start of a range, and cannot run it; here it is a symbol", wording.Quote(label.text())).
			Hint("for the symbol [ write the range [[-[]")
	}
	if len(ends) < 3 || r.beta && (!proper || r.declares("[")) {
		return [][]string{r.checkedWord(label)}
	}
	first, last := ends[0], ends[2]
	if last-first >= maxRange {
		r.log.Errorf(label.pos, "too-large", "this range is past the range limit of %d symbols", maxRange).Hint("use a smaller range")
		return nil
	}
	if !proper || first > last {
		r.log.Warnf(label.pos, "odd-range", "JFLAP reads the label %s as the range from %s to %s", wording.Quote(label.text()), wording.Quote(string(first)), wording.Quote(string(last))).
			Hint("write one range for each transition, with its lower end first, as in [a-z]")
	}
	var words [][]string
	for c := first; c <= last; c++ {
		if !unicode.Is(unicode.Cs, c) {
			words = append(words, []string{string(c)})
		}
	}
	return words
}
