// Package harness finds definitions, checks them, and runs their tests.
package harness

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Status is how a test came out.
type Status string

// The statuses.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// An Outcome is the result of one test, one script or one file that did not load.
type Outcome struct {
	File         string
	Line, Column int
	Name         string
	Status       Status
	// Message says on one line why the test failed.
	Message string
	// Detail is further lines: expected beside actual, a diff, the end of the run.
	Detail []string
	// Notes are advice that does not depend on whether the test passed.
	Notes []string
	// Problems are set if the test could not run because a file is invalid.
	Problems diag.List
	// Result is that of the test's run, if it had one.
	Result engine.Result
	// Bug is set if a fault in machinectl stopped the test.
	Bug     error
	Elapsed time.Duration

	erred bool // the test could not be carried out
}

// Undecided reports whether a test failed for want of an answer, not for a wrong one.
func (o Outcome) Undecided() bool { return o.erred || o.Result.Verdict == engine.Limit }

// Invalid makes the outcome of something that could not be tested at all.
func Invalid(name string, problems diag.List) Outcome {
	first := diag.Only(problems, diag.Error)[0]
	o := Outcome{File: first.File, Line: first.Line, Column: first.Column, Name: name}
	o.invalid(problems)
	return o
}

// fail records a failure. The first one gives the message.
func (o *Outcome) fail(format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if o.Status == Failed {
		o.Detail = append(o.Detail, message)
		return
	}
	o.Status = Failed
	o.Message = message
}

// failIfCancelled keeps a cancelled test from passing. Cancelling stops a run with the
// verdict limit, which is not the limit that a test may expect.
func (o *Outcome) failIfCancelled(ctx context.Context) {
	if o.Status == Passed && ctx.Err() != nil {
		o.erred = true
		o.fail("the test was interrupted")
	}
}

func (o *Outcome) invalid(problems diag.List) {
	o.Problems = diag.Only(problems, diag.Error)
	o.erred = true
	o.fail("%s", o.Problems[0].Message)
}

// failWith records an error, which may be a list of problems.
func (o *Outcome) failWith(err error) {
	if problems, ok := err.(diag.List); ok {
		o.invalid(problems)
	} else {
		o.erred = true
		o.fail("%v", err)
	}
	if errors.As(err, new(*errs.Bug)) {
		o.Bug = err
	}
}

// PassedOver counts the files that were found in folders and left alone.
type PassedOver struct {
	Unrelated  int // YAML with neither kind nor tests
	OtherTools int // YAML whose kind or tests are another tool's
	OtherJSON  int // JSON that is no definition
	Scripts    int
}

// Strangers is the number of files that were not machinectl's.
func (p PassedOver) Strangers() int { return p.Unrelated + p.OtherTools + p.OtherJSON }

func (p *PassedOver) count(s document.Stranger) {
	switch s {
	case document.PlainYAML:
		p.Unrelated++
	case document.OtherToolYAML:
		p.OtherTools++
	case document.OtherJSON:
		p.OtherJSON++
	}
}

// A Summary counts the outcomes of a whole run.
type Summary struct {
	Passed, Failed, Skipped int
	// Invalid is how many of the failures were those of an invalid file.
	Invalid int
	PassedOver
	// Found is the tests that match the pattern, before a shard picks among them.
	Found    int
	Coverage []Coverage
	Mutation *Mutation // nil unless it was asked for
	// Warnings say where a file's text was repaired, and all that is suspect in a machine that
	// failed a test.
	Warnings diag.List
	// Noted are the outcomes that have notes.
	Noted []Outcome
}

// Count takes in one outcome.
func (s *Summary) Count(o Outcome) {
	switch o.Status {
	case Passed:
		s.Passed++
	case Skipped:
		s.Skipped++
	default:
		s.Failed++
	}
	if o.Notes != nil {
		s.Noted = append(s.Noted, o)
	}
	if o.Problems != nil {
		s.Invalid++
	}
}
