package kind

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// Spellings reads the symbols of a grammar as people write them in derivations and trees:
// with or without spaces between, a terminal perhaps in quotes, and a nonterminal perhaps in
// angle brackets.
type Spellings struct {
	names   map[string]string // by spelling; "" for the empty word
	lengths []int             // of the spellings, longest first
}

// NewSpellings takes a grammar's names.
func NewSpellings(nonterminals, terminals []string) Spellings {
	s := Spellings{names: map[string]string{}}
	own := slices.Concat(nonterminals, terminals)
	// A spelling is left out if it could be meant as a row of the grammar's one-character symbols.
	isRow := SpelledFrom(slices.DeleteFunc(slices.Clone(own), engine.IsLong))
	other := func(written, name string) {
		if !isRow(written) {
			s.names[written] = name
		}
	}
	for _, written := range []string{"eps", "epsilon", "''", `""`} {
		other(written, "")
	}
	for _, name := range nonterminals {
		other("<"+name+">", name)
		other(strings.Trim(name, "<>"), name)
		if strings.IndexAny(name, "<⟨") == 0 { // its author may have written <one digit>
			other(strings.ReplaceAll(name, "_", " "), name)
		}
	}
	for _, name := range terminals {
		other(`"`+name+`"`, name)
		s.names["'"+strings.ReplaceAll(name, "'", "''")+"'"] = name // as the tool writes it
	}
	for _, name := range own {
		s.names[name] = name
	}
	delete(s.names, "")
	for written := range s.names {
		s.lengths = append(s.lengths, len(written))
	}
	slices.Sort(s.lengths)
	slices.Reverse(s.lengths)
	s.lengths = slices.Compact(s.lengths)
	return s
}

// Next reads the longest spelling at the start of a text, and the spaces round it. The name is
// "" for the empty word.
func (s Spellings) Next(text string) (name, rest string, err error) {
	text = strings.TrimSpace(text)
	for _, n := range s.lengths {
		if n > len(text) {
			continue
		}
		name, ok := s.names[text[:n]]
		if ok {
			return name, strings.TrimLeftFunc(text[n:], unicode.IsSpace), nil
		}
	}
	if empty := spelling.EmptyWordAt(text); empty != "" {
		return "", strings.TrimSpace(text[len(empty):]), nil
	}
	stranger, _ := engine.NewAlphabet(nil).Next(text)
	return "", "", fmt.Errorf("the grammar has no symbol %s", wording.Quote(stranger))
}
