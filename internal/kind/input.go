package kind

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/text"
)

// CheckInput finds what is wrong with an input, which may be nil, without running it.
func (m *Machine) CheckInput(ctx context.Context, input *node.Node) diag.List {
	c, ok := m.program.(InputChecker)
	if !ok || input == nil {
		return nil
	}
	var log diag.Log
	log.Add(diag.Guard(input.Pos, func() {
		for _, p := range c.CheckInput(m.origin.Loader().Budget(ctx), input.Flat()) {
			log.Problem(input.Span(p.Offset, p.End), p)
		}
	})...)
	return log.List()
}

// InputNode gives a place to an input that is in no file, so that a mistake in it
// can be shown like any other.
func InputNode(input string) *node.Node { return InputLine("input", 1, input) }

// InputLine is [InputNode] for an input that starts at a line of a file.
func InputLine(file string, line int, input string) *node.Node {
	source := &diag.Source{Name: file, Text: text.Normal(input), Skipped: line - 1}
	return node.Text(source.Text).Placed(source.Pos(line, 1))
}

// LongestInput is the most bytes of one input that may be held in memory.
func LongestInput(l engine.Limits) int64 {
	if l.Memory == 0 {
		return math.MaxInt - 1
	}
	return min(l.Memory/4, math.MaxInt-1) // reading it takes copies, and running it more
}

// ReadInput reads all of a named stream, less its final newline, as one input.
func ReadInput(b *engine.Budget, name string, r io.Reader) (*node.Node, error) {
	var input strings.Builder
	longest := LongestInput(b.Limits())
	// Growing the buffer to fit would touch five times as much memory.
	if sized, ok := r.(interface{ Size() int64 }); ok {
		input.Grow(int(min(sized.Size(), longest)))
	}
	n, err := io.Copy(&input, io.LimitReader(r, longest+1))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}
	if n > longest {
		message := "the input is too long for the memory limit of " + wording.ByteSize(b.Limits().Memory)
		return nil, &engine.LimitError{Resource: engine.Memory, Message: message}
	}
	return InputLine(name, 1, strings.TrimSuffix(text.UnixLines(input.String()), "\n")), nil
}

// RunReader is [Machine.Run] on all of a named stream, less its final newline. A
// mistake in the input comes back as diagnostics.
func (m *Machine) RunReader(b *engine.Budget, name string, r io.Reader, o engine.Options) (result engine.Result, err error) {
	defer errs.Recover(&err)
	if s, ok := m.program.(Streamer); ok {
		return asVerdict(s.RunStream(b, text.WithoutFinalNewline(r), o))
	}
	input, err := ReadInput(b, name, r)
	if err != nil {
		return asVerdict(result, err)
	}
	result, err = m.Run(b, input.Value, o)
	return result, Locate(input, err)
}

// Locate turns a problem that a run found in its input into diagnostics. Any other
// error stays as it is.
func Locate(input *node.Node, err error) error {
	var p *errs.Problem
	if !errors.As(err, &p) {
		return err
	}
	if input == nil {
		input = InputNode("")
	}
	var log diag.Log
	log.Problem(input.Span(p.Offset, p.End), p)
	return log.List()
}
