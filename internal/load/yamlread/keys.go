package yamlread

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// keys leaves a map with keys that are text and are given once, and carries out
// its merges. What it leaves out is reported.
func (c *converter) keys(n *node.Node) {
	c.bareKeys(n)
	var merges []*node.Node
	kept := keySet{pairs: n.Children[:0]}
	for i := 0; i < len(n.Children) && !c.refused; i += 2 {
		key, value := n.Children[i], n.Children[i+1]
		first := kept.find(key)
		switch {
		case key.Value == "<<" && key.Style == node.Plain:
			merges = append(merges, value.Items()...)
		case c.options.Lenient:
			kept.add(key, value)
		case !key.IsScalar():
			c.log.Errorf(key.Pos, "bad-key", "a key must be text").
				Hint("give each symbol its own key, or put the key in single quotes if it is one symbol")
		case first != nil:
			c.log.Errorf(key.Pos, "duplicate-key", "%s is given twice", wording.Quote(key.Value)).
				Also(first.Pos, "first given here").Hint("keep one, or join the two under one key")
		default:
			kept.add(key, value)
		}
	}
	for _, merge := range merges {
		c.merge(&kept, merge)
	}
	n.Children = kept.pairs
}

func (c *converter) merge(into *keySet, from *node.Node) {
	if !from.IsMap() {
		c.log.Errorf(from.Pos, "bad-merge", "<< merges maps, and this is not one").
			Hint("write <<: *name for a map marked &name; for the symbol, write '<<'")
	}
	for key, value := range from.Pairs() {
		if into.find(key) == nil {
			into.add(key, value)
		}
	}
}

// A keySet is a map's pairs, with an index once there are enough to need one.
type keySet struct {
	pairs []*node.Node
	index map[string]*node.Node
}

func (s *keySet) find(key *node.Node) *node.Node {
	if !key.IsScalar() {
		return nil
	}
	if s.index != nil {
		return s.index[key.Value]
	}
	for i := 0; i < len(s.pairs); i += 2 {
		if s.pairs[i].Value == key.Value {
			return s.pairs[i]
		}
	}
	return nil
}

func (s *keySet) add(key, value *node.Node) {
	const few = 32
	s.pairs = append(s.pairs, key, value)
	if s.index != nil {
		s.index[key.Value] = key
	} else if len(s.pairs) > few {
		s.index = map[string]*node.Node{}
		for i := 0; i < len(s.pairs); i += 2 {
			s.index[s.pairs[i].Value] = s.pairs[i]
		}
	}
}
