// Conversions among the regular kinds.

package convert

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/engine/regex"
	"github.com/machinectl/machinectl/internal/kind"
)

// A conversion is a machine with its automaton. Its builders return nil, or a result
// that is not used, once the budget is spent.
type conversion struct {
	b      *engine.Budget
	m      *kind.Machine
	x      *finite.NFA
	method string
}

// viaAutomaton makes a builder for [kind.Regular] programs out of one for their automata.
func viaAutomaton(build func(conversion) *node.Node) builder {
	return func(b *engine.Budget, m *kind.Machine, method string) (*node.Node, error) {
		x, err := automatonOf(b, m)
		if err != nil {
			return nil, err
		}
		def := build(conversion{b, m, x, method})
		return def, b.Err()
	}
}

func automatonOf(b *engine.Budget, m *kind.Machine) (*finite.NFA, error) {
	if r, ok := m.Program().(kind.OpenReader); ok && r.Open() {
		return nil, &errs.Refusal{
			Message: `the pattern's "." or "[^…]" matches any character at all, which no list of rules can`,
			Hint:    "give the pattern an alphabet, in its file or as in --with 'alphabet=[a, b, c]'",
		}
	}
	var x *finite.NFA
	if regular, ok := m.Program().(kind.Regular); ok {
		x = regular.NFA(b, nil)
	}
	if x == nil && b.Err() == nil {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("the language of this %s is not known to be regular", m.Kind().Name),
			Hint: "a grammar converts if it has no tokens, and each alternative has at most one nonterminal, " +
				"always last or always first; a language converts if it is built from regular ones",
		}
	}
	return x, b.Err()
}

// layout is where the author put the states, for a result that has the same ones.
func (c conversion) layout() *node.Node { return c.m.Definition().Get("layout") }

func buildNFA(c conversion) *node.Node {
	return newFiniteWriter(c.b, c.x).automaton("nfa").Put("layout", c.layout())
}

func buildWithoutFreeMoves(c conversion) *node.Node {
	x := construction.WithoutFreeMoves(c.b, c.x)
	if x == nil {
		return nil
	}
	return newFiniteWriter(c.b, x).automaton("nfa")
}

func buildDFA(c conversion) *node.Node {
	if product := ProductOf(c.b, c.m); product != nil {
		return newFiniteWriter(c.b, product.NFA()).automaton("dfa")
	}
	d := finite.Determinize(c.b, c.x)
	if d == nil {
		return nil
	}
	// Names can coincide only if those of the NFA hold the separator.
	ambiguous := slices.ContainsFunc(c.x.Names, func(name string) bool { return strings.Contains(name, ", ") })
	names := namer{}
	return writeComplete(c.b, d, finite.SetName(nil), func(q finite.State) string {
		name := finite.SetName(c.x.SortedNames(d.Subset(q)))
		if ambiguous {
			return names.fresh(name)
		}
		return name
	})
}

const brzozowski = "brzozowski"

func buildMinDFA(c conversion) *node.Node {
	var d *finite.DFA
	if c.method == brzozowski {
		d = finite.MinimizeByReversal(c.b, c.x)
	} else if subsets := finite.Determinize(c.b, c.x); subsets != nil {
		d = finite.Minimize(c.b, subsets)
	}
	if d == nil {
		return nil
	}
	return writeComplete(c.b, d, "dead", finite.StateName)
}

// writeComplete writes a DFA with every move, adding a dead state if it needs one.
func writeComplete(b *engine.Budget, d *finite.DFA, dead string, name func(finite.State) string) *node.Node {
	const leastTextPerMove = 3
	n := d.CompleteLen()
	if !fitsFile(b, int64(n)*int64(d.Alphabet.Len())*leastTextPerMove) {
		return nil
	}
	x := &finite.NFA{Alphabet: d.Alphabet, Start: []finite.State{0}, Accept: make([]bool, n)}
	for q := range finite.State(d.Len()) {
		x.Accept[q] = d.Accepts(q)
	}
	w := newFiniteWriter(b, x)
	row := make([]finite.Move, d.Alphabet.Len())
	w.moves = func(q finite.State) []finite.Move { return completeRow(row, d, q) }
	w.name = func(q finite.State) string {
		if int(q) == d.Len() {
			return dead
		}
		return name(q)
	}
	return w.automaton("dfa")
}

// completeRow fills in a move for each symbol. The dead state comes after all of d's.
func completeRow(row []finite.Move, d *finite.DFA, q finite.State) []finite.Move {
	dead := finite.State(d.Len())
	for s := range finite.Symbol(len(row)) {
		row[s] = finite.Move{Read: s, To: dead}
		if q != dead && d.Next(q, s) != finite.None {
			row[s].To = d.Next(q, s)
		}
	}
	return row
}

func buildRegex(c conversion) *node.Node {
	pattern := regex.FromNFA(c.b, c.x)
	if pattern == nil {
		return nil
	}
	text := pattern.Text(c.b)
	def := withAlphabet("regex", c.x.Alphabet)
	// Only a "+" that might be taken for a union draws a warning.
	if _, warnings := regex.Parse(c.b, text, regex.Options{Alphabet: c.x.Alphabet, DoubtPlus: true}); len(warnings) > 0 {
		def.PutText("syntax", "standard")
	}
	return def.PutText("pattern", text)
}
