package marks

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/report"
)

// AsTests reports each mark as a test that passes only with full marks, and is skipped
// while it is pending. Locate gives the
// path by which CI knows a student's file, whose name is "" if it is missing.
func AsTests(r report.Tests, book grade.Book, locate func(s grade.Sheet, file string) string) {
	var summary harness.Summary
	for _, s := range book.Students {
		for _, m := range s.Problems {
			o := harness.Outcome{File: locate(s, m.File), Line: m.Line, Name: who(s) + ": " + m.Problem, Status: harness.Passed}
			if m.Status != grade.Correct {
				o.Status, o.Message, o.Detail = harness.Failed, fmt.Sprintf("%v of %v: %s", m.Score, m.Max, m.Message), m.Detail
			}
			if m.Status == grade.Pending {
				o.Status = harness.Skipped
			}
			summary.Count(o)
			r.Add(o)
		}
	}
	r.Close(summary)
}

type gradescopeTest struct {
	Name         string       `json:"name"`
	NameFormat   string       `json:"name_format"`
	Score        grade.Points `json:"score"`
	Max          grade.Points `json:"max_score"`
	Status       string       `json:"status"`
	Output       string       `json:"output"`
	OutputFormat string       `json:"output_format"`
	Visibility   string       `json:"visibility"`
}

// Gradescope writes one student's results.json. Every test is visible: feedback shows
// nothing secret, and a hidden test would hide the total.
func Gradescope(w io.Writer, s grade.Sheet) {
	var tests []gradescopeTest
	for _, m := range s.Problems {
		t := gradescopeTest{m.Problem, "text", m.Score, m.Max, "failed", strings.Join(reasons(m), "\n"), "text", "visible"}
		if m.Status == grade.Correct {
			t.Status = "passed"
		}
		tests = append(tests, t)
	}
	var notes []string
	for _, note := range few(s.Notes) {
		notes = append(notes, wording.Printable(note))
	}
	report.JSON(w, struct {
		Score        grade.Points     `json:"score"`
		Output       string           `json:"output"`
		OutputFormat string           `json:"output_format"`
		Tests        []gradescopeTest `json:"tests"`
	}{s.Score, cmp.Or(strings.Join(notes, "\n"), fmt.Sprintf("%v of %v", s.Score, s.Max)), "text", tests})
}
