package turing

// A lemma says that a macro machine, from a core and some repetitions at the top of each
// stack, comes back to that core and repetitions of those blocks, with each count changed by
// a constant. It takes a number of steps that is linear in the counts. So any number of
// rounds can be taken in one leap, by the sum of an arithmetic series; and if no count
// goes down, the rounds never end. prover.go finds lemmas.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine/number"
)

type lemma struct {
	terms [2][]term // in the order of the stacks
	whole [2]bool   // whether a stack must hold nothing else
	steps int64     // of a round, less what the terms add
	grows int64     // blocks that a round adds at the left end
	hops  int       // in a round
}

// A term is what a lemma asks of one repetition, and does to it.
type term struct {
	block  block
	least  int64 // count
	exact  bool  // whether the count must be just that
	change int64
	steps  int64 // that a round takes for each block of the repetition
}

func (t *term) fits(p *repetition) bool {
	if p.block != t.block {
		return false
	}
	c := p.count.Cmp(number.Of(t.least))
	return c == 0 || c > 0 && !t.exact
}

func (l *lemma) fits(stacks *[2][]repetition) bool {
	for s, terms := range l.terms {
		below := len(stacks[s]) - len(terms)
		if below < 0 || below > 0 && l.whole[s] {
			return false
		}
		for i := len(terms) - 1; i >= 0; i-- {
			if !terms[i].fits(&stacks[s][below+i]) {
				return false
			}
		}
	}
	return true
}

// each visits the terms of a lemma that fits, with their repetitions.
func (m *macro) each(l *lemma, visit func(*term, *repetition)) {
	for s, terms := range l.terms {
		repetitions := m.stacks[s][len(m.stacks[s])-len(terms):]
		for i := range terms {
			visit(&terms[i], &repetitions[i])
		}
	}
}

// rounds is how often in a row a lemma that fits applies, or 0 for no end.
func (m *macro) rounds(l *lemma) (rounds number.Int) {
	m.each(l, func(t *term, p *repetition) {
		if t.change < 0 {
			n := m.quo(m.sub(p.count, number.Of(t.least+t.change)), number.Of(-t.change))
			if rounds.Sign() == 0 || n.Cmp(rounds) < 0 {
				rounds = n
			}
		}
	})
	return rounds
}

// leap applies a lemma that fits, if there is one, and now and then looks for another.
func (m *macro) leap() status {
	if m.prover.rest--; m.prover.rest <= 0 {
		m.learn()
	}
	for _, l := range m.pose.lemmas {
		if m.r.b.Work(1); !l.fits(&m.stacks) {
			continue
		}
		rounds := m.rounds(l)
		if rounds.Sign() == 0 {
			return m.loops("it goes through the same motions for ever, on stretches of tape that never shrink")
		}
		m.apply(l, rounds)
		break
	}
	return going
}

// apply takes as many of the rounds as the step limit allows.
func (m *macro) apply(l *lemma, rounds number.Int) {
	first, increase := number.Of(l.steps), number.Of(0)
	m.each(l, func(t *term, p *repetition) {
		first = m.add(first, m.mul(number.Of(t.steps), p.count))
		increase = m.add(increase, m.mul(number.Of(t.steps), number.Of(t.change)))
	})
	steps := func(n number.Int) number.Int {
		pairs := m.quo(m.mul(n, m.sub(n, number.Of(1))), number.Of(2))
		return m.add(m.mul(n, first), m.mul(pairs, increase))
	}
	if !m.allows(first) {
		return
	}
	if !m.allows(steps(rounds)) {
		rounds = m.most(rounds, func(n number.Int) bool { return m.allows(steps(n)) })
	}
	m.each(l, func(t *term, p *repetition) { p.count = m.add(p.count, m.mul(rounds, number.Of(t.change))) })
	m.steps, m.grown = m.add(m.steps, steps(rounds)), m.add(m.grown, m.mul(rounds, number.Of(l.grows)))
}

// most finds the last number that is allowed, given that 1 is and tooMany is not.
func (m *macro) most(tooMany number.Int, allowed func(number.Int) bool) number.Int {
	fine := number.Of(1)
	for m.r.b.Work(hopWork) {
		middle := m.quo(m.add(fine, tooMany), number.Of(2))
		switch {
		case middle.Cmp(fine) == 0:
			return fine
		case allowed(middle):
			fine = middle
		default:
			tooMany = middle
		}
	}
	return fine
}

// A cycleMark is an earlier configuration of a macro machine, renewed as the watcher's
// is. It finds the exact cycles that are too long for a lemma.
type cycleMark struct {
	pose      *pose
	stacks    [2][]repetition
	steps     number.Int
	hops, due int64
}

func (m *macro) cycles() bool {
	c := &m.cycle
	if m.pose == c.pose && m.steps.Cmp(c.steps) > 0 && sameRepetitions(&m.stacks, &c.stacks) {
		m.loops("it repeats the same %v steps for ever", m.sub(m.steps, c.steps))
		return true
	}
	if c.hops++; c.hops > c.due {
		c.pose, c.steps, c.due = m.pose, m.steps, 2*c.hops+int64(len(m.stacks[0])+len(m.stacks[1]))
		c.stacks = [2][]repetition{slices.Clone(m.stacks[0]), slices.Clone(m.stacks[1])}
	}
	return false
}

// sameRepetitions starts at the head, where differences are likeliest.
func sameRepetitions(x, y *[2][]repetition) bool {
	if len(x[0]) != len(y[0]) || len(x[1]) != len(y[1]) {
		return false
	}
	for s := range x {
		for i, p := range slices.Backward(x[s]) {
			if q := y[s][i]; p.block != q.block || p.count.Cmp(q.count) != 0 {
				return false
			}
		}
	}
	return true
}
