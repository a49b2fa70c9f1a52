package finite

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// DistinguishOutputs finds the least input on which two transducers differ in verdict
// or in output. Every prefix of an input is an input too, so a machine that emits the
// same text later than the other differs on the prefix where it lags. Hence it is
// exact to compare what each move emits. Pairs are skipped as in [searchForwards].
func DistinguishOutputs(b *engine.Budget, x, y *Transducer) (word []string, found bool) {
	if x.Opening != y.Opening {
		return []string{}, true
	}
	both := sideBySide(b, x.Automaton, y.Automaton)
	if both == nil {
		return nil, false
	}
	var linked forest
	pairs, words := [][2]State{{both.Start[0], both.Start[1]}}, trail[Symbol]{{}}
	for i := 0; i < len(pairs); i++ {
		left, right := both.Moves[pairs[i][0]], both.Moves[pairs[i][1]]
		if !b.Work(4 + len(left) + len(right)) {
			break
		}
		if s, differ := firstDifference(left, right, x.Emits, y.Emits); differ {
			return spell(both.Alphabet, append(words.word(i), s)), true
		}
		for j, m := range left {
			if linked.join(m.To, right[j].To) {
				pairs, words = append(pairs, [2]State{m.To, right[j].To}), append(words, crumb[Symbol]{int32(i), m.Read})
			}
		}
	}
	return nil, false
}

// firstDifference finds the least symbol that only one of two states reads, or on
// which they emit different text.
func firstDifference(left, right []Move, leftEmits, rightEmits []string) (Symbol, bool) {
	shared := min(len(left), len(right))
	for i, l := range left[:shared] {
		if r := right[i]; l.Read != r.Read || leftEmits[l.Rule] != rightEmits[r.Rule] {
			return min(l.Read, r.Read), true
		}
	}
	if extra := slices.Concat(left[shared:], right[shared:]); len(extra) > 0 {
		return extra[0].Read, true
	}
	return 0, false
}
