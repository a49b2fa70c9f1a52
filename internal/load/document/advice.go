package document

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/foreign"
)

// NewLog makes the log for checking the definition's meaning. For another tool's file it
// keeps one warning for each cause.
func (d *Document) NewLog() diag.Log {
	var log diag.Log
	if d.Verbatim() {
		log.FoldBy(foreign.Cause)
	}
	return log
}

// InOwnTerms words the problems of the definition's meaning for the tool that saved its file.
func (d *Document) InOwnTerms(problems diag.List) diag.List {
	if foreign.IsNotation(d.format) {
		problems = slices.Clone(problems)
		for i, p := range problems {
			problems[i] = foreign.WithoutKeys(p)
		}
	}
	if !d.Verbatim() {
		return problems
	}
	// The reader of a pushdown automaton that may accept by empty stack has said this already.
	modeUnknown := d.format == "JFLAP" && d.root.Get("bottom") != nil && d.root.Get("accept-by") == nil
	var worded diag.List
	for _, p := range problems {
		switch {
		case p.File != d.Pos().File(): // it is about a setting
			worded = append(worded, p)
		case p.Code != "no-accept-state" || !modeUnknown:
			worded = append(worded, foreign.Reword(d.format, p))
		}
	}
	return worded
}
