package grammar

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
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
	// Without empty rules, a recursion makes a word longer just if it passes through a
	// pair. So ask the same of an automaton in which a pair reads and a unit rule is free.
	g = g.trimmed(b).inPairs(b).withoutEmptyRules(b).trimmed(b)
	n := len(g.Nonterminals)
	x := &finite.NFA{
		Alphabet: engine.NewAlphabet([]string{"pair"}), Start: []finite.State{finite.State(g.Start)},
		Accept: slices.Repeat([]bool{true}, n), Moves: make([][]finite.Move, n),
	}
	for _, r := range g.Rules {
		read := finite.Free
		if len(r.Right) == 2 {
			read = 0
		}
		for _, s := range r.Right {
			if !s.IsTerminal() {
				x.Moves[r.Left] = append(x.Moves[r.Left], finite.Move{Read: read, To: finite.State(s), Rule: none})
			}
		}
	}
	_, isFinite := finite.Extent(b, x)
	return isFinite
}

// trimmed is [Grammar.Trim] for a grammar that is being transformed. Once b is spent the
// result means nothing, and it is then the smallest grammar, so that what follows is quick.
func (g *Grammar) trimmed(b *engine.Budget) *Grammar {
	const bytesPerRule, bytesPerSymbol = 128, 8
	if !b.Room(int64(len(g.Rules))*bytesPerRule + int64(g.size())*bytesPerSymbol) {
		return g.givenUp()
	}
	return g.Trim()
}

func (g *Grammar) givenUp() *Grammar {
	return &Grammar{Nonterminals: []string{g.Name(g.Start)}, Terminals: g.Terminals}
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
