package shape

import "github.com/machinectl/machinectl/internal/base/node"

// salvage mends misspelt keys and leaves out the rules and tests that are at
// fault, so that the rest can be checked for meaning in the same pass. It leaves
// other faults in: without some other key, the checks of meaning would complain of
// what is right.
func salvage(root *node.Node, faults []fault) *node.Node {
	changes := map[*node.Node]*node.Node{}
	for _, f := range faults {
		mended := f.withKeysMended()
		switch {
		case f.keyword == "additionalProperties" || f.keyword == "required" && f.complete(mended):
			if _, seen := changes[f.node()]; !seen {
				changes[f.node()] = mended
			}
		case len(f.trail) > 2 && (f.trail[1] == root.Get("rules") || f.trail[1] == root.Get("tests")):
			changes[f.trail[2]] = nil
		}
	}
	return rewrite(root, changes)
}

// withKeysMended is the node at fault with its unknown keys renamed or left out.
func (f fault) withKeysMended() *node.Node {
	if !f.node().IsMap() || !f.guide.fixedKeys() {
		return f.node()
	}
	mended := f.node().Copy()
	mended.Children = nil
	for key, value := range f.node().Pairs() {
		if f.guide.Properties[key.Value] == nil {
			meant, ok := f.meant(key.Value)
			if !ok || mended.Get(meant) != nil {
				continue
			}
			key = key.Retyped(meant)
		}
		mended.Children = append(mended.Children, key, value)
	}
	return mended
}

// complete reports whether a map has all the keys that the schema requires.
func (f fault) complete(n *node.Node) bool {
	for _, key := range f.guide.Required {
		if n.Get(key) == nil {
			return false
		}
	}
	return true
}

// rewrite copies a tree with the changes made; a change to nil removes.
func rewrite(n *node.Node, changes map[*node.Node]*node.Node) *node.Node {
	if changed, ok := changes[n]; ok {
		n = changed
	}
	if n == nil || len(n.Children) == 0 {
		return n
	}
	result := *n
	result.Children = nil
	for i, child := range n.Children {
		child = rewrite(child, changes)
		if child != nil {
			result.Children = append(result.Children, child)
		} else if n.IsMap() && i%2 == 1 {
			result.Children = result.Children[:len(result.Children)-1] // the key goes with its value
		}
	}
	return &result
}
