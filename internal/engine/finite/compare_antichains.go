// The search by antichains (De Wulf, Doyen, Henzinger and Raskin), for languages whose
// DFAs are huge from both ends. It follows one state of one side against the set of
// the other, and drops a pair when the same state has met a subset of that set after
// a word that is no longer: what the larger set fails to accept, the smaller fails too.

package finite

import (
	"math"
	"slices"
)

// A duel asks whether its state accepts a word that no state of its set does.
type duel struct {
	state   State
	set     []State
	summary uint64 // a bit for each state of the set, modulo 64
	length  int
	beaten  bool // by a duel of the same length
}

type antichains struct {
	*contest
	// widen may add to a set any states that accept nothing more than it does.
	widen func([]State) []State
	duels []duel
	words trail[class]
	least map[State][]int // the duels of each state that no other covers
}

// searchAntichains works from the accept states. The duels that it leaves then tell
// which sets a word of each length parts, so the least word can be read off.
func searchAntichains(c *contest) ([]class, bool) {
	reversed := c.g.reversed(c.b)
	if reversed == nil {
		return nil, false
	}
	back := newStepper(c.b, reversed)
	a := &antichains{contest: &contest{stepper: back, until: c.until}, widen: slices.Clone[[]State]}
	word, found := a.shortest(back.closure(nil, c.g.endsOf(c.left)), back.closure(nil, c.g.endsOf(c.right)), math.MaxInt)
	if !found || !c.goesOn(0) {
		return nil, false
	}
	return c.descend(len(word), a.parted), true
}

// endsOf is the accept states that can be reached from a set.
func (g *graph) endsOf(set []State) []State {
	from := *g
	from.start = set
	reached := from.reachable()
	return slices.DeleteFunc(g.acceptStates(), func(q State) bool { return !reached[q] })
}

// parted reports whether a duel of some length has its state on one side and none of
// its set on the other.
func (a *antichains) parted(length int, left, right []State) bool {
	duels := a.duels[1:]
	i, _ := slices.BinarySearchFunc(duels, length, func(d duel, length int) int { return d.length - length })
	for ; i < len(duels) && duels[i].length == length && a.b.Work(4+len(duels[i].set)); i++ {
		if d := duels[i]; contains(left, d.state) && !meet(d.set, right) || contains(right, d.state) && !meet(d.set, left) {
			return true
		}
	}
	return false
}

// forwards first finds some shortest word. Dropping only the pairs that a lesser word
// covers would find the least at once, but can drop next to none. So it then improves
// the word a symbol at a time.
func (a *antichains) forwards() ([]class, bool) {
	word, found := a.shortest(a.left, a.right, math.MaxInt)
	left, right := a.left, a.right
	for i := 0; i < len(word) && a.goesOn(1); i++ {
		for k := class(0); k < word[i] && a.goesOn(1); k++ {
			if rest, ok := a.shortest(a.step(nil, left, k), a.step(nil, right, k), len(word)-i-1); ok {
				word = append(append(word[:i], k), rest...)
			}
		}
		left, right = a.step(nil, left, word[i]), a.step(nil, right, word[i])
	}
	return word, found
}

// shortest finds a shortest word, up to a length, that parts two sets.
func (a *antichains) shortest(left, right []State, longest int) ([]class, bool) {
	a.duels, a.words, a.least = append(a.duels[:0], duel{beaten: true}), append(a.words[:0], crumb[class]{}), map[State][]int{}
	if a.g.accepts(left) != a.g.accepts(right) {
		return nil, true
	}
	a.challenge(left, a.widen(right), 0, crumb[class]{})
	a.challenge(right, a.widen(left), 0, crumb[class]{})
	var after []State
	for i := 1; i < len(a.duels) && a.duels[i].length < longest && a.goesOn(1); i++ {
		d := a.duels[i]
		if d.beaten {
			continue
		}
		for k, states := range a.successors([]State{d.state}) {
			if after = a.step(after, d.set, k); a.g.accepts(states) && !a.g.accepts(after) {
				return append(a.words.word(i)[1:], k), true // the first crumb only chose a state
			}
			a.challenge(states, a.widen(after), d.length+1, crumb[class]{int32(i), k})
		}
	}
	return nil, false
}

// challenge adds a duel against the set for each state that needs one.
func (a *antichains) challenge(states, set []State, length int, via crumb[class]) {
	d := duel{set: set, length: length}
	for _, q := range set {
		d.summary |= 1 << (q % 64)
	}
	for _, d.state = range states {
		// A state that reads nothing has been judged, and those that it leads to for
		// free are among the states too.
		if len(a.g.from(d.state, 0)) > 0 && !contains(set, d.state) && a.goesOn(8) && a.admit(d) {
			a.least[d.state] = append(a.least[d.state], len(a.duels))
			a.duels, a.words = append(a.duels, d), append(a.words, via)
		}
	}
}

// admit reports whether no duel covers d, and then retires those that d covers.
func (a *antichains) admit(d duel) bool {
	rivals := a.least[d.state]
	if slices.ContainsFunc(rivals, func(i int) bool { return a.covers(&a.duels[i], &d) }) {
		return false
	}
	a.least[d.state] = slices.DeleteFunc(rivals, func(i int) bool {
		rival := &a.duels[i]
		covered := a.covers(&d, rival)
		rival.beaten = covered && rival.length == d.length
		return covered
	})
	return true
}

// covers reports whether the set of d is a subset of that of e.
func (a *antichains) covers(d, e *duel) bool {
	if a.b.Work(1); d.summary&^e.summary != 0 || len(d.set) > len(e.set) {
		return false
	}
	rest := e.set
	for i, q := range d.set {
		at, found := slices.BinarySearch(rest, q)
		if !found {
			a.b.Work(i)
			return false
		}
		rest = rest[at+1:]
	}
	a.b.Work(len(d.set))
	return true
}
