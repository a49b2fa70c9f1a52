// Whether a name that a person gave a state says what the state stands for.

package construction

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// separators may stand between the members in a name, though none need.
	separators = " ,;_-+/.·"
	openers    = "{([<⟨"
	closers    = "})]>⟩"
)

// tidied drops the spaces that cannot matter: all but one between two words.
func tidied(name string) string {
	var out strings.Builder
	afterWord := false
	for word := range strings.FieldsSeq(wording.Printable(name)) {
		first, _ := utf8.DecodeRuneInString(word)
		last, _ := utf8.DecodeLastRuneInString(word)
		if afterWord && !strings.ContainsRune(","+openers+closers, first) {
			out.WriteByte(' ')
		}
		out.WriteString(word)
		afterWord = !strings.ContainsRune(","+openers+closers, last)
	}
	return out.String()
}

// Signature is the same for all the names of some members as for the members themselves, so
// that it can serve to look a name up. It is their characters in order, less punctuation.
func Signature(names ...string) string {
	characters := []rune(tidied(strings.Join(names, "")))
	characters = slices.DeleteFunc(characters, func(r rune) bool { return strings.ContainsRune(separators+openers+closers+"'", r) })
	slices.Sort(characters)
	return string(characters)
}

// Spells reports whether a name lists just some members, each once: "{q1, q0}", "q0q1" and
// "q0_q1" all spell q0 and q1. Primes may follow a closing bracket. It is false if b is spent.
func Spells(b *engine.Budget, name string, members []string, ordered bool) bool {
	s := speller{b: b, ordered: ordered}
	for _, member := range members {
		s.members = append(s.members, tidied(member))
	}
	if !b.Work(len(name) + 4*len(members)) {
		return false
	}
	name = tidied(name)
	bracketed := strings.TrimRight(name, "'")
	first, opening := utf8.DecodeRuneInString(bracketed)
	last, closing := utf8.DecodeLastRuneInString(bracketed)
	if strings.ContainsRune(openers, first) && strings.ContainsRune(closers, last) && s.matches(bracketed[opening:len(bracketed)-closing], 0) {
		return true
	}
	return s.matches(name, 0)
}

// A speller tries each member that a text could go on with, since "112" may be 1 and 12, or 11 and 2.
type speller struct {
	b       *engine.Budget
	members []string // those that are used come first
	ordered bool
}

func (s *speller) matches(text string, used int) bool {
	if used == len(s.members) {
		return text == ""
	}
	unused := s.members[used:]
	if s.ordered {
		unused = unused[:1]
	}
	for s.b.Work(1 + len(unused)) {
		for i, member := range unused {
			rest, ok := strings.CutPrefix(text, member)
			if !ok {
				continue
			}
			unused[0], unused[i] = unused[i], unused[0]
			found := s.matches(rest, used+1)
			unused[0], unused[i] = unused[i], unused[0]
			if found {
				return true
			}
		}
		next, size := utf8.DecodeRuneInString(text)
		if used == 0 || !strings.ContainsRune(separators, next) {
			break
		}
		text = text[size:]
	}
	return false
}
