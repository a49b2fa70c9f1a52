package diag

import (
	"iter"
	"sort"
	"strings"
)

// Readers tidy a text before they parse it: they compose accents, drop invisible characters
// and expand tabs. Each tidied source remembers its origin, so that a diagnostic and its edits
// can count the characters that the file really has.

// A Change replaces the bytes of a source from one offset up to another. It adds and removes no
// line.
type Change struct {
	From, To int
	Text     string
}

// A shift is where a change lies in the old text, and in the new.
type shift struct{ oldFrom, oldTo, newFrom, newTo int32 }

// Rewrite returns s with changes made that come in order, or s itself if there are none.
func (s *Source) Rewrite(changes iter.Seq[Change]) *Source {
	var text strings.Builder
	var shifts []shift
	done := 0
	for c := range changes {
		text.WriteString(s.Text[done:c.From])
		from := text.Len()
		text.WriteString(c.Text)
		shifts = append(shifts, shift{int32(c.From), int32(c.To), int32(from), int32(text.Len())})
		done = c.To
	}
	if shifts == nil {
		return s
	}
	text.WriteString(s.Text[done:])
	rewritten := s.Retyped(text.String())
	rewritten.changes = shifts
	return rewritten
}

// Retyped returns s with another text, in which every character has kept its line and column.
func (s *Source) Retyped(text string) *Source {
	return &Source{Name: s.Name, Text: text, Skipped: s.Skipped, origin: s}
}

// asTyped is the same stretch of the text before any tidying. It has an end.
func (p Pos) asTyped() Pos {
	p = p.Through(p)
	for p.inText() && p.Source.origin != nil {
		s := p.Source
		if s.changes == nil {
			p.Source = s.origin
			continue
		}
		from := s.startInOrigin(p.Offset())
		to := s.endInOrigin(p.End().Offset())
		p = s.origin.Span(from, max(from, to))
	}
	return p
}

// startInOrigin finds where the character at an offset started.
func (s *Source) startInOrigin(offset int) int {
	n := sort.Search(len(s.changes), func(i int) bool { return int(s.changes[i].newFrom) > offset })
	if n == 0 {
		return offset
	}
	c := s.changes[n-1]
	if offset < int(c.newTo) {
		return int(c.oldFrom)
	}
	return offset + int(c.oldTo-c.newTo)
}

// endInOrigin finds where the character before an offset ended.
func (s *Source) endInOrigin(offset int) int {
	n := sort.Search(len(s.changes), func(i int) bool { return int(s.changes[i].newFrom) >= offset })
	if n == 0 {
		return offset
	}
	c := s.changes[n-1]
	return int(c.oldTo) + max(0, offset-int(c.newTo))
}
