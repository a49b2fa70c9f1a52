// Reading one step back from a printed working, so that it can be handed in as an answer.
// What is read is what a person sees: no format carries a hidden copy.

package working

import (
	"encoding/json"
	"strings"

	"github.com/machinectl/machinectl/internal/base/tex"
)

// A Row is a row of a table, or as a single cell one of a step's lines.
type Row struct {
	Line  int // of the text, from 1; 0 in JSON
	Cells []string
	// Indent is the spaces that a line began with, where those are not in its cell.
	Indent int
}

// ReadTable finds the last step with a title, and gives its table with the header first.
func ReadTable(text, title string) (rows []Row, found bool) {
	if step := jsonStep(text, title); step != nil {
		if step.Table == nil {
			return nil, true
		}
		rows = []Row{{Cells: step.Table.Header}}
		for _, cells := range step.Table.Rows {
			rows = append(rows, Row{Cells: cells})
		}
		return rows, true
	}
	return readSection(text, title, func(f format) func(string) []string { return f.cells })
}

// ReadLines finds the last step with a title, which has no notes, and gives its lines.
func ReadLines(text, title string) (rows []Row, found bool) {
	if step := jsonStep(text, title); step != nil {
		for _, line := range step.Lines {
			rows = append(rows, Row{Cells: []string{line}})
		}
		return rows, true
	}
	return readSection(text, title, func(f format) func(string) []string { return f.line })
}

// ReadDefinition gives the definition that ends a conversion's working. Each line keeps its
// number, as the others are left empty.
func ReadDefinition(text string) (definition string, found bool) {
	if !strings.Contains(text, DefinitionTitle) {
		return "", false
	}
	rows, found := ReadLines(text, DefinitionTitle)
	var out strings.Builder
	written := 0
	for _, row := range rows {
		for ; written < row.Line-1; written++ {
			out.WriteString("\n")
		}
		out.WriteString(strings.Repeat(" ", row.Indent) + row.Cells[0] + "\n")
		written++
	}
	return out.String(), found && strings.HasPrefix(strings.TrimSpace(out.String()), "kind:")
}

func jsonStep(text, title string) *Step {
	var w Working
	if !strings.HasPrefix(strings.TrimSpace(text), "{") || json.Unmarshal([]byte(text), &w) != nil {
		return nil
	}
	var last *Step
	for _, step := range w.Steps {
		if step != nil && step.Title == title {
			last = step
		}
	}
	return last
}

// A format is how steps are found and taken apart in text, Markdown or LaTeX. Its functions
// get lines with no spaces round them.
type format struct {
	// heading gives the title, if a line is a step's first.
	heading func(line, next string) (title string, ok bool)
	// cells and line give nil for a line that is something else.
	cells, line func(string) []string
}

var readFormats = []format{
	{heading: textHeading, cells: textCells, line: plainLine},
	{heading: markdownHeading, cells: MarkdownCells, line: plainLine},
	{heading: latexTitle, cells: latexCells, line: latexLine},
}

func readSection(text, title string, reader func(format) func(string) []string) (rows []Row, found bool) {
	lines := strings.Split(text+"\n", "\n")
	indents := make([]int, len(lines))
	for i, line := range lines {
		indents[i] = len(line) - len(strings.TrimLeft(line, " "))
		lines[i] = strings.TrimSpace(line)
	}
	for _, f := range readFormats {
		inside := false
		for i, line := range lines[:len(lines)-1] {
			heading, isHeading := f.heading(line, lines[i+1])
			switch {
			case isHeading && heading == title:
				rows = nil
				inside = true
				found = true
			case isHeading:
				inside = false
			case inside:
				if cells := reader(f)(line); cells != nil {
					rows = append(rows, Row{Line: i + 1, Cells: cells, Indent: indents[i]})
				}
			}
		}
		if found {
			break
		}
	}
	return rows, found
}

func consistsOf(line, marks string) bool { return strings.Trim(line, marks) == "" }

func textHeading(line, next string) (string, bool) { return line, next != "" && consistsOf(next, "=") }

func plainLine(line string) []string {
	if consistsOf(line, "=") || consistsOf(line, "`") {
		return nil
	}
	return []string{line}
}

// split cuts a line at each separator. Where skip gives a length, so many bytes are passed over.
func split(line, separator string, skip func(rest string) int) []string {
	var cells []string
	from := 0
	for at := 0; at < len(line); {
		if n := skip(line[at:]); n > 0 {
			at += n
		} else if strings.HasPrefix(line[at:], separator) {
			cells = append(cells, strings.TrimSpace(line[from:at]))
			at += len(separator)
			from = at
		} else {
			at++
		}
	}
	return append(cells, strings.TrimSpace(line[from:]))
}

func skipEscape(rest string) int {
	if rest[0] == '\\' {
		return 2
	}
	return 0
}

// rowOf unescapes cells, if there are enough for a row.
func rowOf(cells []string, unescape func(string) string) []string {
	if len(cells) < 2 {
		return nil
	}
	for i, cell := range cells {
		cells[i] = unescape(cell)
	}
	return cells
}

func textCells(line string) []string {
	const doubled = textBar + textBar
	cells := split(line, textBar, func(rest string) int {
		if strings.HasPrefix(rest, doubled) {
			return len(doubled)
		}
		return 0
	})
	return rowOf(cells, func(cell string) string { return strings.ReplaceAll(cell, doubled, textBar) })
}

func markdownHeading(line, _ string) (string, bool) { return strings.CutPrefix(line, "## ") }

// IsMarkdownRule reports whether a line is the one under the header of a Markdown table.
func IsMarkdownRule(line string) bool {
	return consistsOf(line, "|-: ") && strings.Contains(line, "--")
}

// MarkdownCells takes apart a row of a Markdown table that starts with a bar. It gives nil for
// any other line.
func MarkdownCells(line string) []string {
	if !strings.HasPrefix(line, "|") || IsMarkdownRule(line) {
		return nil
	}
	cells := split(line[1:], "|", skipEscape)
	if cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return rowOf(cells, withoutBackslashes)
}

func withoutBackslashes(text string) string {
	var out strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) && strings.IndexByte(markdownMarks, text[i+1]) >= 0 {
			i++
		}
		out.WriteByte(text[i])
	}
	return out.String()
}

func latexTitle(line, _ string) (string, bool) {
	opening, closing, _ := strings.Cut(latexHeading, "%s")
	title, ok := strings.CutPrefix(line, opening)
	return strings.TrimSuffix(title, closing), ok
}

func latexCells(line string) []string {
	row, ok := strings.CutSuffix(line, latexLineEnd)
	if !ok {
		return nil
	}
	return rowOf(split(row, "&", skipEscape), tex.Plain)
}

func latexLine(line string) []string {
	text, ok := strings.CutSuffix(line, latexLineEnd)
	if !ok {
		return nil
	}
	// A bare ~ is a space; \~ is an accent.
	text = strings.TrimSpace(text)
	rest := strings.TrimLeft(text, "~")
	return []string{strings.Repeat(" ", len(text)-len(rest)) + tex.Plain(rest)}
}
