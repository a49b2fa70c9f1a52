// Package engine holds what all engines share: verdicts and results, the budget
// that bounds a run, the trace sink, and the pictures that a run can give.
//
// Engines know nothing of YAML, files or terminals. A compiled machine is
// immutable; all that changes during a run belongs to that run and its [Budget].
package engine

import "math/big"

// A Verdict is how a run ended.
type Verdict string

// The verdicts. Loop is only ever given with a proof, and Limit says nothing
// about the input: it is never to be counted as Reject.
const (
	Accept Verdict = "accept"
	Reject Verdict = "reject"
	Halt   Verdict = "halt"
	Stuck  Verdict = "stuck"
	Loop   Verdict = "loop"
	Limit  Verdict = "limit"
)

// MaxOutput is the size in bytes past which an output, or one line of a trace,
// is too large to print. A shared term can stand for exponentially long text.
const MaxOutput = 64 << 20

// A Result is the outcome of one run.
type Result struct {
	Verdict Verdict
	// Reason explains the verdict: lower case, with no full stop.
	Reason string
	// Output means something only if HasOutput is set.
	Output    string
	HasOutput bool
	// Steps is nil when the run did not count them.
	Steps   *big.Int
	Details Facts
	// Reached names the limit behind the verdict Limit.
	Reached Resource
}

// WithOutput returns r with its output set.
func (r Result) WithOutput(text string) Result {
	r.Output, r.HasOutput = text, true
	return r
}

// WithSteps returns r with its step count set.
func (r Result) WithSteps(n int64) Result {
	r.Steps = big.NewInt(n)
	return r
}

// Decided reports whether the run is known to accept or known not to.
func (r Result) Decided() bool { return r.Verdict != Limit }
