// Steps that change the keys of a definition, other than its rules.

package editing

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

// keyOrder is where people write the keys that a drawing may add.
var keyOrder = []string{"states", "start", "accept", "reject", "halt", "emit", "rules", "tests", "layout"}

func (s *sketch) spell(n *node.Node) string { return yamledit.Spell(s.written.Value, n) }

func (s *sketch) spellText(text string) string { return s.spell(node.Text(text)) }

func (s *sketch) spellPair(key, value string) string { return s.spellText(key) + ": " + value }

// setKey gives a top-level key a value that is spelt already.
func (e *editor) setKey(key, value string) {
	if old := e.written.Get(key); old.Value != nil {
		e.apply(old.Set(value))
		return
	}
	// It goes below the key before it, so that a comment stays above the key after it.
	previous := e.written.Value.Len() - 1
	for _, later := range keyOrder[slices.Index(keyOrder, key)+1:] {
		if i := e.written.Index(later); i > 0 && later != "layout" {
			previous = min(previous, i-1)
		}
	}
	if e.written.Index("layout") == previous && previous > 0 {
		previous--
	}
	e.apply(e.written.InsertAfter(previous, e.spellPair(key, value)))
}

// extended gives the edits that add a name to a list, or to a scalar that stands for a list of one.
func (s *sketch) extended(list yamledit.Pair, name string) []diag.Edit {
	if list.Value.IsList() {
		return list.Append(s.spellText(name))
	}
	return list.Set(s.spell(node.Texts(append(list.Value.Texts(), name))))
}

// list adds a state to those under a key.
func (e *editor) list(key, state string) {
	list := e.written.Get(key)
	switch {
	case list.Value == nil:
		e.setKey(key, e.spell(node.Texts([]string{state})))
	case !slices.Contains(list.Value.Texts(), state):
		e.apply(e.extended(list, state))
	}
}

// unlist takes a state from those under a key.
func (e *editor) unlist(key, state string) {
	for !e.stuck {
		list := e.written.Get(key)
		i := slices.Index(list.Value.Texts(), state)
		switch {
		case i < 0:
			return
		case key == "start" && len(list.Value.Items()) == 1:
			e.apply(e.written.Remove(e.written.Index(key)))
		case list.Value.IsList():
			e.apply(list.Remove(i))
		default:
			e.apply(list.Set("[]"))
		}
	}
}

// An assignment is a state with a value that is spelt already.
type assignment struct{ state, value string }

// assign sets some states' values in the map under a key.
func (e *editor) assign(key string, assignments []assignment) {
	if e.written.Get(key).Value == nil {
		e.setKey(key, "{}")
	}
	if e.stuck {
		return
	}
	values := e.written.Get(key)
	var edits []diag.Edit
	var added []string
	for _, a := range assignments {
		if old := values.Get(a.state); old.Value != nil {
			edits = append(edits, old.Set(a.value)...)
		} else {
			added = append(added, e.spellPair(a.state, a.value))
		}
	}
	switch {
	case added == nil:
	case values.Value.Len() == 0 && e.written.IsBlock():
		edits = values.SetBlock("", added)
	default:
		edits = append(edits, values.Append(added...)...)
	}
	e.apply(edits)
}

// unassign takes a state out of the map under a key.
func (e *editor) unassign(key, state string) {
	values := e.written.Get(key)
	if i := values.Index(state); i >= 0 {
		e.apply(values.Remove(i))
	}
}

// declare lists the states under "states" if nothing else names one of them.
func (e *editor) declare(states []string) {
	if !slices.ContainsFunc(states, func(state string) bool { return !e.has(state) }) {
		return
	}
	if e.written.Get("states").Value == nil {
		e.setKey("states", e.spell(node.Texts(states)))
		return
	}
	for _, state := range states {
		if !e.has(state) {
			e.list("states", state)
		}
	}
}
