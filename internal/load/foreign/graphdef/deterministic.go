package graphdef

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// Deterministic reports whether no two moves could both apply. Two could if they
// read the same or one reads nothing, and one pops a prefix of what the other does.
func Deterministic(b *engine.Budget, moves []Move) bool {
	type reading struct{ state, symbol string }
	// In this order a pop is followed directly by those that it is a prefix of, so only the
	// last pop need be kept: for each symbol, and for any.
	sorted := slices.SortedStableFunc(slices.Values(moves), func(x, y Move) int { return slices.Compare(x.Pop, y.Pop) })
	last := map[reading][]string{}
	anySymbol := map[string][]string{}
	for _, m := range sorted {
		shadowed := covers(anySymbol, m.From, m.Pop)
		if shadowed && len(m.Read) == 0 || covers(last, reading{m.From, ""}, m.Pop) {
			return false
		}
		for _, symbol := range m.choices() {
			if !b.Work(8) || covers(last, reading{m.From, symbol}, m.Pop) {
				return false
			}
			last[reading{m.From, symbol}] = m.Pop
		}
		if !shadowed {
			anySymbol[m.From] = m.Pop
		}
	}
	return true
}

func covers[K comparable](pops map[K][]string, key K, pop []string) bool {
	prefix, ok := pops[key]
	return ok && HasPrefix(pop, prefix)
}

// HasPrefix reports whether a word starts with another.
func HasPrefix(word, prefix []string) bool {
	return len(word) >= len(prefix) && slices.Equal(word[:len(prefix)], prefix)
}
