package draw

import (
	"encoding/json"
	"slices"
	"strings"
)

// dotSymbols is an attribute that lists an arrow's labels in full, or "" where the picture's
// own label shows them as they are. Graphviz passes it over. It lets a finite automaton be
// read back whole, although a picture shortens a long list and spells out odd characters.
func (a Arrow) dotSymbols() string {
	isRule := func(label string) bool { return strings.Contains(label, " → ") || strings.Contains(label, " / ") }
	unclear := func(label string) bool {
		return shown(label) != label || label == "␣" || strings.Contains(label, ", ")
	}
	if slices.ContainsFunc(a.whole, isRule) || len(a.whole) <= mostLabels && !slices.ContainsFunc(a.whole, unclear) {
		return ""
	}
	symbols := slices.Clone(a.whole)
	for i, symbol := range symbols {
		if symbol == "ε" {
			symbols[i] = ""
		}
	}
	list, _ := json.Marshal(symbols) // a list of strings always can be
	return `symbols="` + dotText(string(list)) + `"`
}
