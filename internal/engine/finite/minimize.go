// Minimisation: Hopcroft's refinement, which is the usual way, and Brzozowski's
// double reversal.

package finite

import "github.com/machinectl/machinectl/internal/engine"

// Minimize builds the least DFA for the language of d. It is canonical: equal
// languages over one alphabet give equal results. It has no dead state, unless the
// language is empty and that is its only state, so see [DFA.CompleteLen].
func Minimize(b *engine.Budget, d *DFA) *DFA {
	p := equivalentStates(b, d.g)
	if p == nil {
		return nil
	}
	return &DFA{Alphabet: d.Alphabet, g: p.quotient(d.g), classing: d.classing}
}

// MinimizeByReversal is [Minimize] of [Determinize] by Brzozowski's method:
// determinising the reverse of a reachable DFA gives a minimal one.
func MinimizeByReversal(b *engine.Budget, x *NFA) *DFA {
	g, c := newGraph(b, x)
	for range 2 {
		if g == nil {
			return nil
		}
		d := newDFA(b, x.Alphabet, c, g.reversed(b))
		if d == nil {
			return nil
		}
		g = d.g
	}
	if len(g.acceptStates()) == 0 {
		g = acceptingNothing(g.classes)
	}
	return &DFA{Alphabet: x.Alphabet, g: g, classing: c}
}

func acceptingNothing(classes int) *graph {
	g := newDeterministic(classes)
	for k := range class(classes) {
		g.edges = append(g.edges, edge{k, 0})
	}
	g.accept = []bool{false}
	g.endRow()
	return g
}

// A partition divides the live states into blocks. Each block is a stretch of one
// array, with its marked states first.
type partition struct {
	states  []State
	places  []place // by state
	blocks  []block
	touched []int32 // the blocks with marked states
	waiting []int32 // the blocks that have not had their turn
}

type place struct{ block, index int32 }

// noBlock holds the states from which nothing is accepted.
const noBlock = -1

type block struct{ start, unmarked, end int32 }

// equivalentStates puts two states of a deterministic graph in one block if they
// accept the same words. Each block in turn splits the others, by which states
// have a move into it. The smaller half of a split becomes the new block and so
// gets a turn; the larger needs no new one, which bounds the work by m log n.
func equivalentStates(b *engine.Budget, g *graph) *partition {
	const bytesPerState = 28
	back := g.turned(b)
	if back == nil || !b.Room(int64(g.len())*bytesPerState) {
		return nil
	}
	p := newPartition(g.accept, back.reachable())
	sources := &stepper{g: back, b: b}
	for len(p.waiting) > 0 && len(p.blocks) < len(p.states) {
		// The newest block goes first: by the time an old one does, it has shrunk.
		splitter := p.blocks[p.waiting[len(p.waiting)-1]]
		p.waiting = p.waiting[:len(p.waiting)-1]
		sources.gather(p.states[splitter.start:splitter.end])
		for _, k := range sources.used {
			for _, q := range sources.buckets[k] {
				p.mark(q)
			}
			p.split()
		}
		if b.Err() != nil {
			return nil
		}
	}
	return p
}

func newPartition(accept, live []bool) *partition {
	n := len(accept)
	p := &partition{states: make([]State, 0, n), places: make([]place, n), blocks: make([]block, 0, n)}
	for _, accepting := range []bool{true, false} {
		start := int32(len(p.states))
		for q := range State(n) {
			if !live[q] {
				p.places[q].block = noBlock
			} else if accept[q] == accepting {
				p.places[q] = place{int32(len(p.blocks)), int32(len(p.states))}
				p.states = append(p.states, q)
			}
		}
		if end := int32(len(p.states)); end > start {
			p.add(block{start, start, end})
		}
	}
	return p
}

func (p *partition) add(b block) {
	p.waiting, p.blocks = append(p.waiting, int32(len(p.blocks))), append(p.blocks, b)
}

func (p *partition) mark(q State) {
	at := &p.places[q]
	in := &p.blocks[at.block]
	if in.unmarked == in.start {
		if in.end-in.start == 1 {
			return
		}
		p.touched = append(p.touched, at.block)
	}
	if other := p.states[in.unmarked]; other != q {
		p.states[at.index], p.places[other].index = other, at.index
		p.states[in.unmarked], at.index = q, in.unmarked
	}
	in.unmarked++
}

// split parts the marked states of each block from the rest.
func (p *partition) split() {
	for _, i := range p.touched {
		old := p.blocks[i]
		smaller, larger := block{old.start, old.start, old.unmarked}, block{old.unmarked, old.unmarked, old.end}
		if smaller.end-smaller.start > larger.end-larger.start {
			smaller, larger = larger, smaller
		}
		p.blocks[i] = larger
		if smaller.start == smaller.end {
			continue
		}
		for _, q := range p.states[smaller.start:smaller.end] {
			p.places[q].block = int32(len(p.blocks))
		}
		p.add(smaller)
	}
	p.touched = p.touched[:0]
}

// quotient makes a state of each block. The states of g are numbered breadth first,
// so the blocks are too, if they are taken in the order of their first states.
func (p *partition) quotient(g *graph) *graph {
	switch len(p.blocks) {
	case 0:
		return acceptingNothing(g.classes)
	case g.len():
		return g
	}
	number := make([]State, len(p.blocks)) // plus one
	var leaders []State
	for q, at := range p.places {
		if at.block != noBlock && number[at.block] == 0 {
			leaders = append(leaders, State(q))
			number[at.block] = State(len(leaders))
		}
	}
	d := newDeterministic(g.classes)
	for _, q := range leaders {
		for _, e := range g.out(q) {
			if to := p.places[e.to].block; to != noBlock {
				d.edges = append(d.edges, edge{e.class, number[to] - 1})
			}
		}
		d.accept = append(d.accept, g.accept[q])
		d.endRow()
	}
	return d
}
