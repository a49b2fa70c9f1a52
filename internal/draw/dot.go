package draw

import (
	"fmt"
	"strings"
)

const (
	dotFont    = `fontname="Helvetica,Arial,sans-serif"`
	markColour = "#0b62d6"
	markFill   = "#dbe9fc"
)

// dotText escapes what DOT would read in a label: quotes, its own escapes, and entities.
func dotText(text string) string {
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(text)
}

// DOT writes the diagram for Graphviz, in the author's layout if there is one. The id of a node
// is "n" and its index, and that of an arrow "a" and its index.
func (d *Diagram) DOT() string { return d.openDOT() + "}\n" }

// openDOT lacks the closing brace.
func (d *Diagram) openDOT() string {
	p := d.placement()
	var out strings.Builder
	out.WriteString("digraph {\n" + d.dotSettings(p))
	for i := range d.Nodes {
		out.WriteString(d.dotNode(i, p))
	}
	for i := range d.Arrows {
		out.WriteString(d.dotArrow(i, p))
	}
	return out.String()
}

func (d *Diagram) dotSettings(p *placement) string {
	if d.IsTree {
		return "  ordering=out; ranksep=0.3; nodesep=0.2; splines=line;\n" +
			"  node [shape=plaintext, width=0.3, height=0.3, margin=\"0.08,0.03\", " + dotFont + "];\n  edge [arrowhead=none, color=gray40];\n"
	}
	layout := "  rankdir=LR; nodesep=0.35;\n"
	if p != nil {
		layout = "  layout=nop2;\n"
	}
	return layout + "  node [shape=circle, " + dotFont + "];\n  edge [arrowsize=0.8, " + dotFont + "];\n"
}

// options is a list of attributes or styles.
type options []string

func (o *options) add(when bool, option string) {
	if when {
		*o = append(*o, option)
	}
}

func (o options) String() string { return strings.Join(o, ", ") }

func (d *Diagram) dotNode(i int, p *placement) string {
	n := d.Nodes[i]
	o := options{fmt.Sprintf(`id=n%d, label="%s"`, i, n.text(dotText, `\n`))}
	// A circle around a long name would dwarf the others.
	oval := !d.IsTree && p == nil && !n.Reject && len([]rune(n.Name)) > 6
	o.add(oval, "shape=ellipse")
	o.add(n.Accept && oval, "peripheries=2")
	o.add(n.Accept && !oval, "shape=doublecircle")
	o.add(n.Reject, "shape=octagon")
	o.add(n.Leaf, `shape=box, style="rounded,filled"`)
	o.add(n.Marked, "penwidth=2.5, style=filled")
	o.add(n.Leaf || n.Marked, fmt.Sprintf(`color="%s", fillcolor="%s"`, markColour, markFill))
	point, arrow := options{"shape=point, style=invis, width=0"}, ""
	if p != nil {
		at, route := p.start(i)
		o, point, arrow = append(o, p.node(i)), append(point, at), " ["+route+"]"
	}
	statements := fmt.Sprintf("  n%d [%v];\n", i, o)
	if n.Start {
		statements += fmt.Sprintf("  start%d [%v];\n  start%[1]d -> n%[1]d%[3]s;\n", i, point, arrow)
	}
	return statements
}

func (d *Diagram) dotArrow(i int, p *placement) string {
	a := d.Arrows[i]
	o := options{fmt.Sprintf("id=a%d", i)}
	o.add(!d.IsTree, fmt.Sprintf(`label="%s"`, a.text(dotText, `\n`)))
	symbols := a.dotSymbols()
	o.add(symbols != "", symbols)
	o.add(a.Marked, fmt.Sprintf(`penwidth=2.5, color="%s", fontcolor="%[1]s"`, markColour))
	if p != nil {
		o = append(o, p.arrow(i))
	}
	return fmt.Sprintf("  n%d -> n%d [%v];\n", a.From, a.To, o)
}
