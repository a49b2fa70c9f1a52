package diag

import "fmt"

// shownAlike is how many of the places that a warning stands for are shown with it.
const shownAlike = 3

// FoldBy makes the log keep one warning for each cause: the first, with the count of the
// others and the places of a few. Two warnings have one cause if they give the same key.
func (l *Log) FoldBy(cause func(Diagnostic) string) {
	l.cause = cause
	l.folds = map[string]*fold{}
}

// A fold is the warnings of one cause.
type fold struct {
	first  *Entry
	places map[Pos]bool
	alike  []Diagnostic // the first few of the others
}

// folded reports whether an earlier warning stands for d, and counts d if so.
func (l *Log) folded(d Diagnostic) bool {
	if l.cause == nil || d.Severity != Warning {
		return false
	}
	f := l.folds[l.cause(d)]
	if f == nil {
		return false
	}
	if !f.places[d.at] && len(f.alike) < shownAlike {
		f.alike = append(f.alike, d)
	}
	f.places[d.at] = true
	return true
}

// startFold makes a new warning the first of its cause.
func (l *Log) startFold(e *Entry) {
	if l.cause != nil && e.d.Severity == Warning {
		e.fold = &fold{first: e, places: map[Pos]bool{e.d.at: true}}
		l.folds[l.cause(e.d)] = e.fold
	}
}

// summary is the first warning, with what it stands for.
func (f *fold) summary() Diagnostic {
	e := Entry{d: f.first.d}
	e.d.Related = e.d.Related[:len(e.d.Related):len(e.d.Related)]
	for _, d := range f.alike {
		message := d.Message
		if message == e.d.Message {
			message = "the same here"
		}
		e.Also(d.at, message)
	}
	if others := len(f.places) - 1; others > 0 {
		e.d.Message += fmt.Sprintf(" (and %d more like it)", others)
	}
	return e.d
}
