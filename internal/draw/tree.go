package draw

import (
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
)

// The measures of a tree, in pixels, for letters of about 14.
const (
	letterWidth = 9
	siblingGap  = 16
	levelHeight = 42
)

// TreeDiagram places a tree with its root on top and each node above the middle of its
// children. A node comes after its parent, and the arrow into node i is arrow i-1.
func TreeDiagram(root *engine.Tree) *Diagram {
	d := &Diagram{IsTree: true}
	widths := map[*engine.Tree]float64{}
	measure(root, widths)
	d.place(root, widths, 0, 0)
	return d
}

func measure(t *engine.Tree, widths map[*engine.Tree]float64) float64 {
	below := 0.0
	for _, child := range t.Children {
		below += measure(child, widths)
	}
	widths[t] = max(below, float64(letterWidth*utf8.RuneCountInString(shown(t.Label))+siblingGap))
	return widths[t]
}

// place puts a subtree in the band that starts at left, and returns its root's x.
func (d *Diagram) place(t *engine.Tree, widths map[*engine.Tree]float64, left, y float64) float64 {
	self, at := len(d.Nodes), &engine.Point{X: left + widths[t]/2, Y: y}
	d.Nodes = append(d.Nodes, Node{GraphState: engine.GraphState{Name: t.Label, At: at}, Leaf: len(t.Children) == 0})
	left = at.X
	for _, child := range t.Children {
		left -= widths[child] / 2
	}
	var first, last float64
	for i, child := range t.Children {
		d.Arrows = append(d.Arrows, Arrow{From: self, To: len(d.Nodes)})
		if last = d.place(child, widths, left, y+levelHeight); i == 0 {
			first = last
		}
		left, at.X = left+widths[child], (first+last)/2
	}
	return at.X
}
