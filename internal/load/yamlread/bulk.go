package yamlread

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// A generated file is one long list or map of simple entries, with a few lines around it. Simple
// entries need no repairs, so they are spared the scanner too. The rest is read as usual, with one
// short entry in their place, and they are then put back.

// A bulk is the lines under a top-level key, by their offsets in bytes.
type bulk struct {
	span
	lines int // of the file before it
}

// findBulk finds the longest run of indented lines, or of a list's entries, under a key that is
// one word.
func findBulk(text string) bulk {
	var longest, current bulk
	open := false
	offset, number := 0, 0
	for line := range strings.Lines(text) {
		offset += len(line)
		number++
		if line[0] != ' ' && line[0] != '\n' && !strings.HasPrefix(line, "- ") {
			size, _ := wordAt(line)
			open = size > 0 && line[size:] == ":\n"
			current = bulk{span{offset, offset}, number}
			continue
		}
		current.to = offset
		if open && current.to-current.from > longest.to-longest.from {
			longest = current
		}
	}
	return longest
}

// readAroundBulk returns the one document of a clean text whose bulk is simple and has at least
// so many bytes. For any other text it returns nil.
func readAroundBulk(b *engine.Budget, source *diag.Source, least int) *node.Node {
	if len(source.Text) < least {
		return nil
	}
	found := findBulk(source.Text)
	body := source.Text[found.from:found.to]
	if len(body) < least {
		return nil
	}
	var log diag.Log
	entries := newConverter(b, source, Options{}, &log).simpleEntries(body, found.lines)
	if entries == nil {
		return nil
	}
	shortened := source.Retyped(source.Text[:found.from] + standIn(entries, body) + source.Text[found.to:])
	docs := readScanned(b, shortened, Options{}, &log)
	if len(docs) != 1 || len(log.List()) > 0 || !docs[0].IsMap() {
		return nil
	}
	root := docs[0]
	for i := 1; i < len(root.Children); i += 2 {
		// Anything else there means that the key was inside a text, or that more entries follow.
		value := root.Children[i]
		if value.Pos.Line == entries.Pos.Line && value.Shape == entries.Shape && value.Len() == 1 && value.Pos.EndLine == value.Pos.Line {
			moveTo(root, source)
			root.Children[i] = entries
			return root
		}
	}
	return nil
}

// standIn is one entry where the first of a body's is, and as many lines as the body has.
func standIn(entries *node.Node, body string) string {
	entry := "x: []"
	if entries.IsList() {
		entry = "- []"
	}
	before := body[:len(body)-len(strings.TrimLeft(body, " \n"))]
	return before + entry + strings.Repeat("\n", strings.Count(body[len(before):], "\n"))
}

// moveTo gives a tree's places to a source in which they have the same lines and columns.
func moveTo(n *node.Node, source *diag.Source) {
	n.Pos.Source = source
	for _, child := range n.Children {
		moveTo(child, source)
	}
}
