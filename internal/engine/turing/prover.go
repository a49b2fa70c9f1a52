package turing

// The prover finds a lemma by running ahead of a macro machine, on hops that are already
// known, with the count of each repetition near the head as a variable. The real counts decide
// which way it goes, and each decision becomes a condition on the variables: that a repetition
// ran out pins its variables to their values, and that it did not sets them a floor.
// Repetitions are moved whole, joined, or shortened by one, so every count stays a sum of
// different variables and a constant. When the core and the blocks are as they were, and
// each count is its own variable plus a constant, that is a proof for all counts that
// meet the conditions.

import (
	"iter"
	"math/bits"

	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// reach is how many repetitions of each stack a proof can use. Each has a bit in a word.
	reach = 32
	// shortestTry and longestTry bound the hops of a try at a proof.
	shortestTry, longestTry = 1 << 5, 1 << 14
	// plenty stands in for any greater count. No try can use such a repetition up.
	plenty = 1 << 30
	// maxLemmas bounds the lemmas of one core, each of which is checked at every hop.
	maxLemmas = 32
)

// A prover is the schedule of the tries, and their memory.
type prover struct {
	rest, tries int
	attempt     attempt
}

// A sum is a count during a proof: some variables, a bit each, and a constant.
type sum struct {
	block     block
	variables uint64
	constant  int64
	value     int64 // with the real counts
}

type attempt struct {
	m      *macro
	pose   *pose
	start  [2][]sum
	stacks [2][]sum
	intact [2]int // repetitions at the bottom that were not touched
	terms  [2 * reach]term
	values [2 * reach]int64
	pinned uint64
	lemma  lemma // but for its terms
}

func variablesOf(set uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; set != 0 && yield(bits.TrailingZeros64(set)); set &= set - 1 {
		}
	}
}

// learn tries for a lemma. Tries of each length get the same share of the time, and
// all together about a third of it.
func (m *macro) learn() {
	p := &m.prover
	p.tries++
	length := min(shortestTry<<bits.TrailingZeros(uint(p.tries)), longestTry)
	l := p.attempt.prove(m, length)
	p.rest = shortestTry + 2*p.attempt.lemma.hops
	m.r.b.Work(hopWork * (shortestTry + p.attempt.lemma.hops))
	if l == nil {
		return
	}
	lemmas := m.pose.lemmas
	for _, known := range lemmas {
		if known.hops >= l.hops && known.fits(&m.stacks) {
			return
		}
	}
	// A longer round may hold a shorter one, so the newest goes first.
	m.pose.lemmas = append([]*lemma{l}, lemmas[:min(len(lemmas), maxLemmas-1)]...)
}

// prove looks for the lemma that leaps furthest, within a number of hops.
func (a *attempt) prove(m *macro, length int) (best *lemma) {
	a.begin(m)
	var furthest number.Int // in hops
	for a.lemma.hops < length && a.hop() {
		l := a.close()
		if l == nil {
			continue
		}
		rounds := m.rounds(l)
		far := m.mul(rounds, number.Of(int64(l.hops)))
		if rounds.Sign() == 0 || far.Cmp(number.Of(longestTry)) > 0 {
			return l
		}
		// A lemma that goes only a little way may be part of a greater one.
		if rounds.Cmp(number.Of(2)) > 0 && far.Cmp(m.add(furthest, furthest)) > 0 {
			best, furthest = l, far
		}
	}
	return best
}

func (a *attempt) begin(m *macro) {
	a.m, a.pose, a.pinned, a.lemma = m, m.pose, 0, lemma{}
	for s, stack := range m.stacks {
		a.start[s] = a.start[s][:0]
		for i, p := range stack[max(len(stack)-reach, 0):] {
			v, value := s*reach+i, int64(plenty)
			if n, small := p.count.Int64(); small {
				value = min(n, plenty)
			}
			a.terms[v], a.values[v] = term{block: p.block, least: 1}, value
			a.start[s] = append(a.start[s], sum{p.block, 1 << v, 0, value})
		}
		a.stacks[s], a.intact[s] = append(a.stacks[s][:0], a.start[s]...), len(a.start[s])
	}
}

