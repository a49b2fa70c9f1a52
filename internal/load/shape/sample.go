package shape

import (
	"encoding/binary"

	"github.com/machinectl/machinectl/internal/base/node"
)

// fewEntries is the length up to which a list or a map is always validated whole.
const fewEntries = 64

// sample thins out the long lists and maps under a definition's keys. A long rulebook is the
// same few shapes over and over, so of entries that differ only in text that the schema
// does not look into, one is kept. If the sample is valid, so is the whole.
func sample(root *node.Node, g *guide) *node.Node {
	thinned := root.Copy()
	for i := 1; i < len(root.Children); i += 2 {
		n := root.Children[i]
		inner := g.value(root.Children[i-1].Value)
		if n.Len() > fewEntries && inner != nil && inner.Properties == nil && !inner.looksFurther() {
			thinned.Children[i] = thin(n, inner)
		}
	}
	return thinned
}

// thin keeps the first few entries, and after those the first of each outline.
func thin(n *node.Node, g *guide) *node.Node {
	kept := &node.Node{Shape: n.Shape}
	width := 1 // the children of one entry
	entry := g.Items
	if n.IsMap() {
		width = 2
		entry = g.Rest
	}
	seen := map[string]bool{}
	var outline []byte
	for i := 0; i < len(n.Children); i += width {
		outline = appendOutline(outline[:0], n.Children[i+width-1], entry)
		if !seen[string(outline)] || i < fewEntries {
			seen[string(outline)] = true
			kept.Children = append(kept.Children, n.Children[i:i+width]...)
		}
	}
	return kept
}

// beginning cuts the lists and tables of a tree down to so many entries. It returns the
// tree itself if none is longer.
func beginning(n *node.Node, g *guide, entries int) *node.Node {
	if g == nil || len(n.Children) == 0 {
		return n
	}
	result := n
	if n.Len() > entries && (n.IsList() || g.Properties == nil) {
		result = n.Copy()
		result.Children = result.Children[:entries*(len(n.Children)/n.Len())]
	}
	for i, child := range result.Children {
		inner := g.item()
		if n.IsMap() {
			inner = g.value(n.Children[i-i%2].Value)
		}
		if cut := beginning(child, inner, entries); cut != child {
			if result == n {
				result = n.Copy()
			}
			result.Children[i] = cut
		}
	}
	return result
}

// looksFurther reports whether the schema may look at more of a value than its type, and that
// of its parts.
func (g *guide) looksFurther() bool {
	return g != nil && (g.Enum != nil || g.Pattern != "" || g.MaxItems != nil)
}

// appendOutline writes down all that the schema can see of a node.
func appendOutline(out []byte, n *node.Node, g *guide) []byte {
	out = append(out, byte(n.Shape))
	if n.IsScalar() && g != nil && (g.looksFurther() || !g.allows("string") || g.allows("integer")) {
		return append(binary.AppendUvarint(out, uint64(len(n.Value))), n.Value...)
	}
	out = binary.AppendUvarint(out, uint64(len(n.Children)))
	for key, value := range n.Pairs() {
		out = append(binary.AppendUvarint(out, uint64(len(key.Value))), key.Value...)
		out = appendOutline(out, value, g.value(key.Value))
	}
	for i := 0; n.IsList() && i < len(n.Children); i++ {
		out = appendOutline(out, n.Children[i], g.item())
	}
	return out
}
