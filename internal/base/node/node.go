// Package node is the tree that every definition passes through: scalars, lists
// and maps, each with its place in a file. YAML, other tools' files and
// conversions all produce it, and it prints as tidy YAML.
//
// A scalar is the text that was typed; nothing here turns 01 into a number.
// Reading methods accept a nil node, which stands for a key that was left out.
// A node that has been handed on is never changed.
package node

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// A Shape is the sort of a node.
type Shape uint8

// The shapes. Null is a key with nothing after it; a typed "null" is a Scalar.
const (
	Scalar Shape = iota
	Null
	List
	Map
)

// A Style is how a node was written, or is to be.
type Style uint8

// The styles. Inline is for collections, and the others for scalars.
const (
	Plain Style = iota
	Inline
	SingleQuoted
	DoubleQuoted
	Block
	// QuotedInLine is for a word in quotes inside a rule that is written as a line. Unlike YAML's
	// quotes, those are always the author's choice.
	QuotedInLine
)

// A Node is a scalar, a list or a map.
type Node struct {
	Shape Shape
	Style Style
	Value string
	// Children are a list's items, or a map's keys and values in turn.
	Children []*Node
	Pos      diag.Pos
}

// IsScalar reports whether n is text.
func (n *Node) IsScalar() bool { return n != nil && n.Shape == Scalar }

// IsList reports whether n is a list.
func (n *Node) IsList() bool { return n != nil && n.Shape == List }

// IsMap reports whether n is a map.
func (n *Node) IsMap() bool { return n != nil && n.Shape == Map }

// Text is a scalar's text, and "" for anything else.
func (n *Node) Text() string { return n.TextOr("") }

// TextOr is a scalar's text, and the fallback for anything else.
func (n *Node) TextOr(fallback string) string {
	if !n.IsScalar() {
		return fallback
	}
	return n.Value
}

// IntOr reads a scalar that the schema has checked to be an integer in range.
func (n *Node) IntOr(fallback int64) int64 {
	i, err := strconv.ParseInt(n.Text(), 10, 64)
	if err != nil {
		return fallback
	}
	return i
}

// Bool reads a scalar that the schema has checked to be a boolean.
func (n *Node) Bool() bool { return strings.EqualFold(n.Text(), "true") }

// Items are the members of a list. Anything else stands alone for a list of one.
func (n *Node) Items() []*Node {
	switch {
	case n == nil || n.Shape == Null:
		return nil
	case n.Shape == List:
		return n.Children
	}
	return []*Node{n}
}

// Texts is the text of each of [Node.Items].
func (n *Node) Texts() []string {
	items := n.Items()
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.Text()
	}
	return texts
}

// Pairs yields a map's keys and values in the order written.
func (n *Node) Pairs() iter.Seq2[*Node, *Node] {
	return func(yield func(key, value *Node) bool) {
		for i := 0; n.IsMap() && i < len(n.Children); i += 2 {
			if !yield(n.Children[i], n.Children[i+1]) {
				return
			}
		}
	}
}

// Len is the number of a list's items or a map's pairs.
func (n *Node) Len() int {
	switch {
	case n.IsMap():
		return len(n.Children) / 2
	case n.IsList():
		return len(n.Children)
	}
	return 0
}

func (n *Node) find(key string) int {
	for i := 0; n.IsMap() && i < len(n.Children); i += 2 {
		if n.Children[i].Value == key {
			return i
		}
	}
	return -1
}

// Get is the value under a key, or nil. It searches, so walk large maps with
// [Node.Pairs].
func (n *Node) Get(key string) *Node {
	if i := n.find(key); i >= 0 {
		return n.Children[i+1]
	}
	return nil
}

// KeyPos is the place of a key, or of the map itself if it lacks the key.
func (n *Node) KeyPos(key string) diag.Pos {
	if i := n.find(key); i >= 0 {
		return n.Children[i].Pos
	}
	return n.Pos
}

// Copy returns a copy of n whose list of children may be changed.
func (n *Node) Copy() *Node {
	c := *n
	c.Children = slices.Clone(n.Children)
	return &c
}

// Retyped returns a scalar with other text at the same place.
func (n *Node) Retyped(text string) *Node { return &Node{Style: n.Style, Value: text, Pos: n.Pos} }

// With returns a copy of a map in which the pairs of other replace or follow its own.
func (n *Node) With(other *Node) *Node {
	merged := n.Copy()
	for key, value := range other.Pairs() {
		if i := merged.find(key.Value); i >= 0 {
			merged.Children[i], merged.Children[i+1] = key, value
		} else {
			merged.Children = append(merged.Children, key, value)
		}
	}
	return merged
}

// Without returns a copy of a map that lacks the given keys.
func (n *Node) Without(keys ...string) *Node {
	rest := *n
	rest.Children = nil
	for key, value := range n.Pairs() {
		if !slices.Contains(keys, key.Value) {
			rest.Children = append(rest.Children, key, value)
		}
	}
	return &rest
}

// Flat is n as one text: a scalar's own, or "[1, 2]" and "{x: 9}" with nothing
// quoted. It is how an input or an output that was written as plain YAML is read.
func (n *Node) Flat() string {
	var parts []string
	switch {
	case n.IsList():
		for _, item := range n.Children {
			parts = append(parts, item.Flat())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case n.IsMap():
		for key, value := range n.Pairs() {
			parts = append(parts, key.Flat()+": "+value.Flat())
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return n.Text()
}
