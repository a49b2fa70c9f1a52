package pcf

import (
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// This file writes environments and their values for a derivation. Closures hold
// environments that hold closures, so in full they grow exponentially, or without
// end. Each therefore gets a label. It is spelt out where it is a result and where
// it first appears, as c1:⟨fun x -> x + y, [y = 2]⟩, and is just c1 elsewhere.

// shownBindings is how many of the newest bindings of an environment are shown.
const shownBindings = 24

// A legend hands out the labels: c1, c2, … to closures, t1, … to thunks and n1, …
// to neutrals.
type legend struct {
	labels map[*value]string
	counts map[string]int
}

func (l *legend) label(v *value, letter string) string {
	if l.labels == nil {
		l.labels, l.counts = map[*value]string{}, map[string]int{}
	}
	if l.labels[v] == "" {
		l.counts[letter]++
		l.labels[v] = letter + strconv.Itoa(l.counts[letter])
	}
	return l.labels[v]
}

func (m *interpreter) goal(p premise) engine.Judgement {
	return engine.EvaluationIn.Goal(m.showEnvironment(p.env), m.show(p.term, nil))
}

// showGoal writes a term in its environment, as the argument of normal(…).
func (m *interpreter) showGoal(p premise) string {
	return m.showEnvironment(p.env) + " ⊢ " + m.show(p.term, nil)
}

// showEnvironment lists the bindings of e, oldest first.
func (m *interpreter) showEnvironment(e *environment) string {
	var entries []string
	for ; e != nil && len(entries) < shownBindings; e = e.outer {
		entry := m.showBriefly(e.value)
		if e.name != "" {
			entry = e.name + " = " + entry
		}
		entries = append(entries, entry)
	}
	if e != nil {
		entries = append(entries, "…")
	}
	slices.Reverse(entries)
	return "[" + strings.Join(entries, ", ") + "]"
}

func (m *interpreter) showBriefly(v *value) string {
	if v.sort == forced {
		v = v.known[0]
	}
	if label, ok := m.legend.labels[v]; ok {
		return label
	}
	return m.showValue(v)
}

func (m *interpreter) showValue(v *value) string {
	var opening string
	switch v.sort {
	case natural:
		return m.show(newNumeral(v.n), nil)
	case unknown:
		return "?" + m.scope[v.level]
	case closure:
		opening = m.legend.label(v, "c") + ":⟨"
	case neutral:
		opening = m.legend.label(v, "n") + ":neutral⟨"
	default:
		opening = m.legend.label(v, "t") + ":thunk⟨"
	}
	return opening + m.show(v.term, nil) + ", " + m.showEnvironment(v.env) + "⟩"
}
