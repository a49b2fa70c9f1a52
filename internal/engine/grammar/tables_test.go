package grammar

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/engine"
)

// plainSets is the reference for FIRST and FOLLOW: the textbook's rules, applied to all
// of the grammar until nothing changes. Each set holds pairs of a symbol and a member.
type plainSets struct {
	nullable               map[Symbol]bool
	first, follow, corners map[[2]Symbol]bool
}

func (s plainSets) allNullable(row []Symbol) bool {
	return !slices.ContainsFunc(row, func(x Symbol) bool { return !s.nullable[x] })
}

func (s plainSets) size() int { return len(s.nullable) + len(s.first) + len(s.follow) + len(s.corners) }

func includePairs(into map[[2]Symbol]bool, a Symbol, from map[[2]Symbol]bool, b Symbol) {
	for pair := range from {
		if pair[0] == b {
			into[[2]Symbol{a, pair[1]}] = true
		}
	}
}

func newPlainSets(g *Grammar) plainSets {
	s := plainSets{map[Symbol]bool{}, map[[2]Symbol]bool{}, map[[2]Symbol]bool{{g.Start, g.End()}: true}, map[[2]Symbol]bool{}}
	for i := range g.Terminals.Len() {
		s.first[[2]Symbol{Terminal(i), Terminal(i)}] = true
	}
	for before := -1; before < s.size(); {
		before = s.size()
		for _, r := range g.Rules {
			if s.allNullable(r.Right) {
				s.nullable[r.Left] = true
			}
			for i, x := range r.Right {
				if s.allNullable(r.Right[:i]) {
					includePairs(s.first, r.Left, s.first, x)
					includePairs(s.corners, r.Left, s.corners, x)
					s.corners[[2]Symbol{r.Left, x}] = true
				}
				if s.allNullable(r.Right[i+1:]) {
					includePairs(s.follow, x, s.follow, r.Left)
				}
				for j := i + 1; j < len(r.Right) && s.allNullable(r.Right[i+1:j]); j++ {
					includePairs(s.follow, x, s.first, r.Right[j])
				}
			}
		}
	}
	return s
}

func TestFirstFollowAndLeftRecursionAreTheTextbooks(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 1))
	for range 500 {
		g := randomGrammar(rng)
		got, want := g.Lookahead(engine.Unlimited()), newPlainSets(g)
		recursive := false
		for a := range Symbol(len(g.Nonterminals)) {
			recursive = recursive || want.corners[[2]Symbol{a, a}]
			for i := range g.Terminals.Len() + 1 {
				pair := [2]Symbol{a, Terminal(i)}
				if got.First[a].Has(pair[1]) != want.first[pair] || got.Follow[a].Has(pair[1]) != want.follow[pair] {
					t.Fatalf("%v: wrong about %s for %s", g, g.Show(pair[1]), g.Show(a))
				}
			}
		}
		cycle := g.FindLeftRecursion()
		if (cycle != nil) != recursive {
			t.Fatalf("%v: the left recursion found is %v", g, cycle)
		}
		for i, rule := range cycle {
			next := g.Rules[cycle[(i+1)%len(cycle)]].Left
			if !slices.Contains(leftCorners(g.Rules[rule].Right, got.Nullable), next) {
				t.Fatalf("%v: %v is no cycle", g, cycle)
			}
		}
		if _, found := g.FindUselessRule(); found != (len(g.Trim().Rules) < len(g.Rules)) {
			t.Fatalf("%v: a useless rule is found: %v", g, found)
		}
	}
}

func TestCYKCellsHoldWhatDerivesEachPart(t *testing.T) {
	rng, b := rand.New(rand.NewPCG(16, 2)), engine.Unlimited()
	words := shortWords(4)
	for range 100 {
		g := randomGrammar(rng).ChomskyForm(b)
		word := words[rng.IntN(len(words))]
		table := g.CYK(b, word)
		if table.Accepts() != (g.countPlainly(word) != "0") {
			t.Fatalf("%v: wrong verdict on %v", g, word)
		}
		for a := range Symbol(len(g.Nonterminals)) {
			fromA := *g
			fromA.Start = a
			parser := Compile(b, &fromA)
			for from := range word {
				for to := from + 1; to <= len(word); to++ {
					if table.Derives(a, from, to) != parser.Recognise(b, word[from:to], false).Accepted {
						t.Fatalf("%v on %v: wrong about %s from %d to %d", g, word, g.Show(a), from, to)
					}
				}
			}
		}
	}
}

func TestConflictsAreExplainedByTheirRules(t *testing.T) {
	for _, c := range []struct{ grammar, ll1, slr1 string }{
		{"S: a S b | ε", "", ""},
		{"S: S a | b", "for S with b next, S → S a can begin with b, and S → b can begin with b", ""},
		{
			"S: a S | a S b S | (",
			"for S with a next, S → a S can begin with a, and S → a S b S can begin with a",
			"in state 4 with b next, S → a S · b S shifts, and S → a S · reduces as b is in FOLLOW(S)",
		},
		{
			"S: a S a | ε",
			"for S with a next, S → a S a can begin with a, and S → ε can derive ε while a is in FOLLOW(S)",
			"in state 0 with a next, S → · a S a shifts, and S → · reduces as a is in FOLLOW(S)",
		},
	} {
		p, _ := parse(c.grammar)
		var ll1, slr1 string
		top := p.LL1(engine.Unlimited())
		if conflicts := top.Conflicts(); len(conflicts) > 0 {
			ll1 = top.Explain(conflicts[0])
		}
		bottom := p.SLR1(engine.Unlimited())
		if conflicts := bottom.Conflicts(); len(conflicts) > 0 {
			slr1 = bottom.Explain(conflicts[0])
		}
		if ll1 != c.ll1 || slr1 != c.slr1 {
			t.Errorf("%s: got\n%s\n%s", c.grammar, ll1, slr1)
		}
	}
}
