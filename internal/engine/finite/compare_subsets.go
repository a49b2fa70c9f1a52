// Two searches that build subsets on the fly: one from the start states, near-linear
// on DFAs, and one from the accept states, for languages such as (a|b)*a(a|b){200}
// that are simple when read from the end.

package finite

import (
	"math"
	"slices"
)

// searchForwards is Hopcroft and Karp's method. It visits pairs of sets in the order
// of their words, and skips a pair that earlier pairs link together: whatever tells
// it apart tells one of those apart too, after a lesser word.
func searchForwards(c *contest) ([]class, bool) {
	var sets catalogue
	var linked forest
	var pairs [][2]State
	var words trail[class]
	visit := func(left, right []State, via crumb[class]) (differ bool) {
		p, _ := sets.number(left)
		q, _ := sets.number(right)
		if linked.join(p, q) {
			pairs, words = append(pairs, [2]State{p, q}), append(words, via)
		}
		return c.g.accepts(left) != c.g.accepts(right)
	}
	if visit(c.left, c.right, crumb[class]{}) {
		return nil, true
	}
	var both, left, right []State
	for i := 0; i < len(pairs); i++ {
		p, q := sets.set(pairs[i][0]), sets.set(pairs[i][1])
		both = append(append(both[:0], p...), q...)
		c.gather(both)
		for _, k := range c.used {
			if left, right = c.step(left, p, k), c.step(right, q, k); !c.goesOn(2) {
				return nil, false
			}
			if visit(left, right, crumb[class]{int32(i), k}) {
				return words.word(len(words) - 1), true
			}
		}
	}
	return nil, false
}

// searchBackwards finds, for ever longer words, the sets of states from which they
// are accepted, until one such set meets just one side.
func searchBackwards(c *contest) ([]class, bool) {
	reversed := c.g.reversed(c.b)
	if reversed == nil {
		return nil, false
	}
	back := newStepper(c.b, reversed)
	var sets catalogue
	sets.number(back.closure(nil, reversed.start))
	// The sets first met at length n are numbered from levels[n] to levels[n+1].
	levels := []State{0, 1}
	parted := func(n int, left, right []State) bool {
		for id := levels[n]; id < levels[n+1] && c.b.Work(1+2*len(sets.set(id))); id++ {
			if set := sets.set(id); meet(set, left) != meet(set, right) {
				return true
			}
		}
		return false
	}
	for n := 0; levels[n] < levels[n+1] && c.goesOn(1); n++ {
		if parted(n, c.left, c.right) {
			return c.descend(n, parted), true
		}
		for id := levels[n]; id < levels[n+1] && c.goesOn(1); id++ {
			for _, before := range back.successors(sets.set(id)) {
				sets.number(before)
			}
		}
		levels = append(levels, State(sets.len()))
	}
	return nil, false
}

// descend spells the least word that parts the sides, given the length of the shortest
// and a test of whether a word of n symbols parts two sets, which may overlook those
// that a shorter word parts too. The answer is certain now, so the turn has no end.
func (c *contest) descend(length int, parted func(n int, left, right []State) bool) []class {
	c.until = math.MaxInt64
	var word []class
	left, right := c.left, c.right
	for n := length - 1; n >= 0 && c.goesOn(1); n-- {
		c.gather(slices.Concat(left, right))
		for _, k := range c.used {
			if l, r := c.step(nil, left, k), c.step(nil, right, k); parted(n, l, r) {
				word, left, right = append(word, k), l, r
				break
			}
		}
	}
	return word
}
