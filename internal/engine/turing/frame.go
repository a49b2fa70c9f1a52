package turing

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A printer writes cells as text.
type printer struct {
	names []string
	gap   string
	most  int64 // bytes in one text
}

func (r *run) printer() printer {
	p := printer{r.names, r.m.index.gap, engine.MaxOutput}
	// A result holds the tape twice, and whoever prints it makes more copies. A tape
	// that would not fit is left out, so that the verdict is not lost with it.
	if memory := r.b.Limits().Memory; memory > 0 {
		p.most = min(p.most, memory/8)
	}
	return p
}

// box writes part of a tape, row by row, perhaps with brackets around the head. It
// fails if that is too large to print.
func (p printer) box(out *strings.Builder, t *tape, b box, withHead bool) bool {
	if int64(b.width())*int64(b.height()) > p.most {
		return false
	}
	for at := b.lo; at.y <= b.hi.y; at = (point{b.lo.x, at.y + 1}) {
		if at.y > b.lo.y {
			out.WriteString(p.gap + RowBreak + p.gap)
		}
		for ; at.x <= b.hi.x; at.x++ {
			if at.x > b.lo.x {
				out.WriteString(p.gap)
			}
			if name := p.names[t.at(at)]; withHead && at == t.head {
				out.WriteString("(" + name + ")")
			} else {
				out.WriteString(name)
			}
			if int64(out.Len()) > p.most {
				return false
			}
		}
	}
	return true
}

// emit gives the configuration to the trace, with the rule that led to it, if any.
func (r *run) emit(fired *Rule) bool {
	var line strings.Builder
	p, before := r.printer(), r.m.States[r.state].Name+", "
	for i := range r.tapes {
		t := &r.tapes[i]
		if line.WriteString(before); !p.box(&line, t, t.shown(), true) {
			return r.b.TooLarge("a line of the trace is past the limit of %s", wording.ByteSize(p.most))
		}
		r.b.Work(t.size())
		before = " | "
	}
	frame := engine.Frame{Line: line.String()}
	if r.o.Scenes {
		frame.Scene = r.scene(fired)
	}
	return r.o.Emit(r.b, frame)
}

func (r *run) scene(fired *Rule) *engine.Scene {
	scene := &engine.Scene{States: []string{r.m.States[r.state].Name}}
	if fired != nil {
		scene.Fired = []int{fired.Source}
	}
	for i := range r.tapes {
		if t := &r.tapes[i]; t.shape == Grid && i == 0 {
			scene.Grid = r.grid(t)
		} else {
			scene.Strips = append(scene.Strips, r.strip(t))
		}
	}
	return scene
}

// around is the part of a range that a scene shows, with the head in it.
func around(lo, hi, head int) (from, to int) {
	from = max(lo, min(head-engine.SceneCells/2, hi+1-engine.SceneCells))
	return from, min(hi, from+engine.SceneCells-1)
}

// strip shows the head's row of a tape. It shows all the span, so that the cells hold
// still while the head moves.
func (r *run) strip(t *tape) engine.Strip {
	from, to := around(t.span.lo.x, t.span.hi.x, t.head.x)
	strip := engine.Strip{
		Role: engine.TapeStrip, Head: t.head.x - from, First: int64(from),
		CutLeft: from > t.span.lo.x, CutRight: to < t.span.hi.x,
	}
	for x := from; x <= to; x++ {
		strip.Cells = append(strip.Cells, r.names[t.at(point{x, t.head.y})])
	}
	return strip
}

func (r *run) grid(t *tape) *engine.Grid {
	left, right := around(t.span.lo.x, t.span.hi.x, t.head.x)
	top, bottom := around(t.span.lo.y, t.span.hi.y, t.head.y)
	grid := &engine.Grid{Left: int64(left), Top: int64(top), HasHead: true, HeadX: t.head.x - left, HeadY: t.head.y - top}
	for y := top; y <= bottom; y++ {
		row := make([]string, right-left+1)
		for x := range row {
			if s := t.at(point{left + x, y}); s != Blank {
				row[x] = r.names[s]
			}
		}
		grid.Rows = append(grid.Rows, row)
		r.b.Work(len(row))
	}
	return grid
}

// SameTape reports whether two outputs differ only in the spaces between long symbols,
// or in blanks at the ends of a grid's rows.
func (m *Machine) SameTape(x, y string) bool {
	m.prepare()
	plain := func(text string) string {
		rows := []string{strings.TrimSuffix(text, "\n")}
		if m.Shape == Grid {
			rows = strings.Split(rows[0], RowBreak)
		}
		for i, row := range rows {
			rows[i] = m.plainRow(row)
		}
		return strings.Join(rows, RowBreak)
	}
	return plain(x) == plain(y)
}

func (m *Machine) plainRow(row string) string {
	cells := strings.Split(row, "")
	if m.index.gap != "" {
		cells = engine.NewAlphabet(m.Symbols).Split(row)
	}
	for m.Shape == Grid && len(cells) > 0 && cells[len(cells)-1] == m.Symbols[Blank] {
		cells = cells[:len(cells)-1]
	}
	return strings.Join(cells, m.index.gap)
}
