package draw

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// Path marks the states and arrows of a run, a scene at a time.
type Path struct {
	diagram *Diagram
	states  map[string]int
	arrows  map[int][]int // by rule
}

// NewPath starts marking a diagram.
func NewPath(d *Diagram) *Path {
	p := &Path{d, map[string]int{}, map[int][]int{}}
	for i, n := range d.Nodes {
		p.states[n.Name] = i
	}
	for i, a := range d.Arrows {
		for _, l := range a.Labels {
			for _, rule := range l.Rules {
				p.arrows[rule] = append(p.arrows[rule], i)
			}
		}
	}
	return p
}

// Lit finds a scene's states, and the arrows that led to them. One rule may stand for
// several arrows, of which only those into a current state were taken.
func (p *Path) Lit(scene *engine.Scene) (states, arrows []int) {
	for _, name := range scene.States {
		if i, ok := p.states[name]; ok {
			states = append(states, i)
		}
	}
	slices.Sort(states)
	for _, rule := range scene.Fired {
		for _, i := range p.arrows[rule] {
			if _, current := slices.BinarySearch(states, p.diagram.Arrows[i].To); current {
				arrows = append(arrows, i)
			}
		}
	}
	return states, arrows
}

// Mark adds a scene to the path.
func (p *Path) Mark(scene *engine.Scene) {
	states, arrows := p.Lit(scene)
	for _, i := range states {
		p.diagram.Nodes[i].Marked = true
	}
	for _, i := range arrows {
		p.diagram.Arrows[i].Marked = true
	}
}

// MarkRule adds all that a rule draws to the path.
func (p *Path) MarkRule(rule int) {
	for _, i := range p.arrows[rule] {
		a := &p.diagram.Arrows[i]
		a.Marked, p.diagram.Nodes[a.From].Marked, p.diagram.Nodes[a.To].Marked = true, true, true
	}
}
