package node

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// Text makes a scalar.
func Text(text string) *Node { return &Node{Value: text} }

// Int makes a scalar of a number.
func Int[N int | int64](n N) *Node { return Text(strconv.FormatInt(int64(n), 10)) }

// Texts makes a list of scalars that prints on one line.
func Texts(texts []string) *Node {
	list := NewList().OneLine()
	for _, text := range texts {
		list.Append(Text(text))
	}
	return list
}

// OneOrMore makes a scalar of one text, and a list of any other number.
func OneOrMore(texts []string) *Node {
	if len(texts) == 1 && !LooksLikeList(texts[0]) {
		return Text(texts[0])
	}
	return Texts(texts)
}

// LooksLikeList reports whether a name would be taken for a list without its brackets.
func LooksLikeList(name string) bool {
	return strings.Contains(strings.Trim(name, ","), ",") && !strings.ContainsAny(name, "({<")
}

// NewList makes a list that prints an item a line.
func NewList(items ...*Node) *Node { return &Node{Shape: List, Children: items} }

// NewMap makes an empty map that prints a pair a line.
func NewMap() *Node { return &Node{Shape: Map} }

// Append adds an item to a list that is being built.
func (n *Node) Append(item *Node) *Node {
	n.Children = append(n.Children, item)
	return n
}

// Put adds a new key to a map that is being built. A nil value adds nothing.
func (n *Node) Put(key string, value *Node) *Node {
	if value != nil {
		n.Children = append(n.Children, &Node{Value: key, Pos: value.Pos}, value)
	}
	return n
}

// PutText adds a new key whose value is a scalar.
func (n *Node) PutText(key, text string) *Node { return n.Put(key, Text(text)) }

// OneLine makes a collection that is being built print in brackets.
func (n *Node) OneLine() *Node {
	n.Style = Inline
	return n
}

// Placed gives a place to n and to everything in it that has none yet, so that
// problems in a tree built from another tool's file point into that file.
func (n *Node) Placed(at diag.Pos) *Node {
	if n.Pos.Source == nil {
		n.Pos = at
	}
	for _, child := range n.Children {
		child.Placed(n.Pos)
	}
	return n
}
