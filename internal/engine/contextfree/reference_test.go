package contextfree

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// This is the reference: a grammar's words by the definition, and random pairs of grammars.

// plainWords lists by length the words up to a length, applying every rule until nothing is new.
func plainWords(g *grammar.Grammar, longest int) [][]string {
	words := make([]map[string]bool, len(g.Nonterminals))
	for a := range words {
		words[a] = map[string]bool{}
	}
	for grew := true; grew; {
		grew = false
		for _, r := range g.Rules {
			before := len(words[r.Left])
			maps.Copy(words[r.Left], plainRow(g, r.Right, words, longest))
			grew = grew || len(words[r.Left]) > before
		}
	}
	byLength := make([][]string, longest+1)
	for _, word := range slices.Sorted(maps.Keys(words[g.Start])) {
		byLength[len(word)] = append(byLength[len(word)], word)
	}
	return byLength
}

func plainRow(g *grammar.Grammar, row []symbol, words []map[string]bool, longest int) map[string]bool {
	heads := map[string]bool{"": true}
	for _, s := range row {
		tails := []string{g.Name(s)}
		if !s.IsTerminal() {
			tails = slices.SortedFunc(maps.Keys(words[s]), func(x, y string) int { return len(x) - len(y) })
		}
		longer := map[string]bool{}
		for head := range heads {
			for _, tail := range tails {
				if len(head)+len(tail) > longest {
					break
				}
				longer[head+tail] = true
			}
		}
		heads = longer
	}
	return heads
}

var ab = engine.NewAlphabet([]string{"a", "b"})

// rules is a grammar that a test can edit: the right sides of each nonterminal.
type rules [][][]symbol

func (rs rules) grammar() *grammar.Grammar {
	g := grammar.NewBuilder(engine.Unlimited(), ab)
	for a := range rs {
		g.Nonterminal("N" + strconv.Itoa(a))
	}
	for a, rights := range rs {
		for _, right := range rights {
			g.Add(symbol(a), right...)
		}
	}
	return g.Build().Trim()
}

func show(g *grammar.Grammar) string {
	var lines []string
	for _, r := range g.Rules {
		lines = append(lines, g.RuleText(r))
	}
	return strings.Join(lines, "; ")
}

func randomSymbol(rng *rand.Rand, nonterminals int) symbol {
	if rng.IntN(2) == 0 {
		return grammar.Terminal(rng.IntN(2))
	}
	return symbol(rng.IntN(nonterminals))
}

// randomRules has up to three nonterminals. If predictive is set, the rules of each begin with
// different terminals or are empty, so that many are LL(1).
func randomRules(rng *rand.Rand, predictive bool) rules {
	rs := make(rules, 1+rng.IntN(3))
	for a := range rs {
		for i := range 2 + rng.IntN(2) {
			var right []symbol
			for range rng.IntN(4) {
				right = append(right, randomSymbol(rng, len(rs)))
			}
			if predictive && i < 2 {
				right = slices.Insert(right, 0, grammar.Terminal(i))
			}
			if predictive && (i == 2 || rng.IntN(4) == 0) {
				right = nil
			}
			rs[a] = append(rs[a], right)
		}
	}
	return rs
}

// edited copies some rules with a change to one, which keeps the language unless faulty is set.
func (rs rules) edited(rng *rand.Rand, faulty bool) rules {
	rs = slices.Clone(rs)
	a := rng.IntN(len(rs))
	if len(rs[a]) == 0 {
		return rs
	}
	rule := rng.IntN(len(rs[a]))
	right := rs[a][rule]
	original := rs[a]
	rs[a] = slices.Delete(slices.Clone(rs[a]), rule, rule+1)
	at := rng.IntN(len(right) + 1)
	end := min(at+1, len(right))
	put := func(end int, middle ...symbol) { rs[a] = append(rs[a], slices.Concat(right[:at], middle, right[end:])) }
	fresh := symbol(len(rs))
	switch choice := rng.IntN(3); {
	case faulty && choice == 0: // the rule is lost
	case faulty && choice == 1:
		put(end, randomSymbol(rng, len(rs)))
	case faulty:
		put(end)
	case choice == 0 || at == end || right[at].IsTerminal(): // some symbols get a name
		end = at + rng.IntN(len(right)-at+1)
		put(end, fresh)
		rs = append(rs, [][]symbol{right[at:end]})
	default:
		inner := rs[right[at]]
		if int(right[at]) == a {
			inner = original
		}
		if choice == 1 { // a nonterminal is copied
			put(end, fresh)
			return append(rs, inner)
		}
		for _, middle := range inner { // or written out
			put(end, middle...)
		}
	}
	return rs
}

// randomPair is two grammars that are often equal, and often differ only in long words.
func randomPair(rng *rand.Rand) (x, y *grammar.Grammar) {
	predictive := rng.IntN(2) == 0
	first := randomRules(rng, predictive)
	if rng.IntN(8) == 0 {
		return first.grammar(), randomRules(rng, predictive).grammar()
	}
	second := first
	for range 1 + rng.IntN(5) {
		second = second.edited(rng, false)
	}
	if rng.IntN(3) > 0 {
		second = second.edited(rng, true)
	}
	return first.edited(rng, false).grammar(), second.grammar()
}
