package draw

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/tex"
	"github.com/machinectl/machinectl/internal/draw/layout"
	"github.com/machinectl/machinectl/internal/engine"
)

// The picture is measured before the page is made, so that the page fits it with no package
// beyond those of the smallest installation that has TikZ.
const (
	tikzOpening = `\documentclass{article}
\usepackage{latexsym,tikz}
\usetikzlibrary{automata,arrows.meta,shapes.geometric}
\newsavebox{\diagram}
\begin{lrbox}{\diagram}%%
\begin{tikzpicture}[x=%.4fcm, y=-%.4[1]fcm, >={Stealth[round]}, initial text={}, align=center,
  taken/.style={very thick, draw=blue!70!black}, visited/.style={taken, fill=blue!10}]
`
	tikzClosing = `\end{tikzpicture}%
\end{lrbox}
\usepackage[paperwidth=\dimexpr\wd\diagram+1.1cm\relax,
  paperheight=\dimexpr\ht\diagram+\dp\diagram+1.1cm\relax, margin=5mm]{geometry}
\pagestyle{empty}
\begin{document}
\noindent\usebox{\diagram}
\end{document}
`
	// pixel is the size of a layout's unit in centimetres, and widest the most that TeX's
	// arithmetic allows a picture.
	pixel, widest = 0.026, 400.0
)

// TikZ writes the diagram as a whole LaTeX document.
func (d *Diagram) TikZ(b *engine.Budget) (string, error) {
	points := d.points(b)
	if points == nil {
		return "", b.Err()
	}
	var p *placement
	if !d.IsTree {
		p = d.arrange(spotsOf(points))
		for i, at := range p.at {
			points[i] = engine.Point{X: real(at), Y: -imag(at)}
		}
	}
	extent := fromOrigin(points)
	var out strings.Builder
	fmt.Fprintf(&out, tikzOpening, min(pixel, widest/extent))
	for i, n := range d.Nodes {
		fmt.Fprintf(&out, "  \\node[%s] (n%d) at (%.0f, %.0f) {%s};\n", d.tikzStyle(n), i, points[i].X, points[i].Y, n.text(tex.Text, `\\`))
	}
	d.tikzArrows(&out, p)
	return out.String() + tikzClosing, nil
}

// points places the nodes, unless b is spent.
func (d *Diagram) points(b *engine.Budget) (points []engine.Point) {
	g := new(engine.Graph)
	for _, n := range d.Nodes {
		if g.States = append(g.States, n.GraphState); d.IsTree {
			points = append(points, *n.At)
		}
	}
	for _, a := range d.Arrows {
		g.Edges = append(g.Edges, engine.Edge{From: a.From, To: a.To})
	}
	if d.IsTree {
		return points
	}
	return layout.Place(b, g)
}

// fromOrigin moves points to the origin, within what TeX can count, and returns their extent.
func fromOrigin(points []engine.Point) (extent float64) {
	const countable = 16000
	corner := points[0]
	for _, p := range points {
		corner = engine.Point{X: min(corner.X, p.X), Y: min(corner.Y, p.Y)}
	}
	extent = 1
	for _, p := range points {
		extent = max(extent, p.X-corner.X, p.Y-corner.Y)
	}
	shrink := min(1, countable/extent)
	for i, p := range points {
		points[i] = engine.Point{X: (p.X - corner.X) * shrink, Y: (p.Y - corner.Y) * shrink}
	}
	return extent * shrink
}

func (d *Diagram) tikzStyle(n Node) (o options) {
	o.add(!d.IsTree, "state")
	o.add(!d.IsTree && len([]rune(n.Name)) > 4, "ellipse")
	o.add(n.Start, "initial")
	o.add(n.Accept, "accepting")
	o.add(n.Reject, "dashed")
	o.add(n.Marked, "visited")
	o.add(n.Leaf, "draw, rounded corners, fill=blue!10")
	return o
}

func (d *Diagram) tikzArrows(out *strings.Builder, p *placement) {
	if d.IsTree {
		for _, a := range d.Arrows {
			fmt.Fprintf(out, "  \\draw (n%d.south) -- (n%d.north);\n", a.From, a.To)
		}
		return
	}
	for i, r := range p.routes {
		a, o := d.Arrows[i], options{}
		o.add(a.From == a.To, fmt.Sprintf("out=%g, in=%g, loop, min distance=11mm", r.loop+loopOpening, r.loop-loopOpening))
		o.add(r.bend > 0, fmt.Sprintf("bend left=%g", r.bend))
		o.add(r.bend < 0, fmt.Sprintf("bend right=%g", -r.bend))
		o.add(a.Marked, "taken")
		fmt.Fprintf(out, "  \\path[->] (n%d) edge[%v] node[%s] {%s} (n%d);\n", a.From, o, p.tikzLabel(i), a.text(tex.Text, `\\`), a.To)
	}
}

// tikzLabel places a label from a point of its arrow, so that it follows if a state is moved.
func (p *placement) tikzLabel(i int) string {
	label := p.labels[i]
	shift := scaled(label.centre-p.course(i).at(label.share), pixel)
	return fmt.Sprintf("pos=%.2f, shift={(%.2fcm, %.2fcm)}", label.share, real(shift), imag(shift))
}
