package tag

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// CyclicRuleText names a cyclic system's rule, given by its index.
func CyclicRuleText(index int, production string) string {
	return fmt.Sprintf("%d: %s", index+1, engine.ShowWord(production))
}

// ToCyclic encodes a tag system and its input as a cyclic one. With n symbols in
// order, the i-th is n digits of which the i-th alone is 1. The first n productions
// are the symbols' own, so the 1 of the first symbol picks the right one; n(d-1) empty
// ones then delete the other symbols. So n×d steps stand for one.
//
// It fails, through b, if the result would take more than maxBytes to write.
func ToCyclic(b *engine.Budget, rules []Rule, deletes int, symbols *engine.Alphabet, input []string, maxBytes int64) (productions []string, word string, ok bool) {
	const perProduction = 4 // quotes and a separator
	n, words := int64(symbols.Len()), int64(len(input))
	for _, r := range rules {
		words += int64(len(r.Append))
	}
	size := n * (words + perProduction*int64(deletes))
	if size > maxBytes {
		return nil, "", b.TooLarge("the cyclic tag system would be past the file size limit of %s", wording.ByteSize(maxBytes))
	}
	if !b.Room(size + 16*n*int64(deletes)) {
		return nil, "", false
	}
	productions = make([]string, symbols.Len()*deletes)
	for _, r := range rules {
		i, _ := symbols.Index(r.Read)
		productions[i] = oneHot(symbols, r.Append)
	}
	return productions, oneHot(symbols, input), true
}

func oneHot(symbols *engine.Alphabet, word []string) string {
	n := symbols.Len()
	digits := []byte(strings.Repeat("0", n*len(word)))
	for at, s := range word {
		i, _ := symbols.Index(s)
		digits[at*n+i] = '1'
	}
	return string(digits)
}
