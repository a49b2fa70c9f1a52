package pushdown

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

// A tracer writes configurations as "q2, ab, b$".
type tracer struct {
	*run
	symbols []string
	input   string
	starts  []int // of each symbol in input, and then its end
	line    []byte
}

func newTracer(r *run) *tracer {
	t := &tracer{run: r, symbols: r.Input.Split(r.text)}
	t.input = r.Input.Join(t.symbols)
	at := 0
	for _, symbol := range t.symbols {
		t.starts = append(t.starts, at)
		if at += len(symbol); r.Input.Spaced() {
			at++
		}
	}
	t.starts = append(t.starts, len(t.input))
	return t
}

// emit traces a configuration, to which a rule led unless it is the first.
func (t *tracer) emit(c *configuration, fired *Rule) bool {
	t.line = append(t.line[:0], t.States[c.state]+", "...)
	t.line = append(append(t.line, engine.ShowWord(t.input[t.starts[c.position]:])...), ", "...)
	if len(c.stack) == 0 {
		t.line = append(t.line, engine.Epsilon...)
	}
	for i, x := range slices.Backward(c.stack) {
		if t.line = append(t.line, t.Stack[x]...); t.spaced && i > 0 {
			t.line = append(t.line, ' ')
		}
		if len(t.line) > engine.MaxOutput {
			return t.budget.LineTooLong()
		}
	}
	f := engine.Frame{Line: string(t.line)}
	if t.options.Scenes {
		f.Scene = t.scene(c, fired)
	}
	return t.options.Emit(t.budget, f)
}

func (t *tracer) scene(c *configuration, fired *Rule) *engine.Scene {
	stack := engine.Strip{Role: engine.StackStrip, Cells: t.StackNames(c.top(engine.SceneCells)), CutRight: len(c.stack) > engine.SceneCells}
	if len(c.stack) == 0 {
		stack.Head = -1
	}
	scene := &engine.Scene{
		States: []string{t.States[c.state]},
		Strips: []engine.Strip{engine.NewStrip(engine.InputStrip, t.symbols, c.position), stack},
	}
	if fired != nil {
		scene.Fired = []int{fired.Source}
	}
	return scene
}
