package grammar

import (
	"cmp"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// This is the engine for highly ambiguous grammars, where Earley's algorithm finds
// each item over and over. It is the same algorithm with all the origins of a slot
// in one row of bits, so that a completion moves 64 items at a time. It only says yes
// or no, and it is never better than quadratic.

// A row is the origins from which a rule has matched up to a slot.
type row struct {
	slot    int32
	origins []uint64
}

// A group is the rows of one position whose next symbol is the same.
type group struct {
	next      Symbol
	rows      []row
	completed int // the last position at which these rows were advanced
}

type bitChart struct {
	*Machine
	budget *engine.Budget
	// origins has this position's row for each slot, and after those the origins from
	// which each nonterminal is complete. Rows that are not live are empty.
	origins   [][]uint64
	live      []int32
	width     int       // words in a live row
	groups    [][]group // by position
	predicted []int     // by nonterminal, one more than the last position that wanted it
}

func (p *Machine) recogniseDense(b *engine.Budget, word []Symbol) Outcome {
	c := &bitChart{Machine: p, budget: b, origins: make([][]uint64, len(p.slots)+len(p.starts)), predicted: make([]int, len(p.starts)), width: 1}
	c.predict(p.Start, 0)
	for position := 0; ; position++ {
		for i := 0; i < len(c.live); i++ {
			if s := int(c.live[i]); s < len(p.slots) && !p.slots[s].next.IsTerminal() {
				c.predict(p.slots[s].next, position)
			}
		}
		out := Outcome{Position: position, MayEnd: c.isComplete(p.Start, 0)}
		groups := c.freeze()
		reader := slices.IndexFunc(groups, func(g group) bool { return position < len(word) && g.next == word[position] })
		if reader < 0 || b.Err() != nil {
			out.Accepted = out.MayEnd && position == len(word)
			for _, g := range groups {
				if g.next.IsTerminal() {
					out.Expected = append(out.Expected, g.next)
				}
			}
			return out
		}
		c.width = (position+1)/64 + 1
		c.advance(groups[reader].rows)
		c.groups = append(c.groups, slices.DeleteFunc(groups, func(g group) bool { return g.next.IsTerminal() }))
		c.completeAll(position + 1)
	}
}

// merge adds origins, from some word on, to a slot and to those it can step over to.
func (c *bitChart) merge(index int32, from int, origins []uint64) {
	for more := true; more; index++ {
		s := &c.slots[index]
		target := index
		if s.tail {
			target = int32(len(c.slots)) + int32(c.Rules[s.rule].Left)
		}
		if len(c.origins[target]) == 0 {
			c.origins[target] = append(c.origins[target], make([]uint64, c.width)...)
			c.live = append(c.live, target)
		}
		into := c.origins[target][from:][:len(origins)]
		for i, bits := range origins {
			into[i] |= bits
		}
		more = c.budget.Work(1+len(origins)/8) && s.skip && !s.tail
	}
}

func (c *bitChart) advance(rows []row) {
	for _, r := range rows {
		c.merge(r.slot+1, 0, r.origins)
	}
}

func (c *bitChart) predict(a Symbol, position int) {
	if c.predicted[a] <= position {
		c.predicted[a] = position + 1
		for _, start := range c.starts[a] {
			c.merge(start, position/64, []uint64{1 << (position % 64)})
		}
	}
}

func (c *bitChart) isComplete(a Symbol, origin int) bool {
	origins := c.origins[len(c.slots)+int(a)]
	return len(origins) > 0 && origins[origin/64]>>(origin%64)&1 != 0
}

// completeAll goes through the origins from the latest down, because a completion
// leads only to items that start no later than it does.
func (c *bitChart) completeAll(position int) {
	for origin := position - 1; origin >= 0; origin-- {
		groups := c.groups[origin]
		for again := true; again && c.budget.Work(1+len(groups)); {
			again = false
			for i := range groups {
				if g := &groups[i]; g.completed != position && c.isComplete(g.next, origin) {
					g.completed, again = position, len(groups) > 1
					c.advance(g.rows)
				}
			}
		}
	}
}

// freeze moves the rows of this position into groups, and leaves none live.
func (c *bitChart) freeze() []group {
	var rows []row
	for _, target := range c.live {
		if int(target) < len(c.slots) && c.budget.Work(4+c.width) {
			rows = append(rows, row{target, slices.Clone(c.origins[target])})
		}
		c.origins[target] = c.origins[target][:0]
	}
	c.live = c.live[:0]
	slices.SortFunc(rows, func(x, y row) int { return cmp.Compare(c.slots[y.slot].next, c.slots[x.slot].next) })
	var groups []group
	for _, r := range rows {
		if next := c.slots[r.slot].next; len(groups) == 0 || groups[len(groups)-1].next != next {
			groups = append(groups, group{next: next})
		}
		last := &groups[len(groups)-1]
		last.rows = append(last.rows, r)
	}
	return groups
}
