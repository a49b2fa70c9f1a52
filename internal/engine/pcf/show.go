package pcf

import (
	"slices"
	"strings"
)

// This file writes environments and their values for a derivation. Closures hold
// environments that hold closures, so written out in full they grow exponentially.
const (
	// shownLevels is how many environments are shown one inside another.
	shownLevels = 2
	// shownBindings is how many of the newest bindings of an environment are shown.
	shownBindings = 12
)

func (m *interpreter) showGoal(p premise) string {
	return m.showEnvironment(p.env, nil, shownLevels) + " ⊢ " + m.show(p.term, nil)
}

// showEnvironment lists the bindings of e, oldest first. It is that of the closure
// owner, if not nil, which is written ↺ where it holds itself.
func (m *interpreter) showEnvironment(e *environment, owner *value, levels int) string {
	var entries []string
	for ; e != nil; e = e.outer {
		if levels == 0 || len(entries) == shownBindings {
			entries = append(entries, "…")
			break
		}
		entry := m.showValue(e.value, owner, levels-1)
		if e.name != "" {
			entry = e.name + " = " + entry
		}
		entries = append(entries, entry)
	}
	slices.Reverse(entries)
	return "[" + strings.Join(entries, ", ") + "]"
}

func (m *interpreter) showValue(v, owner *value, levels int) string {
	switch {
	case v == owner:
		return "↺"
	case v.sort == natural:
		return m.show(newNumeral(v.n), nil)
	case v.sort == forced:
		return m.showValue(v.known[0], owner, levels)
	case v.sort == unknown:
		return "?" + m.scope[v.level]
	}
	pair := "⟨" + m.show(v.term, nil) + ", " + m.showEnvironment(v.env, v, levels) + "⟩"
	switch v.sort {
	case closure:
		return pair
	case neutral:
		return "neutral" + pair
	}
	return "thunk" + pair
}
