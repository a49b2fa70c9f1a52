// What no rule can undo. A form that has gone past the word in one of these ways can never
// become it, and is dropped.

package unrestricted

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// A Machine is a grammar with what the search needs to know of it. It is immutable.
type Machine struct {
	*Grammar
	forward, backward rulebook
	noncontracting    bool
	erases            bool // some right side is empty

	// light are the symbols that do not count in a form's weight, which no rule lowers.
	light map[grammar.Symbol]bool

	// By terminal: some rule lowers its number; some rule changes it while only terminals
	// are before it, or after it.
	consumed, movesAtFront, movesAtBack []bool
}

// A rulebook is rules, and their indexes by the first symbol on the left.
type rulebook struct {
	rules   []Rule
	byFirst map[grammar.Symbol][]int32
}

func (r *rulebook) add(rule Rule) {
	if len(rule.Left) > 0 {
		r.byFirst[rule.Left[0]] = append(r.byFirst[rule.Left[0]], int32(len(r.rules)))
	}
	r.rules = append(r.rules, rule)
}

// Compile prepares a grammar for searching. It returns nil if b is spent.
func Compile(b *engine.Budget, g *Grammar) *Machine {
	m := &Machine{
		Grammar:        g,
		forward:        rulebook{byFirst: map[grammar.Symbol][]int32{}},
		backward:       rulebook{byFirst: map[grammar.Symbol][]int32{}},
		noncontracting: g.IsNoncontracting(),
		consumed:       make([]bool, g.Terminals.Len()),
		movesAtFront:   make([]bool, g.Terminals.Len()),
		movesAtBack:    make([]bool, g.Terminals.Len()),
	}
	for _, r := range g.Rules {
		if !b.Work(16 * (len(r.Left) + len(r.Right))) {
			return nil
		}
		m.forward.add(r)
		m.backward.add(Rule{Left: r.Right, Right: r.Left})
		m.erases = m.erases || len(r.Right) == 0
		markConsumed(r, m.consumed)
		markMoved(r.Left, r.Right, m.movesAtFront)
		markMoved(reversed(r.Left), reversed(r.Right), m.movesAtBack)
	}
	m.findLight(b)
	if b.Err() != nil {
		return nil
	}
	return m
}

func (m *Machine) weight(form []grammar.Symbol) int {
	weight := len(form)
	for i := 0; i < len(form) && len(m.light) > 0; i++ {
		if m.light[form[i]] {
			weight--
		}
	}
	return weight
}

// findLight leaves symbols out of the weight until no rule lowers it. For S → A B S | ε it
// leaves out S alone, and so the word's length still bounds the A's and B's.
func (m *Machine) findLight(b *engine.Budget) {
	m.light = map[grammar.Symbol]bool{}
	for settled := false; !settled; {
		settled = true
		for _, r := range m.Rules {
			for b.Work(len(r.Left)*(len(r.Left)+len(r.Right))) && m.weight(r.Left) > m.weight(r.Right) {
				m.light[m.toLighten(r)] = true
				settled = false
			}
		}
	}
}

// toLighten picks a symbol of a left side that has weight: if it can, one that the rule
// does away with, and of those a nonterminal.
func (m *Machine) toLighten(r Rule) grammar.Symbol {
	candidates := slices.DeleteFunc(slices.Clone(r.Left), func(s grammar.Symbol) bool { return m.light[s] })
	gone := slices.DeleteFunc(slices.Clone(candidates), func(s grammar.Symbol) bool { return slices.Contains(r.Right, s) })
	if len(gone) > 0 {
		candidates = gone
	}
	return slices.Max(candidates) // terminals are negative
}

func isNonterminal(s grammar.Symbol) bool { return !s.IsTerminal() }

func reversed(symbols []grammar.Symbol) []grammar.Symbol {
	symbols = slices.Clone(symbols)
	slices.Reverse(symbols)
	return symbols
}

func markConsumed(r Rule, consumed []bool) {
	gain := map[grammar.Symbol]int{}
	for _, s := range r.Right {
		gain[s]++
	}
	for _, s := range r.Left {
		gain[s]--
		if s.IsTerminal() && gain[s] < 0 {
			consumed[s.Index()] = true
		}
	}
}

// markMoved marks the terminals at the front of a left side that the right side does not
// keep in place: the c of cB → Bc, but not the b of bB → bb.
func markMoved(left, right []grammar.Symbol, moves []bool) {
	// A left side of terminals alone can put more after itself, and so moves what follows.
	kept := slices.ContainsFunc(left, isNonterminal)
	for i, s := range left {
		if !s.IsTerminal() {
			return
		}
		kept = kept && i < len(right) && right[i] == s
		if !kept {
			moves[s.Index()] = true
		}
	}
}

// A goal is the word that a search is for.
type goal struct {
	*Machine
	word     []grammar.Symbol
	heaviest int   // its weight
	counts   []int // of each terminal in the word
	spare    []int // work space
}

func (m *Machine) newGoal(word []grammar.Symbol) *goal {
	g := &goal{Machine: m, word: word, counts: make([]int, m.Terminals.Len()), spare: make([]int, m.Terminals.Len())}
	g.heaviest = m.weight(word)
	for _, s := range word {
		g.counts[s.Index()]++
	}
	return g
}

// inReach is false for a form that cannot derive the word.
func (g *goal) inReach(form []grammar.Symbol) bool {
	if g.weight(form) > g.heaviest {
		return false
	}
	for i, s := range form {
		if !s.IsTerminal() || g.movesAtFront[s.Index()] {
			break
		}
		if i >= len(g.word) || g.word[i] != s {
			return false
		}
	}
	for i := 1; i <= len(form); i++ {
		s := form[len(form)-i]
		if !s.IsTerminal() || g.movesAtBack[s.Index()] {
			break
		}
		if i > len(g.word) || g.word[len(g.word)-i] != s {
			return false
		}
	}
	return !g.hasTooMany(form)
}

// hasTooMany reports whether a form has more than the word of a terminal that never goes away.
func (g *goal) hasTooMany(form []grammar.Symbol) bool {
	tooMany := false
	for _, s := range form {
		if s.IsTerminal() && !g.consumed[s.Index()] {
			g.spare[s.Index()]++
			tooMany = tooMany || g.spare[s.Index()] > g.counts[s.Index()]
		}
	}
	for _, s := range form {
		if s.IsTerminal() {
			g.spare[s.Index()] = 0
		}
	}
	return tooMany
}
