// Saying the edits of an automaton as a person would.

package repair

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
)

func (a *automaton) edits() []Edit {
	if a.parent == nil {
		return nil
	}
	return append(a.parent.edits(), a.parent.describe(&a.change))
}

// describe says a change that is yet to be made to a.
func (a *automaton) describe(c *change) Edit {
	switch c.op {
	case flipAccept:
		return a.describeFlip(c.state)
	case moveStart:
		state, old := a.show(c.state), a.show(c.oldStart)
		return Edit{
			Text:   fmt.Sprintf("the start state should be %s, not %s", state, old),
			Effect: fmt.Sprintf("the start state is %s, not %s", state, old),
			Pos:    a.mention(c.oldStart, "start"),
		}
	case setOutput:
		now, old := showOutput(a.stateOutput, c.output), showOutput(a.stateOutput, a.outputs[c.state])
		return Edit{
			Text:   fmt.Sprintf("%s should emit %s", a.show(c.state), now),
			Effect: fmt.Sprintf("%s emits %s, not %s", a.show(c.state), now, old),
			Pos:    a.root().Get("emit").KeyPos(a.states[c.state]),
		}
	case addRule:
		return a.describeAddition(c.new)
	}
	e := Edit{Pos: a.place(c.old)}
	switch {
	case c.op == removeRule:
		e.Text = a.nameInFull(c.old) + " should be removed"
		e.Effect = a.nameInFull(c.old) + " is removed"
	case c.op == moveRule:
		e.Text = fmt.Sprintf("%s should start from %s", a.nameInFull(c.old), a.show(c.new.from))
		e.Effect = fmt.Sprintf("%s starts from %s", a.nameInFull(c.old), a.show(c.new.from))
	case c.op == retarget:
		e.Text = fmt.Sprintf("%s should go to %s", a.name(c), a.show(c.new.to))
		e.Effect = fmt.Sprintf("%s goes to %s, not %s", a.name(c), a.show(c.new.to), a.show(c.old.to))
		if !c.whole && a.hasRival(c.old) {
			e.Text += ", not " + a.show(c.old.to)
		}
	default:
		subject := a.name(c)
		if a.parts[c.part].guard || a.hasRival(c.old) {
			subject = a.nameInFull(c.old)
		}
		verb := a.parts[c.part].key
		now := a.action(c.part, c.new.label[c.part])
		e.Text = fmt.Sprintf("%s should %s %s", subject, verb, now)
		e.Effect = fmt.Sprintf("%s %s %s, not %s", subject, thirdPerson(verb), now, a.action(c.part, a.canonical(c.old.label)[c.part]))
	}
	return e
}

func thirdPerson(verb string) string {
	if strings.HasSuffix(verb, "sh") {
		return verb + "es"
	}
	return verb + "s"
}

func (a *automaton) describeFlip(q int) Edit {
	e := Edit{Pos: a.mention(q, "accept")}
	if a.accept[q] {
		e.Text = a.show(q) + " should not be an accept state"
		e.Effect = a.show(q) + " is not an accept state"
	} else {
		e.Text = a.show(q) + " should be an accept state"
		e.Effect = a.show(q) + " is an accept state"
	}
	return e
}

func (a *automaton) describeAddition(r rule) Edit {
	var should, does []string
	for i, p := range a.parts {
		if !p.guard {
			should = append(should, p.key+" "+a.action(i, r.label[i]))
			does = append(does, thirdPerson(p.key)+" "+a.action(i, r.label[i]))
		}
	}
	should = append(should, "go to "+a.show(r.to))
	does = append(does, "goes to "+a.show(r.to))
	subject := a.show(r.from) + " " + a.when(&r.label)
	also := ""
	if a.hasRival(r) {
		also = "also "
	}
	return Edit{
		Text:   fmt.Sprintf("a rule is missing: %s should %s%s", subject, also, allOf(should)),
		Effect: fmt.Sprintf("a rule is added: %s %s%s", subject, also, allOf(does)),
		Pos:    a.place(r),
	}
}

func allOf(items []string) string {
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// show names a state.
func (a *automaton) show(q int) string {
	if q == len(a.rules) {
		return "a new state " + a.states[q]
	}
	return show(a.states[q])
}

// name calls the rules that a change covers by their state and what they read: "q1 on a or on b".
func (a *automaton) name(c *change) string {
	var guards []string
	for _, r := range a.rules[c.old.from] {
		if c.covers(r) {
			guards = append(guards, a.when(&r.label))
		}
	}
	return a.show(c.old.from) + " " + wording.OneOf(guards)
}

func (a *automaton) nameInFull(r rule) string {
	return fmt.Sprintf("the rule from %s %s to %s", a.show(r.from), a.when(&r.label), a.show(r.to))
}

// hasRival reports whether another rule would go by the same short name.
func (a *automaton) hasRival(r rule) bool {
	return slices.ContainsFunc(a.rules[r.from], func(other rule) bool {
		return other != r && a.when(&other.label) == a.when(&r.label)
	})
}

// mention is where a key lists a state, or would. Other tools have no such key, but mark the
// state where they declare it.
func (a *automaton) mention(q int, key string) diag.Pos {
	root := a.root()
	keys := []string{key}
	if root.Get(key) == nil || a.machine.Document().Format() != "" {
		keys = append(keys, "states")
	}
	for _, key := range keys {
		for _, item := range root.Get(key).Items() {
			if item.Value == a.states[q] {
				return item.Pos
			}
		}
	}
	if root.Get(key) == nil {
		return a.place(rule{from: q, source: newRule})
	}
	return root.KeyPos(key)
}
