package kind

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// EmptyWordHint is the fix for a word of which [LooksEmpty] holds.
const EmptyWordHint = "the empty word is written ε, λ, eps or epsilon"

// LooksEmpty reports whether a word was probably meant as the empty word, however it is spelt.
func LooksEmpty(word string) bool {
	switch strings.ToLower(strings.Trim(word, `\<>`)) {
	case "eps", "epsilon", "varepsilon", "lambda", `""`, "λ", "ɛ", "∈", "є":
		return true
	}
	return false
}

// WarnOfSlips looks at each symbol where an automaton's rules first read it. Any text is
// a symbol, so a slip is no error: it just changes the language. Declaring a symbol
// says that it is meant.
func (s *Symbols) WarnOfSlips(reads []*node.Node) {
	alphabet := s.Alphabet()
	seen := map[string]bool{}
	for _, read := range reads {
		symbol := read.Value
		if !seen[symbol] && !s.IsEmpty(symbol) && !s.c.Full(diag.Warning) {
			seen[symbol] = true
			s.warnOfSlip(read, alphabet)
		}
	}
}

func (s *Symbols) warnOfSlip(read *node.Node, alphabet *engine.Alphabet) {
	if alphabet.Spaced() && strings.IndexFunc(read.Value, unicode.IsSpace) == 0 {
		s.c.Warnf(read.Pos, "suspect-symbol", "no input can hold the symbol %s", wording.Quote(read.Value)).
			Hint("where some symbol is longer than one character, spaces only separate; give this one a name, such as space")
		return
	}
	if reading, settled := s.readings[read.Value]; settled && spelling.MayBeEmptyWord(read.Value) {
		if reading == spelling.DoubtfulSymbol {
			s.warnOfDoubt(read)
		}
		return
	}
	fix := slipIn(read.Value, alphabet)
	if fix != "" && !s.declared {
		s.c.Warnf(read.Pos, "suspect-symbol", "%s is read as one symbol", wording.Quote(read.Value)).
			Hint("%s; if it is one symbol, list it in \"alphabet\"", fix)
	}
}

func isOtherGreek(symbol string) bool {
	return symbol != "Σ" && strings.ContainsFunc(symbol, func(r rune) bool { return unicode.Is(unicode.Greek, r) })
}

// slipIn says how to write what a symbol was probably meant as, or returns "".
func slipIn(symbol string, alphabet *engine.Alphabet) string {
	chars := []rune(symbol)
	pieces := strings.FieldsFunc(symbol, func(r rune) bool { return r == ',' || r == '|' || unicode.IsSpace(r) })
	switch {
	case LooksEmpty(symbol):
		return EmptyWordHint
	case symbol == "Σ" && !slices.ContainsFunc(alphabet.Symbols(), isOtherGreek):
		return "for any symbol, list them all, as in read: [a, b]"
	case len(chars) < 2:
		return ""
	case len(pieces) > 1:
		return "for any one of several symbols, write a rule with read: [" + wording.Printable(wording.Shorten(strings.Join(pieces, ", "), 60)) + "]"
	case len(chars) == 3 && chars[1] == '-' && chars[0] < chars[2]:
		return "rules have no ranges, so list the symbols, as in read: [a, b, c]"
	case len(chars) > 2 && chars[1] == '/':
		return "what a mealy machine writes goes under emit, as in {read: 0, emit: 1}"
	case symbol == "other":
		return "only Turing machines have read: other, so list the symbols, as in read: [a, b]"
	case !strings.ContainsFunc(symbol, func(r rune) bool { _, ok := alphabet.Index(string(r)); return !ok }):
		return "to read its characters in turn, put a state between them; for any one of them, write a list such as read: [a, b]"
	}
	return ""
}
