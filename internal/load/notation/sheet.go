package notation

// A table that is being edited.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// A Sheet is a transition table as it was typed, whose cells, rows and columns can be changed.
// [Sheet.Edits] then lays it out again, with its own separator and with columns that never shrink.
type Sheet struct {
	writer    *Writer
	separator separator
	headers   []*SheetRow
	rows      []*SheetRow
	ruled     []diag.Pos // the lines that are drawn between rows
	margin    string     // the indentation of the table
	widths    []int      // of the columns as typed, each with the space after it
	// Columns has, for each column, an entry without a next state that reads what the column does.
	// It is nil for a column without a head.
	Columns []*node.Node
}

// A SheetRow is a line of a table.
type SheetRow struct {
	State           *node.Node // nil in a header
	Starts, Accepts bool

	at      diag.Pos   // from its first visible character, without its comment; empty for a new row
	cells   []string   // as typed, the state's first
	places  []diag.Pos // of those cells
	marks   string     // those before the state, as typed
	removed bool
}

// Sheet returns the table that rules are written as, or nil if they are not one. The writer's
// definition is what [Expand] made of it, without an error.
func (w *Writer) Sheet(rules *node.Node) *Sheet {
	text := Lines(rules)
	r := newReader(w.budget, w.form, w.def, new(diag.Log))
	if !isTable(text) || r.isTriples(text) {
		return nil
	}
	kept := tableLines(text)
	t := newTable(kept)
	s := &Sheet{writer: w, separator: t.separator}
	places := map[int32]diag.Pos{}
	margin := len(kept[0].Text) + int(kept[0].Pos.Column)
	for _, line := range kept {
		places[line.Pos.Line] = line.Trim().Pos
		margin = min(margin, int(line.Trim().Pos.Column)-1)
	}
	s.margin = strings.Repeat(" ", margin)
	for _, line := range text {
		if _, isRow := places[line.Pos.Line]; !isRow && isRuled(strings.TrimSpace(line.Text)) {
			s.ruled = append(s.ruled, line.Trim().Pos)
		}
	}

	r.tock = t.isTock()
	columns := r.columns(t)
	for _, heads := range columns {
		s.Columns = append(s.Columns, r.columnEntry(heads))
	}
	s.widths = make([]int, 1+len(columns))
	for i, header := range t.headers {
		corner := t.header[0]
		if i > 0 {
			corner = phrase{}
		}
		s.headers = append(s.headers, s.newRow(kept[i].Trim().Pos, corner, header))
	}
	for _, typed := range t.states {
		row := s.newRow(places[typed.state.Pos.Line], typed.state, r.aligned(t, typed, len(columns)))
		row.State = r.state(typed.state)
		row.Starts = typed.starts
		row.Accepts = typed.accepts
		row.marks = typed.marks
		s.rows = append(s.rows, row)
	}
	s.measure(kept[0])
	return s
}

// columnEntry is an entry that reads what the heads of a column say.
func (r *reader) columnEntry(heads []phrase) *node.Node {
	if heads == nil {
		return nil
	}
	conditions := r.conditions(heads)
	if !r.form.hasStack || len(conditions) < 2 {
		return node.NewMap().Put("read", r.symbols(conditions[0], conditions))
	}
	pop := conditions[1]
	return node.NewMap().Put("read", r.symbol(conditions[0])).Put("pop", r.symbols(pop, pop.words()))
}

func (s *Sheet) newRow(at diag.Pos, first phrase, rest []phrase) *SheetRow {
	row := &SheetRow{at: at, cells: make([]string, len(s.widths)), places: make([]diag.Pos, len(s.widths))}
	for i, cell := range append([]phrase{first}, rest...) {
		if i < len(row.cells) && cell.Text != "" {
			row.places[i] = cell.Pos
			row.cells[i] = cell.Text
		}
	}
	return row
}

