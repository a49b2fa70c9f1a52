package turing

// A closed position set proves that a run never stops, where the tape grows in no simple
// pattern, as a counter's does. The method is mxdys's, from the Coq-BB5 proof.
//
// A position is a state and a window on each tape: the cell under the head, and the n cells
// on either side. All that is known of the rest of a side is the set of the n-grams, or runs
// of n cells, that can stand there. A step pushes the n-gram behind the head into that side's
// set, and takes the new cell ahead from every n-gram that fits. Positions and n-grams are
// added until nothing is new. Every configuration of the run then has its position in the set,
// so if each of those has a rule to apply, the run never stops.
//
// A cell may also remember the states and symbols of the head's last visits. That changes no
// step, but it tells apart cells that look alike, so that fewer n-grams fit.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// maxPositionTapes bounds the tapes of a position. The set grows by a factor with each.
const maxPositionTapes = 4

// An abstraction says how much a position keeps.
type abstraction struct {
	width   int // n, at most 8
	history int // the visits that a cell remembers
	// distinct makes a cell remember each sort of visit once, the latest first.
	distinct bool
}

// A gram is n cells as their numbers, with the one nearest the head in the lowest bits.
type gram uint64

// A view is a window on one tape. Its sides are the left and the right.
type view struct {
	sides [2]gram
	cell  int32
}

// A position has the number of each tape's view. The tapes take a step one after another, so
// a position in the middle of one also has the rule, and how many tapes are done.
type position struct {
	state, rule, done int32
	views             [maxPositionTapes]int32
}

// A rememberingCell is a symbol, and the visits that it remembers as the number of a list.
type rememberingCell struct {
	symbol Symbol
	visits int32
	// offTape marks what lies left of a half tape.
	offTape bool
}

// A visit is one link of such a list. List 0 is empty.
type visit struct {
	state, earlier int32
	read           Symbol
}

// A stem is the first n-1 cells of some n-grams on one side of one tape.
type stem struct {
	tape, side int32
	cells      gram
}

// A branch is all that is known of a stem.
type branch struct {
	grams []gram
	// waiting are the positions whose head has just moved to that side, and whose view there
	// still lacks its last cell.
	waiting []position
}

// A closure is a set of positions that is being closed.
type closure struct {
	abstraction
	m    *Machine
	b    *engine.Budget
	bits int // of a cell's number in a gram

	cells     interner[rememberingCell]
	visits    interner[visit]
	views     interner[view]
	positions interner[position] // the first is unused
	branches  map[stem]*branch
}

// A finding says what came of a try at a proof.
type finding uint8

const (
	proved     finding = iota
	failed             // more work would not help
	unfinished         // the budget was spent first
)

// closePositions tries to prove that a run never stops, from the configuration that it is in.
// It also gives the number of positions.
func closePositions(b *engine.Budget, r *run, a abstraction) (finding, int) {
	c := &closure{
		abstraction: a, m: r.m, b: b, bits: min(16, 64/a.width),
		cells: newInterner(b, rememberingCell{}), visits: newInterner(b, visit{state: -1}),
		views: newInterner(b, view{}), positions: newInterner(b, position{state: -1}),
		branches: map[stem]*branch{},
	}
	first := position{state: int32(r.state)}
	for i := range r.tapes {
		first.views[i] = c.seed(i, &r.tapes[i])
	}
	c.positions.id(first)
	var under [maxPositionTapes]Symbol
	var rules []int
	const unitsPerPosition = 16
	for next := 1; b.Work(unitsPerPosition) && next < len(c.positions.values); next++ {
		if len(c.cells.values) > 1<<c.bits {
			return failed, 0
		}
		p := c.positions.values[next]
		if p.done > 0 {
			c.act(p)
			continue
		}
		for i := range r.tapes {
			under[i] = c.cells.values[c.views.values[p.views[i]].cell].symbol
		}
		b.Work(len(c.m.index.byState[p.state]))
		rules = c.m.Applicable(rules[:0], int(p.state), under[:len(r.tapes)])
		if len(rules) == 0 {
			return failed, 0
		}
		for _, rule := range rules {
			p.rule = int32(rule)
			c.act(p)
		}
	}
	switch {
	case b.Err() != nil:
		return unfinished, 0
	case len(c.cells.values) > 1<<c.bits:
		return failed, 0 // some cell's number did not fit its bits
	}
	return proved, len(c.positions.values) - 1
}

