// Package draw makes pictures of machines and runs: state diagrams and trees as DOT,
// Mermaid and TikZ, and whole runs as PNG, SVG and GIF. Users' text stays text in each.
package draw

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Diagram is a state diagram or a tree, ready for any of the writers.
type Diagram struct {
	IsTree bool
	Nodes  []Node
	Arrows []Arrow
}

// A Node is a state, or a node of a tree.
type Node struct {
	engine.GraphState
	Leaf   bool
	Marked bool // the run went through it
}

// An Arrow is all the edges from one node to another.
type Arrow struct {
	From, To int
	Labels   []Label
	Marked   bool // the run took it

	edges []engine.Edge // as they were before they were made fit to show
}

// A Label is what one edge of an arrow says, and the rules that say it.
type Label struct {
	Text  string
	Rules []int
}

const (
	// longestLabel and mostLabels keep one wild name or rulebook from swamping a picture.
	longestLabel = 60
	mostLabels   = 40
)

// shown is a user's text as it goes into a picture.
func shown(text string) string { return wording.Printable(wording.Shorten(text, longestLabel)) }

// MaxDiagram bounds the states and edges of a machine that is drawn at all.
const MaxDiagram = 300_000

// StateDiagram merges a graph's parallel edges. It is nil for one past [MaxDiagram].
func StateDiagram(g *engine.Graph) *Diagram {
	if len(g.States)+len(g.Edges) > MaxDiagram {
		return nil
	}
	d := new(Diagram)
	for _, s := range g.States {
		d.Nodes = append(d.Nodes, Node{GraphState: s})
	}
	index := map[[2]int]int{}
	for _, e := range g.Edges {
		i, known := index[[2]int{e.From, e.To}]
		if !known {
			i, index[[2]int{e.From, e.To}] = len(d.Arrows), len(d.Arrows)
			d.Arrows = append(d.Arrows, Arrow{From: e.From, To: e.To})
		}
		d.Arrows[i].add(e)
	}
	return d
}

func (a *Arrow) add(e engine.Edge) {
	a.edges = append(a.edges, e)
	text := shown(e.Label)
	if text == " " {
		text = "␣"
	}
	if len(a.Labels) >= mostLabels {
		text = "…"
	}
	i := slices.IndexFunc(a.Labels, func(l Label) bool { return l.Text == text })
	if i < 0 {
		i, a.Labels = len(a.Labels), append(a.Labels, Label{Text: text})
	}
	a.Labels[i].Rules = append(a.Labels[i].Rules, e.Rule)
}

// Lines is an arrow's labels as they are set: bare symbols share lines, as in "a, b", and
// anything longer has a line to itself.
func (a Arrow) Lines() []Label {
	const aLine = 8
	if slices.ContainsFunc(a.Labels, func(l Label) bool { return strings.ContainsAny(l.Text, " ,") }) {
		return a.Labels
	}
	var lines []Label
	for some := range slices.Chunk(a.Labels, aLine) {
		var line Label
		for _, l := range some {
			line.Text, line.Rules = line.Text+", "+l.Text, append(line.Rules, l.Rules...)
		}
		line.Text = strings.TrimPrefix(line.Text, ", ")
		lines = append(lines, line)
	}
	return lines
}

// text joins an arrow's lines, each escaped for a format.
func (a Arrow) text(escape func(string) string, lineBreak string) string {
	var lines []string
	for _, l := range a.Lines() {
		lines = append(lines, escape(l.Text))
	}
	return strings.Join(lines, lineBreak)
}

// text is a node's name, and any note below it, each escaped for a format.
func (n Node) text(escape func(string) string, lineBreak string) string {
	if n.Note == "" {
		return escape(shown(n.Name))
	}
	return escape(shown(n.Name)) + lineBreak + escape(shown(n.Note))
}
