// The two transformations that prepare a grammar for a top-down parser.

package grammar

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// primed adds a nonterminal that is named after another: A', A”, A”', and then numbered.
func (g *Builder) primed(a Symbol) Symbol {
	const mostPrimes = 3
	base := strings.TrimRight(g.Name(a), "'")
	for primes := 1; primes <= mostPrimes; primes++ {
		name := base + strings.Repeat("'", primes)
		if g.names[name] == 0 {
			return g.Nonterminal(name)
		}
	}
	return g.Nonterminal(base)
}

func beginsWith(row []Symbol, s Symbol) bool { return len(row) > 0 && row[0] == s }

// withoutLeftRecursion is Paull's construction, for a grammar with no useless symbol. It
// takes the nonterminals in order. Where a rule begins with an earlier one that can lead
// back, that is written out, so that the recursion becomes direct. The notes say what was
// done. Recursion may remain if the grammar has empty rules or a cycle of unit rules.
func (g *Grammar) withoutLeftRecursion(b *engine.Budget) (result *Grammar, notes []string) {
	if g.FindLeftRecursion() == nil {
		return g, []string{"No nonterminal is left-recursive."}
	}
	next := g.rebuild(b)
	rights := g.Alternatives()
	before := g.cornerSources()
	for a := range Symbol(len(g.Nonterminals)) {
		for _, earlier := range earlierSources(b, a, before) {
			if slices.ContainsFunc(rights[a], func(row []Symbol) bool { return beginsWith(row, earlier) }) {
				rights[a] = substituteFirst(b, rights[a], earlier, rights[earlier])
				notes = append(notes, fmt.Sprintf("%s is written out where it begins a rule of %s.", g.Name(earlier), g.Name(a)))
			}
			b.Work(len(rights[a]))
		}
		added := len(next.Nonterminals)
		rights[a] = next.addWithoutDirectRecursion(a, rights[a])
		if added < len(next.Nonterminals) {
			const note = "%[1]s → %[1]s α | β becomes %[1]s → β %[2]s, with %[2]s → α %[2]s | ε."
			notes = append(notes, fmt.Sprintf(note, g.Name(a), next.Nonterminals[added]))
		}
	}
	return next.Build(), notes
}

// cornerSources lists, for each nonterminal, those with a rule that can begin with it.
func (g *Grammar) cornerSources() [][]Symbol {
	sources := make([][]Symbol, len(g.Nonterminals))
	for a, edges := range g.cornerEdges() {
		for _, e := range edges {
			sources[e.to] = append(sources[e.to], Symbol(a))
		}
	}
	return sources
}

// earlierSources lists in order the nonterminals before a that derive a row beginning with a.
func earlierSources(b *engine.Budget, a Symbol, sources [][]Symbol) []Symbol {
	found := []Symbol{a}
	seen := map[Symbol]bool{a: true}
	for i := 0; i < len(found) && b.Work(4+len(sources[found[i]])); i++ {
		for _, s := range sources[found[i]] {
			if !seen[s] {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	slices.Sort(found)
	return found[:slices.Index(found, a)]
}

// substituteFirst replaces a nonterminal, where it begins a row, by each of its right sides.
func substituteFirst(b *engine.Budget, rows [][]Symbol, a Symbol, rights [][]Symbol) [][]Symbol {
	var replaced [][]Symbol
	for _, row := range rows {
		if !beginsWith(row, a) {
			replaced = append(replaced, row)
			continue
		}
		for _, right := range rights {
			if len(replaced) >= maxRules {
				b.TooLarge("the grammar is past the limit of %d rules", maxRules)
			}
			if !b.Work(8 + len(right) + len(row)) {
				return nil
			}
			replaced = append(replaced, slices.Concat(right, row[1:]))
		}
	}
	return replaced
}

// addWithoutDirectRecursion adds the rules of a, with A → A α | β turned into A → β A' and
// A' → α A' | ε. It returns the right sides that a then has.
func (g *Builder) addWithoutDirectRecursion(a Symbol, rights [][]Symbol) [][]Symbol {
	var tails, others [][]Symbol
	for _, right := range rights {
		if !beginsWith(right, a) {
			others = append(others, right)
		} else if len(right) > 1 { // A → A adds no word
			tails = append(tails, right[1:])
		}
	}
	var rest []Symbol
	if tails != nil {
		rest = []Symbol{g.primed(a)}
	}
	var added [][]Symbol
	for _, right := range others {
		right = slices.Concat(right, rest)
		if g.Add(a, right...) {
			added = append(added, right)
		}
	}
	for _, tail := range tails {
		g.Add(rest[0], slices.Concat(tail, rest)...)
	}
	if tails != nil {
		g.Add(rest[0])
	}
	return added
}

// leftFactored turns A → α β | α γ into A → α A' and A' → β | γ, until no two rules of a
// nonterminal begin alike. The notes say what was done.
func (g *Grammar) leftFactored(b *engine.Budget) (result *Grammar, notes []string) {
	type task struct {
		left   Symbol
		rights [][]Symbol
	}
	next := g.rebuild(b)
	for a, rights := range g.Alternatives() {
		for tasks := []task{{Symbol(a), rights}}; len(tasks) > 0 && b.Work(len(tasks[0].rights)); tasks = tasks[1:] {
			left := tasks[0].left
			for _, group := range groupByFirst(tasks[0].rights) {
				if len(group) == 1 {
					next.Add(left, group[0]...)
					continue
				}
				prefix := commonPrefix(group)
				rest := next.primed(Symbol(a))
				next.Add(left, slices.Concat(prefix, []Symbol{rest})...)
				for i, right := range group {
					group[i] = right[len(prefix):]
				}
				tasks = append(tasks, task{rest, group})
				const note = "%d rules of %s begin with %s; what follows becomes %s."
				notes = append(notes, fmt.Sprintf(note, len(group), next.Name(left), g.ShowRow(prefix), next.Name(rest)))
			}
		}
	}
	if notes == nil {
		notes = []string{"No two rules of a nonterminal begin with the same symbol."}
	}
	return next.Build(), notes
}

// groupByFirst groups rows by their first symbol, in the order of first appearance.
func groupByFirst(rows [][]Symbol) [][][]Symbol {
	var groups [][][]Symbol
	places := map[Symbol]int{}
	for _, row := range rows {
		first := Unknown
		if len(row) > 0 {
			first = row[0]
		}
		if _, met := places[first]; !met {
			places[first] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[first]] = append(groups[places[first]], row)
	}
	return groups
}

func commonPrefix(rows [][]Symbol) []Symbol {
	for n, s := range rows[0] {
		differs := func(row []Symbol) bool { return !beginsWith(row[n:], s) }
		if slices.ContainsFunc(rows, differs) {
			return rows[0][:n]
		}
	}
	return rows[0]
}
