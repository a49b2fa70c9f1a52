// Package tmdef writes the rules of another tool's Turing machine as the key
// "rules" of a definition.
package tmdef

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// MaxRules bounds the rules that wildcards, building blocks and variables are
	// written out to. Blocks and variables can multiply them at each level.
	MaxRules = 500_000
	// MaxTapes bounds the tapes of an imported machine. JFLAP allows five.
	MaxTapes = 32
)

// Fits charges for one more rule, where count have been made.
func Fits(b *engine.Budget, count int) bool {
	if count >= MaxRules {
		return b.TooLarge("written out in full, the machine is past the import limit of %d rules", MaxRules)
	}
	return b.Work(16)
}

// Same is what a rule writes to leave a cell as it is.
const Same = ""

// A Rule has an entry of Read, Write and Move for each tape. No rule goes before
// another: where two overlap, the machine is nondeterministic.
type Rule struct {
	Pos      diag.Pos
	From, To string
	Read     Pattern
	Write    []string
	Move     []string
}

// Rules makes the value of the key "rules".
func Rules(b *engine.Budget, rules []Rule) *node.Node {
	named := map[reading]bool{}
	for _, r := range rules {
		if len(r.Read) == 1 && !r.Read[0].AllBut {
			for _, symbol := range r.Read[0].Symbols {
				named[reading{r.From, symbol}] = true
			}
		}
	}
	list := node.NewList()
	for _, r := range rules {
		if !b.Work(16 * len(r.Read)) {
			break
		}
		list.Append(r.node(named))
	}
	return list
}

// A reading is a symbol that a state has a rule for, and that "other" therefore
// leaves alone without being told.
type reading struct{ state, symbol string }

func (r Rule) node(named map[reading]bool) *node.Node {
	var read, except []*node.Node
	excepts := false
	for _, set := range r.Read {
		var left []string
		if set.AllBut {
			read = append(read, node.Text("other"))
			left = slices.DeleteFunc(slices.Clone(set.Symbols), func(s string) bool { return named[reading{r.From, s}] })
		} else {
			read = append(read, node.OneOrMore(set.Symbols))
		}
		except, excepts = append(except, node.OneOrMore(left)), excepts || len(left) > 0
	}
	rule := node.NewMap().OneLine().PutText("from", r.From).Put("read", perTape(read))
	if excepts {
		rule.Put("except", perTape(except))
	}
	return rule.Put("write", r.written()).Put("move", node.OneOrMore(r.Move)).PutText("to", r.To).Placed(r.Pos)
}

func perTape(entries []*node.Node) *node.Node {
	if len(entries) == 1 {
		return entries[0]
	}
	return node.NewList(entries...).OneLine()
}

func (r Rule) written() *node.Node {
	if !slices.ContainsFunc(r.Write, func(s string) bool { return s != Same }) {
		return nil
	}
	symbols := slices.Clone(r.Write)
	for i, symbol := range symbols {
		if symbol == Same {
			symbols[i] = "same"
		}
	}
	return node.OneOrMore(symbols)
}

// States gathers the names of states in the order first met. Declaring them tells
// the checks that a state with no rules is meant as a place to stop.
type States struct {
	list  []*node.Node
	known map[string]bool
}

// Add takes in a name, if it is new.
func (s *States) Add(name string, at diag.Pos) {
	if s.known == nil {
		s.known = map[string]bool{}
	}
	if !s.known[name] {
		s.known[name] = true
		s.list = append(s.list, node.Text(name).Placed(at))
	}
}

// All makes the list of the states.
func (s *States) All() *node.Node { return node.NewList(s.list...).OneLine() }

// Those makes the list of the states that pass a test, and is nil if none does.
func (s *States) Those(test func(name string) bool) *node.Node {
	list := slices.DeleteFunc(slices.Clone(s.list), func(n *node.Node) bool { return !test(n.Value) })
	if len(list) == 0 {
		return nil
	}
	return node.NewList(list...).OneLine().Placed(list[0].Pos)
}
