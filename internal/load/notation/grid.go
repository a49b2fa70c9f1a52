package notation

// Cutting the text of a table into cells, whichever way it is laid out.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A separator is what parts the cells of a row.
type separator string

const (
	bars       separator = "|"
	tabs       separator = "\t"
	semicolons separator = ";"
	commas     separator = ","
	spaces     separator = " "
)

// sampleRows is how many rows are looked at to tell the layout of a table.
const sampleRows = 40

// A grid is the cells of a table. The first of each row is in the column of the states.
type grid struct {
	separator separator
	header    []phrase // with its corner, even if the text has none
	rows      [][]phrase
}

// tableLines leaves out the comments of a table, and the rules that are drawn between its rows.
func tableLines(text []lines.Span) []lines.Span {
	var kept []lines.Span
	for i, line := range text {
		code := newPhrase(line).withoutComment()
		isRemark := strings.HasPrefix(code.Text, "# ") && hasWord(code.Text)
		isDrawn := isRuled(code.Text) && (i == 1 || strings.Contains(code.Text, "---") || strings.Contains(code.Text, "==="))
		isForExcel := i == 0 && strings.HasPrefix(code.Text, "sep=")
		if code.Text == "" || isForExcel || isRemark || isDrawn {
			continue
		}
		// Tabs at either end part cells.
		indentation := len(line.Text) - len(strings.TrimLeftFunc(line.Text, unicode.IsSpace))
		if len(code.Text) < len(strings.TrimSpace(line.Text)) {
			line = line.UpTo(indentation + len(code.Text))
		}
		kept = append(kept, line)
	}
	return kept
}

// isRuled reports whether a line is drawn, as the one under the header of a Markdown table is.
func isRuled(line string) bool {
	return strings.ContainsAny(line, "-=") && strings.Trim(line, "-=+|: \t") == "" && !strings.Contains(line, "- -")
}

// findSeparator picks the first separator by which the rows fit the header, or failing that,
// the first that the header and the first row both have.
func findSeparator(text []lines.Span) separator {
	fallback := spaces
	for _, s := range []separator{bars, tabs, semicolons, commas} {
		header, first := s.cells(text[0], true), s.cells(text[1], false)
		if len(header) < 2 || len(first) < 2 && s != tabs {
			continue
		}
		g := s.grid(text[:min(len(text), sampleRows)])
		// Tabs may just align columns, with several in a row.
		hasGaps := s == tabs && slices.ContainsFunc(g.header[1:], isEmpty)
		if !hasGaps && !slices.ContainsFunc(g.rows, func(row []phrase) bool { return len(row) > len(g.header) }) {
			return s
		}
		if fallback == spaces && s != tabs {
			fallback = s
		}
	}
	return fallback
}

func isEmpty(cell phrase) bool { return cell.Text == "" }

// grid cuts up a header and at least one row.
func (s separator) grid(text []lines.Span) grid {
	g := grid{separator: s, header: s.cells(text[0], true)}
	for _, line := range text[1:] {
		g.rows = append(g.rows, s.cells(line, false))
	}
	if g.lacksCorner() {
		g.header = slices.Insert(g.header, 0, g.header[0].upTo(0))
	}
	return g
}

// lacksCorner reports whether the header starts with its first symbol.
func (g grid) lacksCorner() bool {
	longer, indented := 0, 0
	for _, row := range g.rows {
		if len(row) == len(g.header)+1 {
			longer++
		}
		if g.header[0].Pos.Column >= row[0].Pos.EndColumn {
			indented++
		}
	}
	if g.separator == spaces {
		return 2*longer > len(g.rows) || indented == len(g.rows)
	}
	return longer == len(g.rows) && !isEmpty(g.header[0])
}

// cells cuts up a line, into at least one. In a header a bracket is a symbol; below, it holds a
// set or a tuple together.
func (s separator) cells(line lines.Span, isHeader bool) []phrase {
	switch s {
	case bars:
		return markdownCells(line)
	case spaces:
		return spacedCells(newPhrase(line), isHeader)
	}
	var cells []phrase
	grouping := !isHeader
	for {
		line = line.From(len(line.Text) - len(strings.TrimLeft(line.Text, " ")))
		length := 0 // of the start of the cell, in which no separator counts
		isQuoted := strings.HasPrefix(line.Text, `"`)
		if isQuoted {
			length = quotedLength(line.Text)
		} else if marks := len(line.Text) - len(withoutMarks(line.Text)); grouping {
			length, grouping = groupLength(line.Text[marks:], string(s))
			length += marks
		}
		end := len(line.Text)
		if at := strings.Index(line.Text[length:], string(s)); at >= 0 {
			end = length + at
		}
		cell := line.UpTo(end).Trim()
		if isQuoted && length == len(cell.Text) { // these quotes are those of CSV
			cell = cell.UpTo(length - 1).From(1)
			cell.Text = strings.ReplaceAll(cell.Text, `""`, `"`)
		}
		cells = append(cells, newPhrase(cell))
		if end == len(line.Text) {
			return cells
		}
		line = line.From(end + len(s))
	}
}

// groupLength measures a set or a tuple at the start of text: it ends at the first closing
// bracket that a separator follows. If there is none, later cells need not be searched.
func groupLength(text, separators string) (length int, searchAgain bool) {
	if text == "" || text[0] != '(' && text[0] != '{' {
		return 0, true
	}
	closer := map[byte]byte{'(': ')', '{': '}'}[text[0]]
	for i := range len(text) {
		if text[i] != closer {
			continue
		}
		rest := text[i+1:]
		if !strings.Contains(separators, " ") {
			rest = strings.TrimLeft(rest, " ")
		}
		if rest == "" || strings.ContainsAny(rest[:1], separators) {
			return i + 1, true
		}
	}
	return 0, false
}

func spacedCells(line phrase, isHeader bool) []phrase {
	if isHeader {
		return line.words()
	}
	var cells []phrase
	grouping := true
	start := len(line.Text) - len(withoutMarks(line.bare)) // marks may stand apart from their state
	for ; line.Text != ""; start = 0 {
		end := start
		if grouping {
			var length int
			length, grouping = groupLength(line.bare[start:], " \t")
			end += length
		}
		// A space after a comma is inside the cell.
		for end < len(line.bare) && (!isSpace(line.bare[end]) || line.bare[end-1] == ',') {
			end++
		}
		var cell phrase
		cell, line = line.around(end, 0)
		cells = append(cells, cell)
	}
	return cells
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

func markdownCells(line lines.Span) []phrase {
	line = line.Trim()
	if strings.HasPrefix(line.Text, "|") {
		line = line.From(1)
	}
	var cells []phrase
	for at := 0; at < len(line.Text); at++ {
		switch line.Text[at] {
		case '\\':
			at++
		case '|':
			cells = append(cells, markdownCell(line.UpTo(at)))
			line = line.From(at + 1)
			at = -1
		}
	}
	if line.Text != "" || cells == nil {
		cells = append(cells, markdownCell(line))
	}
	return cells
}

// The marks before a row's state, besides the arrows that mark the start.
const startMarks, acceptMarks = ">↔", "*@∗←↔"

// withoutMarks passes over the marks before the name of a row's state.
func withoutMarks(text string) string {
	for {
		mark := spelling.ArrowAt(text)
		if first, size := utf8.DecodeRuneInString(text); strings.ContainsRune(startMarks+acceptMarks, first) {
			mark = text[:size]
		}
		if mark == "" {
			return text
		}
		text = strings.TrimLeft(text[len(mark):], " ")
	}
}
