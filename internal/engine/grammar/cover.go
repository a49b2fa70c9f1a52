package grammar

import (
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A large grammar has too many words of even ten symbols to try them all, and most use the
// same few rules. A fault or an ambiguity lies in one rule, or in how two or three meet. So
// this file makes the shortest word that uses each rule, each rule inside another, and so on.

// A CoverStage is one sort of word. The later stages have more.
type CoverStage int

// The stages. In a chain each rule is directly inside the one before, or with unit rules between.
const (
	EachRule CoverStage = iota
	ChainsOfTwo
	ChainsOfTwoPastUnits
	ChainsOfThree
	RandomTrees // of a few rules below each, from a fixed seed
	SideBySide  // two rules inside a third
	ChainsOfThreePastUnits
	CoverStages // their number
)

const (
	// longestCover and mostCovers bound a word, and the words of one stage.
	longestCover = 400
	mostCovers   = 1 << 15
	// treesPerRule random trees are grown, each by up to mostGrowth rules.
	treesPerRule = 40
	mostGrowth   = 12
)

// A Cover makes short words of a language that together use every rule in many places.
type Cover struct {
	budget   *engine.Budget
	shortest *Shortest
	rules    []Rule
	around   []*surrounding // by nonterminal; nil if it is too long
	// direct is the right sides of each nonterminal, and pastUnits those that it has through unit rules too.
	direct, pastUnits [][][]Symbol
	seen              map[string]bool
	words             [][]Symbol // of the stage being made
}

// A surrounding is the symbols on both sides of a nonterminal in a sentential form.
type surrounding struct{ before, after []Symbol }

// into is the surrounding of the symbol at an index of a right side that s surrounds.
func (s surrounding) into(right []Symbol, i int) surrounding {
	return surrounding{slices.Concat(s.before, right[:i]), slices.Concat(right[i+1:], s.after)}
}

// Cover prepares to make words. Once b is spent there are no more.
func (g *Grammar) Cover(b *engine.Budget) *Cover {
	g = g.trimmed(b)
	c := &Cover{budget: b, shortest: g.Shortest(b), rules: g.Rules, direct: g.Alternatives(), seen: map[string]bool{}}
	c.findSurroundings(g)
	return c
}

// findSurroundings gives each nonterminal the place where the rest of the word is shortest.
func (c *Cover) findSurroundings(g *Grammar) {
	c.around = make([]*surrounding, len(g.Nonterminals))
	lengths := slices.Repeat([]int{longestCover}, len(g.Nonterminals))
	c.around[g.Start] = new(surrounding)
	lengths[g.Start] = 0
	for improved := true; improved && c.budget.Work(g.size()); {
		improved = false
		for _, r := range g.Rules {
			whole := c.shortest.Length(r.Right...)
			for i, s := range r.Right {
				if s.IsTerminal() || whole > longestCover {
					continue
				}
				length := lengths[r.Left] + whole - c.shortest.Length(s)
				if length < lengths[s] {
					c.around[s] = new(c.around[r.Left].into(r.Right, i))
					lengths[s] = length
					improved = c.budget.Work(len(c.around[s].before) + len(c.around[s].after))
				}
			}
		}
	}
}

// Stage makes the words of one stage that no earlier call gave, shortest first.
func (c *Cover) Stage(stage CoverStage) [][]Symbol {
	c.words = nil
	rng := rand.New(rand.NewPCG(uint64(stage), 1))
	for _, r := range c.rules {
		at := c.around[r.Left]
		if at == nil {
			continue
		}
		switch stage {
		case EachRule:
			c.add(*at, r.Right)
		case ChainsOfTwo:
			c.chains(*at, r.Right, c.direct, 1)
		case ChainsOfTwoPastUnits:
			c.chains(*at, r.Right, c.throughUnitRules(), 1)
		case ChainsOfThree:
			c.chains(*at, r.Right, c.direct, 2)
		case RandomTrees:
			c.randomTrees(*at, r.Right, rng)
		case SideBySide:
			c.sideBySide(*at, r.Right)
		case ChainsOfThreePastUnits:
			c.chains(*at, r.Right, c.throughUnitRules(), 2)
		}
	}
	slices.SortStableFunc(c.words, func(x, y []Symbol) int { return len(x) - len(y) })
	return c.words
}

func (c *Cover) throughUnitRules() [][][]Symbol {
	if c.pastUnits != nil {
		return c.pastUnits
	}
	c.pastUnits = make([][][]Symbol, len(c.direct))
	for a := range Symbol(len(c.direct)) {
		same := []Symbol{a}
		for i := 0; i < len(same) && c.budget.Work(len(same)+len(c.direct[same[i]])); i++ {
			for _, right := range c.direct[same[i]] {
				if !(Rule{Right: right}).IsUnit() {
					c.pastUnits[a] = append(c.pastUnits[a], right)
				} else if !slices.Contains(same, right[0]) {
					same = append(same, right[0])
				}
			}
		}
	}
	return c.pastUnits
}

// chains makes the words in which depth more rules follow a right side, each inside the last.
func (c *Cover) chains(at surrounding, right []Symbol, inner [][][]Symbol, depth int) {
	if depth == 0 {
		c.add(at, right)
		return
	}
	for i, s := range right {
		if s.IsTerminal() || !c.room(at, right) {
			continue
		}
		within := at.into(right, i)
		for _, next := range inner[s] {
			c.chains(within, next, inner, depth-1)
		}
	}
}

// randomTrees makes words by applying a few rules to a right side, anywhere.
func (c *Cover) randomTrees(at surrounding, right []Symbol, rng *rand.Rand) {
	for range treesPerRule {
		form := right
		for range 1 + rng.IntN(mostGrowth) {
			var nonterminals []int
			for i, s := range form {
				if !s.IsTerminal() {
					nonterminals = append(nonterminals, i)
				}
			}
			if nonterminals == nil || !c.budget.Work(4+len(form)) {
				break
			}
			i := nonterminals[rng.IntN(len(nonterminals))]
			rights := c.direct[form[i]]
			form = slices.Concat(form[:i], rights[rng.IntN(len(rights))], form[i+1:])
		}
		c.add(at, form)
	}
}

// sideBySide makes the words in which two nonterminals of a right side each use any rule.
func (c *Cover) sideBySide(at surrounding, right []Symbol) {
	for i, s := range right {
		if s.IsTerminal() || !c.room(at, right) {
			continue
		}
		for _, first := range c.direct[s] {
			after := surrounding{slices.Concat(at.before, right[:i], first), at.after}
			c.chains(after, right[i+1:], c.direct, 1)
		}
	}
}

// room charges for a sentential form, and reports whether the stage may have more words.
func (c *Cover) room(at surrounding, right []Symbol) bool {
	return len(c.words) < mostCovers && c.budget.Work(4+len(at.before)+len(right)+len(at.after))
}

func (c *Cover) add(at surrounding, right []Symbol) {
	if !c.room(at, right) {
		return
	}
	form := slices.Concat(at.before, right, at.after)
	length := c.shortest.Length(form...)
	if length > longestCover {
		return
	}
	word := c.shortest.Append(c.budget, make([]Symbol, 0, length), form...)
	key := Key(word)
	if !c.seen[key] && c.budget.Err() == nil {
		c.seen[key] = true
		c.words = append(c.words, word)
	}
}
