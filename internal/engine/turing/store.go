package turing

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A store holds the tapes of all the configurations of a search. They are immutable
// trees that share what they have in common, so a write costs a few nodes however
// long the tape is, and equal tapes have equal numbers.
type store struct {
	b     *engine.Budget
	trees interner[tree]
	heads interner[headed]
}

func newStore(b *engine.Budget) store {
	return store{b, newInterner(b, tree{}), newInterner(b, headed{})}
}

// A tree holds the cell with address 1. Any other is in the child that the address's
// lowest bit picks, at the address without that bit. Tree 0 is all blank.
type tree struct {
	symbol   Symbol
	children [2]int32
}

// A headed is a tape with its head, and the tapes after it. Number 0 is no tape.
type headed struct {
	tree, next int32
	x, y       int32
}

func (h headed) head() point { return point{int(h.x), int(h.y)} }

// address numbers the cells from 1 up, those near the origin first.
func address(shape Shape, p point) uint64 {
	fold := func(n int) uint64 { return uint64(uint32(n<<1) ^ uint32(int32(n)>>31)) }
	if shape != Grid {
		return fold(p.x) + 1
	}
	var woven uint64
	for x, y, shift := fold(p.x), fold(p.y), 0; x|y != 0; x, y, shift = x>>1, y>>1, shift+2 {
		woven |= (x&1 | y&1<<1) << shift
	}
	return woven + 1
}

func (s *store) read(id int32, at uint64) Symbol {
	for ; at > 1 && id != 0; at >>= 1 {
		id = s.trees.values[id].children[at&1]
	}
	return s.trees.values[id].symbol
}

func (s *store) write(id int32, at uint64, symbol Symbol) int32 {
	t := s.trees.values[id]
	if at == 1 {
		t.symbol = symbol
	} else {
		t.children[at&1] = s.write(t.children[at&1], at>>1, symbol)
	}
	return s.trees.id(t)
}

// An addressed is a symbol and where it goes in a tree.
type addressed struct {
	at     uint64
	symbol Symbol
}

// plant makes the tree of some cells, without the discarded nodes that writing them
// one by one would leave. It reorders and changes the list.
func (s *store) plant(cells []addressed) int32 {
	if len(cells) == 0 || !s.b.Work(8+len(cells)) {
		return 0
	}
	var t tree
	if i := slices.IndexFunc(cells, func(c addressed) bool { return c.at == 1 }); i >= 0 {
		t.symbol, cells[i], cells = cells[i].symbol, cells[0], cells[1:]
	}
	even := 0
	for i, c := range cells {
		if cells[i].at >>= 1; c.at&1 == 0 {
			cells[i], cells[even] = cells[even], cells[i]
			even++
		}
	}
	t.children = [2]int32{s.plant(cells[:even]), s.plant(cells[even:])}
	return s.trees.id(t)
}

// addressed lists the cells of a tape that are not blank.
func (t *tape) addressed() []addressed {
	cells := make([]addressed, 0, t.size())
	for p, s := range t.plane {
		cells = append(cells, addressed{address(Grid, p), s})
	}
	for i, s := range t.cells {
		if s != Blank {
			cells = append(cells, addressed{address(t.shape, point{x: t.first + i}), s})
		}
	}
	return cells
}
