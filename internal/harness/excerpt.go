package harness

import (
	"fmt"
	"math/big"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

const (
	// A trace is followed to its end only within these, which take a moment.
	traceableSteps = 20_000
	traceableWork  = 1 << 21
	// excerptWidth is the characters of a line that are shown.
	excerptWidth = 160
)

// Lines are some of the lines of a trace.
type Lines struct {
	lines []string
	total int // 0 if the trace was too long to follow, so that these are its first lines
}

// Excerpt traces a run whose result is known, for its last n lines, or its first if it is long.
func Excerpt(m *kind.Machine, b *engine.Budget, input string, known engine.Result, n int) Lines {
	steps := known.Steps
	if known.Verdict == engine.Limit {
		steps = b.Limits().Steps
	}
	long := steps != nil && steps.Cmp(big.NewInt(traceableSteps)) > 0
	var first, last []string
	total := 0
	result, err := m.Run(b, input, engine.Options{Trace: func(f engine.Frame) bool {
		total++
		if total <= n {
			first = append(first, f.Line)
		}
		last = append(last[max(0, len(last)+1-n):], f.Line)
		return b.Worked() < traceableWork && !(long && total > n)
	}})
	if err != nil || result.Verdict == engine.Limit && result.Reached != engine.Steps {
		return Lines{lines: first}
	}
	return Lines{last, total}
}

// Titled is the lines, indented under a heading that says which of the run's they are.
func (l Lines) Titled(run string) []string {
	heading := run + ":"
	switch {
	case len(l.lines) == 0:
		return nil
	case l.total == 0:
		heading = run + " is long, and starts:"
	case l.total > len(l.lines):
		heading = fmt.Sprintf("%s, the last %d of %d lines:", run, len(l.lines), l.total)
	}
	titled := []string{heading}
	for _, line := range l.lines {
		titled = append(titled, "  "+wording.Shorten(line, excerptWidth))
	}
	return titled
}
