package regex

import (
	"slices"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// A Machine is a pattern ready to run. It is immutable.
type Machine struct {
	*finite.Machine
	// Compact is the automaton that runs. Unless an alphabet is declared, it has one
	// character for each range that the pattern does not divide, and one for all that
	// an open pattern does not name. A move's rule is its edge in [Machine.Graph].
	Compact *finite.NFA

	pattern *Pattern
	arrows  []arrow
	finals  []finite.State
}

// Compile builds the automaton of a pattern.
func Compile(b *engine.Budget, p *Pattern) *Machine { return compile(b, p, newSketch(b, p)) }

// compile finishes a sketch, all of whose sets p knows of.
func compile(b *engine.Budget, p *Pattern, s *sketch) *Machine {
	alphabet, lookup := p.representatives()
	x := s.automaton(alphabet, p.codes(alphabet))
	if x == nil {
		return nil
	}
	matcher := finite.Compile(b, x, lookup)
	if matcher == nil {
		return nil
	}
	return &Machine{matcher, x, p, s.arrows, s.finals}
}

func (p *Pattern) codes(alphabet *engine.Alphabet) []code {
	codes := make([]code, alphabet.Len())
	for i, symbol := range alphabet.Symbols() {
		codes[i] = p.code(symbol)
	}
	return codes
}

// representatives picks the symbols of the compact automaton, and maps inputs to them.
func (p *Pattern) representatives() (*engine.Alphabet, finite.Lookup) {
	if p.declared != nil {
		return p.declared, p.declared.Index
	}
	// The spellings of the empty word stand for themselves, so that the alphabet has
	// them just if the pattern names them.
	edges := slices.Concat(p.edges, []code{'ε', 'λ', 'ϵ'})
	firsts := slices.DeleteFunc(edges, func(c code) bool { return !covers(p.named, c) })
	unnamed := p.unnamed()
	if p.open {
		firsts = append(firsts, unnamed)
	}
	slices.Sort(firsts)
	firsts = slices.Compact(firsts)
	symbols := make([]string, len(firsts))
	for i, c := range firsts {
		symbols[i] = string(c)
	}
	return engine.NewAlphabet(symbols), func(symbol string) (int, bool) {
		c, _ := utf8.DecodeRuneInString(symbol)
		named := covers(p.named, c)
		if !named {
			c = unnamed
		}
		i, _ := slices.BinarySearch(firsts, c+1)
		return i - 1, named || p.open
	}
}

// unnamed is some character that the pattern does not name.
func (p *Pattern) unnamed() code {
	c := utf8.MaxRune
	for covers(p.named, c) {
		c--
	}
	return c
}

// Pattern is what the machine was compiled from.
func (m *Machine) Pattern() *Pattern { return m.pattern }

// NFA is the automaton with a move for each symbol of an alphabet that the pattern
// has made. Its states are those of the compact one.
func (m *Machine) NFA(b *engine.Budget, alphabet *engine.Alphabet) *finite.NFA {
	if slices.Equal(alphabet.Symbols(), m.Compact.Alphabet.Symbols()) {
		return m.Compact
	}
	s := &sketch{b: b, states: finite.State(m.Compact.Len()), arrows: m.arrows, finals: m.finals}
	return s.automaton(alphabet, m.pattern.codes(alphabet))
}

// Edges is the number of edges that [Machine.Graph] has.
func (m *Machine) Edges() int { return len(m.arrows) }

// Graph draws the automaton, with each class of the pattern on one edge.
func (m *Machine) Graph() *engine.Graph {
	g := new(engine.Graph)
	for q, accepts := range m.Compact.Accept {
		g.States = append(g.States, engine.GraphState{Name: finite.StateName(finite.State(q)), Start: q == 0, Accept: accepts})
	}
	labels := map[*Node]string{nil: engine.Epsilon}
	classes := map[*Node]*engine.Class{}
	for i, a := range m.arrows {
		if _, ok := labels[a.set]; !ok {
			labels[a.set] = m.pattern.label(a.set)
			classes[a.set] = m.pattern.class(a.set)
		}
		g.Edges = append(g.Edges, engine.Edge{From: int(a.from), To: int(a.to), Label: labels[a.set], Rule: i, Class: classes[a.set]})
	}
	return g
}

// class lists the symbols of a set, unless it is open or has more than any alphabet but a few.
func (p *Pattern) class(set *Node) *engine.Class {
	const mostListed = 256
	if set.negated || count(set.spans) > mostListed {
		return new(engine.Class)
	}
	return &engine.Class{Symbols: p.spell(set.spans)}
}
