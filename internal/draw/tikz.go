package draw

import (
	"fmt"
	"math"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/layout"
)

// The picture is measured before the page is made, so that the page fits it with no package
// beyond those of the smallest installation that has TikZ.
const (
	tikzOpening = `\documentclass{article}
\usepackage{latexsym,tikz}
\usetikzlibrary{automata,arrows.meta,shapes.geometric}
\newsavebox{\diagram}
\begin{lrbox}{\diagram}%%
\begin{tikzpicture}[x=%.4fcm, y=-%.4[1]fcm, >={Stealth[round]}, initial text={}, auto, align=center,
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
	pixel, widest = 0.022, 400.0
)

// TikZ writes the diagram as a whole LaTeX document.
func (d *Diagram) TikZ(b *engine.Budget) (string, error) {
	points := d.points(b)
	if points == nil {
		return "", b.Err()
	}
	extent := fromOrigin(points)
	var out strings.Builder
	fmt.Fprintf(&out, tikzOpening, min(pixel, widest/extent))
	for i, n := range d.Nodes {
		fmt.Fprintf(&out, "  \\node[%s] (n%d) at (%.0f, %.0f) {%s};\n", d.tikzStyle(n), i, points[i].X, points[i].Y, n.text(texText, `\\`))
	}
	joined := map[[2]int]bool{}
	for _, a := range d.Arrows {
		joined[[2]int{a.From, a.To}] = true
	}
	for _, a := range d.Arrows {
		if d.IsTree {
			fmt.Fprintf(&out, "  \\draw (n%d.south) -- (n%d.north);\n", a.From, a.To)
			continue
		}
		style := tikzRoute(a, points, joined[[2]int{a.To, a.From}])
		if a.Marked {
			style = append(style, "taken")
		}
		fmt.Fprintf(&out, "  \\path[->] (n%d) edge[%s] node {%s} (n%d);\n", a.From, strings.Join(style, ", "), a.text(texText, `\\`), a.To)
	}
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

func (d *Diagram) tikzStyle(n Node) string {
	var styles []string
	add := func(when bool, style string) {
		if when {
			styles = append(styles, style)
		}
	}
	add(!d.IsTree, "state")
	add(!d.IsTree && len([]rune(n.Name)) > 4, "ellipse")
	add(n.Start, "initial")
	add(n.Accept, "accepting")
	add(n.Reject, "dashed")
	add(n.Marked, "visited")
	add(n.Leaf, "draw, rounded corners, fill=blue!10")
	return strings.Join(styles, ", ")
}

// tikzRoute bends an arrow that would lie on its opposite, or run through a state.
func tikzRoute(a Arrow, points []engine.Point, hasOpposite bool) []string {
	if a.From == a.To {
		return []string{"loop above"}
	}
	const clearance = 35
	from, to := points[a.From], points[a.To]
	dx, dy := to.X-from.X, to.Y-from.Y
	length := math.Hypot(dx, dy)
	for i, p := range points {
		along, across := ((p.X-from.X)*dx+(p.Y-from.Y)*dy)/length, ((p.X-from.X)*dy-(p.Y-from.Y)*dx)/length
		if i != a.From && i != a.To && 0 < along && along < length && math.Abs(across) < clearance {
			// Loops are above the states, so these go below.
			return map[bool][]string{true: {"bend right=35", "swap"}, false: {"bend left=45"}}[dx > 0]
		}
	}
	if hasOpposite {
		return []string{"bend left=18"}
	}
	return nil
}
