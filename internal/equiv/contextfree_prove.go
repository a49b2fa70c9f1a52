package equiv

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/contextfree"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// proveOrRefute tries the provers. One of them can give a counterexample instead.
func (g *grammarSearch) proveOrRefute() {
	if g.result.Counterexample != nil {
		return
	}
	x, y, provable := g.provable()
	if !provable {
		return
	}
	work := g.scaled(proofWorkPerRule, leastProofWork, mostProofWork)
	answer := contextfree.Undecided
	g.within(work, func(b *engine.Budget) {
		var word []grammar.Symbol
		answer, word = contextfree.DecideLL1(b, x, y)
		if answer == contextfree.Same {
			g.proved(ByLL1)
		} else if answer == contextfree.Differ && g.faithful {
			g.offer(x.Names(word), false)
		}
	})
	if answer != contextfree.Undecided {
		return
	}
	g.within(work, func(b *engine.Budget) {
		pair := g.pair
		if !g.faithful {
			pair = contextfree.NewPair(b, x, y)
		}
		if pair != nil && pair.ProveByInduction(b) {
			g.proved(ByNormalising)
		}
	})
	if g.result.Proof != "" {
		return
	}
	// Removing left recursion changes a grammar more than the induction sees through, unless
	// the other is changed likewise.
	g.within(work/2, func(b *engine.Budget) {
		pair := contextfree.NewPair(b, x.TowardsLL1(b), y.TowardsLL1(b))
		if pair != nil && pair.ProveByInduction(b) {
			g.proved(ByNormalising)
		}
	})
}

// proveSameRules is the cheapest proof, and reports whether it holds.
func (g *grammarSearch) proveSameRules() bool {
	x, y, provable := g.provable()
	g.within(mostProofWork, func(b *engine.Budget) {
		if provable && contextfree.SameButForNames(b, x, y) {
			g.proved(ByRenaming)
		}
	})
	return g.result.Proof != ""
}

// proveSameDefinition is all that can be proved of machines whose grammars are too large to
// make. It reports whether they are written alike.
func (g *grammarSearch) proveSameDefinition() bool {
	first, firstWhole := g.subjects[0].machine.Digest()
	second, secondWhole := g.subjects[1].machine.Digest()
	if !firstWhole || !secondWhole || first != second {
		return false
	}
	g.proved(ByRenaming)
	return true
}
