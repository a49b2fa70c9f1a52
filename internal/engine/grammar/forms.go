// Tests for the sorts of rule that a course asks to have removed. Each names the rule at
// fault by its index, and takes time in proportion to the grammar.

package grammar

import "slices"

// IsUnit reports whether the right side is one nonterminal.
func (r Rule) IsUnit() bool { return len(r.Right) == 1 && !r.Right[0].IsTerminal() }

// FindUnitRule finds the first rule of the form A → B.
func (g *Grammar) FindUnitRule() (rule int, found bool) {
	rule = slices.IndexFunc(g.Rules, Rule.IsUnit)
	return rule, rule >= 0
}

// FindEmptyRule finds the first rule of the form A → ε. That of a start symbol which is on
// no right side does not count, since a language with the empty word needs it.
func (g *Grammar) FindEmptyRule() (rule int, found bool) {
	startIsUsed := g.uses()[g.Start] > 0
	rule = slices.IndexFunc(g.Rules, func(r Rule) bool {
		return len(r.Right) == 0 && (r.Left != g.Start || startIsUsed)
	})
	return rule, rule >= 0
}

// A UselessRule is in no parse of any word.
type UselessRule struct {
	Rule int
	// Symbol is the nonterminal to blame. It derives no word if Unproductive is set, and
	// otherwise no derivation of a word reaches it.
	Symbol       Symbol
	Unproductive bool
}

// FindUselessRule finds the first rule with a useless symbol.
func (g *Grammar) FindUselessRule() (useless UselessRule, found bool) {
	productive := g.Productive()
	useful := g.useful()
	for i, r := range g.Rules {
		for _, s := range r.Right {
			if !s.IsTerminal() && !productive[s] {
				return UselessRule{Rule: i, Symbol: s, Unproductive: true}, true
			}
		}
		if !useful[r.Left] {
			return UselessRule{Rule: i, Symbol: r.Left}, true
		}
	}
	return UselessRule{}, false
}

// productivePart keeps the rules whose symbols all derive a word.
func (g *Grammar) productivePart() *Grammar {
	productive := g.Productive()
	part := *g
	part.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r Rule) bool { return !within(r.Right, productive) })
	return &part
}

// useful marks the start symbol, and the nonterminals that are in some parse of a word.
func (g *Grammar) useful() []bool {
	useful := make([]bool, len(g.Nonterminals))
	for _, a := range g.productivePart().Reachable() {
		useful[a] = true
	}
	return useful
}

// A cornerEdge says that a rule lets its left side derive a row that begins with a
// nonterminal, perhaps once nullable symbols before that have gone.
type cornerEdge struct {
	rule int
	to   Symbol
}

// cornerEdges lists the edges that leave each nonterminal.
func (g *Grammar) cornerEdges() [][]cornerEdge {
	nullable := g.nullable()
	edges := make([][]cornerEdge, len(g.Nonterminals))
	for i, r := range g.Rules {
		for _, s := range leftCorners(r.Right, nullable) {
			if !s.IsTerminal() {
				edges[r.Left] = append(edges[r.Left], cornerEdge{rule: i, to: s})
			}
		}
	}
	return edges
}

// FindLeftRecursion finds rules by which a nonterminal derives a row that begins with
// itself: directly, through others, or behind nullable symbols. The rules come in the
// order of use, and the first has that nonterminal on its left. It is nil if there is none.
func (g *Grammar) FindLeftRecursion() (rules []int) {
	edges := g.cornerEdges()
	// A depth-first search meets a cycle as an edge back to its own path.
	onPath := make([]bool, len(edges))
	tried := make([]int, len(edges)) // how many of its edges
	for root := range edges {
		path := []Symbol{Symbol(root)}
		onPath[root] = true
		for len(path) > 0 {
			a := path[len(path)-1]
			if tried[a] == len(edges[a]) {
				onPath[a] = false
				path = path[:len(path)-1]
				continue
			}
			next := edges[a][tried[a]].to
			tried[a]++
			if onPath[next] {
				for _, member := range path[slices.Index(path, next):] {
					rules = append(rules, edges[member][tried[member]-1].rule)
				}
				return rules
			}
			onPath[next] = true
			path = append(path, next)
		}
	}
	return nil
}

// FindNonChomskyRule finds the first rule that Chomsky normal form does not allow.
func (g *Grammar) FindNonChomskyRule() (rule int, found bool) {
	empty, hasEmpty := g.FindEmptyRule()
	for i, r := range g.Rules {
		isPair := len(r.Right) == 2 && !slices.ContainsFunc(r.Right, Symbol.IsTerminal)
		isTerminal := len(r.Right) == 1 && r.Right[0].IsTerminal()
		if hasEmpty && i == empty || len(r.Right) > 0 && !isPair && !isTerminal {
			return i, true
		}
	}
	return 0, false
}
