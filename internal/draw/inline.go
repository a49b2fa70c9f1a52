package draw

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// This draws a small state diagram for a web page that must be made without Graphviz, such as
// the class report. It has the page's colour and font; a marked part has the class "marked".

// maxInline is about the most states that can be read at the width of a page.
const maxInline = 40

// InlineSVG is an svg element with a title. It is "" for a diagram of too many states, or if b
// is spent.
func (d *Diagram) InlineSVG(b *engine.Budget, title string) string {
	if len(d.Nodes) == 0 || len(d.Nodes) > maxInline {
		return ""
	}
	points := d.points(b)
	if points == nil {
		return ""
	}
	p := d.arrange(spotsOf(points))
	c := &canvas{low: p.at[0], high: p.at[0]}
	for i := range d.Arrows {
		c.arrow(p, i)
	}
	for i := range d.Nodes {
		c.state(p, i)
	}
	return c.element(title)
}

// A canvas collects shapes, and the box that holds them.
type canvas struct {
	shapes    strings.Builder
	low, high spot
}

// cover grows the box to hold a rectangle of some size about a centre.
func (c *canvas) cover(centre, size spot) {
	low := centre - size/2
	high := centre + size/2
	c.low = complex(min(real(c.low), real(low)), min(imag(c.low), imag(low)))
	c.high = complex(max(real(c.high), real(high)), max(imag(c.high), imag(high)))
}

// svgSpot turns y over, since it grows downwards in SVG.
func svgSpot(s spot) string { return fmt.Sprintf("%.0f,%.0f", real(s), -imag(s)) }

func (c *canvas) group(marked bool, draw func()) {
	if marked {
		c.shapes.WriteString(`<g class="marked">`)
	} else {
		c.shapes.WriteString("<g>")
	}
	draw()
	c.shapes.WriteString("</g>")
}

// text sets lines about a centre.
func (c *canvas) text(centre spot, lines []string) {
	const baseline = 4 // below the middle of a line
	top := -imag(centre) - dotLine*float64(len(lines)-1)/2 + baseline
	for i, line := range lines {
		fmt.Fprintf(&c.shapes, `<text x="%.0f" y="%.0f" fill="currentColor" stroke="none">%s</text>`,
			real(centre), top+dotLine*float64(i), html.EscapeString(line))
	}
}

func (c *canvas) curve(b bezier) {
	back := scaled(towards(angleOf(b.second-b.tip)), arrowhead)
	wing := back * complex(0, 0.4)
	fmt.Fprintf(&c.shapes, `<path d="M%s C%s %s %s"/>`, svgSpot(b.from), svgSpot(b.first), svgSpot(b.second), svgSpot(b.tip+back))
	fmt.Fprintf(&c.shapes, `<polygon points="%s %s %s" fill="currentColor"/>`,
		svgSpot(b.tip), svgSpot(b.tip+back+wing), svgSpot(b.tip+back-wing))
	for _, point := range []spot{b.from, b.first, b.second} {
		c.cover(point, 0)
	}
}

func (c *canvas) arrow(p *placement, i int) {
	a := p.Arrows[i]
	label := p.labels[i].centre
	var lines []string
	for _, line := range a.Lines() {
		lines = append(lines, line.Text)
	}
	c.cover(label, a.labelSize())
	c.group(a.Marked, func() {
		c.curve(p.course(i))
		c.text(label, lines)
	})
}

func (c *canvas) state(p *placement, i int) {
	const acceptGap = 4
	n := p.Nodes[i]
	radii := []float64{p.radius(i)}
	if n.Accept {
		radii = append(radii, p.radius(i)-acceptGap)
	}
	c.cover(p.at[i], complex(2*radii[0], 2*radii[0]))
	c.group(n.Marked, func() {
		for _, r := range radii {
			fmt.Fprintf(&c.shapes, `<circle cx="%.0f" cy="%.0f" r="%.0f"/>`, real(p.at[i]), -imag(p.at[i]), r)
		}
		if n.Start {
			c.curve(p.startCourse(i))
		}
		lines := []string{shown(n.Name), shown(n.Note)}
		c.text(p.at[i], slices.DeleteFunc(lines, func(line string) bool { return line == "" }))
	})
}

func (c *canvas) element(title string) string {
	const margin = 6
	size := c.high - c.low + complex(2*margin, 2*margin)
	const opening = `<svg role="img" viewBox="%.0f %.0f %.0f %.0f" width="%.0[3]f" fill="none" stroke="currentColor" ` +
		`font-size="13" text-anchor="middle">`
	return fmt.Sprintf(opening, real(c.low)-margin, -imag(c.high)-margin, real(size), imag(size)) +
		"<title>" + html.EscapeString(title) + "</title>" + c.shapes.String() + "</svg>"
}

// MarkDifferences marks the states and arrows that another diagram lacks, or has otherwise.
// States are known by their names.
func (d *Diagram) MarkDifferences(other *Diagram) {
	for i, n := range d.Nodes {
		same := func(o Node) bool { return o.Name == n.Name && o.Start == n.Start && o.Accept == n.Accept }
		d.Nodes[i].Marked = !slices.ContainsFunc(other.Nodes, same)
	}
	has := map[[3]string]bool{}
	for _, a := range other.Arrows {
		for _, label := range a.Labels {
			has[[3]string{other.Nodes[a.From].Name, label.Text, other.Nodes[a.To].Name}] = true
		}
	}
	for i, a := range d.Arrows {
		lacking := func(label Label) bool { return !has[[3]string{d.Nodes[a.From].Name, label.Text, d.Nodes[a.To].Name}] }
		d.Arrows[i].Marked = slices.ContainsFunc(a.Labels, lacking)
	}
}
