// The LR(0) automaton, whose states are sets of items. It is the frame of an LR parser.

package grammar

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// An LRItem is a rule with a dot in it: the symbols before the dot have been seen.
type LRItem struct {
	Rule int // an index
	Dot  int
}

// An LRMove leads from a state to the one in which the dot has passed a symbol.
type LRMove struct {
	Over Symbol
	To   int
}

// An LRState is a set of items that is closed: with a dot before a nonterminal, it has
// each of that nonterminal's rules with the dot at its start.
type LRState struct {
	Items []LRItem // first those that the closure did not add
	Moves []LRMove // in the order in which the items have their symbols
}

// An LR0Automaton starts in state 0.
type LR0Automaton struct {
	// Grammar is the augmented one; see [Grammar.Augmented].
	*Grammar
	States []LRState
}

// Augmented adds a start symbol S' and the rule S' → S, by which an LR parser accepts.
// They come last, so that all other symbols and rules keep their indexes.
func (g *Grammar) Augmented() *Grammar {
	name := g.Name(g.Start) + "'"
	for slices.Contains(g.Nonterminals, name) {
		name += "'"
	}
	start := Symbol(len(g.Nonterminals))
	return &Grammar{
		Nonterminals: append(slices.Clip(g.Nonterminals), name),
		Terminals:    g.Terminals,
		Start:        start,
		Rules:        append(slices.Clip(g.Rules), Rule{Left: start, Right: []Symbol{g.Start}}),
	}
}

// AfterDot gives the symbol that an item expects, unless its dot is at the end.
func (g *Grammar) AfterDot(item LRItem) (next Symbol, ok bool) {
	right := g.Rules[item.Rule].Right
	if item.Dot == len(right) {
		return 0, false
	}
	return right[item.Dot], true
}

// ShowItem writes an item, as in "E → E · + T".
func (g *Grammar) ShowItem(item LRItem) string {
	r := g.Rules[item.Rule]
	parts := []string{g.Name(r.Left), "→"}
	for _, s := range r.Right {
		parts = append(parts, g.Show(s))
	}
	return strings.Join(slices.Insert(parts, 2+item.Dot, "·"), " ")
}

// RulesByLeft lists the indexes of each nonterminal's rules.
func (g *Grammar) RulesByLeft() [][]int {
	rules := make([][]int, len(g.Nonterminals))
	for i, r := range g.Rules {
		rules[r.Left] = append(rules[r.Left], i)
	}
	return rules
}

// LR0 builds the automaton, numbering its states breadth first. It is nil if b is spent.
func (g *Grammar) LR0(b *engine.Budget) *LR0Automaton {
	a := &LR0Automaton{Grammar: g.Augmented()}
	rules := a.RulesByLeft()
	numbers := map[string]int{}
	a.number(numbers, []LRItem{{Rule: len(g.Rules)}})
	for q := 0; q < len(a.States); q++ {
		items := a.closure(a.States[q].Items, rules)
		a.States[q].Items = items
		if !b.Work(32 * len(items)) {
			return nil
		}
		symbols, kernels := a.advance(items)
		for _, s := range symbols {
			to := a.number(numbers, kernels[s])
			a.States[q].Moves = append(a.States[q].Moves, LRMove{Over: s, To: to})
		}
	}
	return a
}

// number finds the state with a kernel, adding it if it is new.
func (a *LR0Automaton) number(numbers map[string]int, kernel []LRItem) int {
	slices.SortFunc(kernel, func(x, y LRItem) int { return cmp.Or(cmp.Compare(x.Rule, y.Rule), cmp.Compare(x.Dot, y.Dot)) })
	var key []byte
	for _, item := range kernel {
		key = binary.AppendUvarint(key, uint64(item.Rule))
		key = binary.AppendUvarint(key, uint64(item.Dot))
	}
	q, known := numbers[string(key)]
	if !known {
		q = len(a.States)
		numbers[string(key)] = q
		a.States = append(a.States, LRState{Items: kernel})
	}
	return q
}

func (a *LR0Automaton) closure(items []LRItem, rules [][]int) []LRItem {
	added := map[Symbol]bool{}
	for i := 0; i < len(items); i++ {
		next, ok := a.AfterDot(items[i])
		if !ok || next.IsTerminal() || added[next] {
			continue
		}
		added[next] = true
		for _, rule := range rules[next] {
			items = append(items, LRItem{Rule: rule})
		}
	}
	return items
}

// advance moves the dot of each item, and groups the results by the symbol passed.
func (a *LR0Automaton) advance(items []LRItem) (symbols []Symbol, kernels map[Symbol][]LRItem) {
	kernels = map[Symbol][]LRItem{}
	for _, item := range items {
		next, ok := a.AfterDot(item)
		if !ok {
			continue
		}
		if kernels[next] == nil {
			symbols = append(symbols, next)
		}
		kernels[next] = append(kernels[next], LRItem{Rule: item.Rule, Dot: item.Dot + 1})
	}
	return symbols, kernels
}

// Goto is the state that a symbol leads to from another, if there is one.
func (a *LR0Automaton) Goto(state int, over Symbol) (to int, ok bool) {
	for _, m := range a.States[state].Moves {
		if m.Over == over {
			return m.To, true
		}
	}
	return 0, false
}
