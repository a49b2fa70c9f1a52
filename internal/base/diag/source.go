package diag

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Source is the decoded text of a file, with "\n" ending its lines.
type Source struct {
	Name string
	Text string
	// Skipped is the number of lines before Text, where that is part of a file.
	Skipped int

	origin  *Source // the text that this one was made from, if any
	changes []shift // what made it, unless every character kept its column

	startsOnce sync.Once
	starts     []int // the offset of each line
	countsOnce sync.Once
	counts     []int // the number of characters before each block of bytes
}

// blockSize is how far a column is counted out. A whole file may be one line, so further
// columns are found from a table.
const blockSize = 256

// Pos makes a place in s that has no end yet.
func (s *Source) Pos(line, column int) Pos {
	return Pos{Source: s, Line: int32(line), Column: int32(column)}
}

// Span is the place of the bytes from one offset up to another.
func (s *Source) Span(from, to int) Pos { return s.At(from).To(s.At(to)) }

func (s *Source) lineStarts() []int {
	s.startsOnce.Do(func() {
		s.starts = make([]int, 1, 1+strings.Count(s.Text, "\n"))
		for i := range len(s.Text) {
			if s.Text[i] == '\n' {
				s.starts = append(s.starts, i+1)
			}
		}
	})
	return s.starts
}

func (s *Source) blockCounts() []int {
	s.countsOnce.Do(func() {
		count := 0
		for at := 0; at <= len(s.Text); at += blockSize {
			s.counts = append(s.counts, count)
			count += characterStarts(s.Text[at:min(at+blockSize, len(s.Text))])
		}
	})
	return s.counts
}

// characterStarts counts the characters that start in text, which may be cut inside one.
func characterStarts(text string) int {
	count := 0
	for i := range len(text) {
		if utf8.RuneStart(text[i]) {
			count++
		}
	}
	return count
}

// charactersBefore counts the characters of the whole text that start before an offset.
func (s *Source) charactersBefore(offset int) int {
	block := offset / blockSize
	return s.blockCounts()[block] + characterStarts(s.Text[block*blockSize:offset])
}

// Line returns one line without its ending, or "" if there is no such line.
func (s *Source) Line(n int) string {
	starts := s.lineStarts()
	n -= s.Skipped
	switch {
	case n < 1 || n > len(starts):
		return ""
	case n == len(starts):
		return s.Text[starts[n-1]:]
	}
	return s.Text[starts[n-1] : starts[n]-1]
}

// At finds the place of a byte offset.
func (s *Source) At(offset int) Pos {
	starts := s.lineStarts()
	offset = max(0, min(offset, len(s.Text)))
	line, exact := slices.BinarySearch(starts, offset)
	if exact {
		line++
	}
	start := starts[line-1]
	if offset-start > blockSize {
		return s.Pos(s.Skipped+line, 1+s.charactersBefore(offset)-s.charactersBefore(start))
	}
	return s.Pos(s.Skipped+line, 1+utf8.RuneCountInString(s.Text[start:offset]))
}

// Offset finds the byte offset at which a place starts.
func (p Pos) Offset() int {
	s := p.Source
	starts := s.lineStarts()
	line := int(p.Line) - s.Skipped
	if line < 1 || line > len(starts) {
		return len(s.Text)
	}
	offset := starts[line-1]
	ahead := int(p.Column) - 1
	if ahead > blockSize {
		offset, ahead = s.blockOf(s.charactersBefore(offset) + ahead)
	}
	for ; ahead > 0 && offset < len(s.Text); ahead-- {
		_, size := utf8.DecodeRuneInString(s.Text[offset:])
		offset += size
	}
	return offset
}

// blockOf finds the first character of the block that holds the one with an index, and how
// many characters further that is.
func (s *Source) blockOf(index int) (offset, ahead int) {
	counts := s.blockCounts()
	block, exact := slices.BinarySearch(counts, index)
	if !exact {
		block--
	}
	offset = block * blockSize
	for offset < len(s.Text) && !utf8.RuneStart(s.Text[offset]) {
		offset++
	}
	return offset, index - counts[block]
}
