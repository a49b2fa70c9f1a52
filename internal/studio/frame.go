package studio

import (
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
	"github.com/machinectl/machinectl/internal/engine"
)

// A frame is a scene as the page takes it.
type frame struct {
	Line string `json:"line"`
	// Term is the program in three parts, of which the second is the redex.
	Term   *[3]string  `json:"term,omitempty"`
	Rule   string      `json:"rule,omitempty"`
	Env    [][2]string `json:"env,omitempty"`
	States []int       `json:"states,omitempty"`
	Arrows []int       `json:"arrows,omitempty"`
	Fired  []int       `json:"fired,omitempty"`
	Strips []strip     `json:"strips,omitempty"`
	Grid   *grid       `json:"grid,omitempty"`
	Tree   []treeNode  `json:"tree,omitempty"`
	// Branches are some of the configurations that are alive after as many steps.
	Branches     []branch `json:"branches,omitempty"`
	MoreBranches int      `json:"moreBranches,omitempty"`
}

type strip struct {
	Role     engine.StripRole `json:"role"`
	Cells    []string         `json:"cells"`
	Head     int              `json:"head"`
	First    int64            `json:"first"`
	CutLeft  bool             `json:"cutLeft,omitempty"`
	CutRight bool             `json:"cutRight,omitempty"`
}

// A grid lists its marked cells alone, by their places on the plane.
type grid struct {
	Box     [4]int64  `json:"box"`   // left, top, width, height
	Cells   []int64   `json:"cells"` // x and y in turn
	Symbols []string  `json:"symbols,omitempty"`
	Head    *[2]int64 `json:"head,omitempty"`
}

type treeNode struct {
	Label  string  `json:"label"`
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Parent int     `json:"parent"`
	Leaf   bool    `json:"leaf,omitempty"`
}

const (
	// longestLine and longestTerm bound the bytes of a frame's text.
	longestLine = 300
	longestTerm = 3000
)

func newFrame(f engine.Frame, path *draw.Path) frame {
	out := frame{Line: wording.Printable(wording.Shorten(f.Line, longestLine)), Rule: f.Rule}
	s := f.Scene
	if s == nil {
		return out
	}
	if s.Term.End > s.Term.Start {
		out.Term = termParts(f.Line, s.Term, f.Redex)
	}
	for _, b := range s.Env {
		out.Env = append(out.Env, [2]string{b.Name, wording.Shorten(b.Value, longestLine)})
	}
	if path != nil {
		out.States, out.Arrows = path.Lit(s)
		out.Fired = append(out.Fired, s.Fired...)
	}
	for _, st := range s.Strips {
		out.Strips = append(out.Strips, strip{st.Role, append([]string{}, st.Cells...), st.Head, st.First, st.CutLeft, st.CutRight})
	}
	out.Grid, out.Tree = newGrid(s.Grid), newTree(s.Tree)
	return out
}

// termParts keeps, of a long term, what is around its redex.
func termParts(line string, term, redex engine.Span) *[3]string {
	if redex.End <= redex.Start || redex.Start < term.Start || redex.End > term.End {
		redex = engine.Span{Start: term.Start, End: term.Start}
	}
	before := line[term.Start:redex.Start]
	if cut := len(before) - longestTerm/3; cut > 0 {
		for !utf8.RuneStart(before[cut]) {
			cut++
		}
		before = "…" + before[cut:]
	}
	return &[3]string{before, wording.Shorten(line[redex.Start:redex.End], longestTerm/3), wording.Shorten(line[redex.End:term.End], longestTerm/3)}
}

func newGrid(g *engine.Grid) *grid {
	if g == nil {
		return nil
	}
	out := &grid{Box: [4]int64{g.Left, g.Top, 0, int64(len(g.Rows))}, Cells: []int64{}}
	if g.HasHead {
		out.Head = &[2]int64{g.Left + int64(g.HeadX), g.Top + int64(g.HeadY)}
	}
	for y, row := range g.Rows {
		out.Box[2] = max(out.Box[2], int64(len(row)))
		for x, symbol := range row {
			if symbol == "" {
				continue
			}
			if out.Cells = append(out.Cells, g.Left+int64(x), g.Top+int64(y)); g.HasHead {
				out.Symbols = append(out.Symbols, symbol)
			}
		}
	}
	return out
}

func newTree(t *engine.Tree) []treeNode {
	if t == nil {
		return nil
	}
	d := draw.TreeDiagram(t)
	nodes := make([]treeNode, len(d.Nodes))
	for i, n := range d.Nodes {
		nodes[i] = treeNode{wording.Printable(n.Name), n.At.X, n.At.Y, -1, n.Leaf}
	}
	for _, a := range d.Arrows {
		nodes[a.To].Parent = a.From
	}
	return nodes
}

// size is about the bytes of the frame as JSON.
func (f frame) size() int {
	n := 60 + len(f.Line) + 20*len(f.Env) + 4*(len(f.States)+len(f.Arrows)+len(f.Fired)) + 50*len(f.Tree)
	if f.Term != nil {
		n += len(f.Term[0]) + len(f.Term[1]) + len(f.Term[2])
	}
	for _, s := range f.Strips {
		n += 50 + 4*len(s.Cells)
	}
	for _, b := range f.Branches {
		n += 25 + len(b.Line)
	}
	if f.Grid != nil {
		n += 4 * len(f.Grid.Cells)
	}
	return n
}
