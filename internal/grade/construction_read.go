// Reading the DFA of a construction: from a file in any format, or from a printed working.

package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/working"
)

// A namedDFA is a deterministic answer, with the lines on which its parts are written, or 0.
type namedDFA struct {
	*finite.NFA
	ruleLines []int
	startLine int
	// acceptListLine is set if the accept states are listed in one place.
	acceptListLine int
}

// row gives the move of a state on each symbol of an alphabet. A missing one leads to no state.
func (d *namedDFA) row(q int, alphabet *engine.Alphabet) []finite.Move {
	row := slices.Repeat([]finite.Move{{To: finite.None}}, alphabet.Len())
	for _, move := range d.Moves[q] {
		if symbol, known := alphabet.Index(d.Label(move)); known {
			row[symbol] = move
		}
	}
	return row
}

// lineOf places a move of a state, and one that is missing at the state's first.
func (d *namedDFA) lineOf(q int, move finite.Move) int {
	if move.To != finite.None {
		return d.ruleLines[move.Rule]
	}
	if len(d.Moves[q]) > 0 {
		return d.ruleLines[d.Moves[q][0].Rule]
	}
	return 0
}

func (d *namedDFA) acceptLine(q int) int {
	return cmp.Or(d.acceptListLine, d.lineOf(q, finite.Move{To: finite.None}))
}

func (d *namedDFA) reachable() []finite.State {
	states := slices.Clone(d.Start)
	seen := make([]bool, d.Len())
	seen[d.Start[0]] = true
	for i := 0; i < len(states); i++ {
		for _, move := range d.Moves[states[i]] {
			if !seen[move.To] {
				seen[move.To] = true
				states = append(states, move.To)
			}
		}
	}
	return states
}

// readDFA returns nil, and the mark that says why, if the answer is no DFA.
func (e constructionExercise) readDFA(ctx context.Context, s *submission) (*namedDFA, Mark) {
	if rows, found := working.ReadTable(s.source.Text, e.sort.title); found {
		d, fault := dfaOfRows(rows, e.reference.Program().(kind.WordReader).Alphabet())
		if fault != nil {
			m := e.zero(Invalid, fault.String())
			m.Line = fault.line
			return nil, m
		}
		return d, Mark{}
	}
	m, refusal := e.definition(ctx, s)
	if m == nil {
		return nil, refusal
	}
	x := finiteAutomatonOf(m)
	if x == nil {
		return nil, e.wrong("the answer must be a DFA, and this is of the kind " + m.Kind().Name)
	}
	if !x.Deterministic() {
		return nil, e.wrong("the answer must be a DFA, with one start state, no free move, and no choice of moves on a symbol")
	}
	return dfaOfMachine(m, x), Mark{}
}

// dfaOfMachine names each state by its label, if it has one.
func dfaOfMachine(m *kind.Machine, x *finite.NFA) *namedDFA {
	def := m.Definition()
	labels := map[string]string{}
	for name, label := range def.Get("labels").Pairs() {
		labels[name.Value] = label.Text()
	}
	labelled := *x
	labelled.Names = make([]string, x.Len())
	for q, name := range x.Names {
		labelled.Names[q] = cmp.Or(labels[name], name)
	}
	d := &namedDFA{NFA: &labelled, startLine: int(def.Get("start").Pos.Line)}
	if accept := def.Get("accept"); accept != nil && m.Document().Format() == "" {
		d.acceptListLine = int(accept.Pos.Line)
	}
	for _, rule := range m.Program().(kind.Rulebook).Rules() {
		d.ruleLines = append(d.ruleLines, int(rule.Pos.Line))
	}
	return d
}

// leadingColumns is those of a transition table before its symbols: the marks, and the state.
const leadingColumns = 2

// dfaOfRows reads a transition table of a working, header first.
func dfaOfRows(rows []working.Row, alphabet *engine.Alphabet) (*namedDFA, *lineFault) {
	if len(rows) == 0 || len(rows[0].Cells) < leadingColumns {
		return nil, &lineFault{message: "the DFA's heading has no table under it"}
	}
	header, rows := rows[0], rows[1:]
	symbols := columnSymbols(header.Cells[leadingColumns:], alphabet)
	d := &namedDFA{NFA: &finite.NFA{Alphabet: engine.NewAlphabet(symbols)}}
	if d.Alphabet.Len() < len(symbols) || slices.Contains(symbols, "") {
		return nil, &lineFault{header.Line, "each column of the table needs a symbol of its own"}
	}
	numbers := map[string]finite.State{}
	for q, row := range rows {
		if len(row.Cells) != len(header.Cells) {
			return nil, &lineFault{row.Line, fmt.Sprintf("this row has %d cells, and the header %d", len(row.Cells), len(header.Cells))}
		}
		marks, name := row.Cells[0], row.Cells[1]
		if _, repeated := numbers[name]; repeated {
			return nil, &lineFault{row.Line, "there is a second row for " + wording.Quote(name)}
		}
		numbers[name] = finite.State(q)
		d.Names = append(d.Names, name)
		d.Accept = append(d.Accept, strings.Contains(marks, working.AcceptMark))
		d.ruleLines = append(d.ruleLines, row.Line)
		if strings.ContainsAny(marks, working.StartMark+">") {
			d.Start = append(d.Start, finite.State(q))
			d.startLine = row.Line
		}
	}
	if len(d.Start) != 1 {
		return nil, &lineFault{d.startLine, "just one state must have the mark " + working.StartMark + " of the start"}
	}
	d.Moves = make([][]finite.Move, len(rows))
	for q, row := range rows {
		for column, target := range row.Cells[leadingColumns:] {
			to, hasRow := numbers[target]
			if !hasRow && (target == "" || spelling.IsNoMove(target)) {
				continue
			}
			if !hasRow {
				return nil, &lineFault{row.Line, "the state " + wording.Quote(target) + " has no row"}
			}
			symbol, _ := d.Alphabet.Index(symbols[column])
			d.Moves[q] = append(d.Moves[q], finite.Move{Read: finite.Symbol(symbol), To: to, Rule: int32(q)})
		}
	}
	return d, nil
}

// columnSymbols finds the symbols that head the columns, where those are shown in quotes.
func columnSymbols(headings []string, alphabet *engine.Alphabet) []string {
	meant := map[string]string{}
	for _, symbol := range alphabet.Symbols() {
		meant[working.ShowSymbol(symbol)] = symbol
	}
	symbols := make([]string, len(headings))
	for i, heading := range headings {
		symbols[i] = cmp.Or(meant[heading], heading)
	}
	return symbols
}
