package notation

// A transition table: a row for each state, and a column for each symbol.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

const tableHint = "the first row has the symbols, and each other row a state and then a cell for each symbol, with - for no move"

// A table is a grid whose headers and marks have been told from its cells.
type table struct {
	grid
	// headers are the rows of symbols, without their corner. There is one for each store, such
	// as the input and the stack.
	headers [][]phrase
	states  []row
}

// A row is one state's.
type row struct {
	state           phrase
	marks           string
	starts, accepts bool
	cells           []phrase
}

// isTable tells a table from lines, by whether most lines could be rules.
func isTable(text []lines.Span) bool {
	text = tableLines(text[:min(len(text), sampleRows)])
	if len(text) < 2 {
		return false
	}
	rules := 0
	for _, line := range text {
		if looksLikeRule(newPhrase(line)) {
			rules++
		}
	}
	return !looksLikeRule(newPhrase(text[0])) && 2*rules < len(text)
}

// isTriples reports whether what looks like a table is rules without their arrows, such as
// "p a q": then its first line starts and ends with a state.
func (r *reader) isTriples(text []lines.Span) bool {
	t := newTable(tableLines(text[:min(len(text), sampleRows)]))
	isState := func(p phrase) bool {
		return r.isState(p) || slices.ContainsFunc(t.states, func(row row) bool { return row.state.Text == p.Text })
	}
	isMarked := slices.ContainsFunc(t.states, func(row row) bool { return row.marks != "" })
	return !isMarked && len(t.header) > 2 && isState(t.header[0]) && isState(t.header[len(t.header)-1])
}

// looksLikeRule holds for a line whose arrow is neither a row's mark nor the move of a cell.
func looksLikeRule(line phrase) bool {
	if strings.HasPrefix(line.bare, "|") {
		return false
	}
	line = line.unpasted()
	left, right, found := sides(line.from(len(line.bare) - len(withoutMarks(line.bare))))
	isMove := strings.HasSuffix(left.bare, ",") && (right.Text == "" || strings.IndexAny(right.bare, `)|"`) == 0)
	return found && left.Text != "" && !isMove
}

// newTable takes a header and at least one row.
func newTable(text []lines.Span) table {
	t := table{grid: findSeparator(text).grid(text)}
	t.headers = [][]phrase{t.header[1:]}
	for i, cells := range t.rows {
		name := cells[0]
		switch {
		case !slices.ContainsFunc(cells, func(cell phrase) bool { return !isEmpty(cell) }):
		case isEmpty(name) && t.states == nil:
			t.headers = append(t.headers, t.separator.cells(text[1+i], true)[1:])
		default:
			marks := name.Text[:len(name.bare)-len(withoutMarks(name.bare))]
			t.states = append(t.states, row{
				state: name.from(len(marks)), marks: marks, cells: cells[1:],
				starts:  strings.ContainsAny(marks, startMarks) || spelling.HasArrow(marks),
				accepts: strings.ContainsAny(marks, acceptMarks),
			})
		}
	}
	t.readFinalMarks()
	return t
}

// finalMarks may follow the name of a row's state. The F of "3F" must follow a number.
var finalMarks = []struct {
	text   string
	starts bool // else it accepts
}{
	{"*", false}, {"(accept)", false}, {"(accepting)", false}, {"(final)", false}, {"F", false},
	{"(start)", true}, {"(initial)", true},
}

