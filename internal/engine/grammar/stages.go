// Transformations as a course teaches them, stage by stage. Each keeps the language. Its
// last stage is the result, which has no useless symbol and has its start symbol first.
// The stages mean nothing if the budget is spent.

package grammar

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Stage is a grammar on the way to a result.
type Stage struct {
	Title   string
	Notes   []string // sentences on how it comes from the one before
	Grammar *Grammar
}

// stages are those of a transformation so far.
type stages struct {
	b    *engine.Budget
	now  *Grammar
	list []Stage
}

func (s *stages) add(title string, g *Grammar, notes ...string) {
	s.now = g
	s.list = append(s.list, Stage{Title: title, Notes: notes, Grammar: g})
}

// listWhere names the nonterminals of which something holds, or says "none".
func (g *Grammar) listWhere(holds func(a int) bool) string {
	var names []string
	for a, name := range g.Nonterminals {
		if holds(a) {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, ", ")
}

func (s *stages) removeUseless() {
	g := s.now
	productive := g.Productive()
	useful := g.useful()
	s.add("Without useless symbols", g.withoutUselessSymbols(s.b),
		"Deriving no word: "+g.listWhere(func(a int) bool { return !productive[a] })+".",
		"Out of reach once those have gone: "+g.listWhere(func(a int) bool { return productive[a] && !useful[a] })+".")
}

// removeAnyUseless makes a stage of that only if some rule goes.
func (s *stages) removeAnyUseless() {
	if _, found := s.now.FindUselessRule(); found {
		s.removeUseless()
	} else {
		s.now = s.now.withoutUselessSymbols(s.b)
	}
}

// finish makes the last stage a result.
func (s *stages) finish() []Stage {
	s.removeAnyUseless()
	s.list[len(s.list)-1].Grammar = s.now
	return s.list
}

func (s *stages) addStart() {
	s.add("A new start symbol", s.now.withNewStart(s.b), "The start symbol must be on no right side.")
}

func (s *stages) removeEmptyRules(remove func(*Grammar, *engine.Budget) *Grammar) {
	nullable := s.now.nullable()
	if nullable[s.now.Start] && s.now.uses()[s.now.Start] > 0 {
		s.addStart()
		nullable = s.now.nullable()
	}
	s.add("Without empty rules", remove(s.now, s.b),
		"Nullable: "+s.now.listWhere(func(a int) bool { return nullable[a] })+".",
		"Each rule gets a copy for each way to leave out nullable symbols. Only the start symbol may keep an empty rule.")
}

func (s *stages) removeUnitRules() {
	s.add("Without unit rules", s.now.withoutUnitRules(s.b),
		"Each nonterminal takes the other rules of those that it can become by unit rules. One that is then out of reach goes.")
}

// ChomskyStages lead to the rules of [Grammar.ChomskyForm].
func (g *Grammar) ChomskyStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeAnyUseless()
	s.now = g.trimmed(b) // whose order decides the numbers in the new names
	paired := s.now.inPairs(b)
	if s.now.uses()[s.now.Start] > 0 {
		s.addStart()
	}
	s.add("Terminals apart", s.now.withTerminalsApart(b), "In a rule of two symbols or more, a new nonterminal stands for each terminal.")
	s.add("Rules in pairs", paired, "A longer rule is split from its right end, with a new nonterminal for each pair.")
	s.removeEmptyRules((*Grammar).withoutEmptyRules)
	s.removeUnitRules()
	return s.finish()
}

// UselessSymbolStages remove the symbols that are in no parse of any word.
func (g *Grammar) UselessSymbolStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeUseless()
	return s.finish()
}

// EmptyRuleStages remove the rules that [Grammar.FindEmptyRule] finds.
func (g *Grammar) EmptyRuleStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeEmptyRules((*Grammar).withoutAnyEmptyRules)
	return s.finish()
}

// UnitRuleStages remove the rules of the form A → B.
func (g *Grammar) UnitRuleStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeUnitRules()
	return s.finish()
}

// LeftRecursionStages remove left recursion, whether direct, indirect or hidden.
func (g *Grammar) LeftRecursionStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeAnyUseless()
	result, notes := s.now.withoutLeftRecursion(b)
	// The construction is sure to work only without empty rules and unit rules, but most
	// grammars are better left with theirs.
	if result.FindLeftRecursion() != nil {
		s.removeEmptyRules((*Grammar).withoutAnyEmptyRules)
		s.removeUnitRules()
		s.removeAnyUseless()
		result, notes = s.now.withoutLeftRecursion(b)
	}
	s.add("Without left recursion", result, notes...)
	return s.finish()
}