// directions are those of a view's sides.
var directions = [2]int{-1, 1}

// seed takes in the n-grams of a tape, out to where all is blank, and returns its view.
func (c *closure) seed(number int, t *tape) int32 {
	cellAt := func(x int) int32 {
		if t.shape == Half && x < 0 {
			return c.cells.id(rememberingCell{offTape: true})
		}
		return c.cells.id(rememberingCell{symbol: t.at(point{x: x})})
	}
	v := view{cell: cellAt(t.head.x)}
	ends := [2]int{t.span.lo.x, t.span.hi.x}
	if t.shape == Half {
		ends[0] = 0
	}
	for side, direction := range directions {
		// Come in from where two n-grams in a row lie wholly past the end.
		var g gram
		last := direction * (ends[side] - t.head.x)
		for distance := last + c.width + 1; distance >= 1 && c.b.Work(8); distance-- {
			if distance <= last+1 {
				c.addGram(number, side, g)
			}
			g = c.pushed(g, cellAt(t.head.x+direction*distance))
		}
		v.sides[side] = g
	}
	return c.views.id(v)
}

// pushed is a gram with a new nearest cell, and without its furthest.
func (c *closure) pushed(g gram, cell int32) gram { return c.nearest(g<<c.bits|gram(cell), c.width) }

// nearest is the first n cells of a gram.
func (c *closure) nearest(g gram, n int) gram { return g & (1<<(n*c.bits) - 1) }

// act does a rule's action on the next tape.
func (c *closure) act(p position) {
	tape := int(p.done)
	action := c.m.Rules[p.rule].Actions[tape]
	v := c.views.values[p.views[tape]]
	v.cell = c.written(p.state, c.cells.values[v.cell], action)
	ahead, behind := 1, 0
	if action.Move == Left {
		ahead, behind = 0, 1
	}
	next := int32(c.nearest(v.sides[ahead], 1))
	if action.Move == Stay || c.cells.values[next].offTape {
		c.arrive(p, v)
		return
	}
	c.addGram(tape, behind, v.sides[behind])
	v.sides[behind] = c.pushed(v.sides[behind], v.cell)
	v.cell = next
	v.sides[ahead] >>= c.bits
	p.views[tape] = c.views.id(v)
	br := c.branch(tape, ahead, v.sides[ahead])
	br.waiting = append(br.waiting, p)
	for _, g := range br.grams {
		v.sides[ahead] = g
		c.arrive(p, v)
	}
}

// arrive adds a position once its next tape has a new view.
func (c *closure) arrive(p position, v view) {
	c.b.Work(8)
	p.views[p.done] = c.views.id(v)
	p.done++
	if int(p.done) == c.m.Tapes {
		p = position{state: int32(c.m.Rules[p.rule].To), views: p.views}
	}
	c.positions.id(p)
}

func (c *closure) branch(tape, side int, cells gram) *branch {
	key := stem{int32(tape), int32(side), cells}
	if c.branches[key] == nil {
		c.branches[key] = new(branch)
	}
	return c.branches[key]
}

// addGram lets an n-gram stand on a side, and completes with it the positions that wait there.
func (c *closure) addGram(tape, side int, g gram) {
	br := c.branch(tape, side, c.nearest(g, c.width-1))
	c.b.Work(len(br.grams) / 8)
	if slices.Contains(br.grams, g) {
		return
	}
	br.grams = append(br.grams, g)
	for _, p := range br.waiting {
		v := c.views.values[p.views[tape]]
		v.sides[side] = g
		c.arrive(p, v)
	}
}

// written is a cell after an action in some state.
func (c *closure) written(state int32, old rememberingCell, action Action) int32 {
	cell := rememberingCell{symbol: action.Written(old.symbol)}
	if c.history > 0 {
		latest := visit{state: state, read: old.symbol}
		latest.earlier = c.kept(old.visits, c.history-1, latest)
		cell.visits = c.visits.id(latest)
	}
	return c.cells.id(cell)
}

// kept is the first n visits of a list that are still remembered after the latest.
func (c *closure) kept(list int32, n int, latest visit) int32 {
	if list == 0 || n == 0 || !c.b.Work(2) {
		return 0
	}
	v := c.visits.values[list]
	if c.distinct && v.state == latest.state && v.read == latest.read {
		return v.earlier
	}
	v.earlier = c.kept(v.earlier, n-1, latest)
	return c.visits.id(v)
}
