package draw

import (
	"context"
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// A run that has more steps or cells than these is painted in colours, since text would not fit.
const (
	mostWrittenSteps = 100
	mostWrittenCells = 48
)

// A tapeRun is a short run with a row for each configuration: the state, and each tape's symbols.
type tapeRun struct {
	scenes []*engine.Scene
	// spans are the first position of each tape that any row shows, and one past the last.
	spans [][2]int64
}

// writeRun fails unless the machine has tapes that are rows, and its run ends soon.
func writeRun(ctx context.Context, m *kind.Machine, input, format string) (p Picture, ok bool) {
	r := new(tapeRun)
	result, err := m.Run(m.Budget(ctx), input, engine.Options{Scenes: true, Trace: r.add})
	if err != nil || result.Verdict == engine.Limit || result.Verdict == engine.Loop || r.scenes == nil {
		return p, false
	}
	p.Note = fmt.Sprintf("%s, verdict %s", wording.Plural(len(r.scenes)-1, "step"), result.Verdict)
	switch format {
	case "svg":
		p.Data = r.sheet(p.Note).svg()
	case "png":
		p.Data = r.sheet(p.Note).png()
	}
	return p, p.Data != nil
}

// add takes in a frame, and reports whether the run can still be written out.
func (r *tapeRun) add(f engine.Frame) bool {
	s := f.Scene
	if s == nil || s.Grid != nil || len(s.States) != 1 || len(s.Strips) == 0 {
		return false
	}
	r.scenes = append(r.scenes, s)
	var cells int64
	for i, tape := range s.Strips {
		span := [2]int64{tape.First, tape.First + int64(len(tape.Cells))}
		if i == len(r.spans) {
			r.spans = append(r.spans, span)
		}
		r.spans[i] = [2]int64{min(r.spans[i][0], span[0]), max(r.spans[i][1], span[1])}
		cells += r.spans[i][1] - r.spans[i][0]
	}
	return len(r.scenes)-1 <= mostWrittenSteps && cells <= mostWrittenCells
}

// widths are those of the column of states, and of one cell.
func (r *tapeRun) widths() (state, cell int) {
	width := func(text string) int { return sheetLetter * (utf8.RuneCountInString(shown(text)) + 2) }
	for _, s := range r.scenes {
		state = max(state, width(s.States[0]))
		for _, tape := range s.Strips {
			for _, symbol := range tape.Cells {
				cell = max(cell, width(symbol))
			}
		}
	}
	return state, cell
}

func (r *tapeRun) sheet(caption string) *sheet {
	const stepWidth, tapeGap = 4 * sheetLetter, 2 * sheetLetter
	stateWidth, cellWidth := r.widths()
	out := new(sheet)
	for step, s := range r.scenes {
		out.add(sheetCell{row: step, width: stepWidth, text: strconv.Itoa(step), style: faintCell})
		out.add(sheetCell{row: step, x: stepWidth, width: stateWidth, text: shown(s.States[0]), style: stateCell})
		x := stepWidth + stateWidth
		for i, tape := range s.Strips {
			for j, symbol := range tape.Cells {
				column := int(tape.First-r.spans[i][0]) + j
				cell := sheetCell{row: step, x: x + column*cellWidth, width: cellWidth, text: shown(symbol), style: tapeCell}
				if j == tape.Head {
					cell.style = headCell
				}
				out.add(cell)
			}
			x += int(r.spans[i][1]-r.spans[i][0])*cellWidth + tapeGap
		}
	}
	out.add(sheetCell{row: len(r.scenes), width: sheetLetter * (len(caption) + 2), text: caption, style: faintCell})
	return out
}
