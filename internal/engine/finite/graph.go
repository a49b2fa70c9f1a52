// The form that all algorithms work on: an automaton in flat arrays, whose moves
// read classes of symbols. Its size is that of the moves there are, so a sparse
// automaton over a huge alphabet stays small.

package finite

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A class stands for symbols that no move tells apart. Classes are numbered in the
// order of their least symbols, so the least word of classes spells the least word.
type class int32

// free is the class of free moves, which sorts before all others.
const free class = -1

type edge struct {
	class class
	to    State
}

type graph struct {
	classes int
	first   []int32 // the edges of q are edges[first[q]:first[q+1]], sorted by class
	edges   []edge
	start   []State
	accept  []bool
}

// A classing divides an alphabet into classes.
type classing struct {
	of      []class    // by symbol
	members [][]Symbol // by class, ascending
}

// classify puts symbols in one class if they label the same pairs of states.
func classify(x *NFA) classing {
	pairs := make([][]byte, x.Alphabet.Len())
	for q, moves := range x.Moves {
		for _, m := range moves {
			if m.Read != Free {
				pairs[m.Read] = binary.LittleEndian.AppendUint64(doubled(pairs[m.Read], 8), uint64(q)<<32|uint64(m.To))
			}
		}
	}
	c := classing{of: make([]class, len(pairs))}
	known := map[string]class{}
	for s, labelled := range pairs {
		k, ok := known[string(labelled)]
		if !ok {
			k = class(len(c.members))
			known[string(labelled)] = k
			c.members = append(c.members, nil)
		}
		c.of[s], c.members[k] = k, append(c.members[k], Symbol(s))
	}
	return c
}

// least is the least word that a word of classes stands for.
func (c classing) least(word []class) []Symbol {
	symbols := make([]Symbol, len(word))
	for i, k := range word {
		symbols[i] = c.members[k][0]
	}
	return symbols
}

func newGraph(b *engine.Budget, x *NFA) (*graph, classing) {
	const bytesPerMove = 32
	if size := x.CountMoves() + x.Len(); !b.Room(int64(size)*bytesPerMove) || !b.Work(size) {
		return nil, classing{}
	}
	c := classify(x)
	g := &graph{classes: len(c.members), first: make([]int32, 1, x.Len()+1), start: x.Start, accept: x.Accept}
	var row []edge
	for _, moves := range x.Moves {
		if row = row[:0]; !b.Work(len(moves)) {
			return nil, classing{}
		}
		for _, m := range moves {
			if m.Read == Free {
				row = append(row, edge{free, m.To})
			} else if k := c.of[m.Read]; c.members[k][0] == m.Read {
				row = append(row, edge{k, m.To})
			}
		}
		slices.SortFunc(row, compareEdges)
		g.edges = append(doubled(g.edges, len(row)), slices.Compact(row)...)
		g.endRow()
	}
	return g, c
}

func compareEdges(e, f edge) int {
	if e.class != f.class {
		return cmp.Compare(e.class, f.class)
	}
	return cmp.Compare(e.to, f.to)
}

// endRow closes the edges of the state that is being built.
func (g *graph) endRow() { g.first = append(g.first, int32(len(g.edges))) }

func (g *graph) len() int { return len(g.accept) }

func (g *graph) size() int { return g.len() + len(g.edges) }

func (g *graph) out(q State) []edge { return g.edges[g.first[q]:g.first[q+1]] }

// from is the edges of q from the first of class k on.
func (g *graph) from(q State, k class) []edge {
	const scanned = 8 // below this a scan beats a search
	row := g.out(q)
	for len(row) > scanned {
		half := len(row) / 2
		if row[half].class >= k {
			i, _ := slices.BinarySearchFunc(row[:half], k, func(e edge, k class) int { return cmp.Compare(e.class, k) })
			return row[i:]
		}
		row = row[half+1:]
	}
	for len(row) > 0 && row[0].class < k {
		row = row[1:]
	}
	return row
}

func (g *graph) accepts(set []State) bool {
	return slices.ContainsFunc(set, func(q State) bool { return g.accept[q] })
}

func (g *graph) acceptStates() []State {
	var states []State
	for q, accepts := range g.accept {
		if accepts {
			states = append(states, State(q))
		}
	}
	return states
}

// turned has every edge turned round, and its rows in no order.
func (g *graph) turned(b *engine.Budget) *graph {
	const bytesPerItem = 8
	if !b.Room(int64(g.size())*bytesPerItem) || !b.Work(g.size()) {
		return nil
	}
	r := &graph{classes: g.classes, start: g.acceptStates(), accept: make([]bool, g.len())}
	for _, q := range g.start {
		r.accept[q] = true
	}
	first := make([]int32, g.len()+2)
	for _, e := range g.edges {
		first[e.to+2]++
	}
	for q := 2; q < len(first); q++ {
		first[q] += first[q-1]
	}
	r.edges = make([]edge, len(g.edges))
	for q := range State(g.len()) {
		for _, e := range g.out(q) {
			r.edges[first[e.to+1]] = edge{e.class, q}
			first[e.to+1]++
		}
	}
	r.first = first[:g.len()+1]
	return r
}

// reversed accepts the words of g read backwards.
func (g *graph) reversed(b *engine.Budget) *graph {
	r := g.turned(b)
	for q := State(0); r != nil && int(q) < r.len(); q++ {
		slices.SortFunc(r.out(q), compareEdges)
	}
	return r
}

// reachable reports for each state whether a path leads to it from the start.
func (g *graph) reachable() []bool {
	reached := make([]bool, g.len())
	pending := append(make([]State, 0, g.len()), g.start...)
	for _, q := range pending {
		reached[q] = true
	}
	for i := 0; i < len(pending); i++ {
		for _, e := range g.out(pending[i]) {
			if !reached[e.to] {
				reached[e.to] = true
				pending = append(pending, e.to)
			}
		}
	}
	return reached
}

func (g *graph) useful(b *engine.Budget) []bool {
	back := g.turned(b)
	if back == nil {
		return nil
	}
	useful := g.reachable()
	for q, live := range back.reachable() {
		useful[q] = useful[q] && live
	}
	return useful
}

// trimmed keeps the numbering, but cuts off the states that no accepted word
// passes through. A nil graph stays nil.
func (g *graph) trimmed(b *engine.Budget) *graph {
	if g == nil {
		return nil
	}
	useful := g.useful(b)
	if b.Err() != nil {
		return nil
	}
	if !slices.Contains(useful, false) {
		return g
	}
	t := &graph{classes: g.classes, first: make([]int32, 1, g.len()+1), accept: make([]bool, g.len())}
	t.start = slices.DeleteFunc(slices.Clone(g.start), func(q State) bool { return !useful[q] })
	for q := range State(g.len()) {
		for _, e := range g.out(q) {
			if useful[q] && useful[e.to] {
				t.edges = append(t.edges, e)
			}
		}
		t.accept[q] = useful[q] && g.accept[q]
		t.endRow()
	}
	return t
}
