package grammar

import (
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A Count is a number of parses.
type Count struct {
	Number   number.Int // meaningless if Infinite is set
	Infinite bool
}

var (
	once      = Count{Number: number.Of(1)}
	endlessly = Count{Infinite: true}
)

// several reports whether there is more than one parse.
func (n Count) several() bool { return n.Infinite || n.Number.Cmp(once.Number) > 0 }

func (n Count) plus(b *engine.Budget, m Count) Count {
	if n.Infinite || m.Infinite {
		return endlessly
	}
	sum, _ := number.Add(b, n.Number, m.Number) // on failure b is spent
	return Count{Number: sum}
}

// times multiplies counts of things that exist, so neither is zero.
func (n Count) times(b *engine.Budget, m Count) Count {
	switch {
	case n.Infinite || m.Infinite:
		return endlessly
	case m == once || b.Err() != nil:
		return n
	case n == once:
		return m
	}
	product, _ := number.Mul(b, n.Number, m.Number)
	return Count{Number: product}
}

// emptyCounts counts the parses of the empty word from each nonterminal. Those whose
// count is never finished lie on a cycle or above one.
func (g *Grammar) emptyCounts(b *engine.Budget) []Count {
	nullable, n := g.nullable(), len(g.Nonterminals)
	rights, users, missing := make([][][]Symbol, n), make([][]Symbol, n), make([]int, n)
	for _, r := range g.Rules {
		if !slices.ContainsFunc(r.Right, Symbol.IsTerminal) && within(r.Right, nullable) {
			rights[r.Left], missing[r.Left] = append(rights[r.Left], r.Right), missing[r.Left]+len(r.Right)
			for _, s := range r.Right {
				users[s] = append(users[s], r.Left)
			}
		}
	}
	var ready []Symbol
	for a := range Symbol(n) {
		if missing[a] == 0 {
			ready = append(ready, a)
		}
	}
	counts := slices.Repeat([]Count{endlessly}, n)
	for ; len(ready) > 0 && b.Work(1); ready = ready[1:] {
		var sum Count
		for _, right := range rights[ready[0]] {
			sum = sum.plus(b, product(b, counts, right))
		}
		counts[ready[0]] = sum
		for _, user := range users[ready[0]] {
			if missing[user]--; missing[user] == 0 {
				ready = append(ready, user)
			}
		}
	}
	return counts
}

func product(b *engine.Budget, counts []Count, symbols []Symbol) Count {
	n := once
	for _, s := range symbols {
		n = n.times(b, counts[s])
	}
	b.Work(len(symbols))
	return n
}

// A counter counts the ways to reach each item of a chart. It holds all the causes
// of only one position at a time, so there is never a whole forest in memory.
type counter struct {
	*chart
	empty   []Count // by nonterminal
	counts  []Count // by item
	jumped  []Count // by call, the ways through the waiters that its completion passes over
	terms   []term
	sums    []sum // by item of this position
	stack   []int32
	scratch big.Int
}

// A term is one cause of an item.
type term struct {
	cause
	slot, next int32
}

// A sum is the terms of an item's count.
type sum struct {
	terms   int32
	waiting int32 // the first term that may need an item which is not yet counted
	started bool
}

func (k *counter) note(index, slot int32, why cause) {
	if int(index) == len(k.counts) {
		k.counts, k.sums = append(k.counts, Count{}), append(k.sums, sum{terms: none})
	}
	s := &k.sums[int(index)-k.first]
	k.terms = append(k.terms, term{why, slot, s.terms})
	s.terms = int32(len(k.terms) - 1)
	s.waiting = s.terms
}

// settle counts the items of a position that is closed.
func (k *counter) settle(firstCall int) {
	for i := range k.sums {
		k.addUp(int32(k.first + i))
	}
	k.terms, k.sums = k.terms[:0], k.sums[:0]
	for _, c := range k.calls[firstCall:] {
		ways := once
		if c.jumps() {
			w := k.waiters[c.waiters]
			ways = k.counts[w.from].times(k.budget, k.rest(w.slot)).times(k.budget, k.jumped[w.call])
		}
		k.jumped = append(k.jumped, ways)
	}
}

// addUp counts an item after those that it depends on, depth first.
func (k *counter) addUp(index int32) {
	for k.stack = append(k.stack[:0], index); len(k.stack) > 0 && k.budget.Work(2); {
		top := k.stack[len(k.stack)-1]
		s := &k.sums[int(top)-k.first]
		if s.started = true; s.terms == none {
			k.stack = k.stack[:len(k.stack)-1]
			continue
		}
		if s.waiting == none {
			k.counts[top], s.terms = k.total(s.terms), none
			continue
		}
		t := k.terms[s.waiting]
		switch needed := k.unfinished(t.cause); {
		case needed == none:
			s.waiting = t.next
		case k.sums[int(needed)-k.first].started: // the item is among its own causes
			k.counts[top], s.terms = endlessly, none
		default:
			k.stack = append(k.stack, needed)
		}
	}
}

func (k *counter) unfinished(why cause) int32 {
	for _, index := range [2]int32{why.from, why.child} {
		if int(index) >= k.first && k.sums[int(index)-k.first].terms != none {
			return index
		}
	}
	return none
}

// total adds up a list of terms. A long one is added in place, for it is here that an
// ambiguous grammar spends its time.
func (k *counter) total(terms int32) Count {
	if t := k.terms[terms]; t.next == none {
		before, child := k.factors(t)
		return before.times(k.budget, child)
	}
	total := new(big.Int)
	for ; terms != none; terms = k.terms[terms].next {
		before, child := k.factors(k.terms[terms])
		if before.Infinite || child.Infinite {
			return endlessly
		}
		total.Add(total, k.scratch.Mul(before.Number.Big(), child.Number.Big()))
		if !k.budget.Work(4 + len(total.Bits())) {
			break
		}
	}
	return Count{Number: number.OfBig(total)}.plus(k.budget, Count{}) // which holds it to the limit on numbers
}

// factors counts the ways to the item that a term comes from, and those of its child.
func (k *counter) factors(t term) (before, child Count) {
	before, child = k.rest(t.slot), once
	if t.from != none {
		before = before.times(k.budget, k.counts[t.from])
	}
	switch {
	case t.child == byEmptyWord:
		child = k.empty[k.slots[t.slot-1].next]
	case t.child >= 0:
		child = k.counts[t.child].times(k.budget, k.jumped[k.items[t.child].call])
	}
	return before, child
}

// rest counts the parses of the symbols that an item at a slot completes without reading.
func (k *counter) rest(index int32) Count {
	s := &k.slots[index]
	if !s.tail {
		return once
	}
	return product(k.budget, k.empty, k.Rules[s.rule].Right[s.dot:])
}
