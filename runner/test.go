package runner

import (
	"context"
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/spec"
)

// A TestStatus is how a test came out.
type TestStatus string

// The statuses of a test.
const (
	Passed  TestStatus = "passed"
	Failed  TestStatus = "failed"
	Skipped TestStatus = "skipped" // there was nothing to check
)

// A TestResult is the outcome of one test, or of a file that did not load.
type TestResult struct {
	File string
	Line int
	Name string
	// Passed is false only for a failure: a skipped test fails no run.
	Passed bool
	// Message says why the test failed or was skipped, perhaps on several lines.
	Message string
	Status  TestStatus
}

// String gives the result as a line of a report, or several for a failure.
func (r TestResult) String() string {
	outcome := r.Message
	switch {
	case r.Status == Skipped:
		outcome = "skipped: " + r.Message
	case r.Passed:
		outcome = "ok"
	}
	return fmt.Sprintf("%s:%d: %s: %s", r.File, r.Line, r.Name, outcome)
}

func testResult(o harness.Outcome) TestResult {
	message := strings.Join(append([]string{o.Message}, o.Detail...), "\n")
	if o.Problems != nil {
		message = o.Problems.Error()
	}
	return TestResult{
		File: o.File, Line: o.Line, Name: o.Name,
		Passed: o.Status != harness.Failed, Message: message, Status: TestStatus(o.Status),
	}
}

// Test runs the machine's own tests, in order. One that the context cuts short has failed.
func (m *Machine) Test(ctx context.Context) []TestResult {
	var results []TestResult
	for _, c := range harness.Cases(m.inner) {
		results = append(results, testResult(c.Run(ctx)))
	}
	return results
}

// Test runs the tests in files and below folders on all cores, and returns their
// results in a fixed order. It runs no scripts. Finding no test is [ErrNoTests]; a test
// that fails is no error.
func Test(ctx context.Context, o *spec.Options, paths ...string) ([]TestResult, error) {
	l, err := loader(o)
	if err != nil {
		return nil, err
	}
	var results []TestResult
	harness.Plan{Table: table, Loader: l}.Run(ctx, paths, func(o harness.Outcome) { results = append(results, testResult(o)) })
	if results == nil && ctx.Err() == nil {
		return nil, ErrNoTests
	}
	return results, ctx.Err()
}

// Validate finds every error and warning in files and below folders, those in their
// tests too, without running the tests. Finding no definition is
// [ErrNoDefinitions]; a problem in one is no error.
func Validate(ctx context.Context, o *spec.Options, paths ...string) (spec.Diagnostics, error) {
	l, err := loader(o)
	if err != nil {
		return nil, err
	}
	v := harness.Validate(ctx, table, l, paths)
	if v.Files == 0 && ctx.Err() == nil {
		return nil, ErrNoDefinitions
	}
	return diagnostics(v.Problems), ctx.Err()
}
