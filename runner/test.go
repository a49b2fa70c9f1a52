package runner

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/spec"
)

// A TestResult is the outcome of one test, or of a file that did not load.
type TestResult struct {
	File   string
	Line   int
	Name   string
	Passed bool
	// Message says why the test failed, perhaps on several lines.
	Message string
}

// String gives the result as a line of a report, or several for a failure.
func (r TestResult) String() string {
	if r.Passed {
		return fmt.Sprintf("%s:%d: %s: ok", r.File, r.Line, r.Name)
	}
	return fmt.Sprintf("%s:%d: %s: %s", r.File, r.Line, r.Name, r.Message)
}

func testResult(o harness.Outcome) TestResult {
	message := strings.Join(append([]string{o.Message}, o.Detail...), "\n")
	if o.Problems != nil {
		message = o.Problems.Error()
	}
	return TestResult{o.File, o.Line, o.Name, o.Status == harness.Passed, message}
}

// Test runs the machine's own tests, in order.
func (m *Machine) Test(ctx context.Context) []TestResult {
	var results []TestResult
	for _, c := range harness.Cases(m.inner()) {
		results = append(results, testResult(c.Run(ctx)))
	}
	return results
}

// Test runs the tests in files and below folders on all cores, and returns their
// results in a fixed order. It runs no scripts. Finding no test is an error; a test
// that fails is not.
func Test(ctx context.Context, o *spec.Options, paths ...string) ([]TestResult, error) {
	l, err := (*document.Options)(o).Loader()
	if err != nil {
		return nil, err
	}
	var results []TestResult
	harness.Plan{Table: table, Loader: l}.Run(ctx, paths, func(o harness.Outcome) { results = append(results, testResult(o)) })
	if results == nil && ctx.Err() == nil {
		return nil, errors.New("found no tests")
	}
	return results, ctx.Err()
}

// Validate finds every error and warning in files and below folders, those in their
// tests too, without running the tests. Finding no definition is an error; a problem
// in one is not.
func Validate(ctx context.Context, o *spec.Options, paths ...string) (spec.Diagnostics, error) {
	l, err := (*document.Options)(o).Loader()
	if err != nil {
		return nil, err
	}
	v := harness.Validate(ctx, table, l, paths)
	if v.Files == 0 && ctx.Err() == nil {
		return nil, errors.New("found no definitions")
	}
	return v.Problems, ctx.Err()
}
