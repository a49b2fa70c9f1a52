package equiv

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// oppositeWork bounds the search for a second counterexample. It is a courtesy, and can
// be exponentially harder to find than the first.
const oppositeWork = 1 << 26

// prove compares the machines as automata, and reports whether that settled it.
func (c *comparison) prove() bool {
	first, second := c.subjects[0].machine.Program(), c.subjects[1].machine.Program()
	if x, ok := first.(kind.Transducer); ok {
		y, ok := second.(kind.Transducer)
		return ok && c.settle(finite.DistinguishOutputs(c.budget, x.Transducer(), y.Transducer()))
	}
	x, y, ok := c.automata()
	if !ok {
		return c.budget.Err() != nil
	}
	if !c.settle(finite.Distinguish(c.budget, x, y)) {
		return false
	}
	if e := c.result.Counterexample; e != nil && c.BothWays {
		if e.AcceptedBy == 1 {
			x, y = y, x
		}
		limits := c.budget.Limits()
		limits.Work = oppositeWork
		word, found := finite.Excess(engine.NewBudget(c.ctx, limits), x, y)
		if found {
			c.result.Opposite = c.counterexample(c.space.Text(word), false)
		}
	}
	return true
}

// automaton is an NFA for a machine's language over a space, or nil if none is known.
func automaton(b *engine.Budget, m *kind.Machine, s Space) *finite.NFA {
	r, ok := m.Program().(kind.Regular)
	if !ok {
		return nil
	}
	nfa := r.NFA(b, s.Symbols)
	if nfa == nil || s.hasAll(nfa.Alphabet.Symbols()) {
		return nfa
	}
	// Moves on symbols outside the space are dropped.
	within := *nfa
	within.Moves = make([][]finite.Move, len(nfa.Moves))
	for q, moves := range nfa.Moves {
		within.Moves[q] = slices.DeleteFunc(slices.Clone(moves), func(m finite.Move) bool {
			return m.Read != finite.Free && !s.has(nfa.Alphabet.Symbols()[m.Read])
		})
	}
	return &within
}

// automata returns an NFA for each machine, if both have one.
func (c *comparison) automata() (x, y *finite.NFA, ok bool) {
	if _, regular := c.subjects[1].machine.Program().(kind.Regular); !regular {
		return nil, nil, false
	}
	x = automaton(c.budget, c.subjects[0].machine, c.space)
	if x != nil {
		y = automaton(c.budget, c.subjects[1].machine, c.space)
	}
	return x, y, y != nil
}

// settle takes in what the automata say. They speak of sequences of symbols, and that
// carries over to inputs only as far as both machines split text in the same way.
func (c *comparison) settle(word []string, differ bool) bool {
	if c.budget.Err() != nil {
		return true
	}
	x, y := alphabetOf(c.subjects[0].machine), alphabetOf(c.subjects[1].machine)
	if differ && x.Spaced() == y.Spaced() && c.space.hasAll(word) {
		c.result.Counterexample = c.counterexample(c.space.Text(word), true)
	}
	c.result.Exact = c.result.Counterexample != nil || !differ && splitAlike(x, y)
	return c.result.Exact
}

// splitAlike reports whether two alphabets read every word over both as the same
// symbols, or as one that they lack.
func splitAlike(x, y *engine.Alphabet) bool {
	return x.Spaced() == y.Spaced() && !splitsOthers(x, y) && !splitsOthers(y, x)
}

// splitsOthers reports whether x might read a long symbol of y as several of its own.
func splitsOthers(x, y *engine.Alphabet) bool {
	return slices.ContainsFunc(y.Symbols(), func(symbol string) bool {
		first, _ := x.Next(symbol)
		return first != symbol
	})
}
