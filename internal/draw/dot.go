package draw

import (
	"fmt"
	"strings"
)

const (
	dotFont    = `fontname="Helvetica,Arial,sans-serif"`
	markColour = "#0b62d6"
	markFill   = "#dbe9fc"
	// spread widens an author's layout, which was made for smaller labels.
	spread = 1.25
)

// dotText escapes what DOT would read in a label: quotes, its own escapes, and entities.
func dotText(text string) string {
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(text)
}

// DOT writes the diagram for Graphviz.
func (d *Diagram) DOT() string {
	var out strings.Builder
	placed := !d.IsTree && d.Placed()
	out.WriteString("digraph {\n" + d.DOTSettings(placed))
	for i := range d.Nodes {
		out.WriteString(d.DOTNode(i, placed))
	}
	for i := range d.Arrows {
		out.WriteString(d.DOTArrow(i))
	}
	return out.String() + "}\n"
}

// DOTSettings is the statements that open the graph, for the author's layout or not.
func (d *Diagram) DOTSettings(placed bool) string {
	if d.IsTree {
		return "  ordering=out; ranksep=0.3; nodesep=0.2; splines=line;\n" +
			"  node [shape=plain, " + dotFont + "];\n  edge [arrowhead=none, color=gray40];\n"
	}
	layout := "  rankdir=LR; nodesep=0.35;\n"
	if placed {
		layout = "  layout=neato; inputscale=72; splines=true; overlap=true; esep=\"+8\";\n"
	}
	return layout + "  node [shape=circle, " + dotFont + "];\n  edge [arrowsize=0.8, " + dotFont + "];\n"
}

// DOTNode is the statements for one node, with its start arrow. Its id is "n" and its index.
func (d *Diagram) DOTNode(i int, placed bool) string {
	n := d.Nodes[i]
	attributes := fmt.Sprintf(`id=n%d, label="%s"`, i, n.text(dotText, `\n`))
	add := func(when bool, more string) {
		if when {
			attributes += ", " + more
		}
	}
	// A circle around a long name would dwarf the others.
	long := len([]rune(n.Name)) > 6
	add(!d.IsTree && long, "shape=ellipse")
	add(n.Accept && long, "peripheries=2")
	add(n.Accept && !long, "shape=doublecircle")
	add(n.Reject, "shape=octagon")
	add(n.Leaf, fmt.Sprintf(`shape=box, style="rounded,filled", width=0.3, height=0.3, margin="0.08,0.04", color="%s", fillcolor="%s"`, markColour, markFill))
	add(d.IsTree && !n.Leaf, `shape=plaintext, width=0.2, height=0.25, margin=0.03`)
	add(n.Marked, fmt.Sprintf(`penwidth=2.5, style=filled, color="%s", fillcolor="%s"`, markColour, markFill))
	at := func(shift float64) string {
		if !placed {
			return ""
		}
		return fmt.Sprintf(`, pos="%.0f,%.0f!"`, spread*n.At.X-shift, -spread*n.At.Y)
	}
	statements := fmt.Sprintf("  n%d [%s%s];\n", i, attributes, at(0))
	if n.Start {
		statements += fmt.Sprintf("  start%d [shape=point, style=invis, width=0%s];\n  start%[1]d -> n%[1]d;\n", i, at(float64(48+5*len([]rune(shown(n.Name))))))
	}
	return statements
}

// DOTArrow is the statement for one arrow. Its id is "a" and its index.
func (d *Diagram) DOTArrow(i int) string {
	a := d.Arrows[i]
	attributes := fmt.Sprintf("id=a%d", i)
	if !d.IsTree {
		attributes += fmt.Sprintf(`, label=" %s "`, a.text(dotText, ` \n `))
	}
	if a.Marked {
		attributes += fmt.Sprintf(`, penwidth=2.5, color="%s", fontcolor="%[1]s"`, markColour)
	}
	return fmt.Sprintf("  n%d -> n%d [%s];\n", a.From, a.To, attributes)
}
