package jffwrite

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/draw/layout"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A diagram is an automaton as JFLAP is to have it. A state's id is its index.
type diagram struct {
	engine.Graph
	labels [][]field // by edge
	// outputs marks a Moore machine, whose states' notes are written.
	outputs bool
	places  map[string]*engine.Point // the author's
	taken   map[string]bool
}

// A field is a child of a transition.
type field struct{ tag, text string }

func newDiagram(m *kind.Machine) *diagram {
	d := &diagram{places: map[string]*engine.Point{}, taken: map[string]bool{}}
	if g, ok := m.Program().(kind.Grapher); ok {
		for _, s := range g.Graph().States {
			d.places[s.Name] = s.At
		}
	}
	return d
}

// state adds a state, with primes after its name if that is taken.
func (d *diagram) state(name string, final bool) int {
	for d.taken[name] {
		name += "'"
	}
	d.taken[name] = true
	d.States = append(d.States, engine.GraphState{Name: name, Accept: final, At: d.places[name]})
	return len(d.States) - 1
}

func (d *diagram) edge(from, to int, label ...field) {
	d.Edges, d.labels = append(d.Edges, engine.Edge{From: from, To: to}), append(d.labels, slices.Clone(label))
}

// write lays the diagram out and writes it.
func (d *diagram) write(f *file, start int) {
	d.States[start].Start = true
	points := layout.Place(f.budget, &d.Graph)
	f.begin("automaton")
	for q := 0; q < len(d.States) && !f.failed(); q++ {
		d.writeState(f, q, points[q])
	}
	for i := 0; i < len(d.Edges) && !f.failed(); i++ {
		f.begin("transition")
		f.leaf("from", strconv.Itoa(d.Edges[i].From))
		f.leaf("to", strconv.Itoa(d.Edges[i].To))
		for _, part := range d.labels[i] {
			f.leaf(part.tag, part.text)
		}
		f.end()
	}
	f.end()
}

func (d *diagram) writeState(f *file, q int, at engine.Point) {
	s := d.States[q]
	f.begin(fmt.Sprintf(`state id="%d" name="%s"`, q, f.escape(s.Name)))
	f.leaf("x", strconv.FormatFloat(at.X, 'f', 1, 64))
	f.leaf("y", strconv.FormatFloat(at.Y, 'f', 1, 64))
	if s.Start {
		f.leaf("initial", "")
	}
	if s.Accept {
		f.leaf("final", "")
	}
	if d.outputs {
		f.leaf("output", s.Note)
	}
	f.end()
}
