// Package lines walks the formats that are plain text, a line at a time.
package lines

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// A Span is a line, or a part of one, with its place.
type Span struct {
	Text string
	Pos  diag.Pos
}

// All yields every line but the fences that a chat window puts around code.
func All(source *diag.Source) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		number := source.Skipped
		for line := range strings.Lines(source.Text) {
			number++
			line = strings.TrimSuffix(line, "\n")
			if !strings.HasPrefix(line, "```") && !yield(Span{line, source.Pos(number, 1).Over(line)}) {
				return
			}
		}
	}
}

// Code yields what is left of each line once its comment and outer spaces are
// gone, if anything is.
func Code(source *diag.Source, comment string) iter.Seq[Span] {
	return func(yield func(Span) bool) {
		for line := range All(source) {
			if line.Text == "" {
				continue
			}
			if at := strings.Index(line.Text, comment); at >= 0 {
				line = line.UpTo(at)
			}
			line = line.Trim()
			if line.Text != "" && !yield(line) {
				return
			}
		}
	}
}

// Sample is the first lines of [Code], by which a format is told.
func Sample(source *diag.Source, comment string) []Span {
	const most = 40
	var sample []Span
	for line := range Code(source, comment) {
		sample = append(sample, line)
		if len(sample) == most {
			break
		}
	}
	return sample
}

// From is the rest of s from a byte on.
func (s Span) From(offset int) Span {
	s.Pos.Column += int32(utf8.RuneCountInString(s.Text[:offset]))
	s.Text = s.Text[offset:]
	return s
}

// UpTo is the start of s, before a byte.
func (s Span) UpTo(offset int) Span { return Span{s.Text[:offset], s.Pos.Over(s.Text[:offset])} }

// Trim leaves out the white space at both ends.
func (s Span) Trim() Span {
	s = s.From(len(s.Text) - len(strings.TrimLeftFunc(s.Text, unicode.IsSpace)))
	trimmed := strings.TrimRightFunc(s.Text, unicode.IsSpace)
	s.Pos.EndColumn -= int32(utf8.RuneCountInString(s.Text[len(trimmed):]))
	s.Text = trimmed
	return s
}

// Cut gives the trimmed parts before and after the first separator.
func (s Span) Cut(separator string) (before, after Span, found bool) {
	text, rest, found := strings.Cut(s.Text, separator)
	return s.UpTo(len(text)).Trim(), s.From(len(s.Text) - len(rest)).Trim(), found
}

// maxParts bounds the parts that a line is cut into. The last holds the rest.
const maxParts = 10_000

// Split gives the trimmed parts between separators.
func (s Span) Split(separator string) []Span {
	var parts []Span
	for len(parts) < maxParts-1 {
		part, rest, found := s.Cut(separator)
		if !found {
			break
		}
		parts, s = append(parts, part), rest
	}
	return append(parts, s.Trim())
}

// Fields gives the parts between runs of white space.
func (s Span) Fields() []Span {
	var fields []Span
	for s = s.Trim(); s.Text != ""; {
		end := strings.IndexFunc(s.Text, unicode.IsSpace)
		if end < 0 || len(fields) == maxParts-1 {
			end = len(s.Text)
		}
		fields, s = append(fields, s.UpTo(end)), s.From(end).Trim()
	}
	return fields
}

// IsChar reports whether s is one character.
func (s Span) IsChar() bool { return utf8.RuneCountInString(s.Text) == 1 }

// IsRemark reports whether s starts as a comment does in one language or another.
func (s Span) IsRemark() bool { return strings.IndexAny(s.Text, "#/%") == 0 }

// Node makes a scalar of s.
func (s Span) Node() *node.Node { return node.Text(s.Text).Placed(s.Pos) }
