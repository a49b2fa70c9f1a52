// Antichains helped by simulation (Abdulla, Chen, Holík, Mayr and Vojnar). A state
// simulates another if it can answer each of its moves, for ever, and so accepts all
// that the other does. Widening each set by the states that its members simulate
// makes sets comparable that differ only in which copy of a chain they are on.

package finite

import "slices"

// maxSimulated bounds the states for which the relation, a bit a pair, is worked out.
const maxSimulated = 1 << 13

func searchWithSimulation(c *contest) ([]class, bool) {
	if c.g.len() > maxSimulated {
		return (&antichains{contest: c, widen: slices.Clone[[]State]}).forwards()
	}
	below := c.simulated()
	if below == nil {
		return nil, false
	}
	all := newBitset(c.g.len())
	widen := func(set []State) []State {
		clear(all)
		for _, q := range set {
			all.addAll(below[q])
		}
		c.b.Work((1 + len(set)) * (1 + len(all)/8))
		return all.states()
	}
	return (&antichains{contest: c, widen: widen}).forwards()
}

// simulated gives for each state the states that it simulates. Only a state's own
// moves count, since sets are closed under free moves anyway.
func (c *contest) simulated() []bitset {
	n := c.g.len()
	if !c.goesOn(n * n / 64) {
		return nil
	}
	above := c.simulating()
	if above == nil {
		return nil
	}
	below := make([]bitset, n)
	for q := range below {
		below[q] = newBitset(n)
	}
	for p := range State(n) {
		for _, q := range above[p].states() {
			below[q].add(p)
		}
	}
	return below
}

// simulating starts from all pairs that acceptance allows, and removes pairs until
// every move has its answer. Of the states whose pairs have changed it takes the one
// furthest from the start, so that a cycle settles before the chain that leads to it.
func (c *contest) simulating() []bitset {
	back := c.withoutFree().reversed(c.b)
	if !c.goesOn(0) {
		return nil
	}
	above, order, rank := c.g.pairsByAcceptance(), c.g.postorder(), make([]int, c.g.len())
	for i, q := range order {
		rank[q] = i
	}
	settled := make([]bool, c.g.len())
	for i := 0; i < len(order) && c.goesOn(1); i++ {
		if target := order[i]; !settled[target] {
			settled[target] = true
			for _, q := range c.demandAnswers(above, back, target) {
				settled[q], i = false, min(i, rank[q]-1)
			}
		}
	}
	if !c.goesOn(0) {
		return nil
	}
	return above
}

// demandAnswers leaves above each state with a move to the target only the states that
// can answer that move, and returns the states that lost some.
func (c *contest) demandAnswers(above []bitset, back *graph, target State) (changed []State) {
	answers, sources, answering := above[target].states(), back.out(target), newBitset(c.g.len())
	for i, e := range sources {
		if i == 0 || e.class != sources[i-1].class {
			clear(answering)
			for _, q := range c.readers(back, answers, e.class) {
				answering.add(q)
			}
		}
		if above[e.to].keepOnly(answering) {
			changed = append(changed, e.to)
		}
	}
	c.b.Work(len(answers) + (1+len(sources))*len(answering))
	return changed
}

// readers lists the states with an edge of class k into the set, some more than once.
func (c *contest) readers(back *graph, set []State, k class) []State {
	c.next = c.next[:0]
	for _, q := range set {
		for _, e := range back.from(q, k) {
			if e.class != k {
				break
			}
			c.next = append(c.next, e.to)
		}
	}
	c.b.Work(len(set) + len(c.next))
	return c.next
}

// withoutFree leads each edge on to all that free moves reach from its end. If the
// turn ends first, some edges are missing.
func (c *contest) withoutFree() *graph {
	g := &graph{classes: c.g.classes, first: []int32{0}, accept: c.g.accept}
	for q := State(0); int(q) < g.len(); q++ {
		if c.goesOn(1) {
			for k, states := range c.successors([]State{q}) {
				for _, to := range states {
					g.edges = append(g.edges, edge{k, to})
				}
			}
		}
		g.endRow()
	}
	return g
}

func (g *graph) pairsByAcceptance() []bitset {
	all, accepting := newBitset(g.len()), newBitset(g.len())
	for q, accepts := range g.accept {
		if all.add(State(q)); accepts {
			accepting.add(State(q))
		}
	}
	above := make([]bitset, g.len())
	for q, accepts := range g.accept {
		above[q] = newBitset(g.len())
		if above[q].addAll(all); accepts {
			above[q].keepOnly(accepting)
		}
	}
	return above
}
