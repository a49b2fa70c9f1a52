package runner

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Graph is a state diagram.
type Graph struct {
	States []State
	Edges  []Edge
}

// A State is one circle of a [Graph].
type State struct {
	Name string
	// Note is shown under the name, such as a Moore state's output.
	Note                  string
	Start, Accept, Reject bool
}

// An Edge is one move. Two states may have several edges between them.
type Edge struct {
	// From and To are the names of states.
	From, To string
	// Label is in textbook style: "a", "a, X → YX" or "0 → 1, R".
	Label string
}

// Graph returns the machine's state diagram. The error is a [*RefusalError] if its kind
// has no states.
func (m *Machine) Graph() (graph Graph, err error) {
	grapher, ok := m.inner.Program().(kind.Grapher)
	if !ok {
		return Graph{}, &RefusalError{
			Message: "kind " + m.Kind() + " has no state diagram",
			Hint:    "convert it to an automaton first",
		}
	}
	defer func() { err = publicError(context.Background(), err) }()
	defer errs.Recover(&err)
	g := grapher.Graph()
	for _, s := range g.States {
		graph.States = append(graph.States, State{Name: s.Name, Note: s.Note, Start: s.Start, Accept: s.Accept, Reject: s.Reject})
	}
	for _, e := range g.Edges {
		graph.Edges = append(graph.Edges, Edge{From: g.States[e.From].Name, To: g.States[e.To].Name, Label: e.Label})
	}
	return graph, nil
}

// A Fact is one thing that is known of a machine.
type Fact struct {
	// Name is the field of "machinectl info --format json", such as "states".
	Name string
	// Value is a string, a bool, a []string, a *big.Int, or a *big.Rat for a number that
	// is not whole.
	Value any
}

// Facts are in the order in which "machinectl info" prints them.
type Facts []Fact

// Get returns the value of a fact, or nil if it is not known.
func (f Facts) Get(name string) any {
	for _, fact := range f {
		if fact.Name == name {
			return fact.Value
		}
	}
	return nil
}

// Facts says what is known of the machine. At a limit it returns what could be worked
// out, with a [*LimitError].
func (m *Machine) Facts(ctx context.Context) (Facts, error) { return m.facts(ctx, false) }

// FactsDetailed is [Machine.Facts] with those that are costly too, such as "minimal_states".
func (m *Machine) FactsDetailed(ctx context.Context) (Facts, error) { return m.facts(ctx, true) }

func (m *Machine) facts(ctx context.Context, details bool) (Facts, error) {
	known, err := m.inner.Info(ctx, details)
	var facts Facts
	for _, f := range known {
		facts = append(facts, Fact{Name: f.Name, Value: factValue(f)})
	}
	return facts, publicError(ctx, err)
}

func factValue(f engine.Fact) any {
	switch f.Type {
	case engine.FlagFact:
		return f.Value == "true"
	case engine.ListFact:
		return slices.Clone(f.Items)
	case engine.NumberFact:
		if whole, ok := new(big.Int).SetString(f.Value, 10); ok {
			return whole
		}
		if fraction, ok := new(big.Rat).SetString(f.Value); ok {
			return fraction
		}
	}
	return f.Value
}

// WordsOptions adjust a listing. A nil pointer is the zero value.
type WordsOptions struct {
	// Count, if above zero, is the most words to list. Otherwise that is 20.
	Count int
	// MaxLength, if above zero, is the most symbols in a word, and how far to search.
	MaxLength int
	// Rejected lists the words over the machine's alphabet that it rejects.
	Rejected bool
}

// A Listing is the first words of a language.
type Listing struct {
	// Words are shortest first, and then by code point.
	Words []string
	// Complete is set if there are provably no more.
	Complete bool
}

// Words lists the first words that the machine accepts. At a limit it returns those
// found so far, with a [*LimitError]. A machine with no language gives a [*RefusalError].
func (m *Machine) Words(ctx context.Context, o *WordsOptions) (Listing, error) {
	const usualCount = 20
	o = cmp.Or(o, &WordsOptions{})
	count := usualCount
	if o.Count > 0 {
		count = o.Count
	}
	var maxLength *int
	if o.MaxLength > 0 {
		maxLength = &o.MaxLength
	}
	l, err := equiv.List(ctx, m.inner, count, o.Rejected, maxLength)
	if err == nil && l.Limit != nil {
		err = l.Limit
	}
	return Listing{Words: l.Words, Complete: l.Complete}, publicError(ctx, err)
}
