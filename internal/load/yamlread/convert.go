package yamlread

import (
	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

const (
	// maxDepth bounds the nesting of lists and maps. No kind needs more than ten.
	maxDepth = 200
	// maxExpansion bounds what aliases add to a file, counting one for each node
	// and for each 16 bytes of text.
	maxExpansion = 1_000_000
)

// A converter turns the library's nodes into the project's, expanding aliases and
// merges.
type converter struct {
	budget   *engine.Budget
	source   *diag.Source
	options  Options
	log      *diag.Log
	open     map[*yaml.Node]bool // the anchors being expanded
	expanded int
	refused  bool // a limit was reached, so nothing more is converted
	misread  bool // this document is not what its author meant
	spaced   spacing
	skipped  int // lines of the source before the text that was parsed
	slab     []node.Node
}

func newConverter(b *engine.Budget, source *diag.Source, o Options, log *diag.Log) *converter {
	return &converter{budget: b, source: source, options: o, log: log, open: map[*yaml.Node]bool{}}
}

func (c *converter) document(doc *yaml.Node) *node.Node {
	if len(doc.Content) == 0 {
		return nil
	}
	c.misread = false
	root := c.convert(doc.Content[0], 0)
	if c.refused || c.misread {
		return nil
	}
	if root.Pos.EndLine > root.Pos.Line { // a problem of the whole definition is shown on its first line
		root.Pos = root.Pos.RestOfLine()
	}
	return root
}

func (c *converter) pos(y *yaml.Node) diag.Pos { return c.source.Pos(c.skipped+y.Line, y.Column) }

// fresh makes an empty node at the place of one of the library's.
func (c *converter) fresh(y *yaml.Node) *node.Node {
	n := c.allocate()
	n.Pos = c.pos(y)
	return n
}

// allocate makes nodes in blocks, which a file of 100,000 rules notices.
func (c *converter) allocate() *node.Node {
	if len(c.slab) == 0 {
		c.slab = make([]node.Node, 64)
	}
	n := &c.slab[0]
	c.slab = c.slab[1:]
	return n
}

func (c *converter) convert(y *yaml.Node, depth int) *node.Node {
	n := c.fresh(y)
	if !c.within(y, depth) {
		return n
	}
	switch y.Kind {
	case yaml.AliasNode:
		return c.alias(y, depth)
	case yaml.ScalarNode:
		c.scalar(n, y)
		n.Pos = scalarPlace(n, y)
	case yaml.SequenceNode:
		n.Shape = node.List
		c.children(n, y, depth)
	case yaml.MappingNode:
		n.Shape = node.Map
		c.children(n, y, depth)
		c.keys(n)
	}
	return n
}

// within charges for one node, and reports whether it is within all the limits.
func (c *converter) within(y *yaml.Node, depth int) bool {
	if len(c.open) > 0 {
		c.expanded += 1 + len(y.Value)/16
	}
	switch {
	case c.refused || !c.budget.Work(1):
	case depth > maxDepth:
		tooDeep(c.pos(y), c.log)
	case c.expanded > maxExpansion:
		c.log.Errorf(c.pos(y), "too-large", "aliases expand past the alias limit of %d nodes", maxExpansion).
			Hint("use fewer aliases of aliases")
	default:
		return true
	}
	c.refused = true
	return false
}

func (c *converter) alias(y *yaml.Node, depth int) *node.Node {
	if c.open[y.Alias] {
		c.log.Errorf(c.pos(y).Over("*"+y.Value), "alias-cycle", "the alias *%s is inside the thing that it stands for", y.Value).
			Hint("an alias copies what its anchor marks, so it must come after the end of that")
		c.refused = true
		return c.fresh(y)
	}
	c.open[y.Alias] = true
	defer delete(c.open, y.Alias)
	return c.convert(y.Alias, depth)
}

func (c *converter) scalar(n *node.Node, y *yaml.Node) {
	n.Value = y.Value
	switch {
	case y.Style&yaml.DoubleQuotedStyle != 0:
		n.Style = node.DoubleQuoted
		n.Value = text.Normal(y.Value) // escapes can spell any form
	case y.Style&yaml.SingleQuotedStyle != 0:
		n.Style = node.SingleQuoted
	case y.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		n.Style = node.Block
	case y.Value == "":
		n.Shape = node.Null
	}
}

func (c *converter) children(n *node.Node, y *yaml.Node, depth int) {
	if y.Style&yaml.FlowStyle != 0 {
		n.Style = node.Inline
	}
	n.Children = make([]*node.Node, len(y.Content))
	for i, child := range y.Content {
		n.Children[i] = c.convert(child, depth+1)
	}
	if !c.refused {
		n.Pos = c.collectionPlace(n, y)
	}
}
