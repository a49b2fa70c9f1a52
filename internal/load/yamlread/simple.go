package yamlread

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// A long rulebook is written by a program, in a small part of YAML: indented maps and lists,
// brackets that close on their own line, single words, and quotes without escapes. This file
// reads just that part, several times as fast as the library. At anything else it gives up,
// and the library reads the piece. Tests hold it to the library's nodes and places.

const (
	// longestSimpleLine stays under the 1,024 characters that YAML allows a key.
	longestSimpleLine = 1000
	// deepestSimple is deeper than any rule nests, and far from [maxDepth].
	deepestSimple = 12
)

// A simpleReader reads one piece. A method that gives up returns nil.
type simpleReader struct {
	*converter
	line    string       // what is left of the current line, and "" after the last
	rest    string       // the lines after it
	number  int          // of the current line, in the file
	column  int          // of the first character that is left, from 1
	stopped bool         // by a line that is too long, or by the budget
	pending []*node.Node // the children so far of every list and map that is open
}

// simpleEntries reads the entries of one list or map, which follow so many lines of the file.
func (c *converter) simpleEntries(body string, lines int) *node.Node {
	r := simpleReader{converter: c, rest: body, number: lines}
	r.nextLine()
	if r.column == 1 && !strings.HasPrefix(r.line, "- ") {
		return nil // a key that is not indented is no entry of the one above
	}
	entries := r.block(0)
	if r.line != "" || r.stopped {
		return nil
	}
	return entries
}

// nextLine moves to the first character of the next line that is not empty.
func (r *simpleReader) nextLine() {
	r.line = ""
	for r.line == "" && r.rest != "" {
		r.line, r.rest, _ = strings.Cut(r.rest, "\n")
		r.number++
		r.column = 1
		if len(r.line) > longestSimpleLine || !r.budget.Work(1+len(r.line)) {
			r.stopped = true
			r.line, r.rest = "", ""
		}
		r.skipSpaces()
	}
}

func (r *simpleReader) skipSpaces() {
	for r.take(" ") {
	}
}

// take moves past some ASCII characters, if they come next.
func (r *simpleReader) take(mark string) bool {
	if !strings.HasPrefix(r.line, mark) {
		return false
	}
	r.line = r.line[len(mark):]
	r.column += len(mark)
	return true
}

// start makes a node at the current place.
func (r *simpleReader) start(shape node.Shape, style node.Style) *node.Node {
	n := r.allocate()
	n.Shape = shape
	n.Style = style
	n.Pos = r.here()
	return n
}

func (r *simpleReader) here() diag.Pos { return r.source.Pos(r.number, r.column) }

// finish gives a list or a map the children that are pending from an index on.
func (r *simpleReader) finish(n *node.Node, first int) *node.Node {
	n.Children = make([]*node.Node, len(r.pending)-first)
	copy(n.Children, r.pending[first:])
	r.pending = r.pending[:first]
	if n.Style == node.Inline {
		n.Pos = n.Pos.To(r.here())
	} else {
		n.Pos = n.Pos.Through(n.Children[len(n.Children)-1].Pos)
	}
	if n.IsMap() {
		r.keys(n)
	}
	return n
}

// block reads the list or the map whose entries start in the current column, up to the first
// line that is indented less.
func (r *simpleReader) block(depth int) *node.Node {
	if r.line == "" || depth > deepestSimple {
		return nil
	}
	n := r.start(node.Map, node.Plain)
	if strings.HasPrefix(r.line, "- ") {
		n.Shape = node.List
	}
	first := len(r.pending)
	for r.line != "" && r.column == int(n.Pos.Column) {
		var entry *node.Node
		if n.IsList() {
			entry = r.item(depth)
		} else {
			entry = r.pair(depth)
		}
		if entry == nil {
			return nil
		}
		r.pending = append(r.pending, entry)
	}
	if r.line != "" && r.column > int(n.Pos.Column) {
		return nil
	}
	return r.finish(n, first)
}

// item reads an entry of a list, which is a value or a map that starts after the dash.
func (r *simpleReader) item(depth int) *node.Node {
	if !r.take("- ") {
		return nil
	}
	r.skipSpaces()
	if r.atKey() {
		return r.block(depth + 1)
	}
	return r.lastValue(depth)
}

// atKey reports whether a word and a colon come next.
func (r *simpleReader) atKey() bool {
	size, _ := wordAt(r.line)
	return size > 0 && strings.HasPrefix(r.line[size:], ":")
}

// pair reads an entry of a map. It leaves the key pending and returns the value.
func (r *simpleReader) pair(depth int) *node.Node {
	indent := r.column
	key := r.word()
	if key == nil {
		return nil
	}
	r.pending = append(r.pending, key)
	if r.take(": ") {
		return r.lastValue(depth)
	}
	if r.line != ":" {
		return nil
	}
	r.nextLine()
	if r.column <= indent {
		return nil
	}
	return r.block(depth + 1)
}

// lastValue reads a value that ends its line.
func (r *simpleReader) lastValue(depth int) *node.Node {
	value := r.value(depth)
	if r.line != "" {
		return nil
	}
	r.nextLine()
	return value
}

// value reads a word, or a list or a map in brackets, and the spaces around it.
func (r *simpleReader) value(depth int) *node.Node {
	r.skipSpaces()
	var n *node.Node
	switch {
	case r.line == "" || depth > deepestSimple:
		return nil
	case r.line[0] == '[':
		n = r.brackets(node.List, "[", "]", depth)
	case r.line[0] == '{':
		n = r.brackets(node.Map, "{", "}", depth)
	default:
		n = r.word()
	}
	r.skipSpaces()
	return n
}

func (r *simpleReader) brackets(shape node.Shape, opener, closer string, depth int) *node.Node {
	n := r.start(shape, node.Inline)
	first := len(r.pending)
	r.take(opener)
	for !r.take(closer) {
		if len(r.pending) > first && !r.take(",") {
			return nil
		}
		if shape == node.Map {
			r.skipSpaces()
			key := r.word()
			if key == nil || !r.take(": ") {
				return nil
			}
			r.pending = append(r.pending, key)
		}
		value := r.value(depth + 1)
		if value == nil {
			return nil
		}
		r.pending = append(r.pending, value)
	}
	return r.finish(n, first)
}

// word reads a scalar.
func (r *simpleReader) word() *node.Node {
	size, width := wordAt(r.line)
	if size == 0 {
		return nil
	}
	n := r.start(node.Scalar, node.Plain)
	n.Value = r.line[:size]
	switch n.Value[0] {
	case '\'':
		n.Style = node.SingleQuoted
		n.Value = n.Value[1 : size-1]
	case '"':
		n.Style = node.DoubleQuoted
		n.Value = n.Value[1 : size-1]
	}
	r.line = r.line[size:]
	r.column += width
	n.Pos = n.Pos.To(r.here())
	return n
}

// wordAt measures the scalar that starts a line, in bytes and in characters. It is letters,
// digits and "_", or else printable ASCII with no backslash between a pair of quotes.
func wordAt(line string) (size, width int) {
	if line != "" && (line[0] == '\'' || line[0] == '"') {
		for i := 1; i < len(line) && ' ' <= line[i] && line[i] <= '~' && line[i] != '\\'; i++ {
			if line[i] == line[0] {
				return i + 1, i + 1
			}
		}
		return 0, 0
	}
	for _, r := range line {
		if r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			break
		}
		size += utf8.RuneLen(r)
		width++
	}
	return size, width
}
