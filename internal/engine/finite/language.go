package finite

import "github.com/machinectl/machinectl/internal/engine"

// Extent reports whether the language of x is empty, and whether it is finite.
func Extent(b *engine.Budget, x *NFA) (empty, finite bool) {
	g, _ := newGraph(b, x)
	if g = g.trimmed(b); g == nil {
		return false, false
	}
	component := g.components(b)
	if b.Err() != nil {
		return false, false
	}
	// A cycle of free moves alone adds no words.
	for q := range State(g.len()) {
		for _, e := range g.from(q, 0) {
			if component[q] == component[e.to] {
				return false, false
			}
		}
	}
	return len(g.start) == 0, true
}

// components gives states the same number if each reaches the other, by Kosaraju's
// two searches.
func (g *graph) components(b *engine.Budget) []int32 {
	back := g.turned(b)
	if back == nil {
		return nil
	}
	component := make([]int32, g.len())
	order := g.postorder()
	var pending []State
	for i := len(order); i > 0; i-- {
		for pending = append(pending, order[i-1]); len(pending) > 0; {
			q := pending[len(pending)-1]
			if pending = pending[:len(pending)-1]; component[q] == 0 {
				component[q] = int32(i)
				for _, e := range back.out(q) {
					pending = append(pending, e.to)
				}
			}
		}
	}
	return component
}

// postorder lists the states as a depth-first search finishes with them.
func (g *graph) postorder() []State {
	var order, path []State
	seen, taken := make([]bool, g.len()), make([]int32, g.len())
	enter := func(q State) {
		if !seen[q] {
			seen[q], path = true, append(path, q)
		}
	}
	for root := range State(g.len()) {
		for enter(root); len(path) > 0; {
			q := path[len(path)-1]
			if row := g.out(q); int(taken[q]) < len(row) {
				taken[q]++
				enter(row[taken[q]-1].to)
			} else {
				order, path = append(order, q), path[:len(path)-1]
			}
		}
	}
	return order
}

// MinimalSize counts the states of the minimal DFA for x: those from which some word
// is accepted, and those of the complete DFA, which may have a dead state too.
func MinimalSize(b *engine.Budget, x *NFA) (live, complete int) {
	g, c := newGraph(b, x)
	d := newDFA(b, x.Alphabet, c, g.trimmed(b))
	if d == nil {
		return 0, 0
	}
	d.subset = nil // the subsets can be most of the memory
	if d = Minimize(b, d); d == nil {
		return 0, 0
	}
	if d.Len() == 1 && !d.Accepts(0) {
		return 0, 1
	}
	return d.Len(), d.CompleteLen()
}
