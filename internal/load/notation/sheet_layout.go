package notation

// Writing an edited table back.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/yamledit"
)

// Edits are those that make the text of the table say what the sheet now does.
func (s *Sheet) Edits() []diag.Edit {
	all := slices.Concat(s.headers, s.rows)
	if !slices.ContainsFunc(s.rows, func(row *SheetRow) bool { return !row.removed }) {
		return s.dropAll(all)
	}
	s.widen(all)
	var edits []diag.Edit
	var added []string
	var last diag.Pos
	for _, row := range all {
		if row.at.Source == nil {
			added = append(added, s.line(row))
			continue
		}
		if row.removed {
			edits = append(edits, yamledit.DropLines(row.at))
			continue
		}
		last = row.at
		edits = append(edits, s.replaceLine(row.at, s.line(row)))
	}
	for _, at := range s.ruled {
		edits = append(edits, s.replaceLine(at, s.rule(at.Text())))
	}
	if added != nil {
		edits = append(edits, yamledit.AddLines(last, s.margin, added))
	}
	return edits
}

// dropAll removes the table, which cannot be without rows.
func (s *Sheet) dropAll(rows []*SheetRow) []diag.Edit {
	var edits []diag.Edit
	for _, row := range rows {
		edits = append(edits, yamledit.DropLines(row.at))
	}
	for _, at := range s.ruled {
		edits = append(edits, yamledit.DropLines(at))
	}
	return edits
}

func (s *Sheet) replaceLine(at diag.Pos, text string) diag.Edit {
	return at.Source.Pos(int(at.Line), 1).Through(at).Replace(s.margin + text)
}

// text is a cell as it is written between the table's separators.
func (s *Sheet) text(row *SheetRow, i int) string {
	text := row.cells[i]
	switch s.separator {
	case bars:
		if i >= len(row.places) || row.places[i].Text() != text {
			text = markdown(text)
		}
	case spaces:
		if text == "" && i > 0 && row.State != nil {
			text = s.writer.noMove()
		}
	default:
		isGroup := row.State != nil && strings.IndexAny(text, "({") == 0
		if strings.Contains(text, string(s.separator)) && !isGroup {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
	}
	if i > 0 {
		return text
	}
	return s.indent(row) + row.marks + text
}

// indent is the spaces that put a state's name below the others, in a table that has them so.
func (s *Sheet) indent(row *SheetRow) string {
	if row.State == nil || s.separator != spaces && s.separator != bars {
		return ""
	}
	width := 0
	var column int32
	for _, other := range s.rows {
		if other.places != nil && column != 0 && other.places[0].Column != column {
			return ""
		}
		if other.places != nil {
			column = other.places[0].Column
		}
		width = max(width, diag.Columns(other.marks))
	}
	return strings.Repeat(" ", width-diag.Columns(row.marks))
}

func (s *Sheet) widen(rows []*SheetRow) {
	for _, row := range rows {
		for i := range row.cells {
			width := diag.Columns(s.text(row, i))
			switch {
			case width < s.widths[i]:
			case s.separator == spaces:
				s.widths[i] = width + 2
			default:
				s.widths[i] = width + 1
			}
		}
	}
}

// hasBorder reports whether the rows start and end with a bar.
func (s *Sheet) hasBorder() bool { return strings.HasPrefix(s.headers[0].at.Text(), "|") }

func (s *Sheet) line(row *SheetRow) string {
	var cells []string
	for i := range row.cells {
		text := s.text(row, i)
		if s.separator == bars || s.separator == spaces {
			text += strings.Repeat(" ", s.widths[i]-diag.Columns(text))
		}
		cells = append(cells, text)
	}
	between := string(s.separator)
	switch {
	case s.separator == bars && s.hasBorder():
		return "| " + strings.Join(cells, "| ") + "|"
	case s.separator == spaces:
		between = ""
	case s.separator == bars, strings.Contains(s.headers[0].at.Text(), between+" "):
		between += " "
	}
	return strings.TrimRight(strings.Join(cells, between), " ")
}

// rule draws a line between rows again, so that its joints are under the bars.
func (s *Sheet) rule(typed string) string {
	joint := strings.IndexAny(typed, "|+")
	if s.separator != bars || joint < 0 {
		return typed
	}
	stroke := string(typed[strings.IndexAny(typed, "-=")])
	mark := string(typed[joint])
	old := strings.Split(strings.Trim(typed, mark), mark)
	var parts []string
	for i, width := range s.widths {
		if i < len(old) && len(old[i]) == width+1 {
			parts = append(parts, old[i])
		} else {
			parts = append(parts, strings.Repeat(stroke, width+1))
		}
	}
	if s.hasBorder() {
		return mark + strings.Join(parts, mark) + mark
	}
	return strings.Join(parts, mark)[1:]
}
