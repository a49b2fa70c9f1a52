package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
)

// githubTests writes the workflow commands of GitHub Actions. A step shows only
// ten of them, so the failures go into the job's summary too.
type githubTests struct {
	textTests
	rows []string
}

func (r *githubTests) Add(o harness.Outcome) {
	if o.Status != harness.Failed {
		return
	}
	if o.Problems == nil {
		annotate(r.w, diag.Error, o.File, startOf(o.Line, o.Column), o.Name, strings.Join(explanation(o, false), "\n"))
	}
	DiagnosticsGitHub(r.w, o.Problems)
	r.rows = append(r.rows, fmt.Sprintf("| %s | %s | %s |\n", cell(place(o)), cell(o.Name), cell(o.Message)))
}

func cell(text string) string {
	const longest = 1000
	return Markdown(wording.Shorten(text, longest))
}

func (r *githubTests) Close(s harness.Summary) {
	for _, f := range s.Coverage {
		for _, rule := range f.Unfired {
			annotate(r.w, diag.Warning, f.File, startOf(rule.Line, rule.Column), "never fired", wording.Printable(rule.Rule))
		}
	}
	annotateSurvivors(r.w, s.Mutation)
	r.textTests.Close(s)
	if r.StepSummary != nil {
		io.WriteString(r.StepSummary, stepSummary(Tally(s), r.rows, maxStepSummary-r.SummaryUsed))
	}
}

// maxStepSummary is the size in bytes from which GitHub drops a step's whole summary.
const maxStepSummary = 1 << 20

// stepSummary is a heading and as many rows as fit in fewer than room bytes.
func stepSummary(tally string, rows []string, room int) string {
	const (
		header  = "| where | test | what went wrong |\n| --- | --- | --- |\n"
		closing = 100 // bytes kept for the count of the rows left out
	)
	var page strings.Builder
	fmt.Fprintf(&page, "### machinectl: %s\n\n", tally)
	if page.Len()+len(header)+closing >= room {
		return ""
	}
	if len(rows) == 0 {
		return page.String()
	}
	page.WriteString(header)
	for i, row := range rows {
		if page.Len()+len(row)+closing >= room {
			fmt.Fprintf(&page, "\nThere is no room for %s; see the log.\n", wording.Plural(len(rows)-i, "more failure"))
			break
		}
		page.WriteString(row)
	}
	return page.String() + "\n"
}

// DiagnosticsGitHub writes problems as annotations on their lines.
func DiagnosticsGitHub(w io.Writer, problems diag.List) {
	for _, d := range problems {
		annotate(w, d.Severity, d.File, rangeOf(d), d.Code, wording.Printable(d.Message)+"\nhint: "+wording.Printable(d.Hint))
	}
}

func startOf(line, column int) string {
	return fmt.Sprintf("line=%d,col=%d", max(line, 1), max(column, 1))
}

// rangeOf gives the properties that place a problem. GitHub takes a last column only on the
// first line.
func rangeOf(d diag.Diagnostic) string {
	start := startOf(d.Line, d.Column)
	switch {
	case d.EndLine == 0:
		return start
	case d.EndLine > d.Line:
		return fmt.Sprintf("%s,endLine=%d", start, d.EndLine)
	}
	return fmt.Sprintf("%s,endLine=%d,endColumn=%d", start, d.EndLine, d.EndColumn)
}

func annotate(w io.Writer, level diag.Severity, file, where, title, message string) {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := func(text string) string {
		return strings.NewReplacer(":", "%3A", ",", "%2C").Replace(data.Replace(text))
	}
	fmt.Fprintf(w, "::%s file=%s,%s,title=%s::%s\n", level, property(wording.Printable(filepath.ToSlash(file))),
		where, property(wording.Printable(title)), data.Replace(message))
}

// Markdown escapes text so that it stays text, also in a cell of a table.
func Markdown(text string) string {
	var out strings.Builder
	for _, r := range wording.Printable(text) {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '&':
			out.WriteString("&amp;")
		case strings.ContainsRune("\\`*_[]|#>!~$@", r):
			out.WriteString(`\` + string(r))
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
