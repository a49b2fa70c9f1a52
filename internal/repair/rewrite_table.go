// Patches to a transition table: a row for each state, with its marks, and a column for each symbol.

package repair

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/spelling"
)

// The marks that a table puts before a state's name.
var (
	startMarks  = []string{"->", "→", ">"}
	acceptMarks = []string{"*", "@"}
)

// A tableRow is the cells of a line, each with the spaces around it.
type tableRow []span

// spacedCell is a cell of a table whose columns are set by spaces alone.
var spacedCell = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\s*((->|[→>*@])\s*)*(\{[^}]*\}|\([^)]*\)|\S+)`)
})

func cellsOf(line span) tableRow {
	text := line.text()
	var row tableRow
	for _, separator := range "|\t;," {
		from, depth := 0, 0
		for i, r := range text {
			switch {
			case r == '{' || r == '(':
				depth++
			case r == '}' || r == ')':
				depth--
			case r == separator && depth == 0:
				row = append(row, line.part(from, i))
				from = i + 1
			}
		}
		if row != nil {
			row = append(row, line.part(from, len(text)))
			if separator == '|' && strings.TrimSpace(row[0].text()) == "" {
				return row[1:]
			}
			return row
		}
	}
	for _, cell := range spacedCell().FindAllStringIndex(text, -1) {
		row = append(row, line.part(cell[0], cell[1]))
	}
	return row
}

func (s span) trimmed() span {
	text := strings.TrimLeft(s.text(), " \t")
	s.from = s.to - len(text)
	s.to = s.from + len(strings.TrimRight(text, " \t"))
	return s
}

// state is the name in a row's first cell.
func (row tableRow) state() string { return strings.Trim(row[0].text(), " \t*@→>-`\"") }

// rows yields the lines of the file that could be the rows of some states.
func (f *file) rows(states ...string) iter.Seq[tableRow] {
	return func(yield func(tableRow) bool) {
		source := spanOf(f.root().Pos).source
		from := 0
		for line := range strings.Lines(source.Text) {
			row := cellsOf(span{source, from, from + len(strings.TrimSuffix(line, "\n"))})
			from += len(line)
			isTable := len(row) > 1 && !strings.HasPrefix(line, "#") && !strings.Contains(line, ": ")
			if isTable && slices.Contains(states, row.state()) && !yield(row) {
				return
			}
		}
	}
}

// fill puts text in a cell, and keeps the cell's width if there is room.
func fill(cell span, text string) patch {
	content := cell.trimmed()
	if content.text() == "" && cell.text() != "" {
		content = cell.part(1, 1)
	}
	spare := len(cell.source.Text[content.to:]) - len(strings.TrimLeft(cell.source.Text[content.to:], " "))
	longer := utf8.RuneCountInString(text) - utf8.RuneCountInString(content.text())
	switch {
	case spare == 0:
	case longer < 0:
		text += strings.Repeat(" ", -longer)
	default:
		content.to += min(longer, spare-1)
	}
	return content.replace(text)
}

// marking yields the ways to put one of some marks before a state, the file's own mark first.
func (f *file) marking(state string, marks []string) iter.Seq[patch] {
	mark := marks[0]
	for row := range f.rows(f.automaton().states...) {
		if i := slices.IndexFunc(marks, func(m string) bool { return strings.Contains(row[0].text(), m) }); i >= 0 {
			mark = marks[i]
		}
	}
	return each(f.rows(state), func(row tableRow) iter.Seq[patch] {
		text := row[0].trimmed().text()
		at := strings.LastIndex(text, state)
		if slices.Contains(startMarks, mark) {
			at = 0
		}
		return one(fill(row[0], text[:at]+mark+text[at:]))
	})
}

func (f *file) unmarking(state string, marks []string) iter.Seq[patch] {
	return each(f.rows(state), func(row tableRow) iter.Seq[patch] {
		text := row[0].trimmed().text()
		for _, mark := range marks {
			text = strings.Replace(text, mark, "", 1)
		}
		return one(fill(row[0], strings.TrimSpace(text)))
	})
}

