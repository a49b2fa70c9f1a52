package equiv

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/contextfree"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This file compares two machines by their grammars. It takes the methods of package
// contextfree in turn, the cheapest first, each with its own bound on work. No word that they
// give is believed until both machines have run it.

// The bounds together keep a comparison of a student's grammars to a fifth of a second.
const (
	// grammarWork pays for making the grammars, which for a pushdown automaton can be cubic.
	grammarWork = 1 << 23
	// firstLengthsWork finds most faults, before any proof is tried. lengthsWork goes on after.
	firstLengthsWork = 1 << 16
	lengthsWork      = 1 << 20
	// fingerprintWork reaches a length of about 170, and narrowWork finds a word of about 50.
	fingerprintWork = 1 << 21
	narrowWork      = 1 << 23
	// A prover, and the words through rules, get so much for each rule, within these bounds.
	proofWorkPerRule, leastProofWork, mostProofWork = 1 << 14, 1 << 20, 1 << 23
	coverWorkPerRule, leastCoverWork, mostCoverWork = 1 << 16, 1 << 20, 1 << 25
	// triedWords is about how many words running every input would reach.
	triedWords = 1 << 12
)

// A grammarSearch compares two machines that have grammars.
type grammarSearch struct {
	*searcher
	grammars [2]*grammar.Grammar
	pair     *contextfree.Pair // nil if the grammars are too large for it
	// faithful is set if a word of terminals is in a grammar just when its machine accepts that
	// text. Otherwise the grammars only suggest words to try.
	faithful bool
	compared int   // the length up to which the grammars' words were compared, or -1
	probed   []int // the lengths of the other words that were tried
}

// searchGrammars compares context-free languages, and reports whether the machines have them.
func (s *searcher) searchGrammars() bool {
	g := &grammarSearch{searcher: s, compared: -1}
	if !g.bothContextFree() {
		return false
	}
	if !g.findGrammars() {
		return g.proveSameDefinition()
	}
	if g.proveSameRules() {
		return true
	}
	g.within(grammarWork, func(b *engine.Budget) { g.pair = contextfree.NewPair(b, g.grammars[0], g.grammars[1]) })
	if g.faithful {
		g.compareLengths(firstLengthsWork)
	}
	if !g.settled() {
		g.proveOrRefute()
	}
	if !g.settled() {
		g.search()
	}
	return true
}

// search goes as deep as it can, once no proof is found.
func (g *grammarSearch) search() {
	if !g.faithful || g.pair == nil {
		g.shortInputs()
	}
	g.wordsThroughRules()
	if g.MaxLength != nil && g.faithful {
		// The length was asked for, so only the user's limits bound the work.
		g.compareLengthsUntil(g.budget, func() bool { return g.result.Counterexample != nil })
	}
	g.compareLengths(lengthsWork)
	if g.settled() {
		return
	}
	if g.faithful && g.pair != nil && g.result.Counterexample == nil && g.coveredLittle() {
		g.shortInputs()
	}
	g.compareFingerprints()
	for _, length := range g.probed {
		if length > g.result.Length {
			g.result.Longer++
		}
	}
	if g.result.Counterexample == nil && g.result.Length < longestSample && !g.done() {
		g.longerInputs()
	}
}

// within runs one method on a bounded amount of work, and charges that to the comparison.
func (c *comparison) within(work int64, method func(b *engine.Budget)) {
	if c.budget.Err() != nil {
		return
	}
	b := engine.NewBudget(c.ctx, engine.Limits{Work: work})
	method(b)
	c.budget.Work(int(min(b.Worked(), 1<<30)))
}

// scaled is an amount of work that grows with the grammars.
func (g *grammarSearch) scaled(perRule, least, most int64) int64 {
	rules := int64(len(g.grammars[0].Rules) + len(g.grammars[1].Rules))
	return min(max(perRule*rules, least), most)
}

// settled reports whether nothing could improve the result.
func (g *grammarSearch) settled() bool {
	if g.result.Proof != "" || g.budget.Err() != nil {
		return true
	}
	return g.done() && g.result.Counterexample.Shortest
}

// coveredLittle reports whether running every input would get further than the automata did.
func (g *grammarSearch) coveredLittle() bool {
	if g.MaxLength != nil {
		return g.result.Length < *g.MaxLength
	}
	words := 1
	for range g.result.Length {
		words = min(words*max(2, len(g.space.Symbols)), triedWords)
	}
	return words < triedWords && g.result.Length < leastLength
}

