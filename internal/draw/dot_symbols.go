package draw

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// dotSymbols is an attribute that lists an arrow's labels in full, or "" where the picture's
// own label shows them as they are. Graphviz passes it over. It lets a finite automaton be
// read back whole, although a picture shortens a long list and spells out odd characters.
func (a Arrow) dotSymbols() string {
	symbols := []string{}
	plain := len(a.edges) <= mostLabels
	for _, e := range a.edges {
		switch {
		case e.Class != nil && e.Class.Symbols == nil:
			return `symbols="[]"` // so that the label is not taken for one symbol
		case e.Class != nil:
			symbols = append(symbols, e.Class.Symbols...)
			plain = plain && slices.Equal(e.Class.Symbols, []string{e.Label}) && isPlain(e.Label) && e.Label != engine.Epsilon
		case strings.Contains(e.Label, " → ") || strings.Contains(e.Label, " / "): // a rule of another sort of machine
			return ""
		case e.Label == engine.Epsilon:
			symbols = append(symbols, "")
		default:
			symbols = append(symbols, e.Label)
			plain = plain && isPlain(e.Label)
		}
	}
	if plain {
		return ""
	}
	list, _ := json.Marshal(symbols) // a list of strings always can be
	return `symbols="` + dotText(string(list)) + `"`
}

// isPlain reports whether a symbol shows in a label as itself, and as one.
func isPlain(symbol string) bool {
	return shown(symbol) == symbol && symbol != "␣" && !strings.Contains(symbol, ", ")
}
