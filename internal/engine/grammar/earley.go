package grammar

import (
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pairs"
)

// This is the engine that takes any grammar: Earley's algorithm, which is cubic at
// worst. Three refinements make it linear on ordinary unambiguous grammars, and quick.
// An item is dropped unless the next terminal can continue it. A nonterminal that can
// be empty is stepped over at once (Aycock and Horspool). And a chain of completions
// that leaves no choice, as right recursion makes, is jumped in one go (Leo).

// An item is a rule that has matched the input from its call's origin up to a slot.
type item struct{ slot, call int32 }

// A call is a nonterminal that is looked for at one position.
type call struct {
	origin  int32
	waiters int32 // the latest; the others follow from it
	// leo is the waiter in which completing this call must end, if there is no choice.
	leo int32
}

// startCall is the call of the start symbol at the start of the input.
const startCall = 0

// A waiter is what an item becomes when the call that it made is complete.
type waiter struct {
	item
	from, next int32
}

// A cause is how an item came about: from an item whose slot is one earlier, or none,
// by a child that is a complete item or one of the constants below.
type cause struct{ from, child int32 }

const (
	byPrediction = -1 - iota
	byTerminal
	byEmptyWord
)

type chart struct {
	*Machine
	budget   *engine.Budget
	word     []Symbol
	position int32
	ahead    lookahead

	items    []item
	first    int      // the first item of this position; earlier ones are kept only with causes
	kernel   []waiter // the items that read the last terminal
	scanning []waiter // and those that read the next
	calls    []call
	waiters  []waiter
	seen     pairs.Table // numbers this position's items
	called   pairs.Table // numbers this position's calls by their nonterminal
	whole    int32       // the item that completes the start call here, or none

	fresh, repeats int64 // items that were added, and that were found again
	recording      bool
	causes         []cause  // the first of each item, if recording
	counter        *counter // nil unless parses are counted
}

var charts = sync.Pool{New: func() any { return new(chart) }}

func (p *Machine) newChart(b *engine.Budget, word []Symbol) *chart {
	// Growing these lists bit by bit would cost an ordinary grammar more than parsing does.
	const callsPerSymbol, waitersPerSymbol, mostReserved = 2, 3, 1 << 18
	c, reserved := charts.Get().(*chart), min(len(word), mostReserved)
	*c = chart{
		Machine: p, budget: b, word: word, seen: c.seen, called: c.called,
		items: c.items[:0], kernel: c.kernel[:0], scanning: c.scanning[:0],
		calls: reserve(c.calls, callsPerSymbol*reserved), waiters: reserve(c.waiters, waitersPerSymbol*reserved),
	}
	return c
}

// reserve gives an empty list with room for n. Unlike [slices.Grow] it touches no page.
func reserve[T any](old []T, n int) []T {
	if cap(old) < n {
		return make([]T, 0, n)
	}
	return old[:0]
}

// release keeps a small chart's memory for the next, since comparing two grammars
// makes millions.
func (c *chart) release() {
	const small = 1 << 14
	if !c.recording && cap(c.items)+cap(c.waiters) < small {
		c.Machine, c.budget, c.word = nil, nil, nil
		charts.Put(c)
	}
}

// advance closes this position, and moves on if some item reads the next terminal.
func (c *chart) advance() bool {
	if int(c.position) == len(c.word) {
		c.close(atEnd)
		return false
	}
	next := c.word[c.position]
	c.close(lookaheadOf(next))
	c.scanning = slices.DeleteFunc(c.scanning, func(w waiter) bool { return c.slots[w.slot-1].next != next })
	if len(c.scanning) == 0 || c.budget.Err() != nil {
		return false
	}
	c.kernel, c.scanning = c.scanning, c.kernel
	c.position++
	return true
}

// outcome says how the parse ended, once it cannot advance.
func (c *chart) outcome(explain bool) Outcome {
	out := Outcome{Accepted: int(c.position) == len(c.word) && c.whole != none, Position: int(c.position)}
	if !out.Accepted && explain {
		c.close(anything)
		for _, w := range c.scanning {
			out.Expected = append(out.Expected, c.slots[w.slot-1].next)
		}
		out.MayEnd = c.whole != none
	}
	return out
}

