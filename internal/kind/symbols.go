package kind

import (
	"maps"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// Symbols gathers a machine's input symbols as its rules read them, and holds them
// to the alphabet if one is declared.
type Symbols struct {
	c        *Checker
	declared bool
	seen     map[string]bool
	known    map[string]bool             // the symbols of [Checker.KnownAlphabet], or nil
	readings map[string]spelling.Reading // of the labels that needed settling
	// sorted lists a declared alphabet for hints, and sorts it once.
	sorted func() []string
}

// ReadSymbols reads a declared alphabet, which may be nil.
func ReadSymbols(c *Checker, alphabet *node.Node) *Symbols {
	if c.forgotBrackets(alphabet) {
		alphabet = nil
	}
	s := &Symbols{c: c, declared: alphabet != nil, seen: map[string]bool{}}
	s.readings = map[string]spelling.Reading{}
	if known := c.KnownAlphabet(alphabet); known != nil {
		s.known = make(map[string]bool, len(known))
		for _, symbol := range known {
			s.known[symbol] = symbol != ""
		}
	}
	s.sorted = sync.OnceValue(func() []string { return s.Alphabet().Symbols() })
	for _, n := range alphabet.Items() {
		if n.Value == "" {
			c.Errorf(n.Pos, "bad-value", "the empty word is not a symbol").Hint("leave it out of the alphabet")
			continue
		}
		s.seen[n.Value] = true
	}
	return s
}

// Declared reports whether the definition gives its alphabet.
func (s *Symbols) Declared() bool { return s.declared }

// Declares reports whether the definition gives its alphabet, with symbol in it.
func (s *Symbols) Declares(symbol string) bool { return s.declared && s.seen[symbol] }

// Use takes in the symbol that a scalar names, and reports one that is not
// declared. It returns "" for the empty word.
func (s *Symbols) Use(n *node.Node) string {
	symbol := n.Text()
	switch {
	case s.IsEmpty(symbol):
		return ""
	case !s.declared:
		s.seen[symbol] = true
	case !s.seen[symbol] && !s.c.Full(diag.Error):
		s.c.Errorf(n.Pos, "unknown-symbol", "the symbol %s is not in the alphabet", wording.Quote(symbol)).
			Hint("%s", s.c.Budget.Speller().DidYouMean(symbol, s.sorted, `add it to "alphabet"; several symbols are written as a list, [a, b]`))
	}
	return symbol
}

// Alphabet is the declared symbols, or else those used so far.
func (s *Symbols) Alphabet() *engine.Alphabet {
	return engine.NewAlphabet(slices.Collect(maps.Keys(s.seen)))
}
