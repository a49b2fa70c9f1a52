// Package report writes results for people and for other programs. Users' text
// stays text in every format.
package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/report/style"
)

// TestFormats are the formats of a test report; the first is the usual one.
var TestFormats = []string{"text", "json", "junit", "tap", "github"}

// Tests is a report that is given outcomes as they come. Errors in writing are
// for the writer to keep.
type Tests interface {
	Add(harness.Outcome)
	Close(harness.Summary)
}

// Options are what some formats need.
type Options struct {
	Colour  style.Colour
	Verbose bool // list the tests that pass too
	// StepSummary, if set, gets the Markdown for a GitHub job's page.
	StepSummary io.Writer
	// SummaryUsed is the bytes that earlier commands of the step have put there.
	SummaryUsed int
}

// NewTests starts a report in one of [TestFormats].
func NewTests(format string, w io.Writer, o Options) Tests {
	switch format {
	case "json":
		return &jsonTests{w: w}
	case "junit":
		return &junitTests{w: w}
	case "tap":
		return newTAP(w)
	case "github":
		return &githubTests{textTests: textTests{w, o}}
	}
	return textTests{w, o}
}

// place is where a test is, as editors and terminals link it.
func place(o harness.Outcome) string {
	if o.Line == 0 {
		return o.File
	}
	return fmt.Sprintf("%s:%d", o.File, o.Line)
}

// explanation is all that is known of a failure, a line each, safe for a terminal.
func explanation(o harness.Outcome, colour style.Colour) []string {
	var lines []string
	for _, d := range o.Problems {
		lines = append(lines, strings.Split(strings.TrimSuffix(diag.Render(d, colour), "\n"), "\n")...)
	}
	if o.Problems != nil {
		return lines
	}
	for _, line := range append([]string{o.Message}, o.Detail...) {
		switch line = wording.Printable(line); {
		case strings.HasPrefix(line, "- "):
			line = colour.Red(line)
		case strings.HasPrefix(line, "+ "):
			line = colour.Green(line)
		}
		lines = append(lines, line)
	}
	return lines
}

// PassedOver says aloud what a run did not look at.
func PassedOver(p harness.PassedOver) []string {
	var notes []string
	if p.Unrelated > 0 {
		notes = append(notes, fmt.Sprintf("skipped %s with neither kind nor tests", wording.Plural(p.Unrelated, "YAML file")))
	}
	if p.OtherTools > 0 {
		notes = append(notes, fmt.Sprintf("skipped %s whose kind or tests are another tool's", wording.Plural(p.OtherTools, "YAML file")))
	}
	if p.OtherJSON > 0 {
		notes = append(notes, fmt.Sprintf("skipped %s with no definition", wording.Plural(p.OtherJSON, "JSON file")))
	}
	if p.Scripts > 0 {
		notes = append(notes, fmt.Sprintf("skipped %s; scripts can run programs, so those in folders run only with --scripts", wording.Plural(p.Scripts, "script")))
	}
	return notes
}

// Tally is the closing line of a test run.
func Tally(s harness.Summary) string {
	line := fmt.Sprintf("%d passed, %d failed", s.Passed, s.Failed)
	if s.Skipped > 0 {
		line += fmt.Sprintf(", %d skipped", s.Skipped)
	}
	return line
}

// coverageLines lists the rules that no test fired, and then the share that did.
func coverageLines(files []harness.Coverage) []string {
	if files == nil {
		return nil
	}
	var lines []string
	total, unfired := 0, 0
	for _, f := range files {
		total, unfired = total+f.Rules, unfired+len(f.Unfired)
		for _, r := range f.Unfired {
			lines = append(lines, wording.Printable(fmt.Sprintf("%s:%d: never fired: %s", f.File, r.Line, r.Rule)))
		}
	}
	if total == 0 {
		return []string{"coverage: these definitions have no rules to fire"}
	}
	return append(lines, fmt.Sprintf("coverage: %d of %s fired (%d%%)", total-unfired, wording.Plural(total, "rule"), 100*(total-unfired)/total))
}

// notes are the lines before the tally.
func notes(s harness.Summary) []string {
	var advice []string
	for _, o := range s.Noted {
		for _, note := range o.Notes {
			advice = append(advice, wording.Printable("note "+place(o)+": "+note))
		}
	}
	return slices.Concat(advice, coverageLines(s.Coverage), MutationLines(s.Mutation), PassedOver(s.PassedOver))
}
