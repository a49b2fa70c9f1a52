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

	once   sync.Once
	starts []int // the offset of each line, worked out when first needed
}

// A Pos is a place in a source. Lines and columns count from 1, and columns
// count characters. Line 0 stands for the file as a whole.
type Pos struct {
	Source       *Source
	Line, Column int32
}

// File is the name of the source, or "" for something that was never in a file.
func (p Pos) File() string {
	if p.Source == nil {
		return ""
	}
	return p.Source.Name
}

// Pos makes a place in s.
func (s *Source) Pos(line, column int) Pos { return Pos{s, int32(line), int32(column)} }

func (s *Source) lineStarts() []int {
	s.once.Do(func() {
		s.starts = []int{0}
		for i := range len(s.Text) {
			if s.Text[i] == '\n' {
				s.starts = append(s.starts, i+1)
			}
		}
	})
	return s.starts
}

// Line returns one line without its ending, or "" if there is no such line.
func (s *Source) Line(n int) string {
	starts := s.lineStarts()
	if n -= s.Skipped; n < 1 || n > len(starts) {
		return ""
	}
	line, _, _ := strings.Cut(s.Text[starts[n-1]:], "\n")
	return line
}

// At finds the place of a byte offset.
func (s *Source) At(offset int) Pos {
	starts := s.lineStarts()
	offset = max(0, min(offset, len(s.Text)))
	line, exact := slices.BinarySearch(starts, offset)
	if exact {
		line++
	}
	return s.Pos(s.Skipped+line, 1+utf8.RuneCountInString(s.Text[starts[line-1]:offset]))
}

// Offset finds the byte offset of a place.
func (p Pos) Offset() int {
	starts := p.Source.lineStarts()
	line := int(p.Line) - p.Source.Skipped
	if line < 1 || line > len(starts) {
		return len(p.Source.Text)
	}
	offset := starts[line-1]
	for range p.Column - 1 {
		_, size := utf8.DecodeRuneInString(p.Source.Text[offset:])
		offset += size
	}
	return offset
}