// readFinalMarks takes the marks from after the states' names, except one that stands in cells
// too and so may be part of a name.
func (t table) readFinalMarks() {
	for _, mark := range finalMarks {
		hasMark := func(cell phrase) bool { return strings.Contains(cell.bare, mark.text) }
		if slices.ContainsFunc(t.states, func(r row) bool { return slices.ContainsFunc(r.cells, hasMark) }) {
			continue
		}
		for i := range t.states {
			r := &t.states[i]
			name, marked := strings.CutSuffix(r.state.bare, mark.text)
			if !marked || mark.text == "F" && !isNumber(name) {
				continue
			}
			r.state = r.state.upTo(len(name)).trim()
			r.marks += mark.text
			r.starts = r.starts || mark.starts
			r.accepts = r.accepts || !mark.starts
		}
	}
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isTock reports whether the table is as the library Tock saves one.
func (t table) isTock() bool {
	return t.separator == commas && isEmpty(t.header[0]) && slices.ContainsFunc(t.states, func(r row) bool {
		return strings.Contains(r.marks, ">") && !spelling.HasArrow(r.marks)
	})
}

// columns gives the symbols at the head of each column, from the top. A column without any is
// nil, and must be empty.
func (r *reader) columns(t table) [][]phrase {
	width := 0
	for _, header := range t.headers {
		width = max(width, len(header))
	}
	if !r.budget.Room(bytesPerTransition * int64(width) * int64(len(t.headers))) {
		return nil
	}
	columns := make([][]phrase, width)
	seen := map[string]phrase{}
	for i := range columns {
		own := ownHeads(t.headers, i)
		if own.Text == "" {
			continue
		}
		var key strings.Builder
		for store, header := range t.headers {
			switch {
			case i < len(header) && !isEmpty(header[i]):
				columns[i] = append(columns[i], header[i])
			case i > 0 && columns[i-1] != nil: // an empty cell repeats the one to its left
				columns[i] = append(columns[i], columns[i-1][store])
			default:
				columns[i] = append(columns[i], own.upTo(0))
			}
			key.WriteString(columns[i][store].unquoted() + "\n")
		}
		if first, twice := seen[key.String()]; twice {
			r.failed = true
			r.log.Errorf(own.Pos, "duplicate-key", "the table has two columns for %s", wording.Quote(own.Text)).
				Also(first.Pos, "the first is here").Hint("join them into one")
		}
		seen[key.String()] = own
	}
	return columns
}

// ownHeads is the lowest cell of the headers that is filled in a column, or an empty one.
func ownHeads(headers [][]phrase, column int) phrase {
	for _, header := range slices.Backward(headers) {
		if column < len(header) && !isEmpty(header[column]) {
			return header[column]
		}
	}
	return phrase{}
}

// transitions has one for each cell.
func (r *reader) transitions(t table) []item {
	columns := r.columns(t)
	var items []item
	seen := map[string]phrase{}
	for _, row := range t.states {
		key := stateKey(row.state.Text)
		if row.state.isQuoted() {
			key = row.state.unquoted()
		}
		if first, twice := seen[key]; twice && key != "" {
			r.failed = true
			r.log.Errorf(row.state.Pos, "duplicate-key", "the table has two rows for %s", wording.Quote(row.state.unquoted())).
				Also(first.Pos, "the first is here").Hint("join them into one")
		}
		seen[key] = row.state
		r.declare(row.state.unquoted())
		if row.state.Text == "" {
			r.errorf(row.state.Pos, "this row has no state").Hint(tableHint)
			continue
		}
		for i, cell := range r.aligned(t, row, len(columns)) {
			if !r.pay(cell.Text) {
				return nil
			}
			if i < len(columns) && columns[i] != nil {
				items = append(items, item{transition: transition{
					at: cell.Pos, from: row.state, conditions: r.conditions(columns[i]), results: cell,
					isCell: true, hasOneHead: len(t.headers) == 1,
				}})
			} else if !isEmpty(cell) {
				r.errorf(cell.Pos, "this cell is under no symbol").Hint(tableHint)
				break
			}
		}
	}
	r.warnOfMissedRows(t)
	return items
}

// warnOfMissedRows warns of a cell that names a state with no row, where a row that no cell
// names has that name with something round it: the q0 of "q0 [first]".
func (r *reader) warnOfMissedRows(t table) {
	named := map[string]phrase{}
	for _, row := range t.states {
		for _, cell := range row.cells {
			for _, word := range wordsOf(cell.Text) {
				named[word] = cell
			}
			named[stateKey(cell.Text)] = cell
		}
	}
	for _, row := range t.states {
		_, isNamed := named[stateKey(row.state.Text)]
		if isNamed || row.state.isQuoted() || strings.IndexAny(row.state.Text, openers) == 0 || !strings.ContainsAny(row.state.Text, " (*`$") {
			continue
		}
		for _, word := range wordsOf(row.state.Text) {
			cell, inCell := named[word]
			_, isState := r.states[word]
			if inCell && !isState && !r.form.hasActions {
				r.log.Warnf(cell.Pos, "dead-end-state", "the state %s has no row", wording.Quote(word)).
					Also(row.state.Pos, "this is another state").Hint("name it alike in both places; → before a row marks the start, and * an accept state")
				return
			}
		}
	}
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' })
}

// conditions reads the heads of a column. One head may have a symbol for each store, as "a, X" has.
func (r *reader) conditions(heads []phrase) []phrase {
	r.budget.Work(len(heads[0].Text))
	if len(heads) > 1 {
		return heads
	}
	if !r.form.hasStack && r.tapes() == 1 {
		return r.choices(heads[0])
	}
	inner, _ := heads[0].inside('(', ')')
	return inner.split(",")
}

// choices reads the head of a column that serves several symbols, such as "0, 1".
func (r *reader) choices(head phrase) []phrase {
	symbols := head.split(",")
	if r.tock || r.alphabet[head.Text] || slices.ContainsFunc(symbols, isEmpty) {
		return []phrase{head}
	}
	return symbols
}

// aligned gives a row a cell for each column. Where spaces set the columns and some cells are
// left empty, the others are placed by the symbol that they stand under.
func (r *reader) aligned(t table, row row, width int) []phrase {
	if len(row.cells) >= width {
		return row.cells
	}
	cells := slices.Repeat([]phrase{row.state.from(len(row.state.Text))}, width)
	if t.separator != spaces {
		copy(cells, row.cells)
		return cells
	}
	heads := t.headers[0]
	column := 0
	for _, cell := range row.cells {
		for column < width && heads[column].Pos.EndColumn <= cell.Pos.Column {
			column++
		}
		isUnder := func(i int) bool { return i < width && heads[i].Pos.Column < cell.Pos.EndColumn }
		if !isUnder(column) || isUnder(column+1) {
			r.errorf(cell.Pos, "this row has fewer cells than there are symbols, and this one is not under just one").Hint(tableHint)
			return nil
		}
		cells[column] = cell
		column++
	}
	return cells
}

func (r *reader) tableUnderRules(text []lines.Span, isSet func(key string) bool) *node.Node {
	const bytesPerCharacter = 64 // each other one may start a cell
	if !r.budget.Room(bytesPerCharacter * int64(len(r.def.Get("rules").Value))) {
		return nil
	}
	t := newTable(tableLines(text))
	if len(t.states) == 0 {
		r.errorf(text[0].Trim().Pos, "this table has no row for a state").Hint(tableHint)
		return nil
	}
	r.tock = t.isTock()
	entries := r.entries(r.transitions(t))
	def := r.withMarks(t, isSet)
	if r.failed {
		return nil
	}
	return r.withEntries(def, entries)
}

// withMarks is the definition with the start and accept states that a table marks.
func (r *reader) withMarks(t table, isSet func(key string) bool) *node.Node {
	var starts []*node.Node
	accepts := slices.Clone(r.def.Get("accept").Items())
	listed := map[string]bool{}
	for _, state := range accepts {
		listed[state.Value] = true
	}
	for _, row := range t.states {
		if row.state.Text == "" {
			continue
		}
		state := r.state(row.state)
		if row.starts {
			starts = append(starts, state)
		}
		if row.accepts && !r.form.hasAccept {
			r.errorf(state.Pos, "a machine of this kind has no accept states").Hint("remove the mark")
		} else if row.accepts && !listed[state.Value] {
			accepts = append(accepts, state)
		}
	}
	def := r.def
	if !isSet("start") {
		def = withKeyBeforeRules(def, "start", r.start(t, starts))
	}
	if len(accepts) > len(def.Get("accept").Items()) && !isSet("accept") {
		def = withKeyBeforeRules(def, "accept", &node.Node{Shape: node.List, Style: node.Inline, Children: accepts, Pos: accepts[0].Pos})
	}
	return def
}

// start is the value of that key: the marked states, else the definition's own, else the first row.
func (r *reader) start(t table, marked []*node.Node) *node.Node {
	given := r.def.Get("start")
	switch {
	case marked == nil && given != nil:
		return given
	case marked == nil:
		return t.states[0].state.scalar()
	case len(marked) > 1 && !r.form.manyStarts:
		r.errorf(marked[1].Pos, "there is more than one start state").Also(marked[0].Pos, "the first is here").Hint("keep one mark")
	}
	start := oneOrMore(marked, marked[0].Pos)
	if given != nil && !slices.Equal(given.Texts(), start.Texts()) {
		r.log.Warnf(given.Pos, "unused-key", "this is not the start, because the table marks %s", wording.Quote(start.Flat())).
			Also(start.Pos, "it is marked here").Hint(`remove the key "start", or the mark`)
	}
	return start
}
