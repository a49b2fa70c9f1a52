// Package working shows how a construction or a table comes about, as a student would on
// paper. A [Working] is plain data, which is printed as text, Markdown, LaTeX or JSON. The
// steps that answer an exercise can be read back from each of those.
package working

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// MaxSize bounds the text of a working, in bytes. No person would read more.
const MaxSize = 4 << 20

// A Working is steps in order. The methods that add to it charge its budget, and once that is
// spent the working means nothing.
type Working struct {
	Steps []*Step `json:"steps"`

	b    *engine.Budget
	size int
}

// A Step is a heading, with sentences and then lines or a table under it. All its text is plain.
type Step struct {
	// ID says what sort of step it is, for programs. Several steps may share one.
	ID    string   `json:"id"`
	Title string   `json:"title"`
	Notes []string `json:"notes,omitempty"`
	// Lines are formal text, such as a grammar's rules.
	Lines []string `json:"lines,omitempty"`
	Table *Table   `json:"table,omitempty"`
}

// A Table has two columns or more, and as many cells in each row as in its header.
type Table struct {
	Header []string   `json:"header"`
	Rows   [][]string `json:"rows"`
}

// New starts a working.
func New(b *engine.Budget) *Working { return &Working{b: b} }

// spend counts text that is added, and reports whether there may be more.
func (w *Working) spend(texts ...string) bool {
	const perText = 3 // for what separates it from the next
	before := w.size
	for _, text := range texts {
		w.size += len(text) + perText
	}
	if w.size > MaxSize {
		return w.tooLarge()
	}
	return w.b.Work(w.size - before)
}

func (w *Working) tooLarge() bool {
	return w.b.TooLarge("the working is past the limit of %s", wording.ByteSize(MaxSize))
}

// begin starts a step, to which the methods below then add.
func (w *Working) begin(id, title string, notes ...string) {
	w.spend(notes...)
	w.Steps = append(w.Steps, &Step{ID: id, Title: title, Notes: notes})
}

func (w *Working) last() *Step { return w.Steps[len(w.Steps)-1] }

func (w *Working) notef(format string, args ...any) bool {
	note := fmt.Sprintf(format, args...)
	w.last().Notes = append(w.last().Notes, note)
	return w.spend(note)
}

func (w *Working) line(text string) bool {
	w.last().Lines = append(w.last().Lines, text)
	return w.spend(text)
}

func (w *Working) header(cells ...string) {
	w.spend(cells...)
	w.last().Table = &Table{Header: cells, Rows: [][]string{}}
}

func (w *Working) row(cells ...string) bool {
	table := w.last().Table
	table.Rows = append(table.Rows, cells)
	return w.spend(cells...)
}

// Listing adds a step that is just some lines of text.
func (w *Working) Listing(title, text string) {
	w.begin("listing", title)
	for line := range strings.Lines(text) {
		if !w.line(strings.TrimSuffix(line, "\n")) {
			return
		}
	}
}

// DefinitionTitle is that of a conversion's last step, which answers the exercise "machine".
const DefinitionTitle = "The definition"

// Definition adds the text of a conversion's result.
func (w *Working) Definition(text string) {
	w.Listing(DefinitionTitle, text)
	w.last().ID = "definition"
}
