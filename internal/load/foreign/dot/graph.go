package dot

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// A graph is what the statements of a file add up to.
type graph struct {
	pos      diag.Pos
	directed bool
	strict   bool // a second edge between two nodes only changes the first
	vertices []*vertex
	edges    []*edge
}

// A vertex is what DOT calls a node.
type vertex struct {
	id  string
	pos diag.Pos
	attributes
}

type edge struct {
	from, to *vertex
	pos      diag.Pos
	attributes
}

// attributes are those that bear on what a drawing means. One that is not set is nil. There
// are few, so that each node and edge can take a copy of the defaults.
type attributes struct {
	label, sideLabel, shape, style, peripheries, dir, id, symbols *token
}

// slot finds where an attribute is kept, and is nil for one that is not.
func (a *attributes) slot(name string) **token {
	switch name {
	case "label":
		return &a.label
	case "xlabel", "taillabel", "headlabel":
		return &a.sideLabel
	case "shape":
		return &a.shape
	case "style":
		return &a.style
	case "peripheries":
		return &a.peripheries
	case "dir":
		return &a.dir
	case "id":
		return &a.id
	case "symbols":
		return &a.symbols
	}
	return nil
}

// A setting is one name=value in square brackets.
type setting struct {
	name  string
	value *token
}

// settings keep the last value of each attribute that matters.
type settings []setting

func (s *settings) add(name string, value token) {
	if new(attributes).slot(name) == nil {
		return
	}
	for i, earlier := range *s {
		if earlier.name == name {
			(*s)[i].value = &value
			return
		}
	}
	*s = append(*s, setting{name, &value})
}

func (a *attributes) apply(list settings) {
	for _, s := range list {
		*a.slot(s.name) = s.value
	}
}

// word is the value of an attribute that names something, such as a shape, or "".
func word(t *token) string {
	const longest = 200 // a default may be looked at for every node
	if t == nil {
		return ""
	}
	return strings.ToLower(strings.TrimSpace(t.text[:min(len(t.text), longest)]))
}

func (a attributes) invisible() bool { return strings.Contains(word(a.style), "invis") }
