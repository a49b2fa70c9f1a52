package report

import (
	"io"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/report/style"
)

// TraceLine is a frame as text. If the frame says which rule fires, the redex is
// put between ⟦ and ⟧ and the rule's name follows the line.
func TraceLine(f engine.Frame, colour style.Colour) string {
	line := wording.Printable(f.Line)
	if r := f.Redex; r.Start < r.End {
		line = wording.Printable(f.Line[:r.Start]) + colour.Yellow("⟦"+wording.Printable(f.Line[r.Start:r.End])+"⟧") + wording.Printable(f.Line[r.End:])
	}
	if f.Rule != "" {
		line += "  " + colour.Cyan("["+wording.Printable(f.Rule)+"]")
	}
	return line
}

// A TraceJSON writes a run as one object whose trace is streamed, so it comes first.
type TraceJSON struct {
	W     io.Writer
	lines int
	steps []explained
}

// An explained step has its redex in characters from the start of its line.
type explained struct {
	Line  int    `json:"line"`
	Rule  string `json:"rule"`
	Start int    `json:"start"`
	End   int    `json:"end"`
}

// Add writes one line of the trace.
func (t *TraceJSON) Add(f engine.Frame) {
	opening := ","
	if t.lines++; t.lines == 1 {
		opening = `{"trace":[`
	}
	io.WriteString(t.W, opening+string(marshal(f.Line)))
	if f.Rule != "" {
		t.steps = append(t.steps, explained{t.lines, f.Rule, len([]rune(f.Line[:f.Redex.Start])), len([]rune(f.Line[:f.Redex.End]))})
	}
}

// Close writes the rest of the object.
func (t *TraceJSON) Close(r Run) {
	if t.lines == 0 {
		io.WriteString(t.W, `{"trace":[`)
	}
	rest := marshal(struct {
		Explain []explained `json:"explain,omitempty"`
		jsonRun
	}{t.steps, r.fields()})
	io.WriteString(t.W, "],"+string(rest[1:])+"\n")
}
