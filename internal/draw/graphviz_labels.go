package draw

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
)

// Graphviz finds good places for states and arrows, but may then draw an arrow through a label.
// So it lays a diagram out, the labels are placed here, and it draws the result.

// A graphvizLayout is what Graphviz writes as "json0". Sizes are in inches, and places in points.
type graphvizLayout struct {
	Objects []struct{ Name, Pos, Width, Height string }
	Edges   []struct {
		ID, Pos    string
		Tail, Head int
	}
}

// roomyDOT sets the states further apart than usual, which leaves the labels room to move.
func (d *Diagram) roomyDOT() string { return d.openDOT() + "  nodesep=0.6;\n}\n" }

// relabelled is DOT that keeps to a layout, with each label in a clear place. If the layout
// cannot be read, it leaves all to Graphviz.
func (d *Diagram) relabelled(encoded []byte) string {
	var layout graphvizLayout
	err := json.Unmarshal(encoded, &layout)
	if err != nil {
		return d.DOT()
	}
	// In a strict graph, an edge that is stated again takes on the new attributes.
	var out strings.Builder
	out.WriteString("strict " + d.openDOT() + "  layout=nop2;\n")
	l := labelling{arrows: make([]labelledArrow, len(d.Arrows))}
	for _, o := range layout.Objects {
		fmt.Fprintf(&out, "  %s [pos=%q];\n", o.Name, o.Pos)
		size := scaled(readSpot(o.Width+","+o.Height), 72)
		l.states = append(l.states, rectAround(readSpot(o.Pos), size))
	}
	for _, e := range layout.Edges {
		fmt.Fprintf(&out, "  %s -> %s [pos=%q];\n", layout.Objects[e.Tail].Name, layout.Objects[e.Head].Name, e.Pos)
		controls, tip := readSpline(e.Pos)
		if len(controls) < 4 {
			return d.DOT()
		}
		line := flatten(controls...)
		head := flatten(controls[len(controls)-1])
		head.add(tip)
		l.strokes = append(l.strokes, head)
		i, err := strconv.Atoi(strings.TrimPrefix(e.ID, "a"))
		if err != nil {
			l.strokes = append(l.strokes, line)
			continue
		}
		l.arrows[i] = labelledArrow{line: line, size: d.Arrows[i].labelSize()}
	}
	for i, place := range l.place() {
		fmt.Fprintf(&out, "  n%d -> n%d [lp=%q];\n", d.Arrows[i].From, d.Arrows[i].To, dotSpot(place.centre))
	}
	return out.String() + "}\n"
}

// readSpot reads "x,y". What is no number counts as 0.
func readSpot(text string) spot {
	first, second, _ := strings.Cut(text, ",")
	x, _ := strconv.ParseFloat(first, 64)
	y, _ := strconv.ParseFloat(second, 64)
	return complex(x, y)
}

// readSpline reads the control points of an edge. The one marked "e," is the tip of its head.
func readSpline(text string) (controls []spot, tip spot) {
	for field := range strings.FieldsSeq(text) {
		point, isTip := strings.CutPrefix(field, "e,")
		if isTip {
			tip = readSpot(point)
		} else {
			controls = append(controls, readSpot(point))
		}
	}
	return controls, tip
}
