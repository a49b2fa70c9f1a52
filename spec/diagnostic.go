package spec

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
)

// A Severity is [Error] or [Warning].
type Severity string

// The severities. A definition with an error does not run.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one problem in a file, as in the JSON of "machinectl validate".
// Lines and columns count characters from 1, and are 0 for a file as a whole.
type Diagnostic struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	// EndLine and EndColumn are the place one past the problem's last character.
	EndLine   int      `json:"end_line"`
	EndColumn int      `json:"end_column"`
	Severity  Severity `json:"severity"`
	// Code names the sort of problem, and is the same in every release.
	Code    string `json:"code"`
	Message string `json:"message"`
	// Hint says in plain words how to mend the problem.
	Hint string `json:"hint"`
	// Related are the other places involved, such as the other half of a clash.
	Related []Related `json:"related,omitempty"`
	// Fix is set where it is certain what was meant.
	Fix *Fix `json:"fix,omitempty"`

	original diag.Diagnostic // has the source lines to show
}

// A Related is a further place that a [Diagnostic] involves.
type Related struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Message   string `json:"message"`
}

// A Fix is the change to its file that mends a [Diagnostic].
type Fix struct {
	// Title says what the fix does, for a menu.
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// An Edit replaces the characters from its start up to its end with Text.
type Edit struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Text      string `json:"text"`
}

// String gives the problem on one line, as compilers do.
func (d Diagnostic) String() string { return d.inner().String() }

// inner is the problem as it prints, with any changes that the caller has made to it.
func (d Diagnostic) inner() diag.Diagnostic {
	inner := d.original
	inner.File = d.File
	inner.Line, inner.Column = d.Line, d.Column
	inner.EndLine, inner.EndColumn = d.EndLine, d.EndColumn
	inner.Severity = diag.Severity(d.Severity)
	inner.Code = d.Code
	inner.Message = d.Message
	inner.Hint = d.Hint
	return inner
}

// Diagnostics are problems in order of place.
type Diagnostics []Diagnostic

// Err returns the list as an error if it holds any [Error], and nil otherwise.
func (l Diagnostics) Err() error {
	isError := func(d Diagnostic) bool { return d.Severity == Error }
	if !slices.ContainsFunc(l, isError) {
		return nil
	}
	return l
}

// Error gives every problem with its source line and its hint.
func (l Diagnostics) Error() string {
	var inner diag.List
	for _, d := range l {
		inner = append(inner, d.inner())
	}
	return inner.Error()
}

func diagnostics(list diag.List) Diagnostics {
	var public Diagnostics
	for _, d := range list {
		public = append(public, diagnostic(d))
	}
	return public
}

func diagnostic(d diag.Diagnostic) Diagnostic {
	public := Diagnostic{
		File: d.File, Line: d.Line, Column: d.Column, EndLine: d.EndLine, EndColumn: d.EndColumn,
		Severity: Severity(d.Severity), Code: d.Code, Message: d.Message, Hint: d.Hint,
		original: d,
	}
	for _, r := range d.Related {
		public.Related = append(public.Related, Related{r.File, r.Line, r.Column, r.EndLine, r.EndColumn, r.Message})
	}
	if d.Fix != nil {
		public.Fix = &Fix{Title: d.Fix.Title}
		for _, e := range d.Fix.Edits {
			public.Fix.Edits = append(public.Fix.Edits, Edit{e.Line, e.Column, e.EndLine, e.EndColumn, e.Text})
		}
	}
	return public
}
