package tmdef

import (
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

func isReserved(symbol string) bool {
	return engine.SpellsEmpty(symbol) || symbol == "other" || symbol == "same"
}

// Alphabet makes the value of the key "alphabet", and is nil where the machine
// needs none. It needs one if its file stores the input symbols, if a symbol is a
// word of the format, or if a long symbol of its own would change how inputs split.
func Alphabet(rules []Rule, blank string, stored []string) *node.Node {
	written, used := map[string]bool{}, map[string]bool{}
	for _, r := range rules {
		for i, set := range r.Read {
			written[r.Write[i]], used[r.Write[i]] = true, true
			for _, symbol := range set.Symbols {
				used[symbol] = true
			}
		}
	}
	delete(used, Same)
	delete(used, blank)
	symbols := slices.Collect(maps.Keys(used))
	if len(stored) == 0 && !slices.ContainsFunc(symbols, func(s string) bool { return isReserved(s) || engine.IsLong(s) }) {
		return nil
	}
	symbols = slices.DeleteFunc(symbols, func(s string) bool { return written[s] && !isReserved(s) && (engine.IsLong(s) || len(stored) > 0) })
	symbols = slices.DeleteFunc(append(symbols, stored...), func(s string) bool { return s == blank })
	return node.Texts(engine.NewAlphabet(symbols).Symbols())
}
