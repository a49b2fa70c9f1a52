// The checks of a machine as a whole: choices where none are allowed, and what is
// allowed but is probably a slip.

package pushdownkind

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
)

func (r *reader) refuseClashes(clashes []pushdown.Clash) {
	m, reported := r.machine, -1
	for _, clash := range clashes {
		earlier, later := m.Rules[clash.Earlier], m.Rules[clash.Later]
		if later.Source == reported || r.Full(diag.Error) {
			continue
		}
		reported = later.Source
		at, other := r.places[later.Source], r.places[earlier.Source]
		if earlier.Source == later.Source {
			r.Errorf(at, "nondeterministic", "this rule is both a free move and a move that reads").
				Hint("keep one of the two, or use kind: npda")
			continue
		}
		r.Errorf(at, "nondeterministic", "the rules on lines %d and %d both apply %s", other.Line, at.Line, r.overlap(earlier, later)).
			Also(other, "the other rule").Hint("%s", clashHint(earlier, later))
	}
}

// overlap describes a configuration to which two rules apply.
func (r *reader) overlap(x, y pushdown.Rule) string {
	m := r.machine
	text := "in state " + wording.Quote(m.States[x.From])
	if read := max(x.Read, y.Read); read != pushdown.Free {
		text += " with " + wording.Quote(m.Input.Symbols()[read]) + " next in the input"
	}
	if len(y.Pop) > len(x.Pop) {
		x = y
	}
	if len(x.Pop) > 0 {
		text += ", when the stack starts with " + wording.Quote(node.OneOrMore(m.StackNames(x.Pop)).Flat())
	}
	return text
}

func clashHint(x, y pushdown.Rule) string {
	switch {
	case x.Read != y.Read:
		return "a free move applies whatever comes next in the input: make the two pop different symbols, or use kind: npda"
	case len(x.Pop) != len(y.Pop):
		return "a rule applies whatever lies below the symbols that it pops: make the two pop different symbols, or use kind: npda"
	}
	return "a dpda has at most one move at a time: remove or change one of the two, or use kind: npda"
}

func (r *reader) checkAcceptance() {
	switch m := r.machine; {
	case !m.ByState():
		if slices.Contains(m.Accept, true) {
			r.Warnf(r.def.KeyPos("accept"), "unused-accept", "accept states mean nothing to a machine that accepts by empty stack").
				Hint(`remove "accept", or remove "accept-by" to accept by state`)
		}
	case r.def.Get("accept") == nil:
		r.Warnf(r.def.Pos, "no-accept-state", "there is no accept state, so no input is accepted").
			Hint("list the accept states, as in accept: [%s], or write accept-by: empty", m.States[len(m.States)-1])
	default:
		r.states.WarnNoAccept()
	}
}

func (r *reader) warnOfDuplicates() {
	type move struct{ read, effect int }
	effects, first := map[string]int{}, map[move]int{}
	for written := range r.machine.Written() {
		rule := written[0]
		key := fmt.Sprint(rule.From, rule.Pop, rule.Push, rule.To)
		if !r.Budget.Work(32*len(written)+len(key)) || r.Full(diag.Warning) {
			return
		}
		if _, known := effects[key]; !known {
			effects[key] = len(effects)
		}
		earlier := rule.Source
		for _, each := range written {
			m := move{each.Read, effects[key]}
			if _, seen := first[m]; !seen {
				first[m] = rule.Source
			}
			earlier = min(earlier, first[m])
		}
		if earlier < rule.Source {
			r.Warnf(r.places[rule.Source], "duplicate-rule", "this rule repeats the one on line %d", r.places[earlier].Line).
				Also(r.places[earlier], "first written here").Hint("remove one of the two")
		}
	}
}

// warnOfBuriedSymbols finds pushes that are written with the top last. They put the
// bottom symbol back on top, so the rules for what went under it never apply.
func (r *reader) warnOfBuriedSymbols() {
	m := r.machine
	if len(m.Bottom) != 1 || r.Failed() || !bottomStaysOnTop(m) {
		return
	}
	wanted := make([]bool, len(m.Stack))
	for _, rule := range m.Rules {
		if len(rule.Pop) > 0 && rule.Pop[0] != m.Bottom[0] {
			wanted[rule.Pop[0]] = true
		}
	}
	for written := range m.Written() {
		if push := written[0].Push; len(push) > 1 && push[0] == m.Bottom[0] && wanted[push[len(push)-1]] {
			names := m.StackNames(push)
			slices.Reverse(names)
			r.Warnf(r.places[written[0].Source], "buried-symbol", "%s is pushed under %s and never comes to the top, so the rules that pop it never apply",
				wording.Quote(names[0]), wording.Quote(m.Stack[push[0]])).Hint("a list has the top first, so write push: %s", listOf(names))
			return
		}
	}
}

// bottomStaysOnTop reports whether the bottom symbol is on top whenever a rule applies.
func bottomStaysOnTop(m *pushdown.Definition) bool {
	hasRules := make([]bool, len(m.States))
	for _, rule := range m.Rules {
		hasRules[rule.From] = true
	}
	return !slices.ContainsFunc(m.Rules, func(rule pushdown.Rule) bool {
		applies := len(rule.Pop) == 0 || rule.Pop[0] == m.Bottom[0]
		keeps := len(rule.Pop)+len(rule.Push) == 0 || len(rule.Push) > 0 && rule.Push[0] == m.Bottom[0]
		return applies && !keeps && hasRules[rule.To]
	})
}
