// The notations in which people write a configuration.

package turingkind

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/turing"
	"github.com/machinectl/machinectl/internal/kind"
)

// cellWork is the cost of reading and printing one cell.
const cellWork = 16

// Read takes a trace's "q1, x(a)b", and for one tape Sipser's "x q1 ab". Blanks at the ends of
// a tape are free.
func (r *moves) Read(b *engine.Budget, text string) (lines []string, err error) {
	for name, rest := range kind.StateCuts(b, text) {
		state, ok := r.states.Find(name)
		if !ok {
			continue
		}
		for _, tapes := range r.readTapes(b, rest) {
			lines = append(lines, r.line(configuration{state, tapes}))
		}
	}
	if r.m.Tapes == 1 {
		for _, written := range kind.WithAndWithoutBrackets(text) {
			lines = append(lines, r.readStateInTape(b, written)...)
		}
	}
	switch {
	case lines != nil:
		return lines, nil
	case r.m.Tapes > 1:
		return nil, r.states.NoReading(text, "a state and its tapes, as in q, a(b) | (_)")
	}
	return nil, r.states.NoReading(text, "a tape with its state, as in a q bb or q, a(b)b")
}

// readTapes lists the readings of tapes that have their heads in brackets.
func (r *moves) readTapes(b *engine.Budget, text string) (readings [][]row) {
	if r.m.Tapes == 1 {
		for _, tape := range r.readTape(b, text) {
			readings = append(readings, []row{tape})
		}
		return readings
	}
	parts := strings.Split(text, "|")
	if len(parts) != r.m.Tapes {
		parts = strings.Split(text, " | ") // the bar may be a symbol too
	}
	var tapes []row
	for _, part := range parts {
		found := r.readTape(b, part)
		if len(parts) != r.m.Tapes || found == nil {
			return nil
		}
		tapes = append(tapes, found[0])
	}
	return [][]row{tapes}
}

// readTape lists the readings of "x(a)b" or "x[a]b".
func (r *moves) readTape(b *engine.Budget, text string) (readings []row) {
	tried := 0
	for i, opening := range text {
		closing := map[rune]string{'(': ")", '[': "]"}[opening]
		if closing == "" {
			continue
		}
		name, rest := r.spellings.Next(strings.TrimSpace(text[i+1:]))
		under, known := r.symbols[name]
		rest, closed := strings.CutPrefix(strings.TrimSpace(rest), closing)
		tried++
		if tried > kind.MaxReadings || !b.Work(cellWork*len(text)) {
			break
		}
		left, leftOK := r.cells(text[:i])
		right, rightOK := r.cells(rest)
		if known && closed && leftOK && rightOK {
			readings = append(readings, newRow(slices.Concat(left, []turing.Symbol{under}, right), len(left)))
		}
	}
	return readings
}

// readStateInTape lists the readings of "x q1 ab", "xq1ab" or "x[q1]ab".
func (r *moves) readStateInTape(b *engine.Budget, text string) (lines []string) {
	if !slices.ContainsFunc(r.names, func(name string) bool { return name != kind.PlainDigits(name) }) {
		text = kind.PlainDigits(text)
	}
	for state, s := range r.m.States {
		name := kind.PlainDigits(s.Name)
		for _, written := range []string{name, "[" + name + "]"} {
			lines = append(lines, r.readAround(b, text, written, state)...)
		}
	}
	return lines
}

// readAround tries each place in a text where a state is written.
func (r *moves) readAround(b *engine.Budget, text, written string, state int) (lines []string) {
	from := 0
	for range kind.MaxReadings {
		offset := strings.Index(text[from:], written)
		if !b.Work(1+len(text)/8) || offset < 0 || written == "" {
			break
		}
		at := from + offset
		from = at + 1
		if !b.Work(cellWork * len(text)) {
			break
		}
		left, leftOK := r.cells(text[:at])
		right, rightOK := r.cells(text[at+len(written):])
		if leftOK && rightOK {
			tape := newRow(slices.Concat(left, right), len(left))
			lines = append(lines, r.line(configuration{state, []row{tape}}))
		}
	}
	return lines
}

// cells reads a row of symbols.
func (r *moves) cells(text string) (cells []turing.Symbol, ok bool) {
	names, stranger := kind.ReadWord(r.spellings, text)
	for _, name := range names {
		cells = append(cells, r.symbols[name])
	}
	return cells, stranger == ""
}
