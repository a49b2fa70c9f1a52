// Conversions among Turing machines.

package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// toOneTape takes a machine to one of its own kind with a single tape.
func toOneTape(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	name := m.Kind().Name
	several := m.Program().(kind.TuringMachine).Turing()
	switch {
	case several.Tapes == 1:
		return asKind(name, b, m)
	case several.Shape == turing.Grid:
		return nil, &errs.Refusal{
			Message: "several grids cannot be put on one tape",
			Hint:    "only line and half tapes can be; --to yaml prints the machine as it is",
		}
	case !several.FitsOneTape():
		return nil, &errs.Refusal{
			Message: `half tapes with "head: last" cannot be put on one tape, where no rule could find the first cell`,
			Hint:    `leave out "head", and add a state that moves to the end of the input`,
		}
	}
	one := several.OneTape(b, unknownSymbols(b, m, several))
	if one == nil {
		return nil, b.Err()
	}
	return writeTuring(name, b, one)
}

// dtmToNTM needs no construction, since a dtm is an ntm that never has a choice.
func dtmToNTM(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	return asKind("ntm", b, m)
}

// asKind gives the same machine under a kind's name, so its limits and all its tests still
// apply. But the result may be saved anywhere, so it must name no other file.
func asKind(name string, b *engine.Budget, m *kind.Machine) (*node.Node, error) {
	old := m.Definition()
	if old.Get("calls") != nil {
		def, err := writeTuring(name, b, m.Program().(kind.TuringMachine).Turing())
		if err != nil {
			return nil, err
		}
		return def.Put("limits", old.Get("limits")), nil
	}
	tests := slices.DeleteFunc(slices.Clone(old.Get("tests").Items()), func(t *node.Node) bool { return t.Get("equivalent").IsScalar() })
	return old.With(node.NewMap().PutText("kind", name).Put("tests", node.NewList(tests...))), nil
}

// unknownSymbols lists the symbols in a definition's inputs that its machine lacks.
func unknownSymbols(b *engine.Budget, m *kind.Machine, machine *turing.Machine) []string {
	inputs := []*node.Node{m.Input()}
	for _, t := range m.Tests() {
		inputs = append(inputs, t.Input)
	}
	known := engine.NewAlphabet(slices.Concat(machine.Symbols, machine.Blanks))
	var found []string
	for _, input := range inputs {
		if !b.Room(32 * int64(len(input.Flat()))) {
			break
		}
		for _, symbol := range machine.Split(input.Flat()) {
			if _, ok := known.Index(symbol); !ok && !needsDeclaring(symbol) {
				found = append(found, symbol)
			}
		}
	}
	return engine.NewAlphabet(found).Symbols()
}

func needsDeclaring(symbol string) bool {
	return engine.SpellsEmpty(symbol) || symbol == turing.OtherWord || symbol == turing.SameWord
}
