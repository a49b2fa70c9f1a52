// The reference engine, which follows the definition: it keeps the set of states that
// the automaton can be in. It serves traces and coverage, and the fast engines are
// tested against it.

package finite

import (
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A Configuration is one moment of a run.
type Configuration struct {
	States []State // in order, after free moves
	Read   int     // symbols of the input so far
	Fired  []Move  // the moves that led here
}

// Walk runs a word, and shows visit each configuration until it returns false. The
// last one of a run that gets stuck has no states.
func (m *Machine) Walk(b *engine.Budget, word []string, visit func(Configuration) bool) Outcome {
	now := m.x.followFree(b, Configuration{States: m.x.Start})
	for b.Err() == nil && visit(now) && now.Read < len(word) {
		next := m.x.followFree(b, m.x.read(b, now, m.reader.find(word[now.Read])))
		if len(next.States) == 0 && b.Err() == nil {
			visit(next)
			return m.stuck(now, word[now.Read:])
		}
		now = next
	}
	return Outcome{Accepted: m.g.accepts(now.States), Read: int64(now.Read), States: now.States}
}

func (m *Machine) stuck(c Configuration, unread []string) Outcome {
	o := Outcome{Read: int64(c.Read), States: c.States, Stuck: unread[0]}
	if i := slices.IndexFunc(unread, func(s string) bool { return m.reader.find(s) == foreign }); i >= 0 {
		o.Foreign = unread[i]
	}
	return o
}

func (x *NFA) read(b *engine.Budget, c Configuration, s Symbol) Configuration {
	next := Configuration{Read: c.Read + 1}
	for _, q := range c.States {
		b.Work(len(x.Moves[q]))
		for _, m := range x.Moves[q] {
			if m.Read == s {
				next.States, next.Fired = append(next.States, m.To), append(next.Fired, m)
			}
		}
	}
	return next
}

func (x *NFA) followFree(b *engine.Budget, c Configuration) Configuration {
	reached := map[State]bool{}
	for pending := slices.Clone(c.States); len(pending) > 0; pending = pending[1:] {
		q := pending[0]
		if reached[q] || !b.Work(8+len(x.Moves[q])) {
			continue
		}
		reached[q] = true
		for _, m := range x.Moves[q] {
			if m.Read == Free {
				pending, c.Fired = append(pending, m.To), append(c.Fired, m)
			}
		}
	}
	c.States = slices.Sorted(maps.Keys(reached))
	return c
}

// Split reads a whole input as symbols, for [Machine.Walk].
func (m *Machine) Split(b *engine.Budget, input string) []string {
	var word []string
	for symbol, rest := "", m.x.Alphabet.Input(input); b.Work(m.reader.cost()); word = append(word, symbol) {
		if symbol, _, rest = m.reader.next(rest, true); symbol == "" {
			break
		}
	}
	return word
}
