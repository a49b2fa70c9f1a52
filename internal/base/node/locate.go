package node

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// At finds where the character at a byte of a scalar's text stands in the file, so that
// a mistake inside a pattern or a program can be pointed at. Quoting, indentation and
// folding change only white space and escapes, so it walks both texts in step.
// Where they do not line up it gives the place of the whole node.
func (n *Node) At(offset int) diag.Pos { return n.AtEach([]int{offset})[0] }

// Span is [Node.At] for the bytes from one offset up to another. If there are none it is
// the character at the first.
func (n *Node) Span(from, to int) diag.Pos {
	text := strings.TrimRightFunc(n.Value[:min(max(to, 0), len(n.Value))], unicode.IsSpace)
	_, size := utf8.DecodeLastRuneInString(text)
	last := len(text) - size
	if last <= from {
		return n.At(from)
	}
	places := n.AtEach([]int{from, last})
	return places[0].Through(places[1])
}

// Respell gives the edit that writes another word in the place of a scalar, inside any quotes.
// There is none unless the file has just the scalar's text there, which is not so for most
// nodes that are made from another tool's file.
func (n *Node) Respell(word string) []diag.Edit {
	at := n.Span(0, len(n.Value))
	if n.Value == "" || at.Text() != n.Value {
		return nil
	}
	return []diag.Edit{at.Replace(word)}
}

// AtEach is [Node.At] for ascending offsets, in one pass.
func (n *Node) AtEach(offsets []int) []diag.Pos {
	places := make([]diag.Pos, 0, len(offsets))
	rest := n.Pos
	if n.Shape == Scalar && n.Pos.Source != nil && n.Pos.Line > 0 {
		places, rest = n.align(offsets, places)
	}
	for len(places) < len(offsets) {
		places = append(places, rest)
	}
	return places
}

// align places the offsets that it can, and says where to put the rest.
func (n *Node) align(offsets []int, places []diag.Pos) ([]diag.Pos, diag.Pos) {
	at := n.contentStart()
	place := n.Pos.Source.At(at)
	end := at
	for i, want := range n.Value {
		if len(places) == len(offsets) {
			break
		}
		if unicode.IsSpace(want) {
			continue
		}
		start, next, ok := n.seek(n.Pos.Source.Text, end, want)
		if !ok {
			return places, n.Pos
		}
		for end = next; len(places) < len(offsets) && i >= offsets[len(places)]; at = start {
			place = past(place, n.Pos.Source.Text[at:start])
			places = append(places, place.Over(n.Pos.Source.Text[start:end]))
		}
	}
	return places, past(place, n.Pos.Source.Text[at:end])
}

// past is the place that follows some text.
func past(p diag.Pos, text string) diag.Pos { return p.Over(text).End() }

// contentStart skips a scalar's anchor, tag, opening quote or block header.
func (n *Node) contentStart() int {
	at := n.Pos.Offset()
	rest := n.Pos.Source.Text[at:]
	switch n.Style {
	case Block:
		return at + strings.IndexByte(rest, '\n') + 1
	case SingleQuoted:
		return at + strings.IndexByte(rest, '\'') + 1
	case QuotedInLine:
		return at + strings.IndexAny(rest, `'"`) + 1
	case DoubleQuoted:
		return at + strings.IndexByte(rest, '"') + 1
	}
	return at
}

// seek finds the source bytes that spell the next visible character of the text.
func (n *Node) seek(text string, at int, want rune) (start, end int, ok bool) {
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case n.Style == DoubleQuoted && r == '\\' && at+1 < len(text):
			size = min(escapeLength(text[at+1]), len(text)-at)
			if !strings.ContainsRune("ntrvf \n", rune(text[at+1])) {
				return at, at + size, true
			}
		case (n.Style == SingleQuoted || n.Style == QuotedInLine) && r == '\'' && want == r:
			return at, min(at+2, len(text)), true
		case !unicode.IsSpace(r):
			return at, at + size, r == want
		}
		at += size
	}
	return 0, 0, false
}

func escapeLength(letter byte) int {
	switch letter {
	case 'x':
		return 4
	case 'u':
		return 6
	case 'U':
		return 10
	}
	return 2
}
