// How states, sets of states and moves are named and ordered when they are shown.

package finite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// StateName names a state that has no name of its own.
func StateName(q State) string { return "q" + strconv.Itoa(int(q)) }

// Name is what a state is called.
func (x *NFA) Name(q State) string {
	if x.Names == nil {
		return StateName(q)
	}
	return x.Names[q]
}

// SortedNames names some states, with q2 before q10.
func (x *NFA) SortedNames(states []State) []string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = x.Name(q)
	}
	slices.SortFunc(names, wording.CompareNames)
	return names
}

// SetName writes names as a set: {p, q}.
func SetName(names []string) string { return "{" + strings.Join(names, ", ") + "}" }

// Label is the symbol that a move reads, or ε.
func (x *NFA) Label(m Move) string {
	if m.Read == Free {
		return engine.Epsilon
	}
	return x.Alphabet.Symbols()[m.Read]
}

// CompareMoves orders moves by symbol, then by target, and then by rule.
func CompareMoves(m, n Move) int {
	return cmp.Or(cmp.Compare(m.Read, n.Read), cmp.Compare(m.To, n.To), cmp.Compare(m.Rule, n.Rule))
}
