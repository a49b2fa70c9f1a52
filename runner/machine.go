// Package runner compiles definitions into machines, and runs, traces, tests, compares,
// converts and grades them.
//
// Every run is held to its limits and stops when its context ends. Tell errors apart
// with [errors.As]:
//
//   - [spec.Diagnostics] is about a file or an input. A file that could not be loaded
//     within the limits has the code "limit".
//   - [*LimitError] leaves the result unknown.
//   - [*RefusalError] is for what cannot be done with that machine.
//   - [*InternalError] is a fault in machinectl.
package runner

import (
	"context"
	"math/big"

	"github.com/machinectl/machinectl/internal/base/bridge"
	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/spec"
)

// A Machine is a compiled definition. It is immutable and safe to share.
type Machine struct{ inner *kind.Machine }

// Compile checks the meaning of a definition, and makes its machine.
func Compile(ctx context.Context, d *spec.Definition) (*Machine, error) {
	return newMachine(table.Compile(ctx, bridge.Document(d).(*document.Document)))
}

// Open loads and compiles the one definition of a file, or that named by "FILE#NAME".
// It reports problems of shape and of meaning at once.
func Open(ctx context.Context, path string, o *spec.Options) (*Machine, error) {
	l, err := loader(o)
	if err != nil {
		return nil, err
	}
	return newMachine(table.Open(ctx, l, path))
}

func loader(o *spec.Options) (document.Loader, error) { return (*document.Options)(o).Loader() }

func newMachine(m *kind.Machine, problems diag.List) (*Machine, error) {
	if m == nil {
		return nil, diagnostics(problems)
	}
	return &Machine{m}, nil
}

// Kind is the machine's kind. For a suite it is that of the machine under test.
func (m *Machine) Kind() string { return m.inner.Kind().Name }

// Name is the definition's name, or else that of its file.
func (m *Machine) Name() string { return m.inner.Name() }

// Input is the definition's own input, or "" if it has none.
func (m *Machine) Input() string { return m.inner.Input().Flat() }

// Warnings are the likely slips in the machine's files.
func (m *Machine) Warnings() spec.Diagnostics { return diagnostics(m.inner.Warnings()) }

// A Verdict is how a run ended.
type Verdict string

// The verdicts.
const (
	Accept Verdict = "accept"
	Reject Verdict = "reject"
	Halt   Verdict = "halt"  // finished with an output; nothing to accept or reject
	Stuck  Verdict = "stuck" // a program has no next step and no value
	Loop   Verdict = "loop"  // proved never to finish
	Limit  Verdict = "limit" // a limit was reached first, so the answer is unknown
)

// A Result is the outcome of one run.
type Result struct {
	Verdict Verdict
	// Reason explains the verdict in words.
	Reason string
	// Output means something only if HasOutput is set.
	Output    string
	HasOutput bool
	// Steps is nil if the run did not count them.
	Steps *big.Int
	// Details are named values, such as a Turing machine's "state".
	Details map[string]string
	// Reached names the limit behind the verdict [Limit].
	Reached Resource
}

// Run runs one input. A limit is a verdict, not an error; the error is that of an input
// which does not parse, or of the context.
func (m *Machine) Run(ctx context.Context, input string) (Result, error) {
	return m.run(ctx, input, engine.Options{})
}

// RunDetailed is [Machine.Run] with the details that are costly too, such as a
// grammar's "parses" and "tree".
func (m *Machine) RunDetailed(ctx context.Context, input string) (Result, error) {
	return m.run(ctx, input, engine.Options{Details: true})
}

// Trace is [Machine.Run] that gives each configuration to line as it comes. If line
// returns false the run ends there, with the verdict [Limit].
func (m *Machine) Trace(ctx context.Context, input string, line func(string) bool) (Result, error) {
	return m.run(ctx, input, engine.Options{Trace: func(f engine.Frame) bool { return line(f.Line) }})
}

func (m *Machine) run(ctx context.Context, input string, o engine.Options) (Result, error) {
	r, err := m.inner.Run(m.inner.Budget(ctx), input, o)
	if err != nil {
		return Result{}, publicError(ctx, kind.Locate(kind.InputNode(input), err))
	}
	result := Result{
		Verdict: Verdict(r.Verdict), Reason: r.Reason, Output: r.Output, HasOutput: r.HasOutput,
		Steps: r.Steps, Reached: Resource(r.Reached),
	}
	if len(r.Details) > 0 {
		result.Details = map[string]string{}
	}
	for _, f := range r.Details {
		result.Details[f.Name] = f.Value
	}
	return result, ctx.Err()
}

// Convert returns the text of the machine converted to a target, such as "min-dfa".
// Unless the target is plain text, as "javascript" is, [spec.Parse] reads it again.
func (m *Machine) Convert(ctx context.Context, target string) (string, error) {
	text, err := convert.To(ctx, m.inner, target, "")
	return text, publicError(ctx, err)
}
