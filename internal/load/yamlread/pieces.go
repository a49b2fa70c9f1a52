package yamlread

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// The library's tree is some thirty times the size of its text. So a long rulebook is parsed
// a piece at a time, each piece converted and let go before the next. Anything unusual, and
// every error, is left to the plain reading of the whole text.

// pieceSize is about the characters in a piece.
const pieceSize = 1 << 15

// A piece is a stretch of the text. All but the first start among the entries under a
// top-level key, and are parsed after the line of that key.
type piece struct{ heading, body span }

// cut divides the text between the entries that lie directly under top-level keys.
func (s *scanner) cut(size int) []piece {
	pieces := []piece{{}}
	var heading span
	// The first entry under the heading sets how the others look.
	indent := -1
	dashed := false
	for _, start := range append([]int{0}, s.settled...) {
		first := s.skipBlanks(start)
		dash := s.rune(first) == '-' && isBlank(s.rune(first+1))
		last := &pieces[len(pieces)-1]
		switch {
		case s.rune(first) == '?': // an entry that may span several such lines
			return []piece{{body: span{0, len(s.text)}}}
		case strings.ContainsRune("\n#:", s.rune(first)): // no entry starts here
		case first == start && !dash:
			heading = span{start, s.lineEnd(start)}
			indent = -1
		case indent < 0:
			indent = first - start
			dashed = dash
		case first-start == indent && dash == dashed && heading.to > 0 && start-last.body.from >= size:
			last.body.to = start
			pieces = append(pieces, piece{heading, span{from: start}})
		}
	}
	pieces[len(pieces)-1].body.to = len(s.text)
	return pieces
}

// isClean reports whether the text has no problem, and nothing by which one piece could
// change the meaning or the line numbers of another.
func (s *scanner) isClean(text string) bool {
	if len(s.anchors)+len(s.findings)+len(s.repairs) > 0 {
		return false
	}
	for _, odd := range []string{"<<", "\t", "\u0085", "\u2028", "\u2029"} {
		if strings.Contains(text, odd) {
			return false
		}
	}
	return true
}

// readInPieces returns the one document of a clean text, or nil if it must be read whole.
func readInPieces(b *engine.Budget, source *diag.Source, s *scanner, size int) *node.Node {
	if len(s.text) < 2*size || !s.isClean(source.Text) {
		return nil
	}
	var log diag.Log
	c := newConverter(b, source, Options{}, &log)
	var root *node.Node
	var grown []*node.Node // the lists and maps that more than one piece adds to
	line := 0              // those before the piece
	for _, p := range s.cut(size) {
		heading := string(s.text[p.heading.from:p.heading.to])
		body := string(s.text[p.body.from:p.body.to])
		part := c.simplePiece(heading, body, line)
		if part == nil {
			part = c.piece(heading, body, line)
		}
		line += strings.Count(body, "\n")
		if !part.IsMap() || part.Style == node.Inline {
			return nil
		}
		if root == nil {
			root = part
			continue
		}
		// The part's first key is the heading again, and any others are new.
		entries := root.Children[len(root.Children)-1]
		more := part.Children[1]
		if entries.Shape != more.Shape || entries.Len() == 0 || entries.Style == node.Inline || more.Style == node.Inline {
			return nil
		}
		if len(grown) == 0 || grown[len(grown)-1] != entries {
			grown = append(grown, entries)
		}
		entries.Pos = entries.Pos.Through(more.Pos)
		entries.Children = append(entries.Children, more.Children...)
		root.Children = append(root.Children, part.Children[2:]...)
	}
	for _, n := range append(grown, root) {
		if n.IsMap() {
			c.keys(n) // for a key that two pieces have
		}
	}
	if len(log.List()) > 0 {
		return nil
	}
	return root
}

// simplePiece is [converter.piece] without the library, for a body of simple entries under
// a heading that is one word and a colon. For any other it returns nil.
func (c *converter) simplePiece(heading, body string, lines int) *node.Node {
	size, _ := wordAt(heading)
	if size == 0 || heading[size:] != ":" {
		return nil
	}
	entries := c.simpleEntries(body, lines)
	if entries == nil {
		return nil
	}
	return node.NewMap().Put(heading[:size], entries)
}

// piece converts a body that follows so many lines of the file, under any heading.
func (c *converter) piece(heading, body string, lines int) *node.Node {
	c.skipped = lines
	if heading != "" {
		heading += "\n"
		c.skipped--
	}
	parsed, err := parse(c.budget, heading+body)
	if err != nil || len(parsed) != 1 || strings.Contains(body, "\n---") || strings.Contains(body, "\n...") {
		return nil
	}
	return c.document(parsed[0])
}
