package cellular

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/engine"
)

// view is the part of the plane to show for cells within bounds: a board that is no
// larger than width and height, or else the cells with a dead border.
func (l Life) view(bounds box, width, height int) box {
	if l.Board.Edges != Open && l.Board.Width <= int64(width) && l.Board.Height <= int64(height) {
		return box{0, 0, l.Board.Width, l.Board.Height}
	}
	return box{bounds.left - 1, bounds.top - 1, bounds.right + 1, bounds.bottom + 1}
}

// grid shows a pattern, or the middle of a large one.
func (l Life) grid(p Pattern) *engine.Grid {
	v := l.view(p.bounds(), engine.SceneCells, engine.SceneCells)
	width, height := min(v.right-v.left, engine.SceneCells), min(v.bottom-v.top, engine.SceneCells)
	g := &engine.Grid{Left: v.left + (v.right-v.left-width)/2, Top: v.top + (v.bottom-v.top-height)/2, Rows: make([][]string, height)}
	for y := range g.Rows {
		g.Rows[y] = make([]string, width)
	}
	for r := range p.runs() {
		if y := r.y - g.Top; 0 <= y && y < height {
			for x := max(0, r.x-g.Left); x < min(width, r.x+r.length-g.Left); x++ {
				g.Rows[y][x] = "O"
			}
		}
	}
	return g
}

// Paint draws evenly spaced generations from the first to the last, or the last alone,
// all on one view. Where a pixel stands for several cells it shows if any is alive.
func (l Life) Paint(b *engine.Budget, p Pattern, c engine.Canvas) (*engine.Painting, error) {
	every := max(1, ceilDiv(l.Generations, int64(max(1, c.Moments-1))))
	moments, ok := l.moments(b, p, every)
	if !ok {
		return nil, b.Err()
	}
	caption := fmt.Sprintf("%v, %s", l.Rule, span(l.Generations))
	if c.Moments <= 1 {
		moments, caption = moments[len(moments)-1:], fmt.Sprintf("%v, generation %d", l.Rule, l.Generations)
	} else if every > 1 {
		caption += fmt.Sprintf(", one in %d", every)
	}
	var bounds box
	for _, m := range moments {
		bounds = bounds.union(m.bounds())
	}
	v := l.view(bounds, c.Width, c.Height)
	scale := max(ceilDiv(v.right-v.left, int64(max(1, c.Width))), ceilDiv(v.bottom-v.top, int64(max(1, c.Height))))
	painting := newPainting(ceilDiv(v.right-v.left, scale), ceilDiv(v.bottom-v.top, scale))
	if painting.Caption = caption; scale > 1 {
		painting.Caption += fmt.Sprintf("; a square is %d×%d cells", scale, scale)
	}
	for _, m := range moments {
		if !b.Room(int64(painting.Width) * int64(painting.Height)) {
			return nil, b.Err()
		}
		painting.Rasters = append(painting.Rasters, raster(painting, m, v, scale))
	}
	return painting, nil
}

func raster(painting *engine.Painting, p Pattern, v box, scale int64) []uint8 {
	pixels := make([]uint8, painting.Width*painting.Height)
	for r := range p.runs() {
		row := pixels[(r.y-v.top)/scale*int64(painting.Width):]
		for x := (r.x - v.left) / scale; x <= (r.x+r.length-1-v.left)/scale; x++ {
			row[x] = 1
		}
	}
	return pixels
}

// moments lists generation 0, those at multiples of every, and the last. The engine
// that proves best for the first stretch runs the others too.
func (l Life) moments(b *engine.Budget, p Pattern, every int64) ([]Pattern, bool) {
	moments := []Pattern{p}
	var w world
	for done := int64(0); done < l.Generations; done += every {
		var ok bool
		if n := min(every, l.Generations-done); w == nil {
			w, ok = l.evolve(b, p, n)
		} else {
			ok = w.advance(n)
		}
		if !ok {
			return nil, false
		}
		c := w.census()
		if p, ok = list(b, w, c); !ok {
			return nil, b.TooLarge("a generation of %v live cells is too large to draw; ask for fewer generations", c.population)
		}
		moments = append(moments, p)
	}
	return moments, true
}