// close finds the items of this position that something ahead can continue.
func (c *chart) close(ahead lookahead) {
	firstCall := len(c.calls)
	c.open(ahead)
	for i := c.first; i < len(c.items); i++ {
		it := c.items[i]
		switch s := &c.slots[it.slot]; {
		case s.tail:
			c.complete(it.call, int32(i))
		case s.next.IsTerminal():
			c.scanning = append(c.scanning, waiter{item: item{it.slot + 1, it.call}, from: int32(i)})
		default:
			callee := &c.calls[c.predict(s.next)]
			c.waiters = append(c.waiters, waiter{item{it.slot + 1, it.call}, int32(i), callee.waiters})
			callee.waiters = int32(len(c.waiters) - 1)
			if s.skip {
				c.add(item{it.slot + 1, it.call}, cause{int32(i), byEmptyWord})
			}
		}
		if !c.budget.Work(2) {
			return
		}
	}
	c.fresh += int64(len(c.items) - c.first)
	c.findJumps(firstCall)
	if c.counter != nil {
		c.counter.settle(firstCall)
	}
}

func (c *chart) open(ahead lookahead) {
	if !c.recording {
		c.items = c.items[:0]
	}
	c.ahead, c.first, c.whole, c.scanning = ahead, len(c.items), none, c.scanning[:0]
	c.seen.Clear()
	c.called.Clear()
	if c.position == 0 {
		c.calls = c.calls[:0]
		c.predict(c.Start)
	}
	for _, w := range c.kernel {
		c.add(w.item, cause{w.from, byTerminal})
	}
}

func (c *chart) add(it item, why cause) {
	s := &c.slots[it.slot]
	if s.viable&c.ahead == 0 {
		return
	}
	key := it.slot
	if s.tail {
		key = none // one item completes a call, by whichever rule
	}
	i, fresh := c.seen.Put(key, it.call, int32(len(c.items)))
	if fresh {
		c.items = append(c.items, it)
	} else {
		c.repeats++
	}
	if fresh && c.recording {
		c.causes = append(c.causes, why)
	}
	if c.counter != nil {
		c.counter.note(i, it.slot, why)
	}
}

// predict returns the call of a nonterminal at this position, starting its rules if it is new.
func (c *chart) predict(a Symbol) int32 {
	i, fresh := c.called.Put(int32(a), 0, int32(len(c.calls)))
	if fresh {
		c.calls = append(c.calls, call{origin: c.position, waiters: none, leo: none})
		c.budget.Work(len(c.starts[a]))
		for _, start := range c.starts[a] {
			if c.slots[start].viable&c.ahead != 0 {
				c.add(item{start, i}, cause{none, byPrediction})
			}
		}
	}
	return i
}

func (c *chart) complete(index, by int32) {
	if index == startCall {
		c.whole = by
	}
	switch done := c.calls[index]; {
	case done.origin == c.position: // its waiters have stepped over it already
	case done.leo != none:
		w := c.waiters[done.leo]
		c.add(w.item, cause{w.from, by})
	default:
		effort := 0
		for i := done.waiters; i != none; i = c.waiters[i].next {
			c.add(c.waiters[i].item, cause{c.waiters[i].from, by})
			effort++
		}
		c.budget.Work(effort)
	}
}

// findJumps sets leo for the calls of this position, which have all their waiters now.
func (c *chart) findJumps(firstCall int) {
	for i := max(firstCall, startCall+1); i < len(c.calls); i++ {
		callee := &c.calls[i]
		if w := c.waiters[callee.waiters]; w.next == none && c.slots[w.slot].tail {
			if callee.leo = c.calls[w.call].leo; callee.leo == none {
				callee.leo = callee.waiters
			}
		}
	}
}

// jumps reports whether completing a call passes over its own waiter.
func (c call) jumps() bool { return c.leo != none && c.leo != c.waiters }