// LeftFactoringStages leave no two rules of a nonterminal that begin with the same symbol.
func (g *Grammar) LeftFactoringStages(b *engine.Budget) []Stage {
	s := &stages{b: b, now: g}
	s.removeAnyUseless()
	result, notes := s.now.leftFactored(b)
	s.add("Left-factored", result, notes...)
	return s.finish()
}

// withoutUselessSymbols is [Grammar.Trim], but keeps the rules in their order, and so the
// nonterminals in the order of their first rules.
func (g *Grammar) withoutUselessSymbols(b *engine.Budget) *Grammar {
	useful := g.useful()
	rules := slices.DeleteFunc(g.productivePart().Rules, func(r Rule) bool { return !useful[r.Left] })
	next := NewBuilder(b, g.Terminals)
	renamed := map[Symbol]Symbol{g.Start: next.Nonterminal(g.Name(g.Start))}
	for _, r := range rules {
		if _, named := renamed[r.Left]; !named {
			renamed[r.Left] = next.Nonterminal(g.Name(r.Left))
		}
	}
	for _, r := range rules {
		right := slices.Clone(r.Right)
		for i, s := range right {
			if !s.IsTerminal() {
				right[i] = renamed[s]
			}
		}
		next.Add(renamed[r.Left], right...)
	}
	return next.Build()
}

func (g *Grammar) withNewStart(b *engine.Budget) *Grammar {
	next := g.rebuild(b)
	next.addStart()
	for _, r := range g.Rules {
		next.Add(r.Left, r.Right...)
	}
	return next.Build()
}

// withTerminalsApart is the first half of what [Grammar.inPairs] does.
func (g *Grammar) withTerminalsApart(b *engine.Budget) *Grammar {
	p := pairing{Builder: g.rebuild(b), forTerminal: map[Symbol]Symbol{}}
	for _, r := range g.Rules {
		right := slices.Clone(r.Right)
		for i := len(right) - 1; i >= 0 && len(right) > 1; i-- {
			right[i] = p.single(right[i])
		}
		p.Add(r.Left, right...)
	}
	return p.Build()
}

// mostNullable bounds the nullable symbols of a rule that is copied whole, since n of them
// make 2ⁿ copies.
const mostNullable = 8

// withoutAnyEmptyRules is [Grammar.withoutEmptyRules] for rules of any length.
func (g *Grammar) withoutAnyEmptyRules(b *engine.Budget) *Grammar {
	g = g.withFewNullable(b)
	nullable := g.nullable()
	next := g.rebuild(b)
	for _, r := range g.Rules {
		for _, right := range omissions(b, r.Right, nullable) {
			if len(right) > 0 && !slices.Equal(right, []Symbol{r.Left}) {
				next.Add(r.Left, right...)
			}
		}
	}
	if nullable[g.Start] {
		next.Add(g.Start)
	}
	return next.Build()
}

// omissions lists each way to leave nullable symbols out of a row, the whole row first.
func omissions(b *engine.Budget, symbols []Symbol, nullable []bool) [][]Symbol {
	rows := [][]Symbol{nil}
	for _, s := range symbols {
		if !b.Work(len(rows)) {
			return nil
		}
		var without [][]Symbol
		for i, row := range rows {
			if !s.IsTerminal() && nullable[s] {
				without = append(without, slices.Clone(row))
			}
			rows[i] = append(row, s)
		}
		rows = append(rows, without...)
	}
	return rows
}

// withFewNullable cuts each rule that has too many nullable symbols into a chain of rules.
func (g *Grammar) withFewNullable(b *engine.Budget) *Grammar {
	nullable := g.nullable()
	next := g.rebuild(b)
	for _, r := range g.Rules {
		left := r.Left
		from, count := 0, 0
		for i, s := range r.Right {
			if s.IsTerminal() || !nullable[s] {
				continue
			}
			if count == mostNullable {
				rest := next.primed(r.Left)
				next.Add(left, slices.Concat(r.Right[from:i], []Symbol{rest})...)
				left = rest
				from, count = i, 0
			}
			count++
		}
		next.Add(left, r.Right[from:]...)
	}
	return next.Build()
}
