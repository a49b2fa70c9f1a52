package equiv

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Space is the words over the alphabets of some machines together.
type Space struct {
	Symbols []string
	// gap goes between symbols. It is a space only if every machine reads a space as a
	// separator, not as a symbol.
	gap string
}

// NewSpace joins the alphabets of machines that read words. If none of them confines the
// symbols, because each reads any character, one more stands for all the others.
func NewSpace(machines ...*kind.Machine) Space {
	var symbols []string
	gap := " "
	confined := false
	for _, m := range machines {
		alphabet := alphabetOf(m)
		confined = confined || !isOpen(m) && alphabet.Len() > 0
		symbols = append(symbols, alphabet.Symbols()...)
		if !alphabet.Spaced() {
			gap = ""
		}
	}
	if !confined && slices.ContainsFunc(machines, isOpen) {
		symbols = append(symbols, unnamed(engine.NewAlphabet(symbols)))
	}
	return Space{engine.NewAlphabet(symbols).Symbols(), gap}
}

func isOpen(m *kind.Machine) bool {
	r, ok := m.Program().(kind.OpenReader)
	return ok && r.Open()
}

// unnamed is the first letter that an alphabet lacks.
func unnamed(a *engine.Alphabet) string {
	for r := 'a'; r < unicode.MaxRune; r++ {
		_, named := a.Index(string(r))
		if !named && unicode.IsLetter(r) && !engine.IsEmptyWord(string(r)) {
			return string(r)
		}
	}
	return " "
}

// over is the space with other symbols, unless they are nil.
func (s Space) over(symbols []string) Space {
	if symbols != nil {
		s.Symbols = engine.NewAlphabet(symbols).Symbols()
	}
	return s
}

func (s Space) has(symbol string) bool {
	_, found := slices.BinarySearch(s.Symbols, symbol)
	return found
}

func (s Space) hasAll(symbols []string) bool {
	return !slices.ContainsFunc(symbols, func(symbol string) bool { return !s.has(symbol) })
}

func alphabetOf(m *kind.Machine) *engine.Alphabet { return m.Program().(kind.WordReader).Alphabet() }

// Text is a word as an input.
func (s Space) Text(word []string) string { return strings.Join(word, s.gap) }

// Words yields every word of a length in order of code points. It reuses the slice.
func (s Space) Words(length int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if length > 0 && len(s.Symbols) == 0 {
			return
		}
		digits := make([]int, length)
		word := make([]string, length)
		for changed := 0; changed >= 0; changed = s.increment(digits) {
			for i := changed; i < length; i++ {
				word[i] = s.Symbols[digits[i]]
			}
			if !yield(word) {
				return
			}
		}
	}
}

// increment counts up, and returns the first digit changed, or -1 on overflow.
func (s Space) increment(digits []int) int {
	i := len(digits) - 1
	for ; i >= 0 && digits[i] == len(s.Symbols)-1; i-- {
		digits[i] = 0
	}
	if i >= 0 {
		digits[i]++
	}
	return i
}
