package contextfree

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This is the probabilistic comparison. Each position and terminal has a random weight modulo
// a prime, a word weighs the product of its terminals' weights, and a fingerprint is the sum
// over all parse trees of one length. That is a polynomial in the weights, whose coefficients
// are the words' numbers of parses, and it takes cubic time. Two different polynomials of
// degree n agree at a random point with a chance of at most n in 2⁶¹ (Schwartz and Zippel).
//
// So a match all but shows that the words are the same. A mismatch may only mean that one
// grammar is more ambiguous than the other.

const (
	prime = 1<<61 - 1
	// productsPerUnit is how many products modulo the prime cost a unit of work.
	productsPerUnit = 8
)

// MatchFingerprints compares the lengths from 1 to longest. It returns the length up to which
// all match, and whether the next does not, as against b being spent or longest reached.
func (p *Pair) MatchFingerprints(b *engine.Budget, longest int) (matched int, mismatch bool) {
	if !b.Work(longest * p.terminals) {
		return 0, false
	}
	t := p.newSums(b, p.weights(longest))
	for length := 1; length <= longest; length++ {
		t.extend()
		if b.Err() != nil {
			return length - 1, false
		}
		if !t.match() {
			return length - 1, true
		}
	}
	return longest, false
}

// Narrow finds a word with more parses in one grammar than in the other, given a length at
// which the fingerprints do not match. It returns nil if b is spent.
//
// At each position it sets half of the weights to zero, again and again. The fingerprint is
// the sum of those for the two halves, so one half keeps the mismatch.
func (p *Pair) Narrow(b *engine.Budget, length int) []symbol {
	weights := p.weights(length)
	t := p.newSums(b, weights)
	var word []symbol
	for position := range length {
		all := slices.Clone(weights[position])
		keep := func(from, to int) {
			clear(weights[position])
			copy(weights[position][from:to], all[from:to])
			t.truncate(position)
		}
		from, to := 0, p.terminals
		for to-from > 1 && b.Err() == nil {
			middle := (from + to) / 2
			keep(from, middle)
			for t.length < length {
				t.extend()
			}
			if t.match() {
				from = middle
			} else {
				to = middle
			}
		}
		keep(from, to)
		t.extend()
		word = append(word, grammar.Terminal(from))
	}
	if b.Err() != nil {
		return nil
	}
	return word
}

// weights is by position and terminal. The seed is fixed, so that results repeat.
func (p *Pair) weights(length int) [][]uint64 {
	rng := rand.New(rand.NewPCG(golden, 1))
	weights := make([][]uint64, length)
	for i := range weights {
		weights[i] = make([]uint64, p.terminals)
		for terminal := range weights[i] {
			weights[i][terminal] = 1 + rng.Uint64N(prime-1)
		}
	}
	return weights
}

// sums is the chart of a CYK parser that adds up weights. It has each part of the first
// length positions.
type sums struct {
	*Pair
	budget  *engine.Budget
	weights [][]uint64
	length  int
	// from[i][a][n] is the sum for nonterminal a over the n+1 positions from i. Zeros at the end are left off.
	from [][][]uint64
	// toEnd[node][i] is the sum for a node over the positions from i to length.
	toEnd [][]uint64
}

func (p *Pair) newSums(b *engine.Budget, weights [][]uint64) *sums {
	return &sums{Pair: p, budget: b, weights: weights, toEnd: make([][]uint64, len(p.nodes))}
}

func (t *sums) match() bool {
	return t.budget.Err() != nil || t.toEnd[t.starts[0]][0] == t.toEnd[t.starts[1]][0]
}

// truncate forgets the parts that reach past some positions.
func (t *sums) truncate(length int) {
	t.length = length
	for i, rows := range t.from {
		t.budget.Work(len(rows) / productsPerUnit)
		for a, row := range rows {
			rows[a] = row[:min(len(row), max(0, length-i))]
		}
	}
}

// extend takes in one more position.
func (t *sums) extend() {
	t.length++
	if !t.budget.Work(len(t.nodes)) {
		return
	}
	if len(t.from) < t.length {
		t.from = append(t.from, make([][]uint64, len(t.rights)))
	}
	for index, n := range t.nodes {
		t.toEnd[index] = slices.Grow(t.toEnd[index][:0], t.length+1)[:t.length+1]
		t.toEnd[index][t.length] = 0
		if n.final {
			t.toEnd[index][t.length] = 1
		}
	}
	for i := t.length - 1; i >= 0; i-- {
		products := 0
		rows := t.from[i]
		// The nonterminals come first. They need only shorter parts, and inner nodes need them.
		for index := range t.nodes {
			var sum uint64
			for _, e := range t.nodes[index].edges {
				rest := t.toEnd[e.next][i+1:]
				if e.symbol.IsTerminal() {
					sum = addProduct(sum, t.weights[i][e.symbol.Index()], rest[0])
				} else {
					for k, head := range rows[e.symbol] {
						sum = addProduct(sum, head, rest[k])
					}
					products += len(rows[e.symbol])
				}
				products += 3
			}
			sum %= prime
			t.toEnd[index][i] = sum
			if index < len(rows) && sum != 0 {
				zeros := t.length - i - 1 - len(rows[index])
				rows[index] = append(append(rows[index], make([]uint64, zeros)...), sum)
			}
		}
		if !t.budget.Work(1 + products/productsPerUnit) {
			return
		}
	}
}

// addProduct is sum + x·y modulo the prime, in which 2⁶¹ is 1. The factors are below the
// prime, and the sum and the result may be a little above it.
func addProduct(sum, x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	sum += (high<<3 | low>>61) + low&prime
	return sum&prime + sum>>61
}
