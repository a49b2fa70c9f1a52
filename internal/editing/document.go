// Package editing is what an editor asks of a text that is being typed: its problems and their
// fixes, completions, explanations, and the changes that a drawing of it makes. The studio's page
// and the language server both use it. It keeps no state between texts.
package editing

import (
	"context"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/notation"
)

// A Document is one version of a file's text. It is immutable.
type Document struct {
	table  *kind.Table
	loader document.Loader
	text   string
	lines  textLines
	file   document.File
}

// Open reads a text that is said to be the file at path. The loader reads the files that it names.
func Open(ctx context.Context, table *kind.Table, loader document.Loader, path, text string) *Document {
	loader.Kinds = table
	loader.Encoding = nil // an editor has decoded the text already
	return &Document{table: table, loader: loader, text: text, lines: linesOf(text), file: loader.Parse(ctx, path, []byte(text))}
}

func (d *Document) withText(ctx context.Context, text string) *Document {
	return Open(ctx, d.table, d.loader, d.file.Path, text)
}

// IsOurs reports whether the text is meant for machinectl, and not for some other tool.
func (d *Document) IsOurs() bool {
	text := strings.TrimPrefix(strings.Join(d.lines, "\n"), byteOrderMark)
	return d.loader.Owns(d.file, &diag.Source{Text: text})
}

// definitionAt is the index of the definition that a line, counted from 0, belongs to. It is -1 if
// none was read.
func (d *Document) definitionAt(line int) int {
	index := min(0, len(d.file.Documents)-1)
	for i, def := range d.file.Documents {
		if int(def.Pos().Line)-1 <= line {
			index = i
		}
	}
	return index
}

// Checked is all that is known of a text without running it.
type Checked struct {
	Kind        string       `json:"kind"`
	Name        string       `json:"name"`
	Description string       `json:"description"`
	Diagnostics []Diagnostic `json:"diagnostics"`
	// Drawable is whether [Document.Change] is for this kind of text.
	Drawable     bool   `json:"drawable"`
	LabelExample string `json:"labelExample,omitempty"`
	// Machines are the definitions that load.
	Machines []*kind.Machine `json:"-"`
	// Machine is set if the text has just one definition, and that loads.
	Machine *kind.Machine `json:"-"`
}

// A Diagnostic is a problem in the text. One in another file has an empty range at the start.
type Diagnostic struct {
	Range    Range         `json:"range"`
	Severity diag.Severity `json:"severity"`
	Code     string        `json:"code"`
	Message  string        `json:"message"`
	Hint     string        `json:"hint"`
	Fixes    []Fix         `json:"fixes,omitempty"`
	Related  []Related     `json:"-"`
}

// A Fix is edits that are made together.
type Fix struct {
	Title string     `json:"title"`
	Edits []TextEdit `json:"edits"`
}

// Related is a second place in the text that a problem involves.
type Related struct {
	Range   Range
	Message string
}

// Check finds what "validate" does, but for the checks that are too costly for each keystroke.
func (d *Document) Check(ctx context.Context) Checked {
	checked := Checked{Diagnostics: []Diagnostic{}}
	problems := append(diag.List(nil), d.file.Problems...)
	for _, def := range d.file.Documents {
		m, found := d.table.Compile(ctx, def.Noting(d.file.Problems))
		problems = append(problems, found...)
		if m == nil {
			continue
		}
		checked.Machines = append(checked.Machines, m)
		if _, isCostly := m.Program().(harness.Examiner); !isCostly {
			problems = append(problems, harness.Examine(ctx, m)...)
		}
	}
	for _, problem := range diag.Sorted(problems) {
		checked.Diagnostics = append(checked.Diagnostics, d.diagnostic(problem))
	}
	if len(d.file.Documents) == 0 {
		return checked
	}
	def := d.file.Documents[0]
	checked.Kind = def.Kind()
	checked.Name = def.Name()
	checked.Description = strings.TrimSpace(def.Written().Get("description").Text())
	if len(d.file.Documents) > 1 {
		return checked
	}
	if checked.Machines != nil {
		checked.Machine = checked.Machines[0]
	}
	if form := d.formOf(def); form != "" && def.Format() == "" {
		checked.Drawable = true
		checked.LabelExample = notation.LabelExample(form, def.Written())
	}
	return checked
}

// formOf names the form of a definition's rules, and is "" unless it is an automaton.
func (d *Document) formOf(def *document.Document) string {
	if def.Kind() == "" {
		return ""
	}
	return d.table.Schema(def.Kind()).Notation()
}

func (d *Document) diagnostic(problem diag.Diagnostic) Diagnostic {
	result := Diagnostic{Severity: problem.Severity, Code: problem.Code, Message: problem.Message, Hint: problem.Hint}
	if problem.File != d.file.Path {
		place, _, _ := strings.Cut(problem.String(), ": "+string(problem.Severity)+": ")
		result.Message = place + ": " + problem.Message
		return result
	}
	result.Range = Range{d.lines.position(problem.Line, problem.Column), d.lines.position(problem.EndLine, problem.EndColumn)}
	for _, other := range problem.Related {
		if other.File == d.file.Path {
			at := Range{d.lines.position(other.Line, other.Column), d.lines.position(other.EndLine, other.EndColumn)}
			result.Related = append(result.Related, Related{at, other.Message})
		}
	}
	if problem.Fix != nil {
		fix := Fix{Title: problem.Fix.Title}
		for _, e := range problem.Fix.Edits {
			fix.Edits = append(fix.Edits, d.lines.edit(e))
		}
		result.Fixes = []Fix{fix}
	}
	return result
}

// FailedTests runs the tests of some of the text's machines, and gives each failure on its line.
func (d *Document) FailedTests(ctx context.Context, machines []*kind.Machine) []Diagnostic {
	var failures []Diagnostic
	for _, m := range machines {
		cases := harness.Cases(m)
		for i, c := range cases {
			outcome := c.Run(ctx)
			if ctx.Err() != nil {
				return nil
			}
			if outcome.Status == harness.Passed {
				continue
			}
			failure := Diagnostic{Severity: diag.Error, Code: "test-failed", Message: c.Name + ": " + outcome.Message}
			failure.Hint = strings.Join(outcome.Detail, "\n")
			if outcome.Undecided() {
				failure.Severity = diag.Warning
				failure.Code = "test-undecided"
			}
			// The machine's own tests come last.
			if own := i - (len(cases) - len(m.Tests())); own >= 0 && m.Tests()[own].Pos.File() == d.file.Path {
				failure.Range = d.lines.rangeOf(m.Tests()[own].Pos)
			} else if outcome.File == d.file.Path {
				failure.Range = Range{d.lines.position(outcome.Line, outcome.Column), d.lines.position(outcome.Line, len(d.text))}
			}
			failures = append(failures, failure)
		}
	}
	return failures
}
