// From an automaton to a pattern, by eliminating states. The order decides how long the
// result is, so each time the state goes whose removal copies least (Delgado and
// Morais's weight).

package regex

import (
	"cmp"
	"container/heap"
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// The minimal DFA often gives a shorter pattern, but may be huge, so the attempt gets
// work in proportion to the automaton.
const detourWorkPerItem, detourWorkAnyway = 256, 1 << 20

// FromNFA writes the language of x as a pattern over its alphabet.
func FromNFA(b *engine.Budget, x *finite.NFA) *Pattern {
	work := detourWorkAnyway + detourWorkPerItem*int64(x.Len()+x.CountMoves())
	limits := b.Limits()
	limits.Work = work
	shortest := viaMinimalDFA(engine.NewBudget(b.Context(), limits), x)
	direct := b
	if shortest != nil {
		direct = engine.NewBudget(b.Context(), limits)
	}
	if root := eliminate(direct, x); root != nil && (shortest == nil || root.size <= shortest.size) {
		shortest = root
	}
	if shortest == nil {
		return nil
	}
	return &Pattern{Root: shortest, declared: x.Alphabet}
}

func viaMinimalDFA(b *engine.Budget, x *finite.NFA) *Node {
	d := finite.Determinize(b, x)
	if d != nil {
		d = finite.Minimize(b, d)
	}
	if d == nil {
		return nil
	}
	if x = d.NFA(b); x == nil {
		return nil
	}
	return eliminate(b, x)
}

// A network is an automaton whose moves read patterns, at most one a pair of states.
type network struct {
	*algebra
	vertices []vertex
}

type vertex struct {
	in, out         map[int]*Node
	loop            *Node
	inSize, outSize int64
}

func eliminate(b *engine.Budget, x *finite.NFA) *Node {
	n := newNetwork(b, x)
	if n == nil {
		return nil
	}
	n.removeAll(x.Len(), n.remove)
	if b.Err() != nil {
		return nil
	}
	return n.label(x.Len(), x.Len()+1)
}

// newNetwork has the useful states of x, and after them a new start and a new accept state.
func newNetwork(b *engine.Budget, x *finite.NFA) *network {
	useful := x.Useful(b)
	if b.Err() != nil {
		return nil
	}
	source, sink := x.Len(), x.Len()+1
	n := &network{newAlgebra(b), make([]vertex, x.Len()+2)}
	for _, q := range x.Start {
		if useful[q] {
			n.add(source, int(q), n.empty)
		}
	}
	for q := 0; q < x.Len() && b.Err() == nil; q++ {
		if useful[q] {
			n.addMoves(q, x.Moves[q], useful)
		}
		if useful[q] && x.Accept[q] {
			n.add(q, sink, n.empty)
		}
	}
	return n
}

// label is what leads from one state straight to another, or to itself.
func (n *network) label(from, to int) *Node {
	if from == to {
		return cmp.Or(n.vertices[from].loop, leaf(Nothing))
	}
	return cmp.Or(n.vertices[from].out[to], leaf(Nothing))
}

func (n *network) addMoves(q int, moves []finite.Move, useful []bool) {
	reads := map[int][]span{}
	for _, m := range moves {
		switch {
		case !useful[m.To]:
		case m.Read == finite.Free:
			n.add(q, int(m.To), n.empty)
		default:
			reads[int(m.To)] = append(reads[int(m.To)], span{code(m.Read), code(m.Read)})
		}
	}
	for _, to := range slices.Sorted(maps.Keys(reads)) {
		n.add(q, to, n.set(reads[to]))
	}
}

// add gives a pair of states a further way to go from one to the other.
func (n *network) add(from, to int, label *Node) {
	p, q := &n.vertices[from], &n.vertices[to]
	if from == to {
		if p.loop != nil {
			label = n.union(p.loop, label)
		}
		p.loop = label
		return
	}
	if old := p.out[to]; old != nil {
		n.cut(from, to)
		label = n.union(old, label)
	}
	if n.b.Work(32); p.out == nil {
		p.out = map[int]*Node{}
	}
	if q.in == nil {
		q.in = map[int]*Node{}
	}
	p.out[to], q.in[from] = label, label
	p.outSize, q.inSize = p.outSize+int64(label.size), q.inSize+int64(label.size)
}

func (n *network) cut(from, to int) {
	p, q := &n.vertices[from], &n.vertices[to]
	size := int64(p.out[to].size)
	p.outSize, q.inSize = p.outSize-size, q.inSize-size
	delete(p.out, to)
	delete(q.in, from)
}

// removeAll removes the states below a number, lightest first, each by a function that
// does as [network.remove] does.
func (n *network) removeAll(states int, remove func(q int) []int) {
	queue := new(candidates)
	for q := range states {
		heap.Push(queue, n.candidate(q))
	}
	for queue.Len() > 0 && n.b.Work(16) {
		if c := heap.Pop(queue).(candidate); c == n.candidate(c.state) {
			for _, q := range remove(c.state) {
				if q < states {
					heap.Push(queue, n.candidate(q))
				}
			}
		}
	}
}

// remove replaces each path through q with one move, and returns its neighbours.
func (n *network) remove(q int) []int {
	v := n.vertices[q]
	sources, targets := slices.Sorted(maps.Keys(v.in)), slices.Sorted(maps.Keys(v.out))
	around := n.empty
	if v.loop != nil {
		around = n.star(v.loop)
	}
	for _, from := range sources {
		for i := 0; i < len(targets) && n.b.Err() == nil; i++ {
			n.add(from, targets[i], n.concat(v.in[from], around, v.out[targets[i]]))
		}
		n.cut(from, q)
	}
	for _, to := range targets {
		n.cut(q, to)
	}
	return append(sources, targets...)
}

// A candidate is a state as it stood when it was queued.
type candidate struct {
	state int
	// weight is the symbols that removing it adds. Of equal weights the smaller goes
	// first, which joins a long chain in halves rather than a link at a time.
	weight, size int64
}

func (n *network) candidate(q int) candidate {
	v := n.vertices[q]
	ins, outs := int64(len(v.in)), int64(len(v.out))
	c := candidate{q, v.inSize*(outs-1) + v.outSize*(ins-1), v.inSize + v.outSize}
	if v.loop != nil {
		c.weight += int64(v.loop.size) * (ins*outs - 1)
	}
	return c
}

type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	x, y := c[i], c[j]
	return cmp.Or(cmp.Compare(x.weight, y.weight), cmp.Compare(x.size, y.size), cmp.Compare(y.state, x.state)) < 0
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