func (g *grammarSearch) compareLengths(work int64) {
	if g.result.Counterexample != nil && g.result.Counterexample.Shortest {
		work /= 4 // all that is left to find is a word the other way
	}
	g.within(work, func(b *engine.Budget) { g.compareLengthsUntil(b, g.settled) })
}

// compareLengthsUntil compares the words of each length exactly, from where it last stopped.
func (g *grammarSearch) compareLengthsUntil(b *engine.Budget, enough func() bool) {
	if g.pair == nil {
		return
	}
	longest := g.pair.Longest()
	for length := g.compared + 1; length <= g.lastLength() && !enough(); length++ {
		if g.Progress != nil {
			g.Progress(length)
		}
		only := g.pair.Differences(b, length)
		if !b.Work(1) || !g.offerBoth(only) {
			return
		}
		g.compared = length
		if g.faithful && g.result.Counterexample == nil && g.result.Undecided == nil {
			g.result.Length = max(g.result.Length, length)
			if length >= longest {
				g.proved(ByListing)
				return
			}
		}
	}
}

// lastLength is the length past which words are not compared exactly.
func (g *grammarSearch) lastLength() int {
	last := defaultMaxLength
	if g.MaxLength != nil {
		last = *g.MaxLength
	}
	if e := g.result.Counterexample; e != nil && !e.Shortest {
		return max(last, g.lengthOf(e))
	}
	return last
}

// offerBoth takes the first word of a length that each grammar alone derives, and reports
// whether the machines bear them out.
func (g *grammarSearch) offerBoth(only [2][]grammar.Symbol) bool {
	var words [][]string
	for _, word := range only {
		if word != nil {
			words = append(words, g.grammars[0].Names(word))
		}
	}
	slices.SortFunc(words, slices.Compare)
	for _, word := range words {
		known := g.result.Counterexample
		first := g.faithful && g.result.Undecided == nil && (known == nil || !known.Shortest)
		if !g.offer(word, first) {
			g.pair = nil
			return false
		}
	}
	return true
}

// compareFingerprints raises the checked length, or finds a word where it cannot.
func (g *grammarSearch) compareFingerprints() {
	longest := defaultMaxLength
	if e := g.result.Counterexample; e != nil {
		longest = g.lengthOf(e) - 1 // only a shorter one is of use
		if e.Shortest || g.Quick {
			return
		}
	}
	if g.pair == nil || g.MaxLength != nil || g.compared < 0 || g.compared >= longest {
		return
	}
	var matched int
	var mismatch bool
	g.within(fingerprintWork, func(b *engine.Budget) { matched, mismatch = g.pair.MatchFingerprints(b, longest) })
	if matched < g.compared {
		return // the words are the same there, so one grammar is more ambiguous
	}
	r := &g.result
	if g.faithful && r.Counterexample == nil && r.Undecided == nil && matched > r.Length {
		r.Fingerprinted = matched - r.Length
		r.Length = matched
	}
	if mismatch {
		g.within(narrowWork, func(b *engine.Budget) {
			if word := g.pair.Narrow(b, matched+1); word != nil {
				g.offer(g.grammars[0].Names(word), false)
			}
		})
	}
}

// offer runs a word on both machines, and reports whether they differ on it. If so it is kept,
// unless a better one that the same machine accepts is known.
func (g *grammarSearch) offer(word []string, shortest bool) bool {
	e := g.counterexample(g.space.Text(word), shortest)
	if e == nil {
		return false
	}
	better := func(old *Counterexample) bool {
		return old == nil || e.Shortest || !old.Shortest && len(word) < g.lengthOf(old)
	}
	r := &g.result
	sameWay := r.Counterexample == nil || r.Counterexample.AcceptedBy == e.AcceptedBy
	switch {
	case better(r.Counterexample):
		if !sameWay && g.BothWays {
			r.Opposite = r.Counterexample
		}
		r.Counterexample = e
	case !sameWay && g.BothWays && better(r.Opposite):
		r.Opposite = e
	}
	return true
}

// lengthOf is the number of symbols in a counterexample.
func (g *grammarSearch) lengthOf(e *Counterexample) int {
	return len(g.grammars[0].Terminals.Split(e.Input))
}
