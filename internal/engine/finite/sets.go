// Sets of states: how one leads to the next, and how they are numbered.

package finite

import (
	"iter"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A stepper moves sets of states along the edges of a graph. Every set that it
// returns is closed under free moves. It charges the budget, which its user checks.
type stepper struct {
	g       *graph
	b       *engine.Budget
	mark    []uint64 // the round in which each state was last added
	round   uint64
	buckets [][]State // by class
	used    []class
	next    []State
}

func newStepper(b *engine.Budget, g *graph) *stepper {
	return &stepper{g: g, b: b, mark: make([]uint64, g.len())}
}

func (s *stepper) add(set []State, q State) []State {
	if s.mark[q] == s.round {
		return set
	}
	s.mark[q] = s.round
	return append(set, q)
}

func (s *stepper) followFree(set []State) []State {
	work := 1
	for i := 0; i < len(set); i++ {
		for _, e := range s.g.out(set[i]) {
			if work++; e.class != free {
				break
			}
			set = s.add(set, e.to)
		}
	}
	s.b.Work(work + len(set))
	return set
}

// closure is the states with all that free moves reach, sorted, in dst's storage.
func (s *stepper) closure(dst, states []State) []State {
	s.round++
	dst = dst[:0]
	for _, q := range states {
		dst = s.add(dst, q)
	}
	dst = s.followFree(dst)
	slices.Sort(dst)
	return dst
}

// advance is where a set goes on reading a class, in no order, in dst's storage.
func (s *stepper) advance(dst, set []State, k class) []State {
	s.round++
	dst = dst[:0]
	work := len(set)
	for _, q := range set {
		for _, e := range s.g.from(q, k) {
			if work++; e.class != k {
				break
			}
			dst = s.add(dst, e.to)
		}
	}
	s.b.Work(work)
	return s.followFree(dst)
}

// step is [stepper.advance], sorted.
func (s *stepper) step(dst, set []State, k class) []State {
	dst = s.advance(dst, set, k)
	slices.Sort(dst)
	return dst
}

// successors yields, in order, each class that some state of the set reads and the
// sorted set that it leads to. That set is valid until the next is yielded.
func (s *stepper) successors(set []State) iter.Seq2[class, []State] {
	return func(yield func(class, []State) bool) {
		s.gather(set)
		for _, k := range s.used {
			if s.next = s.closure(s.next, s.buckets[k]); s.b.Err() != nil || !yield(k, s.next) {
				return
			}
		}
	}
}

// gather sorts into buckets, by class, the states that the edges of a set lead to.
func (s *stepper) gather(set []State) {
	if s.buckets == nil {
		s.buckets = make([][]State, s.g.classes)
	}
	for _, k := range s.used {
		s.buckets[k] = s.buckets[k][:0]
	}
	s.used = s.used[:0]
	work := len(set)
	for _, q := range set {
		for _, e := range s.g.out(q) {
			if work++; e.class == free {
				continue
			}
			if len(s.buckets[e.class]) == 0 {
				s.used = append(s.used, e.class)
			}
			s.buckets[e.class] = append(doubled(s.buckets[e.class], 1), e.to)
		}
	}
	s.b.Work(work)
	slices.Sort(s.used)
}

// meet reports whether some state of a set is in a sorted one.
func meet(set, sorted []State) bool {
	return slices.ContainsFunc(set, func(q State) bool { return contains(sorted, q) })
}

func contains(sorted []State, q State) bool {
	_, found := slices.BinarySearch(sorted, q)
	return found
}

// A catalogue numbers sorted sets in the order met. The sets lie end to end in one
// array and are found by open addressing, so there are no pointers to collect.
type catalogue struct {
	states []State
	ends   []int
	slots  []uint64 // half of a hash above a number plus one; zero is vacant
}

// golden is 2^64 over the golden ratio, which spreads keys over a hash's top bits.
const golden = 0x9e3779b97f4a7c15

func (c *catalogue) len() int { return len(c.ends) }

func (c *catalogue) bytes() int { return 4*len(c.states) + 8*len(c.ends) + 8*len(c.slots) }

func (c *catalogue) set(id State) []State {
	from := 0
	if id > 0 {
		from = c.ends[id-1]
	}
	return c.states[from:c.ends[id]:c.ends[id]]
}

// number finds the number of a set, and reports whether it had to give it one.
func (c *catalogue) number(set []State) (id State, added bool) {
	if 2*c.len() >= len(c.slots) {
		c.grow()
	}
	hash := uint64(len(set))
	for _, q := range set {
		hash = (hash ^ hash>>29 ^ uint64(q)) * golden
	}
	hash >>= 32
	mask := uint64(len(c.slots) - 1)
	i := hash & mask
	for ; c.slots[i] != 0; i = (i + 1) & mask {
		if id := State(uint32(c.slots[i])) - 1; c.slots[i]>>32 == hash && slices.Equal(c.set(id), set) {
			return id, false
		}
	}
	c.states = append(c.states, set...)
	c.ends = append(c.ends, len(c.states))
	c.slots[i] = hash<<32 | uint64(c.len())
	return State(c.len() - 1), true
}

func (c *catalogue) grow() {
	old := c.slots
	c.slots = make([]uint64, max(16, 2*len(old)))
	mask := uint64(len(c.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32 & mask
			for c.slots[i] != 0 {
				i = (i + 1) & mask
			}
			c.slots[i] = slot
		}
	}
}
