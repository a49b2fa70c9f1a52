package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// SameButForNames reports whether two grammars have the same rules, but for their order, the
// names of the nonterminals, and nonterminals that are copies of each other.
//
// It refines a partition, as minimising a DFA does. All nonterminals start in one class, and
// a class splits until its members have the same rules in terms of the classes.
func SameButForNames(b *engine.Budget, x, y *grammar.Grammar) bool {
	both, starts := join(x, y)
	alternatives := both.Alternatives()
	class := make([]symbol, len(alternatives))
	for classes := 1; class[starts[0]] == class[starts[1]]; {
		numbers := map[string]symbol{}
		refined := make([]symbol, len(class))
		for a, rights := range alternatives {
			key := rulesKey(b, rights, class)
			if _, known := numbers[key]; !known {
				numbers[key] = symbol(len(numbers))
			}
			refined[a] = numbers[key]
		}
		if b.Err() != nil {
			return false
		}
		if len(numbers) == classes {
			return true
		}
		classes = len(numbers)
		class = refined
	}
	return false
}

// rulesKey is the same for two sets of right sides just if they are the same once each
// nonterminal is replaced by its class.
func rulesKey(b *engine.Budget, rights [][]symbol, class []symbol) string {
	renamed := make([][]symbol, len(rights))
	for i, right := range rights {
		b.Work(8 + len(right))
		renamed[i] = append(make([]symbol, 0, 1+len(right)), symbol(len(right)))
		for _, s := range right {
			if !s.IsTerminal() {
				s = class[s]
			}
			renamed[i] = append(renamed[i], s)
		}
	}
	slices.SortFunc(renamed, slices.Compare)
	return grammar.Key(slices.Concat(slices.CompactFunc(renamed, slices.Equal)...))
}
