// Package diag says what is wrong with a file, where, and how to mend it.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Severity is "error" or "warning". A file with an error does not run.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one problem in a file. Lines and columns count from 1, and
// are 0 for a problem with the file as a whole. Columns count the characters
// of the file as it was saved.
type Diagnostic struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Severity Severity `json:"severity"`
	// Code names the sort of problem, and is the same in every release.
	Code    string `json:"code"`
	Message string `json:"message"`
	// Hint is the fix, in plain words.
	Hint string `json:"hint"`
	// EndLine and EndColumn are one past the last character that is at fault.
	EndLine   int `json:"end_line"`
	EndColumn int `json:"end_column"`
	// Related are the other places that the problem involves.
	Related []Related `json:"related,omitempty"`
	// Fix is nil unless there is one sure way to mend the problem.
	Fix *Fix `json:"fix,omitempty"`

	at      Pos    // in the text as it was read, which is what excerpts show
	reached string // the resource that ran out
	unless  string // the key whose setting makes the problem go away
}

// Related is a second place that a problem involves, such as the other half of a clash.
type Related struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Message   string `json:"message"`

	at Pos
}

// String gives the problem on one line, as compilers do.
func (d Diagnostic) String() string {
	return fmt.Sprintf("%s: %s: %s", place(d.File, d.Line, d.Column), d.Severity, d.Message)
}

func place(file string, line, column int) string {
	if line == 0 {
		return file
	}
	return fmt.Sprintf("%s:%d:%d", file, line, column)
}

// Place is where d is in the text that was parsed.
func Place(d Diagnostic) Pos { return d.at }

// Reached names the limit that stopped the loading of a file, if that is what d reports.
func Reached(d Diagnostic) string { return d.reached }

// A List is the problems of one or more files.
type List []Diagnostic

// Err returns the list as an error if it holds any error, and nil otherwise.
func (l List) Err() error {
	if Count(l, Error) == 0 {
		return nil
	}
	return l
}

// Error gives every problem with its source line and its hint.
func (l List) Error() string {
	var text strings.Builder
	for _, d := range l {
		text.WriteString(Render(d, Plain))
	}
	return strings.TrimSuffix(text.String(), "\n")
}

// Count is the number of problems of one severity.
func Count(l List, s Severity) int {
	n := 0
	for _, d := range l {
		if d.Severity == s {
			n++
		}
	}
	return n
}

// Only keeps the problems of one severity.
func Only(l List, s Severity) List {
	return slices.DeleteFunc(slices.Clone(l), func(d Diagnostic) bool { return d.Severity != s })
}

// Unanswered leaves out the problems that the setting of some keys has dealt with.
func Unanswered(l List, isSet func(key string) bool) List {
	return slices.DeleteFunc(slices.Clone(l), func(d Diagnostic) bool { return d.unless != "" && isSet(d.unless) })
}

// Sorted orders problems by place and drops repeats.
func Sorted(l List) List {
	order := func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
			cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message))
	}
	sorted := slices.SortedStableFunc(slices.Values(l), order)
	return slices.CompactFunc(sorted, func(a, b Diagnostic) bool { return order(a, b) == 0 })
}
