package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

const none = -1

// grounded finds, for each nonterminal that derives a word, the first rule of a
// lowest tree for one. The others get none. Without terminals the word must be empty.
func (g *Grammar) grounded(terminals bool) []int32 {
	witness := slices.Repeat([]int32{none}, len(g.Nonterminals))
	missing, users := make([]int32, len(g.Rules)), make([][]int32, len(g.Nonterminals))
	var ready []int32
	for i, r := range g.Rules {
		for _, s := range r.Right {
			if !s.IsTerminal() {
				users[s] = append(users[s], int32(i))
			}
			if !s.IsTerminal() || !terminals {
				missing[i]++
			}
		}
		if missing[i] == 0 {
			ready = append(ready, int32(i))
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		left := g.Rules[ready[0]].Left
		if witness[left] != none {
			continue
		}
		witness[left] = ready[0]
		for _, i := range users[left] {
			if missing[i]--; missing[i] == 0 {
				ready = append(ready, i)
			}
		}
	}
	return witness
}

// Productive says which nonterminals derive some word.
func (g *Grammar) Productive() []bool { return witnessed(g.grounded(true)) }

// nullable says which nonterminals derive the empty word.
func (g *Grammar) nullable() []bool { return witnessed(g.grounded(false)) }

func witnessed(witness []int32) []bool {
	set := make([]bool, len(witness))
	for a, rule := range witness {
		set[a] = rule != none
	}
	return set
}

// within reports whether every nonterminal among some symbols is in a set.
func within(symbols []Symbol, set []bool) bool {
	return !slices.ContainsFunc(symbols, func(s Symbol) bool { return !s.IsTerminal() && !set[s] })
}

// Reachable lists the nonterminals that derivations from the start symbol meet, the
// nearest first.
func (g *Grammar) Reachable() []Symbol {
	rights, seen := g.Alternatives(), make([]bool, len(g.Nonterminals))
	order := []Symbol{g.Start}
	seen[g.Start] = true
	for i := 0; i < len(order); i++ {
		for _, s := range slices.Concat(rights[order[i]]...) {
			if !s.IsTerminal() && !seen[s] {
				seen[s], order = true, append(order, s)
			}
		}
	}
	return order
}

// Trim leaves out the nonterminals and rules that are in no parse of any word, but
// never the start symbol, which comes first.
func (g *Grammar) Trim() *Grammar {
	productive, live := g.Productive(), *g
	live.Rules = slices.DeleteFunc(slices.Clone(g.Rules), func(r Rule) bool { return !within(r.Right, productive) })
	trimmed, renamed := &Grammar{Terminals: g.Terminals}, make([]Symbol, len(g.Nonterminals))
	order, rights := live.Reachable(), live.Alternatives()
	for i, a := range order {
		renamed[a], trimmed.Nonterminals = Symbol(i), append(trimmed.Nonterminals, g.Nonterminals[a])
	}
	for _, a := range order {
		for _, right := range rights[a] {
			right = slices.Clone(right)
			for i, s := range right {
				if !s.IsTerminal() {
					right[i] = renamed[s]
				}
			}
			trimmed.Rules = append(trimmed.Rules, Rule{renamed[a], right})
		}
	}
	return trimmed
}

// Empty reports whether the language has no word.
func (g *Grammar) Empty() bool { return !g.Productive()[g.Start] }

// Finite reports whether the language has finitely many words. The answer means
// nothing if b is spent.
func (g *Grammar) Finite(b *engine.Budget) bool {
	// In normal form every recursion makes a word longer, so look for any cycle: peel
	// off nonterminals that no rule uses, and see whether some are left.
	normal := g.ChomskyForm(b)
	rights, uses := normal.Alternatives(), normal.uses()
	peeled := []Symbol{normal.Start}
	if uses[normal.Start] > 0 {
		return false
	}
	for i := 0; i < len(peeled); i++ {
		for _, s := range slices.Concat(rights[peeled[i]]...) {
			if s.IsTerminal() {
				continue
			}
			if uses[s]--; uses[s] == 0 {
				peeled = append(peeled, s)
			}
		}
	}
	return len(peeled) == len(normal.Nonterminals)
}

// uses counts how often each nonterminal stands on a right side.
func (g *Grammar) uses() []int {
	uses := make([]int, len(g.Nonterminals))
	for _, r := range g.Rules {
		for _, s := range r.Right {
			if !s.IsTerminal() {
				uses[s]++
			}
		}
	}
	return uses
}
