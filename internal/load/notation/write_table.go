package notation

// Writing ordinary entries as a Markdown table.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// Table returns the rules as a Markdown table. If that does not say all of the machine, it
// returns the definition with the table as its rules. The error is the budget's, or a refusal.
func (w *Writer) Table() (string, error) {
	columns, cells, err := w.cells()
	if err != nil {
		return "", err
	}
	states := w.allStates()
	noMove := "-"
	if slices.Contains(states, noMove) {
		noMove = ""
	}
	const bytesPerCell = 64
	if !w.budget.Room(bytesPerCell * int64(len(states)) * int64(len(columns))) {
		return "", w.budget.Err()
	}
	starts, accepts := setOf(w.def.Get("start").Texts()), setOf(w.def.Get("accept").Texts())
	rows := [][]string{{"δ"}}
	for _, column := range columns {
		rows[0] = append(rows[0], markdown(column))
	}
	for _, state := range states {
		name := w.state(state)
		row := []string{markdown(name)}
		if accepts[state] {
			row[0] = "*" + row[0]
		}
		if starts[state] {
			row[0] = "→ " + row[0]
		}
		for _, column := range columns {
			row = append(row, markdown(w.cell(cells[[2]string{name, column}], noMove)))
		}
		rows = append(rows, row)
	}
	if w.unprintable {
		return "", unprintable("the name of some state or symbol")
	}
	text := layOut(rows)
	if w.standsAlone(columns) {
		return text, w.budget.Err()
	}
	def := withRules(w.def, node.Text(text)).Without("start")
	if len(accepts) > 0 {
		def = def.Without("accept")
	}
	return def.YAML(), w.budget.Err()
}

func unprintable(what string) error {
	return &errs.Refusal{Message: "a table has no way to write " + what, Hint: "use --to lines, which keeps that as it is"}
}

// cells gives the heads of the columns, and the results under each state and head.
func (w *Writer) cells() (columns []string, cells map[[2]string][]string, err error) {
	cells = map[[2]string][]string{}
	seen := map[string]bool{}
	addColumn := func(head string) {
		if !seen[head] {
			columns = append(columns, head)
		}
		seen[head] = true
	}
	for _, symbol := range w.def.Get("alphabet").Texts() {
		if !w.form.hasActions {
			addColumn(w.label(&node.Node{Value: symbol, Style: node.SingleQuoted}))
		}
	}
	for _, entry := range w.entries() {
		rules, ok := w.print(entry)
		if !ok {
			return nil, nil, unprintable("a rule of the state " + wording.Quote(entry.Get("from").Text()))
		}
		for _, rule := range rules {
			if mark := strings.Trim(rule.conditions, "'"); w.alphabet[mark] && seen[quoted(mark)] {
				rule.conditions = quoted(mark)
			}
			addColumn(rule.conditions)
			at := [2]string{rule.from, rule.conditions}
			cells[at] = append(cells[at], rule.results...)
		}
	}
	if columns == nil {
		return nil, nil, &errs.Refusal{Message: "there are no rules to put in a table", Hint: "use --to yaml"}
	}
	return columns, cells, w.budget.Err()
}

func (w *Writer) cell(results []string, noMove string) string {
	results = slices.Compact(results)
	for i := 0; i < len(results) && w.form.hasActions; i++ {
		results[i] = "(" + results[i] + ")"
	}
	switch len(results) {
	case 0:
		return noMove
	case 1:
		return results[0]
	}
	return w.set(results)
}

// standsAlone reports whether the table is the same machine without the rest of its definition.
func (w *Writer) standsAlone(columns []string) bool {
	shown := []string{"kind", "version", "name", "description", "input", "limits", "tests", "layout", "states", "start", "accept", "rules"}
	switch {
	case w.form.manyStarts:
		// Only an alphabet makes ε a symbol, or e the empty word.
		if slices.ContainsFunc(columns, func(head string) bool {
			return spelling.MayBeEmptyWord(head) || spelling.IsEmptyWord(head) && (w.alphabet[head] || !spelling.IsBasicEmptyWord(head))
		}) {
			return false
		}
		shown = append(shown, "alphabet")
	case !w.form.hasTape, w.def.Get("accept") != nil && w.def.Get("accept").Len() == 0 && !w.def.Get("accept").IsScalar():
		return false
	case spelling.IsBlank(w.def.Get("blank").Text()) && slices.Contains(columns, w.def.Get("blank").Text()):
		isOtherBlank := func(symbol string) bool {
			return symbol != w.def.Get("blank").Text() && (symbol == "_" || spelling.IsBlank(symbol))
		}
		if slices.ContainsFunc(w.entries(), func(entry *node.Node) bool {
			return slices.ContainsFunc(append(entry.Get("read").Texts(), entry.Get("write").Texts()...), isOtherBlank)
		}) {
			return false
		}
		shown = append(shown, "blank")
	}
	return w.def.Without(shown...).Len() == 0
}

// markdown quotes what would be markup in a cell.
func markdown(text string) string {
	var out strings.Builder
	for i, r := range text {
		// An underscore is markup only at the edge of a word.
		isEmphasis := r == '_' && len(text) > 1 && strings.Count(text, "_") > 1 && (i == 0 || strings.ContainsRune(" ({'", rune(text[i-1])))
		if strings.ContainsRune("\\`*[]|<&~$", r) || isEmphasis {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// layOut pads the cells of each column to one width, unless that is very wide.
func layOut(rows [][]string) string {
	const widest = 40
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(diag.Columns(cell), widest))
		}
	}
	var out strings.Builder
	for n, row := range rows {
		for i, cell := range row {
			out.WriteString("| " + cell + strings.Repeat(" ", 1+max(0, widths[i]-diag.Columns(cell))))
		}
		out.WriteString("|\n")
		if n > 0 {
			continue
		}
		for _, width := range widths {
			out.WriteString("|" + strings.Repeat("-", width+2))
		}
		out.WriteString("|\n")
	}
	return out.String()
}
