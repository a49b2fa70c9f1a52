package grammar

import (
	"slices"
	"sort"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// longestRederived bounds the derivations for which a second is looked for. Two larger
	// trees could not be told apart by eye.
	longestRederived = 300
	// secondWork bounds that search, apart from the run's own limits.
	secondWork = 20_000_000
)

// TwoTrees gives two parse trees of a word, or nil unless it is ambiguous and short.
func (p *Machine) TwoTrees(b *engine.Budget, word []Symbol) []*engine.Tree {
	if len(word) > longestRederived || !p.Recognise(b, word, false).Accepted {
		return nil
	}
	first := p.Derive(b, word)
	if first == nil || !p.parses(b, word, p.emptyCounts(b)).several() {
		return nil
	}
	second := p.secondDerivation(b, word, first)
	if second == nil {
		return nil
	}
	trees := []*engine.Tree{p.Tree(first, engine.MaxTreeNodes), p.Tree(second, engine.MaxTreeNodes)}
	if slices.Contains(trees, nil) {
		return nil
	}
	return trees
}

// secondDerivation finds another leftmost derivation of an ambiguous word, or nil.
//
// The further d goes, the fewer derivations of the word start as it does. Halving finds the
// last form of d that has several. The other ones take another rule there.
func (p *Machine) secondDerivation(run *engine.Budget, word []Symbol, d Derivation) Derivation {
	if len(d) > longestRederived {
		return nil
	}
	b := engine.NewBudget(run.Context(), engine.Limits{Work: secondWork})
	forms := [][]Symbol{{p.Start}}
	for _, rule := range d {
		forms = append(forms, rewriteLeftmost(forms[len(forms)-1], p.Rules[rule].Right))
	}
	parting := sort.Search(len(d), func(step int) bool {
		m := p.startingFrom(b, forms[step+1:step+2])
		return m == nil || !m.parses(b, word, m.emptyCounts(b)).several()
	})
	if parting == len(d) {
		return nil
	}
	var others Derivation
	var otherForms [][]Symbol
	for i, rule := range p.Rules {
		if rule.Left == p.Rules[d[parting]].Left && int32(i) != d[parting] && b.Work(len(forms[parting])) {
			others = append(others, int32(i))
			otherForms = append(otherForms, rewriteLeftmost(forms[parting], rule.Right))
		}
	}
	m := p.startingFrom(b, otherForms)
	if m == nil || !m.Recognise(b, word, false).Accepted {
		return nil
	}
	rest := m.Derive(b, word)
	if rest == nil {
		return nil
	}
	chosen := others[int(rest[0])-len(p.Rules)]
	return slices.Concat(d[:parting], Derivation{chosen}, rest[1:])
}

func rewriteLeftmost(form, right []Symbol) []Symbol {
	at := slices.IndexFunc(form, func(s Symbol) bool { return !s.IsTerminal() })
	return slices.Concat(form[:at], right, form[at+1:])
}

// startingFrom compiles the grammar with a new start symbol, whose rules come last and give the forms.
func (p *Machine) startingFrom(b *engine.Budget, forms [][]Symbol) *Machine {
	g := *p.Grammar
	g.Start = Symbol(len(g.Nonterminals))
	g.Nonterminals = append(slices.Clip(g.Nonterminals), "")
	g.Rules = slices.Clip(g.Rules)
	for _, form := range forms {
		g.Rules = append(g.Rules, Rule{Left: g.Start, Right: form})
	}
	if !b.Work(g.size()) {
		return nil
	}
	return Compile(b, &g)
}
