package equiv

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/contextfree"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// wordsThroughRules tries on each machine words that use the other's rules in many places.
func (g *grammarSearch) wordsThroughRules() {
	work := g.scaled(coverWorkPerRule, leastCoverWork, mostCoverWork)
	g.within(work, func(b *engine.Budget) {
		tried := map[string]bool{}
		covers := [2]*grammar.Cover{g.grammars[0].Cover(b), g.grammars[1].Cover(b)}
		for stage := range grammar.CoverStages {
			for side, cover := range covers {
				if g.wantsWordOf(side) {
					g.probe(b, side, cover.Stage(stage), tried)
				}
				if stage == grammar.ChainsOfTwo && g.wantsWordOf(side) {
					g.probe(b, side, contextfree.Unmatched(b, g.grammars[side], g.grammars[1-side]), tried)
				}
			}
			// A word the other way is a courtesy, and gets only the cheap stages.
			if stage >= grammar.ChainsOfTwo && g.result.Counterexample != nil {
				return
			}
		}
	})
}

// wantsWordOf reports whether a word that only one side accepts would be news.
func (g *grammarSearch) wantsWordOf(side int) bool {
	e := g.result.Counterexample
	return !g.done() && (e == nil || e.AcceptedBy != side+1)
}

// probe runs words of one side's language on the other machine, until it rejects one.
func (g *grammarSearch) probe(b *engine.Budget, side int, words [][]grammar.Symbol, tried map[string]bool) {
	for _, symbols := range words {
		if !g.wantsWordOf(side) || b.Err() != nil {
			return
		}
		word := g.grammars[side].Names(symbols)
		input := g.space.Text(word)
		if len(word) <= max(g.compared, g.result.Length) || tried[input] {
			continue
		}
		tried[input] = true
		g.probed = append(g.probed, len(word))
		a := g.subjects[1-side].ask(g.ctx, question{input: input, capped: g.capped})
		b.Work(int(min(a.work, 1<<30)))
		switch {
		case a.limit != nil:
			g.undecided(Undecided{input, 2 - side, *a.limit}, a.work)
		case a.verdict == engine.Accept:
			g.keep(word)
		default:
			if g.offer(word, false) {
				g.offer(g.shrink(word, side+1), false)
			}
		}
	}
}
