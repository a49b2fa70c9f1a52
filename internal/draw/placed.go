package draw

import (
	"fmt"
	"math/cmplx"
	"slices"
	"unicode/utf8"
)

// Graphviz keeps states where it is told, but then draws opposite arrows over each other
// and labels over arrows. So for an author's layout the curves are worked out here too.

const (
	// The measures of Graphviz's text, in points.
	dotLetter, dotLine = 7.5, 16
	arrowhead          = 8
	// maxPlaced bounds the states of such a diagram, as routing is quadratic.
	maxPlaced = 500
)

// A placement is where the parts of a diagram go.
type placement struct {
	*Diagram
	at     []spot
	routes []route
	labels []labelPlace
	// clashes weighs how much the labels, arrows and states get in each other's way.
	clashes int
}

// placement follows the author's layout, and is nil unless every state has a place.
func (d *Diagram) placement() *placement {
	if d.IsTree || len(d.Nodes) > maxPlaced || slices.ContainsFunc(d.Nodes, func(n Node) bool { return n.At == nil }) {
		return nil
	}
	var points []spot
	for _, n := range d.Nodes {
		points = append(points, spotOf(*n.At))
	}
	p := d.arrange(points)
	for i := range p.at {
		for j := range i {
			if cmplx.Abs(p.at[i]-p.at[j]) < p.radius(i)+p.radius(j) {
				return nil // states on top of each other are no layout
			}
		}
	}
	return p
}

// spread widens a layout until labels fit along their arrows, within reason.
func (p *placement) spread() float64 {
	const least, most, margin = 1, 2, 30
	spread := float64(least)
	for _, a := range p.Arrows {
		if distance := cmplx.Abs(p.at[a.To] - p.at[a.From]); distance > 0 {
			spread = max(spread, (real(a.labelSize())+p.radius(a.From)+p.radius(a.To)+margin)/distance)
		}
	}
	return min(spread, most)
}

// radius is that of a state's outer circle.
func (p *placement) radius(i int) float64 {
	n := p.Nodes[i]
	letters := max(utf8.RuneCountInString(shown(n.Name)), utf8.RuneCountInString(shown(n.Note)))
	r := max(20, dotLetter*float64(letters)/2+8)
	if n.Note != "" {
		r += 6
	}
	if n.Accept {
		r += 4
	}
	return r
}

// labelSize is the width and the height of an arrow's label.
func (a Arrow) labelSize() spot {
	lines, letters := a.Lines(), 0
	for _, l := range lines {
		letters = max(letters, utf8.RuneCountInString(l.Text))
	}
	const slack = 6 // for letters that are wider than most
	return complex(dotLetter*float64(letters)+slack, dotLine*float64(len(lines)))
}

func dotSpot(s spot) string { return fmt.Sprintf("%.0f,%.0f", real(s), imag(s)) }

// A bezier is the cubic curve of an arrow, whose head ends at the tip.
type bezier struct{ from, first, second, tip spot }

// at is the point at a parameter from 0 to 1.
func (b bezier) at(t float64) spot {
	u := 1 - t
	return scaled(b.from, u*u*u) + scaled(b.first, 3*u*u*t) + scaled(b.second, 3*u*t*t) + scaled(b.tip, t*t*t)
}

func (b bezier) polyline() polyline { return flatten(b.from, b.first, b.second, b.tip) }

// dot writes the curve as an attribute.
func (b bezier) dot() string {
	end := b.tip + scaled(towards(angleOf(b.second-b.tip)), arrowhead)
	return fmt.Sprintf(`pos="e,%s %s %s %s %s"`, dotSpot(b.tip), dotSpot(b.from), dotSpot(b.first), dotSpot(b.second), dotSpot(end))
}

func (p *placement) node(i int) string {
	inner := p.radius(i)
	if p.Nodes[i].Accept {
		inner -= 4
	}
	return fmt.Sprintf(`pos="%s", fixedsize=shape, width=%.2f, height=%.2[2]f`, dotSpot(p.at[i]), 2*inner/72)
}

// start is the attributes of the point that a start arrow comes from, and of that arrow.
func (p *placement) start(i int) (point, arrow string) {
	course := p.startCourse(i)
	return fmt.Sprintf(`pos="%s"`, dotSpot(course.from)), course.dot()
}

// startCourse is the arrow that enters a start state from its left.
func (p *placement) startCourse(i int) bezier {
	const length = 32
	tip := p.at[i] - complex(p.radius(i), 0)
	return bezier{tip - length, tip - length, tip - length/2, tip}
}

func (p *placement) arrow(i int) string {
	return fmt.Sprintf(`%s, lp="%s"`, p.course(i).dot(), dotSpot(p.labels[i].centre))
}

// A loop leaves and enters its state this many degrees off its direction, and its control points
// are this far out.
const loopOpening, loopReach = 22, 42

// course is the curve of an arrow.
func (p *placement) course(i int) bezier {
	a, r := p.Arrows[i], p.routes[i]
	along := angleOf(p.at[a.To] - p.at[a.From])
	out, in := towards(along+r.bend), -towards(along-r.bend)
	if a.From == a.To {
		out, in = towards(r.loop+loopOpening), towards(r.loop-loopOpening)
	}
	from := p.at[a.From] + scaled(out, p.radius(a.From))
	tip := p.at[a.To] + scaled(in, p.radius(a.To))
	const reachShare = 0.39 // as in TikZ, which is given just the angles
	reach := reachShare * cmplx.Abs(tip-from)
	if a.From == a.To {
		reach = loopReach
	}
	return bezier{from, from + scaled(out, reach), tip + scaled(in, reach), tip}
}
