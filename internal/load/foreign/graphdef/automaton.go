package graphdef

import (
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/tmdef"
)

// A Move is a transition that reads at most one symbol.
type Move struct {
	Pos      diag.Pos
	From, To string
	// Read is the symbols of which it reads any one. A free move has none.
	Read []string
	// Pop and Push have the top first.
	Pop, Push []string
	Emit      string
}

// An Automaton is a diagram that is ready to be written.
type Automaton struct {
	States States
	// Start is the value of the key "start", or nil.
	Start *node.Node
	Moves []Move
	// Stored is the alphabet, if the file has one.
	Stored []string
	// Outputs is what the states emit.
	Outputs []string

	added map[step]bool
}

// A step is one symbol, or none, with all else that a move does.
type step struct{ effect, symbol string }

// Add takes in a move, less what repeats an earlier one. It returns false once b is spent.
func (a *Automaton) Add(b *engine.Budget, m Move) bool {
	if a.added == nil {
		a.added = map[step]bool{}
	}
	effect := fmt.Sprintf("%q%q%q%q%q", m.From, m.To, m.Pop, m.Push, m.Emit)
	var fresh []string
	for _, symbol := range m.choices() {
		if !tmdef.Fits(b, len(a.added)) || !b.Work(len(effect)/8) {
			return false
		}
		if !a.added[step{effect, symbol}] {
			a.added[step{effect, symbol}] = true
			fresh = append(fresh, symbol)
		}
	}
	if fresh == nil {
		return true
	}
	if len(m.Read) > 0 {
		m.Read = fresh
	}
	a.Moves = append(a.Moves, m)
	return true
}

// choices is what a move may read, with "" for nothing.
func (m Move) choices() []string {
	if len(m.Read) == 0 {
		return []string{""}
	}
	return m.Read
}

// Finite makes a dfa or an nfa.
func (a *Automaton) Finite(b *engine.Budget) *node.Node {
	kind := "nfa"
	free := slices.ContainsFunc(a.Moves, func(m Move) bool { return len(m.Read) == 0 })
	if !free && a.Start.Len() < 2 && Deterministic(b, a.Moves) {
		kind = "dfa"
	}
	return a.Definition(b, kind, node.NewMap().Put("accept", a.States.Accepting())).Put("labels", a.States.Labels())
}

// Pushdown makes a dpda or an npda. The keys of more follow "accept".
func (a *Automaton) Pushdown(b *engine.Budget, more *node.Node) *node.Node {
	kind := "npda"
	if Deterministic(b, a.Moves) {
		kind = "dpda"
	}
	return a.Definition(b, kind, node.NewMap().Put("accept", a.States.Accepting()).With(more))
}

// Definition makes a definition of some kind. The keys of special come before the rules.
func (a *Automaton) Definition(b *engine.Budget, kind string, special *node.Node) *node.Node {
	alphabet := Alphabet(a.Stored, a.symbols())
	nothing := engine.Epsilon
	if slices.Contains(alphabet.Texts(), nothing) {
		nothing = ""
	}
	rules := node.NewList()
	for _, m := range a.Moves {
		if !b.Work(64) {
			break
		}
		rules.Append(m.rule(nothing))
	}
	def := node.NewMap().PutText("kind", kind).Put("states", a.States.List()).Put("alphabet", alphabet).Put("start", a.Start)
	return def.With(special).Put("rules", rules).Put("layout", a.States.Layout())
}

// symbols lists what the machine reads, and with that a typed λ on its stack or in
// its output, which only the alphabet can keep from being the empty word.
func (a *Automaton) symbols() []string {
	var read []string
	others := slices.Clone(a.Outputs)
	for _, m := range a.Moves {
		read = append(read, m.Read...)
		others = append(others, m.Pop...)
		others = append(others, m.Push...)
		others = append(others, m.Emit)
	}
	return append(read, slices.DeleteFunc(others, func(s string) bool { return s == "" || !engine.SpellsEmpty(s) })...)
}

// Alphabet declares the symbols that a machine uses, where the file stores an
// alphabet or where one of them would otherwise be misread. Else it is nil.
func Alphabet(stored, used []string) *node.Node {
	if len(stored) == 0 && !slices.ContainsFunc(used, engine.SpellsEmpty) {
		return nil
	}
	return node.Texts(engine.NewAlphabet(slices.Concat(stored, used)).Symbols())
}

// rule writes a move, given how a free one is to be spelt.
func (m Move) rule(nothing string) *node.Node {
	read := node.Text(nothing)
	if len(m.Read) > 0 {
		read = node.OneOrMore(m.Read)
	}
	rule := node.NewMap().OneLine().PutText("from", m.From).Put("read", read)
	if len(m.Pop) > 0 {
		rule.Put("pop", node.OneOrMore(m.Pop))
	}
	if len(m.Push) > 0 {
		rule.Put("push", node.OneOrMore(m.Push))
	}
	if m.Emit != "" {
		rule.PutText("emit", m.Emit)
	}
	return rule.PutText("to", m.To).Placed(m.Pos)
}
