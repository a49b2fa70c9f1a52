package tag

// The queue is the engine of every run. A word is always the rest of the input
// followed by whole productions, so the queue holds their numbers and not their
// symbols: appending costs the same however long the rule. A rolling hash of the word
// makes it as cheap to ask whether two configurations might be the same.

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
)

// The hash of a word w is the sum of (w[i]+1) × base^i, modulo 2^64. The base is odd
// and so has an inverse, which is what lets a symbol leave at the front.
const (
	base    = 0x9e3779b97f4a7c15
	inverse = 0xf1de83e19937733d
)

// A piece is a production or an input.
type piece struct {
	symbols []symbol
	hash    uint64
	power   uint64 // base^len(symbols)
}

func newPiece(symbols []symbol) piece {
	p := piece{symbols: symbols, power: 1}
	for _, s := range symbols {
		p.hash += uint64(s+1) * p.power
		p.power *= base
	}
	return p
}

// A mark is equal for equal configurations, and nearly always differs for others.
type mark struct {
	hash   uint64
	length int64
	turn   int32
}

// A queue is a configuration.
type queue struct {
	mark
	system *Machine
	power  uint64   // base^length
	front  []symbol // what is left of the first piece; empty only if the word is
	// The productions after front are ring[head:tail], with both taken modulo its
	// length, a power of two. None of them is empty.
	ring       []int32
	head, tail int
}

func newQueue(s *Machine, input piece) *queue {
	return &queue{mark: mark{hash: input.hash, length: int64(len(input.symbols))}, system: s, power: input.power, front: input.symbols}
}

// next finds the production that the next step appends, and whether there is a step.
func (q *queue) next() (rule int32, steps bool) {
	if q.length < int64(q.system.deletes) {
		return noRule, false
	}
	return q.system.choose(q.front[0], q.turn)
}

// reserve makes room for the productions of n steps.
func (q *queue) reserve(b *engine.Budget, n int) bool {
	used, size := q.tail-q.head, max(len(q.ring), 1)
	if used+n <= len(q.ring) {
		return true
	}
	for size < used+n {
		size *= 2
	}
	if !b.Room(4 * int64(size)) {
		return false
	}
	ring := make([]int32, size)
	for i := range used {
		ring[i] = q.ring[(q.head+i)&(len(q.ring)-1)]
	}
	q.ring, q.head, q.tail = ring, 0, used
	return true
}

// step takes the step that next found, for which room has been reserved.
func (q *queue) step(rule int32) {
	s := q.system
	hash, power := q.hash, q.power
	if rule != noRule && len(s.productions[rule].symbols) > 0 {
		p := &s.productions[rule]
		q.ring[q.tail&(len(q.ring)-1)] = rule
		q.tail++
		q.length += int64(len(p.symbols))
		hash, power = hash+power*p.hash, power*p.power
	}
	front := q.front
	for range s.deletes {
		hash, power = (hash-uint64(front[0]+1))*inverse, power*inverse
		if front = front[1:]; len(front) == 0 && q.head < q.tail {
			front = q.production(q.head)
			q.head++
		}
	}
	q.front, q.hash, q.power = front, hash, power
	q.length -= int64(s.deletes)
	q.turn = s.nextTurn(q.turn)
}

func (q *queue) production(at int) []symbol {
	return q.system.productions[q.ring[at&(len(q.ring)-1)]].symbols
}

// symbols yields the word.
func (q *queue) symbols() iter.Seq[symbol] {
	return func(yield func(symbol) bool) {
		for part, at := q.front, q.head; ; part, at = q.production(at), at+1 {
			for _, s := range part {
				if !yield(s) {
					return
				}
			}
			if at == q.tail {
				return
			}
		}
	}
}

// same compares two configurations symbol by symbol, so that no proof rests on a hash.
func (q *queue) same(b *engine.Budget, other *queue) bool {
	if q.mark != other.mark {
		return false
	}
	part, at := other.front, other.head
	for s := range q.symbols() {
		if len(part) == 0 {
			part, at = other.production(at), at+1
		}
		if s != part[0] || !b.Work(1) {
			return false
		}
		part = part[1:]
	}
	return true
}
