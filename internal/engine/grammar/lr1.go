package grammar

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// This is Knuth's canonical LR(1) construction, kept only to see whether it has a conflict.
// A grammar whose table has none has one parse for each word.

// An lr1Item has all the terminals that may follow its rule.
type lr1Item struct {
	LRItem
	ahead TerminalSet
}

type lr1Builder struct {
	*Lookahead // of the augmented grammar
	budget     *engine.Budget
	rulesOf    [][]int
}

// IsLR1 reports whether the rules that are in some parse have an LR(1) table without a
// conflict. It is false also if b is spent.
func (g *Grammar) IsLR1(b *engine.Budget) bool {
	g = g.trimmed(b)
	t := &lr1Builder{Lookahead: g.Augmented().Lookahead(b), budget: b}
	if t.Lookahead == nil {
		return false
	}
	t.rulesOf = t.RulesByLeft()
	start := lr1Item{LRItem{Rule: len(g.Rules)}, t.NewTerminalSet()}
	start.ahead.Add(t.End())
	seen := map[string]bool{}
	// A state is known by its kernel: the items that the last symbol advanced.
	for pending := [][]lr1Item{{start}}; len(pending) > 0; pending = pending[1:] {
		items := t.closure(pending[0])
		if b.Err() != nil || t.hasConflict(items) {
			return false
		}
		for _, kernel := range t.successors(items) {
			key := kernelKey(kernel)
			if !seen[key] {
				seen[key] = true
				pending = append(pending, kernel)
			}
		}
	}
	return b.Err() == nil
}

// closure adds to a kernel the rules that it predicts. Those of one nonterminal share a set.
func (t *lr1Builder) closure(kernel []lr1Item) []lr1Item {
	items := slices.Clone(kernel)
	predicted := map[Symbol]TerminalSet{}
	for pending := slices.Clone(kernel); len(pending) > 0 && t.budget.Work(4+len(pending[0].ahead)); pending = pending[1:] {
		it := pending[0]
		next, ok := t.AfterDot(it.LRItem)
		if !ok || next.IsTerminal() {
			continue
		}
		follow, nullable := t.FirstOf(t.Rules[it.Rule].Right[it.Dot+1:])
		if nullable {
			follow.Include(it.ahead)
		}
		ahead, known := predicted[next]
		if !known {
			ahead = follow
			predicted[next] = ahead
		} else if !ahead.Include(follow) {
			continue
		}
		for _, rule := range t.rulesOf[next] {
			prediction := lr1Item{LRItem{Rule: rule}, ahead}
			pending = append(pending, prediction)
			if !known {
				items = append(items, prediction)
			}
		}
	}
	return items
}

// hasConflict reports whether some terminal calls for a reduction and for another action.
func (t *lr1Builder) hasConflict(items []lr1Item) bool {
	taken := t.NewTerminalSet()
	var reductions []TerminalSet
	for _, it := range items {
		next, ok := t.AfterDot(it.LRItem)
		if !ok {
			reductions = append(reductions, it.ahead)
		} else if next.IsTerminal() {
			taken.Add(next)
		}
	}
	for _, ahead := range reductions {
		for terminal := range ahead.All() {
			if taken.Has(terminal) {
				return true
			}
			taken.Add(terminal)
		}
	}
	return false
}

// successors is the kernel that each symbol leads to, in a fixed order.
func (t *lr1Builder) successors(items []lr1Item) (kernels [][]lr1Item) {
	t.budget.Work((12 + len(items[0].ahead)) * len(items))
	after := map[Symbol][]lr1Item{}
	for _, it := range items {
		if next, ok := t.AfterDot(it.LRItem); ok {
			it.Dot++
			after[next] = append(after[next], it)
		}
	}
	for _, s := range slices.Sorted(maps.Keys(after)) {
		slices.SortFunc(after[s], func(x, y lr1Item) int { return cmp.Or(x.Rule-y.Rule, x.Dot-y.Dot) })
		kernels = append(kernels, after[s])
	}
	return kernels
}

func kernelKey(kernel []lr1Item) string {
	var key []byte
	for _, it := range kernel {
		key = binary.AppendUvarint(key, uint64(it.Rule))
		key = binary.AppendUvarint(key, uint64(it.Dot))
		for _, bits := range it.ahead {
			key = binary.LittleEndian.AppendUint64(key, bits)
		}
	}
	return string(key)
}