// measure takes the widths of the columns from the header.
func (s *Sheet) measure(header lines.Span) {
	switch s.separator {
	case bars:
		for i, cell := range strings.Split(strings.TrimPrefix(header.Trim().Text, "|"), "|") {
			if i < len(s.widths) {
				s.widths[i] = diag.Columns(cell) - 1
			}
		}
	case spaces:
		start := len(s.margin) + 1
		for i, head := range s.headers[0].places[1:] {
			s.widths[i] = int(head.Column) - start
			start = int(head.Column)
		}
	}
}

// Rows lists the rows of the states.
func (s *Sheet) Rows() []*SheetRow { return s.rows }

// Row finds the row of a state, or nil.
func (s *Sheet) Row(state string) *SheetRow {
	for _, row := range s.rows {
		if row.State.Value == state {
			return row
		}
	}
	return nil
}

// noMove is what the table has in a cell without a move.
func (s *Sheet) noMove() string {
	for _, row := range s.rows {
		for _, cell := range row.cells[1:] {
			if cell == "" && s.separator != spaces || spelling.IsNoMove(cell) && !spelling.IsEmptySet(cell) && !s.writer.states[cell] {
				return cell
			}
		}
	}
	return s.writer.noMove()
}

// NeedRow finds the row of a state, and adds an empty one if there is none.
func (s *Sheet) NeedRow(state string) *SheetRow {
	row := s.Row(state)
	if row == nil {
		row = &SheetRow{State: node.Text(state), cells: slices.Repeat([]string{s.noMove()}, len(s.widths))}
		row.cells[0] = s.writer.state(state)
		s.rows = append(s.rows, row)
	}
	return row
}

// Remove takes the row out of its table.
func (row *SheetRow) Remove() { row.removed = true }

// Mark sets a row's marks, and spells them as the table does.
func (s *Sheet) Mark(row *SheetRow, starts, accepts bool) {
	start, accept := "-> ", "*"
	for _, other := range s.rows {
		if other.Starts {
			start = strings.TrimLeft(strings.NewReplacer("*", "", "@", "").Replace(other.marks), " ")
		}
		if strings.Contains(other.marks, "@") {
			accept = "@"
		}
	}
	row.Starts = starts
	row.Accepts = accepts
	row.marks = ""
	if starts {
		row.marks = start
	}
	if accepts {
		row.marks += accept
	}
}

// AddColumn adds an empty column for what an entry reads. It reports whether a table can say that.
func (s *Sheet) AddColumn(entry *node.Node) bool {
	if _, ok := s.writer.print(entry); !ok {
		return false
	}
	heads, _ := s.writer.form.print(s.writer, entry, s.writer.reads(entry)[0])
	if len(heads) != len(s.headers) {
		heads = append([]string{strings.Join(heads, ",")}, make([]string, len(s.headers))...)
	}
	for i, header := range s.headers {
		header.cells = append(header.cells, heads[i])
	}
	noMove := s.noMove()
	for _, row := range s.rows {
		row.cells = append(row.cells, noMove)
	}
	s.widths = append(s.widths, 0)
	s.Columns = append(s.Columns, entry)
	return true
}

// Fill writes entries, which each read the same, in a row's cell.
func (s *Sheet) Fill(row *SheetRow, column int, entries []*node.Node) {
	var results []string
	for _, entry := range entries {
		rules, _ := s.writer.print(entry)
		for _, rule := range rules {
			results = append(results, rule.results...)
		}
	}
	row.cells[1+column] = s.writer.cell(results, s.noMove())
}

// Rename writes another state's name at those of some places that are in the table.
func (s *Sheet) Rename(places []diag.Pos, state string) {
	// From the right, so that the places within a cell stay true.
	places = slices.Clone(places)
	slices.SortFunc(places, func(a, b diag.Pos) int { return cmp.Compare(b.Column, a.Column) })
	for _, at := range places {
		for _, row := range s.rows {
			for i, cell := range row.places {
				text := []rune(row.cells[i])
				from := int(at.Column - cell.Column)
				to := min(len(text), int(at.EndColumn-cell.Column)) // Markdown's backslashes are not in the text
				if cell.Line == at.Line && from >= 0 && from < to {
					row.cells[i] = string(text[:from]) + s.writer.state(state) + string(text[to:])
				}
			}
		}
	}
}
