package draw

import (
	"fmt"
	"strings"
	"unicode"
)

// mermaidText spells by number all that Mermaid could take for HTML, Markdown, TeX or its
// own syntax.
func mermaidText(text string) string {
	var out strings.Builder
	for _, r := range text {
		if r > unicode.MaxASCII || unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" ,/=", r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "#%d;", r)
		}
	}
	return out.String()
}

// Mermaid writes the diagram as a flowchart, the one sort that has double circles.
func (d *Diagram) Mermaid() string {
	var out strings.Builder
	out.WriteString(map[bool]string{false: "flowchart LR\n", true: "flowchart TB\n"}[d.IsTree])
	for i, n := range d.Nodes {
		fmt.Fprintf(&out, "  n%d"+d.mermaidShape(n)+"\n", i, `"`+n.text(mermaidText, "<br>")+`"`)
		if n.Marked || n.Leaf {
			fmt.Fprintf(&out, "  style n%d fill:%s,stroke:%s,stroke-width:3px,color:#000\n", i, markFill, markColour)
		}
	}
	for _, a := range d.Arrows {
		switch label := a.text(mermaidText, "<br>"); {
		case d.IsTree:
			fmt.Fprintf(&out, "  n%d --- n%d\n", a.From, a.To)
		case a.Marked:
			fmt.Fprintf(&out, "  n%d ==>|\"%s\"| n%d\n", a.From, label, a.To)
		default:
			fmt.Fprintf(&out, "  n%d -->|\"%s\"| n%d\n", a.From, label, a.To)
		}
	}
	for i, n := range d.Nodes {
		if n.Start {
			fmt.Fprintf(&out, "  start%d[\" \"] --> n%[1]d\n  style start%[1]d fill:none,stroke:none\n", i)
		}
	}
	return out.String()
}

func (d *Diagram) mermaidShape(n Node) string {
	switch {
	case d.IsTree:
		return "(%s)"
	case n.Accept:
		return "(((%s)))"
	case n.Reject:
		return "{{%s}}"
	}
	return "((%s))"
}
