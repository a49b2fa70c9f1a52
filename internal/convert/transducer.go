// Conversions between Mealy and Moore machines, where they keep every output.

package convert

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
)

func buildMealy(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	t := m.Program().(kind.Transducer).Transducer()
	if t.Opening != "" {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("the start state emits %s before any symbol is read, which a mealy machine cannot", wording.Quote(t.Opening)),
			Hint:    `to drop that first output, start in a new state that emits "" and has the same rules as the start state`,
		}
	}
	w := newFiniteWriter(b, t.Automaton)
	rules := w.list(t.Emits, func(rule *node.Node, emit string) {
		if emit != "" {
			rule.PutText("emit", emit)
		}
	})
	return w.opening("mealy", true).Put("rules", rules).Put("layout", m.Definition().Get("layout")), b.Err()
}

// An arrival is a state of a Mealy machine with what was emitted on entering it.
type arrival struct {
	state finite.State
	emit  string
}

// buildMoore makes a state of each arrival that can happen.
func buildMoore(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	t := m.Program().(kind.Transducer).Transducer()
	arrivals, x := splitByOutput(b, t)
	if b.Err() != nil {
		return nil, b.Err()
	}
	x.Names = arrivalNames(t.Automaton, arrivals)
	w, emit := newFiniteWriter(b, x), node.NewMap()
	for q, a := range arrivals {
		emit.Children = append(emit.Children, w.state(finite.State(q)), w.counted(node.Text(a.emit)))
	}
	return w.opening("moore", true).Put("emit", emit).Put("rules", w.list(nil, nil)), b.Err()
}

func splitByOutput(b *engine.Budget, t *finite.Transducer) ([]arrival, *finite.NFA) {
	arrivals := []arrival{{state: t.Automaton.Start[0]}}
	number := map[arrival]finite.State{arrivals[0]: 0}
	x := &finite.NFA{Alphabet: t.Automaton.Alphabet, Start: []finite.State{0}}
	for q := 0; q < len(arrivals) && b.Err() == nil; q++ {
		var moves []finite.Move
		for _, m := range t.Automaton.Moves[arrivals[q].state] {
			next := arrival{m.To, t.Emits[m.Rule]}
			if _, known := number[next]; !known {
				number[next], arrivals = finite.State(len(arrivals)), append(arrivals, next)
			}
			moves = append(moves, finite.Move{Read: m.Read, To: number[next]})
			b.Work(8 + len(next.emit)/16)
		}
		x.Moves, x.Accept = append(x.Moves, moves), append(x.Accept, false)
	}
	return arrivals, x
}

// arrivalNames adds the output to the name of a state that was split.
func arrivalNames(x *finite.NFA, arrivals []arrival) []string {
	copies := make([]int, x.Len())
	for _, a := range arrivals {
		copies[a.state]++
	}
	taken, names := newNamer(x.Names), make([]string, len(arrivals))
	for q, a := range arrivals {
		if names[q] = x.Names[a.state]; copies[a.state] > 1 && a.emit != "" {
			names[q] = taken.fresh(names[q] + "/" + a.emit)
		}
	}
	return names
}
