package grammar

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// maxDerivation bounds the steps of a derivation. Even the empty word's shortest
// can be exponentially long.
const maxDerivation = 20_000_000

// A Derivation is the indexes of the rules of a leftmost derivation, which are those
// of its parse tree from the top down and from left to right.
type Derivation []int32

// derivation reads a parse from a recorded chart. It follows first causes, which
// never go round a cycle.
func (c *chart) derivation() Derivation {
	var d Derivation
	recorded := int32(len(c.items))
	// A subtree is a complete item, or the complement of a nonterminal that is empty.
	for subtrees := []int32{c.whole}; len(subtrees) > 0; {
		if len(d) == maxDerivation {
			c.budget.TooLarge("the derivation is past the limit of %d steps", maxDerivation)
		}
		at := subtrees[len(subtrees)-1]
		subtrees = subtrees[:len(subtrees)-1]
		var s slot
		if at < 0 {
			s.rule = c.emptyRule[^at]
		} else {
			s = c.slots[c.items[at].slot]
		}
		right := c.Rules[s.rule].Right
		if !c.budget.Work(2 + len(right)) {
			return nil
		}
		d = append(d, s.rule)
		for i, symbol := range slices.Backward(right) {
			why := cause{at, byEmptyWord}
			if i < int(s.dot) {
				why = c.causes[at]
			}
			switch {
			case why.child == byEmptyWord:
				subtrees = append(subtrees, ^int32(symbol))
			case why.child >= 0 && at >= recorded:
				subtrees = append(subtrees, why.child)
			case why.child >= 0:
				subtrees = append(subtrees, c.unjump(why.child))
			}
			at = why.from
		}
	}
	return d
}

// unjump adds the items that completing an item passed over, and returns the last.
func (c *chart) unjump(child int32) int32 {
	for done := c.calls[c.items[child].call]; done.jumps(); {
		w := c.waiters[done.waiters]
		c.items, c.causes = append(c.items, w.item), append(c.causes, cause{w.from, child})
		child, done = int32(len(c.items)-1), c.calls[w.call]
	}
	return child
}

// Tree draws the tree of a derivation, or of its first steps. A nonterminal that is
// not yet rewritten is a leaf. It returns nil if there would be over limit nodes.
func (g *Grammar) Tree(d Derivation, limit int) *engine.Tree {
	root := &engine.Tree{Label: g.Name(g.Start)}
	open, nodes := []*engine.Tree{root}, 1
	for _, rule := range d {
		parent, right := open[len(open)-1], g.Rules[rule].Right
		if nodes += max(1, len(right)); nodes > limit {
			return nil
		}
		open, parent.Children = open[:len(open)-1], make([]*engine.Tree, len(right))
		for i, s := range slices.Backward(right) {
			if parent.Children[i] = (&engine.Tree{Label: g.Name(s)}); !s.IsTerminal() {
				open = append(open, parent.Children[i])
			}
		}
		if len(right) == 0 {
			parent.Children = []*engine.Tree{{Label: engine.Epsilon}}
		}
	}
	return root
}

// treeText writes the tree of a whole derivation on a line: "S(a S(ε) b)".
func (g *Grammar) treeText(b *engine.Budget, d Derivation) string {
	var out strings.Builder
	open := [][]Symbol{{g.Start}} // what is left of each rule that is being written
	for gap := ""; ; {
		rest := &open[len(open)-1]
		switch {
		case out.Len() > engine.MaxOutput:
			b.TooLarge("the tree is past the output limit of %s", wording.ByteSize(engine.MaxOutput))
			return ""
		case len(*rest) == 0 && len(open) == 1:
			return out.String()
		case len(*rest) == 0:
			if gap == "" {
				out.WriteString(engine.Epsilon)
			}
			out.WriteByte(')')
			open, gap = open[:len(open)-1], " "
			continue
		}
		s := (*rest)[0]
		name := treeLabel(g.Name(s))
		if !b.Work(2 + len(name)) {
			return ""
		}
		out.WriteString(gap)
		out.WriteString(name)
		if *rest, gap = (*rest)[1:], " "; !s.IsTerminal() {
			out.WriteByte('(')
			open, d, gap = append(open, g.Rules[d[0]].Right), d[1:], ""
		}
	}
}

func treeLabel(name string) string {
	if name == engine.Epsilon || name[0] == '\'' || strings.ContainsAny(name, "() \t\n") {
		return Quote(name)
	}
	return name
}
