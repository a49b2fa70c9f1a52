package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// An Outcome says whether a word is in the language, and if not, where it goes wrong.
type Outcome struct {
	Accepted bool
	// Position is the length of the longest prefix that some word of the language has.
	Position int
	// Expected is the terminals that can follow that prefix, in order, and MayEnd is
	// whether the prefix is a word itself. They are set only when asked for.
	Expected []Symbol
	MayEnd   bool
}

// Recognise decides a word of terminals. The outcome means nothing if b is spent.
func (p *Machine) Recognise(b *engine.Budget, word []Symbol, explain bool) Outcome {
	c := p.newChart(b, word)
	defer c.release()
	for c.advance() {
		if c.tooDense() {
			return p.recogniseDense(b, word).sorted()
		}
	}
	return c.outcome(explain).sorted()
}

// tooDense reports whether to start again with rows of bits: most items are being found
// many times, and that has already wasted about as much as the rows cost at the least.
func (c *chart) tooDense() bool {
	const repeatsPerItem, trifle = 4, 1 << 12
	n := int64(len(c.word))
	return c.repeats > trifle+n*n/4 && c.repeats > repeatsPerItem*c.fresh
}

func (out Outcome) sorted() Outcome {
	slices.SortFunc(out.Expected, func(s, t Symbol) int { return s.Index() - t.Index() })
	out.Expected = slices.Compact(out.Expected)
	return out
}

// record parses a word of the language, keeping the chart. With the counts of
// [Grammar.emptyCounts] it counts parses too.
func (p *Machine) record(b *engine.Budget, word []Symbol, empty []Count) *chart {
	c := p.newChart(b, word)
	if c.recording = true; empty != nil {
		c.counter = &counter{chart: c, empty: empty}
	}
	for c.advance() {
	}
	return c
}

// Derive finds a leftmost derivation of a word of the language, or nil if b is spent.
func (p *Machine) Derive(b *engine.Budget, word []Symbol) Derivation {
	if c := p.record(b, word, nil); b.Err() == nil {
		return c.derivation()
	}
	return nil
}

// parses counts the parses of a word of the language.
func (p *Machine) parses(b *engine.Budget, word []Symbol, empty []Count) Count {
	if c := p.record(b, word, empty); b.Err() == nil {
		return c.counter.counts[c.whole]
	}
	return Count{}
}

// Accept gives the result for a word of the language, with all that o asks for.
func (p *Machine) Accept(b *engine.Budget, word []Symbol, o engine.Options) engine.Result {
	result := engine.Result{Verdict: engine.Accept}
	if !o.VerdictOnly {
		result.Reason = wording.Quote(p.Name(p.Start)) + " derives the input"
	}
	if !o.Stepwise() && !o.Details && o.Fired == nil {
		return result
	}
	d := p.Derive(b, word)
	for _, rule := range d {
		o.Fire(int(rule))
	}
	if o.Trace != nil && d != nil {
		p.trace(b, d, word, o)
	}
	if o.Stepwise() {
		if b.Err() != nil {
			return b.Result()
		}
		result = result.WithSteps(int64(len(d)))
	}
	if o.Details {
		// The verdict stands even if its details cannot be paid for.
		if result.Details = p.details(b, word, d); b.Err() != nil {
			result.Reason += "; details are left out: " + b.Err().Error()
		}
	}
	return result
}

func (p *Machine) details(b *engine.Budget, word []Symbol, d Derivation) (facts engine.Facts) {
	if d == nil {
		return nil
	}
	tree := p.treeText(b, d)
	n := p.parses(b, word, p.emptyCounts(b))
	switch {
	case b.Err() != nil:
	case n.Infinite:
		facts = append(facts, engine.Text("parses", "infinite"))
	default:
		facts = append(facts, engine.BigCount("parses", n.Number.Big()))
	}
	if tree != "" {
		facts = append(facts, engine.Text("tree", tree))
	}
	if b.Err() == nil && n.several() {
		if second := p.secondDerivation(b, word, d); second != nil {
			facts = append(facts, engine.Text("second_tree", p.treeText(b, second)))
		}
	}
	return facts
}

// Reject gives the result for an input outside the language. It has no derivation,
// so its trace is the start symbol alone.
func (p *Machine) Reject(b *engine.Budget, reason string, o engine.Options) engine.Result {
	result := engine.Result{Verdict: engine.Reject, Reason: reason}
	if o.Trace != nil {
		p.trace(b, nil, nil, o)
	}
	if b.Err() != nil {
		return b.Result()
	}
	if o.Details {
		result.Details = engine.Facts{engine.Count("parses", 0)}
	}
	if o.Stepwise() {
		return result.WithSteps(0)
	}
	return result
}
