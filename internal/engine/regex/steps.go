// The two constructions, from a pattern to an automaton and back, step by step.

package regex

import (
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// An Edge leads from one state to another by the words of a pattern, which is given as text.
type Edge struct {
	From, To int
	Label    string
}

func (p *Pattern) partText(b *engine.Budget, part *Node) string {
	w := &printer{Pattern: p, b: b}
	w.node(part, inUnion)
	return w.String()
}

// A Split is a compound part of a pattern, strung between two states, and the edges that take
// its place.
type Split struct {
	Edge
	Op   Op
	Into []Edge
}

// A Construction is how a pattern's automaton comes about. It starts as one edge from state 0
// to state 1, and edges are split until each reads a symbol or nothing.
type Construction struct {
	Splits []Split
	// Merged says which state of the automaton each of these becomes, once the free moves that
	// offer no choice are contracted. It is [finite.None] for one that has no edge.
	Merged []finite.State
}

// A sketchWatcher is told of each edge that a sketch makes, with the edge that it is part of.
type sketchWatcher struct {
	edges  []watchedEdge
	inside int // the index of the edge that is being split
}

type watchedEdge struct {
	part     *Node
	from, to finite.State
	parent   int
}

// enter records an edge, and returns what to call once it has been split.
func (w *sketchWatcher) enter(part *Node, from, to finite.State) (leave func()) {
	parent := w.inside
	w.inside = len(w.edges)
	w.edges = append(w.edges, watchedEdge{part, from, to, parent})
	return func() { w.inside = parent }
}

// Construct builds the automaton as [Compile] does. It is nil if b is spent.
func (p *Pattern) Construct(b *engine.Budget) *Construction {
	w := &sketchWatcher{inside: -1}
	s := &sketch{b: b, states: 2, finals: []finite.State{1}, watcher: w}
	s.link(p.Root, 0, 1)
	if b.Err() != nil {
		return nil
	}
	c := new(Construction)
	splits := make([]Split, len(w.edges))
	for i, e := range w.edges {
		edge := Edge{From: int(e.from), To: int(e.to), Label: p.partText(b, e.part)}
		if !b.Work(len(edge.Label)) {
			return nil
		}
		splits[i] = Split{Edge: edge, Op: e.part.Op}
		if e.parent >= 0 && w.edges[e.parent].part.Op != Empty {
			splits[e.parent].Into = append(splits[e.parent].Into, edge)
		}
	}
	c.Splits = slices.DeleteFunc(splits, func(s Split) bool { return s.Into == nil })
	for q := range s.states {
		s.followed = append(s.followed, q)
	}
	s.contract()
	c.Merged = s.followed
	return c
}

// An Elimination removes the states of an automaton one by one. The new start state has the
// number after the automaton's last, and the new accept state the one after that.
type Elimination struct {
	Edges    []Edge // at first; only states on a path to acceptance have any
	Removals []Removal
	Result   string
}

// A Removal replaces each path through a state by an edge.
type Removal struct {
	State    int
	Loop     string // the label of its edge to itself, or ∅
	Bypasses []Bypass
}

// A Bypass is the edge from one neighbour of a removed state to another. Its label is Before,
// or In, the loop any number of times, and Out; simplified.
type Bypass struct {
	Edge
	Before, In, Out string
}

// Eliminate removes the states of x, in the order that [FromNFA] would. It is nil if b is spent.
func Eliminate(b *engine.Budget, x *finite.NFA) *Elimination {
	n := newNetwork(b, x)
	if n == nil {
		return nil
	}
	p := &Pattern{declared: x.Alphabet}
	label := func(from, to int) string {
		text := p.partText(b, n.label(from, to))
		b.Work(len(text))
		return text
	}
	e := new(Elimination)
	for from, v := range n.vertices {
		if v.loop != nil {
			e.Edges = append(e.Edges, Edge{from, from, label(from, from)})
		}
		for _, to := range slices.Sorted(maps.Keys(v.out)) {
			e.Edges = append(e.Edges, Edge{from, to, label(from, to)})
		}
	}
	n.removeAll(x.Len(), func(q int) []int {
		removal := Removal{State: q, Loop: label(q, q)}
		targets := slices.Sorted(maps.Keys(n.vertices[q].out))
		for _, from := range slices.Sorted(maps.Keys(n.vertices[q].in)) {
			for i := 0; i < len(targets) && b.Work(32); i++ {
				to := targets[i]
				bypass := Bypass{Edge: Edge{From: from, To: to}, Before: label(from, to), In: label(from, q), Out: label(q, to)}
				removal.Bypasses = append(removal.Bypasses, bypass)
			}
		}
		neighbours := n.remove(q)
		for i := 0; i < len(removal.Bypasses) && b.Err() == nil; i++ {
			bypass := &removal.Bypasses[i]
			bypass.Label = label(bypass.From, bypass.To)
		}
		if removal.Bypasses != nil {
			e.Removals = append(e.Removals, removal)
		}
		return neighbours
	})
	e.Result = label(x.Len(), x.Len()+1)
	if b.Err() != nil {
		return nil
	}
	return e
}