// hop does to the sums what [macro.take] does to the repetitions. It fails at the end of
// what is known.
func (a *attempt) hop() bool {
	s, read := a.pose.faces, block(0)
	top := len(a.stacks[s]) - 1
	if top >= 0 {
		read, a.intact[s] = a.stacks[s][top].block, min(a.intact[s], top)
	}
	h := a.pose.hops[read]
	if h == nil || top < 0 && (h.to == a.pose || len(a.m.stacks[s]) > reach) {
		return false
	}
	moved := sum{constant: 1, value: 1}
	switch {
	case top < 0:
		a.lemma.whole[s] = true
		a.lemma.grows += int64(s.opposite())
	case h.to == a.pose:
		moved, a.stacks[s] = a.stacks[s][top], a.stacks[s][:top]
	case a.stacks[s][top].value == 1:
		a.pinned, a.stacks[s] = a.pinned|a.stacks[s][top].variables, a.stacks[s][:top]
	default:
		a.shorten(&a.stacks[s][top])
	}
	a.lemma.steps += h.steps * moved.constant
	for v := range variablesOf(moved.variables) {
		a.terms[v].steps += h.steps
	}
	moved.block, a.pose = h.pushed, h.to
	a.push(h.to.faces.opposite(), moved)
	a.lemma.hops++
	return true
}

// shorten takes a block off a repetition, and raises floors so that one is always left.
func (a *attempt) shorten(p *sum) {
	p.constant--
	p.value--
	lacking := 1 - p.constant
	for v := range variablesOf(p.variables) {
		lacking -= a.terms[v].least
	}
	for v := range variablesOf(p.variables) {
		raise := max(min(lacking, a.values[v]-a.terms[v].least), 0)
		a.terms[v].least += raise
		lacking -= raise
	}
}

func (a *attempt) push(s side, p sum) {
	top := len(a.stacks[s]) - 1
	if top < 0 || a.stacks[s][top].block != p.block {
		a.stacks[s] = append(a.stacks[s], p)
		return
	}
	q := a.stacks[s][top]
	a.stacks[s][top] = sum{p.block, p.variables | q.variables, p.constant + q.constant, p.value + q.value}
	a.intact[s] = min(a.intact[s], top)
}

// close gives the lemma that the hops so far prove, if they prove one.
func (a *attempt) close() *lemma {
	if !a.sameShape() {
		return nil
	}
	a.m.r.b.Work(hopWork)
	pinned := a.pins()
	for v, now := range a.touched {
		if pinned>>v&1 == 1 && (now.value != a.values[v] || now.value >= plenty) {
			return nil
		}
	}
	l := a.lemma
	for v, now := range a.touched {
		t := a.terms[v]
		if t.change, t.exact = now.value-a.values[v], pinned>>v&1 == 1; t.exact {
			t.least = now.value
		}
		l.terms[v/reach] = append(l.terms[v/reach], t)
	}
	a.m.r.b.Work(newHopWork)
	return &l
}

// touched yields the repetitions that the proof has used, by the variable of their place.
func (a *attempt) touched(yield func(variable int, now *sum) bool) {
	for s := range a.stacks {
		for i := a.intact[s]; i < len(a.stacks[s]); i++ {
			if !yield(s*reach+i, &a.stacks[s][i]) {
				return
			}
		}
	}
}

func (a *attempt) sameShape() bool {
	if a.pose != a.m.pose || len(a.stacks[0]) != len(a.start[0]) || len(a.stacks[1]) != len(a.start[1]) {
		return false
	}
	for v, now := range a.touched {
		if now.block != a.terms[v].block {
			return false
		}
	}
	return true
}

// pins adds to the pinned variables until each count is either a constant in a pinned
// place, or its place's own variable plus a constant.
func (a *attempt) pins() uint64 {
	pinned := a.pinned
	for before := ^pinned; pinned != before; {
		before = pinned
		for v, now := range a.touched {
			if own := uint64(1) << v; now.variables&^pinned != own&^pinned {
				pinned |= now.variables | own
			}
		}
	}
	return pinned
}
