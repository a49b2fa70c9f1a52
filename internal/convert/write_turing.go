// Writing a Turing machine as a definition.

package convert

import (
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
)

// writeTuring writes a machine out, leaving out the keys that have their default.
func writeTuring(name string, b *engine.Budget, m *turing.Machine) (*node.Node, error) {
	def := node.NewMap().PutText("kind", name).Put("alphabet", turingAlphabet(m))
	putUnless := func(key, value, usual string) {
		if value != usual {
			def.PutText(key, value)
		}
	}
	if blanks := append([]string{m.Symbols[turing.Blank]}, m.Blanks...); !slices.Equal(blanks, []string{"_"}) {
		def.Put("blank", node.OneOrMore(blanks))
	}
	putUnless("tapes", strconv.Itoa(m.Tapes), "1")
	putUnless("tape", m.Shape.String(), "line")
	if m.Head == turing.LastCell {
		def.PutText("head", "last")
	} else {
		putUnless("head", strconv.Itoa(m.Head), "0")
	}
	putStates(def, m)
	rules := node.NewList()
	for _, r := range m.Rules {
		if !b.Work(64 * len(r.Actions)) {
			return nil, b.Err()
		}
		rules.Append(turingRule(m, r))
	}
	return def.Put("rules", rules), nil
}

// turingAlphabet is the input symbols, and any others that a rule could not name otherwise.
func turingAlphabet(m *turing.Machine) *node.Node {
	if !m.Declared && !slices.ContainsFunc(m.Symbols[1:], needsDeclaring) {
		return nil
	}
	symbols, written := slices.Clone(m.Input.Symbols()), m.WrittenSymbols()
	for _, s := range m.Symbols[1:] {
		if needsDeclaring(s) || !written[s] {
			symbols = append(symbols, s)
		}
	}
	return node.Texts(engine.NewAlphabet(symbols).Symbols())
}

func putStates(def *node.Node, m *turing.Machine) {
	byVerdict := map[engine.Verdict][]string{}
	for _, s := range m.States {
		byVerdict[s.Verdict] = append(byVerdict[s.Verdict], s.Name)
	}
	def.PutText("start", m.States[m.Start].Name)
	for _, v := range []engine.Verdict{engine.Accept, engine.Reject, engine.Halt} {
		if names := byVerdict[v]; names != nil || v == engine.Accept && m.Decides {
			def.Put(string(v), node.Texts(names))
		}
	}
	if m.AcceptOnHalt {
		def.PutText("accept-on", "halt")
	}
}

func turingRule(m *turing.Machine, r turing.Rule) *node.Node {
	n := node.NewMap().OneLine().PutText("from", m.States[r.From].Name)
	// put adds a key with an entry for each tape, unless all are as when it is left out.
	put := func(key string, needed func(turing.Action) bool, entry func(turing.Action) []string) {
		if !slices.ContainsFunc(r.Actions, needed) {
			return
		}
		list := node.NewList().OneLine()
		for _, a := range r.Actions {
			list.Append(node.OneOrMore(entry(a)))
		}
		if m.Tapes == 1 {
			list = list.Children[0]
		}
		n.Put(key, list)
	}
	put("read", func(turing.Action) bool { return true }, func(a turing.Action) []string {
		if a.Read == nil {
			return []string{turing.OtherWord}
		}
		return m.Names(a.Read)
	})
	put("except", func(a turing.Action) bool { return a.Except != nil }, func(a turing.Action) []string { return m.Names(a.Except) })
	put("write", func(a turing.Action) bool { return a.Write != turing.Same }, func(a turing.Action) []string {
		if a.Write == turing.Same {
			return []string{turing.SameWord}
		}
		return []string{m.Symbols[a.Write]}
	})
	put("move", func(a turing.Action) bool { return a.Move != turing.Stay }, func(a turing.Action) []string { return []string{a.Move.String()} })
	if r.To != r.From {
		n.PutText("to", m.States[r.To].Name)
	}
	return n
}
