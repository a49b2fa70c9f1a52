package life

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// DetectList reports whether a source has the heading of Life 1.06.
func DetectList(source *diag.Source) bool {
	return strings.HasPrefix(strings.TrimSpace(source.Text), "#Life 1.06")
}

// A run is live cells side by side, from x on. Rows count downwards.
type run struct{ x, y, length int64 }

// ReadList makes the definition of a pattern in Life 1.06, which has a line for each live cell.
func ReadList(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	var cells []run
	first := source.Pos(1, 1)
	for line := range lines.Code(source, "#") {
		cell, ok := readCell(line)
		if !ok {
			log.Errorf(line.Pos, "syntax", "this is not a cell").Hint("write two whole numbers, x and then y, as in 3 -1")
			return nil
		}
		if !b.Work(32) {
			return nil
		}
		if cells == nil {
			first = line.Pos
		}
		cells = append(cells, cell)
	}
	slices.SortFunc(cells, func(p, q run) int { return cmp.Or(cmp.Compare(p.y, q.y), cmp.Compare(p.x, q.x)) })
	cells = slices.Compact(cells)
	var corner run
	if len(cells) > 0 {
		corner.x = slices.MinFunc(cells, func(p, q run) int { return cmp.Compare(p.x, q.x) }).x
		corner.y = cells[0].y
	}
	return node.NewMap().PutText("kind", "life").Put("input", node.Text(encode(cells, corner.x, corner.y)+"!").Placed(first))
}

func readCell(line lines.Span) (run, bool) {
	const bits = 60 // so that the distance between two cells is a number too
	fields := strings.Fields(line.Text)
	if len(fields) != 2 {
		return run{}, false
	}
	x, errX := strconv.ParseInt(fields[0], 10, bits)
	y, errY := strconv.ParseInt(fields[1], 10, bits)
	return run{x, y, 1}, errX == nil && errY == nil
}

// encode writes runs, which are in reading order, as RLE whose first cell is at left, top.
func encode(runs []run, left, top int64) string {
	var out strings.Builder
	repeat := func(count int64, tag byte) {
		if count > 1 {
			out.WriteString(strconv.FormatInt(count, 10))
		}
		if count > 0 {
			out.WriteByte(tag)
		}
	}
	x, y := left, top
	alive := int64(0) // cells before x that are not yet written
	for _, r := range runs {
		if r.y > y || r.x > x {
			repeat(alive, 'o')
			alive = 0
		}
		if r.y > y {
			repeat(r.y-y, '$')
			x, y = left, r.y
		}
		repeat(r.x-x, 'b')
		alive += r.length
		x = r.x + r.length
	}
	repeat(alive, 'o')
	return out.String()
}
