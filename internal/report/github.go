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
// ten of them, so every failure goes into the job's summary too.
type githubTests struct {
	textTests
	rows []string
}

func (r *githubTests) Add(o harness.Outcome) {
	if o.Status != harness.Failed {
		return
	}
	if o.Problems == nil {
		annotate(r.w, diag.Error, o.File, o.Line, o.Column, o.Name, strings.Join(explanation(o, false), "\n"))
	}
	DiagnosticsGitHub(r.w, o.Problems)
	r.rows = append(r.rows, fmt.Sprintf("| %s | %s | %s |\n", Markdown(place(o)), Markdown(o.Name), Markdown(o.Message)))
}

func (r *githubTests) Close(s harness.Summary) {
	for _, f := range s.Coverage {
		for _, rule := range f.Unfired {
			annotate(r.w, diag.Warning, f.File, rule.Line, rule.Column, "never fired", wording.Printable(rule.Rule))
		}
	}
	r.textTests.Close(s)
	if r.StepSummary == nil {
		return
	}
	fmt.Fprintf(r.StepSummary, "### machinectl: %s\n\n", Tally(s))
	if len(r.rows) > 0 {
		fmt.Fprintf(r.StepSummary, "| where | test | what went wrong |\n| --- | --- | --- |\n%s\n", strings.Join(r.rows, ""))
	}
}

// DiagnosticsGitHub writes problems as annotations on their lines.
func DiagnosticsGitHub(w io.Writer, problems diag.List) {
	for _, d := range problems {
		annotate(w, d.Severity, d.File, d.Line, d.Column, d.Code, wording.Printable(d.Message)+"\nhint: "+wording.Printable(d.Hint))
	}
}

func annotate(w io.Writer, level diag.Severity, file string, line, column int, title, message string) {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := func(text string) string {
		return strings.NewReplacer(":", "%3A", ",", "%2C").Replace(data.Replace(text))
	}
	fmt.Fprintf(w, "::%s file=%s,line=%d,col=%d,title=%s::%s\n", level, property(wording.Printable(filepath.ToSlash(file))),
		max(line, 1), max(column, 1), property(wording.Printable(title)), data.Replace(message))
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