func (f *file) movingMark(from, to string, marks []string) iter.Seq[patch] {
	return each(f.unmarking(from, marks), func(taken patch) iter.Seq[patch] {
		return each(f.marking(to, marks), func(put patch) iter.Seq[patch] { return one(slices.Concat(taken, put)) })
	})
}

// emptyings yields the ways to empty a cell in the row of a state.
func (f *file) emptyings(state string) iter.Seq[patch] {
	return each(f.rows(state), func(row tableRow) iter.Seq[patch] {
		return each(slices.Values(row[1:]), func(cell span) iter.Seq[patch] { return one(fill(cell, "-"), fill(cell, "")) })
	})
}

// cellAdditions yields the ways to put a rule in a cell of its state's row, or of a new row.
func (f *file) cellAdditions(a *automaton, r rule) iter.Seq[patch] {
	_, effects := a.lineParts(r)
	target := strings.Join(append([]string{a.states[r.to]}, effects...), ", ")
	if len(effects) > 0 {
		target = "(" + target + ")"
	}
	return each(f.rows(a.states[r.from]), func(row tableRow) iter.Seq[patch] {
		return each(slices.Values(row[1:]), func(cell span) iter.Seq[patch] {
			text := target
			if old := strings.Trim(cell.text(), " \t\"{}"); old != "" && !spelling.IsNoMove(old) {
				text = "{" + old + ", " + target + "}"
			}
			return one(fill(cell, text), fill(cell, `"`+text+`"`))
		})
	})
}

// addRow gives a state an empty row, if the file is a table that has none for it.
func (f *file) addRow(state string) {
	rows := slices.Collect(f.rows(f.automaton().states...))
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row tableRow) bool { return row.state() == state }) {
		return
	}
	last := rows[len(rows)-1]
	line := last[0].lines()
	var text strings.Builder
	done := line.from
	for i, cell := range last {
		content := cell.trimmed()
		if content.text() == "" {
			continue
		}
		entry := "-"
		if i == 0 {
			entry = state
		}
		padding := strings.Repeat(" ", max(0, utf8.RuneCountInString(content.text())-utf8.RuneCountInString(entry)))
		text.WriteString(line.source.Text[done:content.from] + entry + padding)
		done = content.to
	}
	f.try(f.draft.outline(), one(line.addLine(strings.TrimRight(text.String()+line.source.Text[done:line.to], " "))))
}

// addColumn gives a table an empty column, and reports whether the file is one and took it.
func (f *file) addColumn(head string) bool {
	var lines []span
	for row := range f.rows(f.automaton().states...) {
		lines = append(lines, row[0].lines())
	}
	// Above the rows is the header, and in Markdown a line of dashes between.
	cells := slices.Repeat([]string{"-"}, len(lines))
	for len(lines) > 0 && lines[0].from > 0 && cells[0] != head {
		above := span{lines[0].source, lines[0].from - 1, lines[0].from - 1}.lines()
		cell := head
		if strings.Trim(above.text(), " |-:") == "" {
			cell = "---"
		}
		lines = slices.Insert(lines, 0, above)
		cells = slices.Insert(cells, 0, cell)
	}
	width := 0
	for _, line := range lines {
		width = max(width, utf8.RuneCountInString(line.text()))
	}
	var column patch
	for i, line := range lines {
		column = append(column, line.end().replace(furtherCell(line, cells[i], max(3, utf8.RuneCountInString(head)), width))...)
	}
	return column != nil && f.try(f.draft.outline(), one(column))
}

// furtherCell is the text that adds a cell to a line of a table, whose widest has lineWidth characters.
func furtherCell(line span, cell string, cellWidth, lineWidth int) string {
	row := cellsOf(line)
	if strings.HasSuffix(strings.TrimSpace(line.text()), "|") {
		return fmt.Sprintf(" %-*s |", cellWidth, cell)
	}
	if len(row) < 2 || row[0].to == row[1].from {
		return strings.Repeat(" ", lineWidth-utf8.RuneCountInString(line.text())+2) + cell
	}
	separator := line.source.Text[row[0].to:row[1].from]
	if strings.Contains(cell, separator) {
		cell = `"` + cell + `"`
	}
	return separator + cell
}
