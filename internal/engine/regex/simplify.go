// Building patterns by laws that keep them short, such as rr* = r+ and rs|rt = r(s|t).
// Equal parts are one node, so they are compared by address.

package regex

import (
	"encoding/binary"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

type algebra struct {
	b     *engine.Budget
	nodes map[string]*Node
	ids   map[*Node]uint32
	empty *Node
}

func newAlgebra(b *engine.Budget) *algebra {
	a := &algebra{b: b, nodes: map[string]*Node{}, ids: map[*Node]uint32{}}
	a.empty = a.shared(leaf(Empty))
	return a
}

// shared is the one node that equals n.
func (a *algebra) shared(n *Node) *Node {
	key := []byte{byte(n.Op), byte(n.Min), byte(n.Max)}
	for _, sub := range n.Subs {
		key = binary.LittleEndian.AppendUint32(key, a.ids[sub])
	}
	for _, s := range n.spans {
		key = binary.LittleEndian.AppendUint64(key, uint64(s.first)<<32|uint64(s.last))
	}
	switch a.b.Work(16 + len(key)); {
	case n.size > MaxSize:
		a.b.TooLarge("the pattern is past the pattern size limit of %d symbols", MaxSize)
	case n.height > engine.MaxNesting:
		a.b.TooLarge("the pattern is past the nesting limit of %d", engine.MaxNesting)
	}
	if known, ok := a.nodes[string(key)]; ok {
		return known
	}
	a.nodes[string(key)], a.ids[n] = n, uint32(len(a.ids))
	return n
}

func (a *algebra) set(spans []span) *Node { return a.shared(newSet(spans, false)) }

// parts is n as a list of factors or of alternatives.
func parts(n *Node, op Op) []*Node {
	switch n.Op {
	case op:
		return n.Subs
	case Empty:
		return nil
	}
	return []*Node{n}
}

func isStar(n *Node) bool { return n.Op == Repeat && n.Min == 0 && n.Max == Unbounded }

// body is what a node repeats, or else the node.
func body(n *Node) *Node {
	if n.Op == Repeat {
		return n.Subs[0]
	}
	return n
}

func (a *algebra) sequence(factors []*Node) *Node { return a.shared(newList(Concat, factors)) }

func (a *algebra) concat(nodes ...*Node) *Node {
	var left []*Node
	for _, n := range nodes {
		right := parts(n, Concat)
		for joined := true; joined && len(left) > 0 && len(right) > 0; {
			left, right, joined = a.join(left, right)
		}
		left = append(left, right...)
	}
	return a.sequence(left)
}

// join makes one repeat of what meets where two lists of factors do, if it can.
func (a *algebra) join(left, right []*Node) (l, r []*Node, joined bool) {
	last, first := left[len(left)-1], right[0]
	var loop *Node
	switch {
	case last.Op == Repeat && first.Op == Repeat && body(last) == body(first):
		if last.Min+first.Min > 1 || last.Max != Unbounded && first.Max != Unbounded {
			return left, right, false
		}
		loop, left, right = newRepeat(body(last), last.Min+first.Min, Unbounded), left[:len(left)-1], right[1:]
	case isStar(first) && sharedEnd(left, parts(body(first), Concat)) == len(parts(body(first), Concat)):
		loop, left, right = newRepeat(body(first), 1, Unbounded), left[:len(left)-len(parts(body(first), Concat))], right[1:]
	case isStar(last) && sharedStart(right, parts(body(last), Concat)) == len(parts(body(last), Concat)):
		loop, left, right = newRepeat(body(last), 1, Unbounded), left[:len(left)-1], right[len(parts(body(last), Concat)):]
	default:
		return left, right, false
	}
	return append(left, a.shared(loop)), right, true
}

func sharedStart(x, y []*Node) (n int) {
	for n < min(len(x), len(y)) && x[n] == y[n] {
		n++
	}
	return n
}

func sharedEnd(x, y []*Node) (n int) {
	for n < min(len(x), len(y)) && x[len(x)-1-n] == y[len(y)-1-n] {
		n++
	}
	return n
}

func (a *algebra) union(nodes ...*Node) *Node {
	var alternatives []*Node
	optional := false
	for _, n := range nodes {
		if optional = optional || n.nullable; n.Op == Repeat && n.Max == 1 {
			n = body(n)
		}
		if alternatives == nil {
			alternatives = slices.Clone(parts(n, Union))
			continue
		}
		for _, alternative := range parts(n, Union) {
			alternatives = a.include(alternatives, alternative)
		}
	}
	n := a.shared(newList(Union, alternatives))
	if optional {
		return a.optional(n)
	}
	return n
}

func (a *algebra) optional(n *Node) *Node {
	switch {
	case n.nullable:
		return n
	case n.Op == Repeat:
		return a.star(n)
	}
	return a.shared(newRepeat(n, 0, 1))
}

// include adds an alternative, merged into an earlier one if they have much in common.
func (a *algebra) include(alternatives []*Node, n *Node) []*Node {
	for i := 0; i < len(alternatives) && a.b.Work(2); i++ {
		if both := a.either(alternatives[i], n); both != nil {
			alternatives[i] = both
			return alternatives
		}
	}
	return append(alternatives, n)
}

// either writes x|y with no union at the top, or returns nil.
func (a *algebra) either(x, y *Node) *Node {
	switch {
	case x == y:
		return x
	case x.Op == Set && y.Op == Set:
		return a.set(slices.Concat(x.spans, y.spans))
	case body(x) == body(y) && (x.Max == Unbounded || y.Max == Unbounded):
		if x.nullable || y.nullable {
			return a.star(x)
		}
		return a.shared(newRepeat(body(x), 1, Unbounded))
	}
	xs, ys := parts(x, Concat), parts(y, Concat)
	start := sharedStart(xs, ys)
	end := sharedEnd(xs[start:], ys[start:])
	if start+end == 0 {
		return nil
	}
	middle := a.union(a.sequence(xs[start:len(xs)-end]), a.sequence(ys[start:len(ys)-end]))
	return a.concat(a.sequence(xs[:start]), middle, a.sequence(xs[len(xs)-end:]))
}

func (a *algebra) star(n *Node) *Node {
	if n = a.underStar(n); n.Op == Empty {
		return n
	}
	return a.shared(newRepeat(n, 0, Unbounded))
}

// underStar drops what a star makes needless: (r*|s)* and (r*s?)* are both (r|s)*.
func (a *algebra) underStar(n *Node) *Node {
	switch {
	case !a.b.Work(1):
	case n.Op == Repeat:
		return a.underStar(body(n))
	case n.Op == Union, n.Op == Concat && n.nullable:
		subs := make([]*Node, len(n.Subs))
		for i, sub := range n.Subs {
			subs[i] = a.underStar(sub)
		}
		return body(a.union(subs...))
	}
	return n
}
