package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/construction"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

// productOperations are those that a product can carry out, with the pairs that accept.
var productOperations = map[string]struct {
	accepts func(first, second bool) bool
	when    string
}{
	"union":        {func(p, q bool) bool { return p || q }, "either half does"},
	"intersection": {func(p, q bool) bool { return p && q }, "both halves do"},
	"difference":   {func(p, q bool) bool { return p && !q }, "its first half does and its second does not"},
}

// Factors gives the two deterministic automata of which a machine is the union, the
// intersection or the difference. It is nil for any other machine.
func Factors(m *kind.Machine) []*finite.NFA {
	combination, ok := m.Program().(kind.Combination)
	if !ok || len(combination.Operands()) != 2 || productOperations[combination.Operation()].accepts == nil {
		return nil
	}
	var factors []*finite.NFA
	var symbols []string
	for _, operand := range combination.Operands() {
		a, ok := operand.Program().(kind.FiniteAutomaton)
		if !ok || !a.Automaton().Deterministic() {
			return nil
		}
		factors = append(factors, a.Automaton())
		symbols = append(symbols, a.Alphabet().Symbols()...)
	}
	if !slices.Equal(engine.NewAlphabet(symbols).Symbols(), m.Program().(kind.WordReader).Alphabet().Symbols()) {
		return nil
	}
	return factors
}

// ProductOf builds the product of a machine's [Factors]. It is nil if there are none, or b
// is spent.
func ProductOf(b *engine.Budget, m *kind.Machine) *construction.DFA {
	factors := Factors(m)
	if factors == nil {
		return nil
	}
	first := construction.Completed(b, factors[0])
	second := construction.Completed(b, factors[1])
	if b.Err() != nil {
		return nil
	}
	operation := m.Program().(kind.Combination).Operation()
	return construction.Product(b, first, second, productOperations[operation].accepts)
}
