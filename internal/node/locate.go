package node

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/diag"
)

// At finds where a byte of a scalar's text stands in the file, so that a mistake
// inside a pattern or a program can be pointed at. Quoting, indentation and
// folding change only white space and escapes, so it walks both texts in step.
// Where they do not line up it gives the place of the whole node.
func (n *Node) At(offset int) diag.Pos {
	if n.Shape != Scalar || n.Pos.Source == nil || n.Pos.Line == 0 {
		return n.Pos
	}
	source := n.Pos.Source
	at := n.contentStart()
	end := at
	for i, want := range n.Value {
		if unicode.IsSpace(want) {
			continue
		}
		start, next, ok := n.seek(source.Text, end, want)
		if !ok {
			return n.Pos
		}
		if i >= offset {
			return source.At(start)
		}
		end = next
	}
	return source.At(end)
}

// contentStart skips a scalar's anchor, tag, opening quote or block header.
func (n *Node) contentStart() int {
	at := n.Pos.Offset()
	rest := n.Pos.Source.Text[at:]
	switch n.Style {
	case Block:
		return at + strings.IndexByte(rest, '\n') + 1
	case SingleQuoted:
		return at + strings.IndexByte(rest, '\'') + 1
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
		case n.Style == SingleQuoted && r == '\'' && want == r:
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
