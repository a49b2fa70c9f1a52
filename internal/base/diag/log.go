package diag

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/errs"
)

// maxPerSeverity bounds the errors, and the warnings, kept for one log. Past it
// nobody reads on, and a generated file could have millions.
const maxPerSeverity = 200

// A Log collects problems so that all can be reported at once. The zero value is
// ready to use.
type Log struct {
	entries          []*Entry
	errors, warnings int
	cause            func(Diagnostic) string // nil unless warnings are folded
	folds            map[string]*fold
}

// An Entry is a problem that is still being described.
type Entry struct {
	d    Diagnostic
	fold *fold
}

// Errorf records an error. Messages start in lower case and have no full stop.
func (l *Log) Errorf(at Pos, code, format string, args ...any) *Entry {
	return l.recordNew(newDiagnostic(at, Error, code, fmt.Sprintf(format, args...)))
}

// Warnf records a warning.
func (l *Log) Warnf(at Pos, code, format string, args ...any) *Entry {
	return l.recordNew(newDiagnostic(at, Warning, code, fmt.Sprintf(format, args...)))
}

// Problem records what an engine found in a text, at the place it points to.
func (l *Log) Problem(at Pos, p *errs.Problem) *Entry {
	severity := Error
	if p.Warning {
		severity = Warning
	}
	return l.recordNew(newDiagnostic(at, severity, p.Code, p.Message)).Hint("%s", p.Hint)
}

// Add records problems that were found elsewhere.
func (l *Log) Add(problems ...Diagnostic) {
	for _, d := range problems {
		l.record(d)
	}
}

func newDiagnostic(at Pos, s Severity, code, message string) Diagnostic {
	return Diagnostic{File: at.File(), Severity: s, Code: code, Message: message, at: at}
}

// recordNew works out the line and column of a problem only if it is kept.
func (l *Log) recordNew(d Diagnostic) *Entry {
	if !l.Full(d.Severity) {
		typed := d.at.asTyped()
		d.Line, d.Column = int(typed.Line), int(typed.Column)
		d.EndLine, d.EndColumn = int(typed.EndLine), int(typed.EndColumn)
	}
	return l.record(d)
}

func (l *Log) record(d Diagnostic) *Entry {
	if l.folded(d) {
		return &Entry{}
	}
	count := &l.errors
	if d.Severity == Warning {
		count = &l.warnings
	}
	switch *count++; {
	case *count <= maxPerSeverity:
		l.entries = append(l.entries, &Entry{d: d})
		l.startFold(l.entries[len(l.entries)-1])
		return l.entries[len(l.entries)-1]
	case *count == maxPerSeverity+1:
		d.Code = "too-many"
		d.Related = nil
		d.Fix = nil
		d.Message = fmt.Sprintf("more than %d %ss; the rest are left out", maxPerSeverity, d.Severity)
		d.Hint = "mend those shown, and check the file again"
		l.entries = append(l.entries, &Entry{d: d})
	}
	return &Entry{}
}

// Failed reports whether any error was recorded.
func (l *Log) Failed() bool { return l.errors > 0 }

// Full reports whether further problems of that severity would be left out, so
// that a check with costly hints can stop.
func (l *Log) Full(s Severity) bool {
	if s == Warning {
		return l.warnings > maxPerSeverity
	}
	return l.errors > maxPerSeverity
}

// List returns the problems so far, sorted.
func (l *Log) List() List {
	list := make(List, len(l.entries))
	for i, e := range l.entries {
		list[i] = e.d
		if e.fold != nil {
			list[i] = e.fold.summary()
		}
	}
	return Sorted(list)
}

// Hint gives the fix. Every problem has one.
func (e *Entry) Hint(format string, args ...any) *Entry {
	e.d.Hint = fmt.Sprintf(format, args...)
	return e
}

// Unless marks a problem of another tool's file that --with mends by setting a key.
func (e *Entry) Unless(key string) *Entry {
	e.d.unless = key
	return e
}

// ErrorUnless is [Entry.Unless] for a warning that is an error if the key is not set. It does
// not fail the log, so that reading goes on.
func (e *Entry) ErrorUnless(key string) *Entry {
	e.d.Severity = Error
	return e.Unless(key)
}

// Reached marks the problem as that of a spent budget.
func (e *Entry) Reached(resource string) *Entry {
	e.d.reached = resource
	return e
}

// Also shows a second place, such as the other half of a clash.
func (e *Entry) Also(at Pos, message string) *Entry {
	if e.d.Code == "" { // the log is full
		return e
	}
	typed := at.asTyped()
	e.d.Related = append(e.d.Related, Related{
		File: at.File(), Line: int(typed.Line), Column: int(typed.Column),
		EndLine: int(typed.EndLine), EndColumn: int(typed.EndColumn), Message: message, at: at,
	})
	return e
}

// Fix gives the edits that mend the problem, if there are any. They must be certain: either
// they write what the file is read as already, or there is nothing else that it could mean.
func (e *Entry) Fix(title string, edits ...Edit) *Entry {
	if len(edits) > 0 {
		e.d.Fix = &Fix{Title: title, Edits: edits}
	}
	return e
}
