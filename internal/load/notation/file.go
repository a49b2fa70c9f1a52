package notation

// A table as a whole file, whose kind must be told from its cells.

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// DetectTock reports whether a source is a table that the library Tock saved.
func DetectTock(source *diag.Source) bool {
	t, found := findTable(source)
	return found && t.isTock()
}

// DetectTable reports whether a source is a transition table, or a Markdown page whose first
// table is one.
func DetectTable(source *diag.Source) bool {
	_, found := findTable(source)
	return found
}

// Advice says what a file lacks that is nearly a table, or an automaton's lines. It is "" for
// any other.
func Advice(source *diag.Source) string {
	text := tableOfFile(source)
	if isTable(text) && newTable(text).separator == bars {
		return "a transition table needs → before its start state, and * before each accept state"
	}
	if len(text) == 0 {
		return ""
	}
	left, _, isRule := sides(newPhrase(text[0]).unpasted())
	if isRule && len(withoutFunction(left).fields()) > 1 {
		return `an automaton's lines go under "rules: |", indented, after its "kind", "start" and "accept"`
	}
	return ""
}

func findTable(source *diag.Source) (table, bool) {
	text := tableOfFile(source)
	if !isTable(text) {
		return table{}, false
	}
	t := newTable(text)
	names := map[string]bool{}
	marked := false
	for _, row := range t.states {
		names[stateKey(row.state.unquoted())] = row.state.Text != ""
		marked = marked || row.marks != ""
	}
	// Prose and other data may start a line with a mark too, but their cells do not name rows.
	filled, naming := 0, 0
	for _, row := range t.states {
		for _, cell := range row.cells {
			if isEmpty(cell) || spelling.IsNoMove(cell.Text) {
				continue
			}
			filled++
			first, _, _ := cell.from(len(cell.Text) - len(strings.TrimLeft(cell.Text, "{( "))).cut(",")
			first, _, _ = first.cut("/")
			if names[stateKey(cell.unquoted())] || names[first.unquoted()] || names[strings.TrimRight(first.Text, "}) ")] {
				naming++
			}
		}
	}
	isDrawn := t.separator == bars || t.isTock()
	return t, marked && len(t.header) > 1 && (naming > 0 && 3*naming >= filled || isDrawn && (filled == 0 || t.hasStart()))
}

func (t table) hasStart() bool {
	return slices.ContainsFunc(t.states, func(r row) bool { return r.starts })
}

// tableOfFile is the lines of the first Markdown table, if there is one, or else all.
func tableOfFile(source *diag.Source) []lines.Span {
	var text []lines.Span
	start := -1 // of the Markdown table
	for line := range lines.All(source) {
		code := strings.TrimSpace(line.Text)
		key, _, hasColon := strings.Cut(code, ":")
		switch {
		case start >= 0 && !strings.Contains(code, "|"):
			return tableLines(text[start:])
		case code == "":
			continue
		case start < 0 && hasColon && isRulesKey(key): // a definition that lacks its kind
			return nil
		case start < 0 && len(text) > 0 && isRuled(code) && strings.Contains(code, "|") && strings.Contains(text[len(text)-1].Text, "|"):
			start = len(text) - 1
		}
		text = append(text, line)
	}
	if rows := tabular(text); rows != nil {
		return rows
	}
	return tableLines(text[max(start, 0):])
}

// ReadTable reads a source that [DetectTable] accepts. Like any tool's file, it is of the
// deterministic kind when it can be.
func ReadTable(b *engine.Budget, source *diag.Source, log *diag.Log) *node.Node {
	const bytesPerCharacter = 64 // each other one may start a cell
	if !b.Room(bytesPerCharacter * int64(len(source.Text))) {
		return nil
	}
	t, found := findTable(source)
	if !found { // only its beginning was looked at
		log.Errorf(source.Pos(1, 1), "syntax", "this file starts as a transition table, but does not go on as one").Hint(tableHint)
		return nil
	}
	f := t.family()
	def := node.NewMap().PutText("kind", f.kinds[0])
	if f.form == "turing" && t.isTock() {
		def.PutText("tape", "half")
	}
	if f.form == "turing" && len(t.headers) > 1 {
		def.Put("tapes", node.Int(len(t.headers)))
	}
	if t.isTock() { // its machines decide, with or without an accept state
		def.Put("accept", node.Texts(nil))
	}
	def.Put("rules", node.NewList()).Placed(t.header[0].Pos.RestOfLine())

	r := newReader(b, forms[f.form], def, log)
	r.wholeFile = true
	r.tock = t.isTock()
	r.refuseWords(t)
	entries := r.entries(r.transitions(t))
	def = r.withMarks(t, func(string) bool { return false })
	if r.failed || b.Err() != nil {
		return nil
	}
	def = r.withEntries(def, entries)
	if def.Get("start").IsList() || !f.isDeterministic(r, entries) {
		def.Get("kind").Value = f.kinds[1]
	}
	return def
}

// refuseWords reports a column of Tock that reads several symbols in a row.
func (r *reader) refuseWords(t table) {
	for _, head := range t.headers[0] {
		if r.tock && len(head.words()) > 1 {
			r.failed = true
			r.log.Errorf(head.Pos, "unsupported", "a rule reads one symbol at a time, and %s is several", wording.Quote(head.Text)).
				Hint("put a state between them")
		}
	}
}

// A family is the two kinds that a whole file may be, the deterministic one first.
type family struct {
	form            string
	kinds           [2]string
	isDeterministic func(r *reader, entries []*node.Node) bool
}

// family is Turing machines if some cell ends in a move, and else goes by the number of stores.
func (t table) family() family {
	names := map[string]bool{}
	for _, row := range t.states {
		names[stateKey(row.state.Text)] = true
	}
	for _, row := range t.states {
		for _, cell := range row.cells {
			fields := tuples(cell)[0].fields()
			move := fields[len(fields)-1].Text
			isMove := slices.Contains([]string{"l", "r", "s", "n", "←", "→", "left", "right", "stay"}, strings.ToLower(move))
			// The set {p, q, r} and the state (p, q, r) are no moves.
			isStates := names[stateKey(cell.Text)] || names[move] && len(fields) > 1 && names[fields[1].Text] && !strings.Contains(cell.bare, "(")
			if len(fields) == 1+2*len(t.headers) && isMove && !isStates {
				return family{"turing", [2]string{"dtm", "ntm"}, oneRuleACell}
			}
		}
	}
	if len(t.headers) > 1 {
		return family{"pushdown", [2]string{"dpda", "npda"}, isDeterministicPushdown}
	}
	if t.hasOutputs(names) {
		return family{"mealy", [2]string{"mealy", "mealy"}, oneRuleACell}
	}
	return family{"finite", [2]string{"dfa", "nfa"}, isDeterministicFinite}
}

// hasOutputs reports whether each cell is a row's name and an output, as "q1/x" is.
func (t table) hasOutputs(names map[string]bool) bool {
	found := false
	for _, row := range t.states {
		for _, cell := range row.cells {
			if isEmpty(cell) || spelling.IsNoMove(cell.Text) {
				continue
			}
			state, _, slashed := cell.cut("/")
			if !slashed || names[cell.Text] || !names[state.Text] {
				return false
			}
			found = true
		}
	}
	return found
}

func oneRuleACell(_ *reader, entries []*node.Node) bool {
	for i := 1; i < len(entries); i++ {
		if entries[i].Pos == entries[i-1].Pos {
			return false
		}
	}
	return true
}

// isDeterministicFinite also fails for a column that may be of free moves, so that the checks of
// an nfa settle it or warn of it.
func isDeterministicFinite(r *reader, entries []*node.Node) bool {
	var evidence spelling.Evidence
	var used []*node.Node // the symbols of the cells that have a move
	seen := map[string]bool{}
	for _, entry := range entries {
		next := entry.Get("to").Items()
		if len(next) > 1 {
			return false
		}
		for _, read := range entry.Get("read").Items() {
			if len(next) == 1 {
				used = append(used, read)
			}
			if spelling.IsEmptyWord(read.Value) {
				evidence.SureEmptyWord = true
			} else if !seen[read.Value] {
				evidence.Lone = append(evidence.Lone, read.Value)
			}
			seen[read.Value] = true
		}
	}
	return !slices.ContainsFunc(used, func(read *node.Node) bool {
		isDoubtful := !r.tock && read.Style == node.Plain && evidence.Judge(read.Value) != spelling.Symbol
		return isDoubtful || spelling.IsEmptyWord(read.Value)
	})
}

// isDeterministicPushdown holds if no two rules of a state could both apply. Two could if they
// read the same or one reads nothing, and likewise for what they pop.
func isDeterministicPushdown(_ *reader, entries []*node.Node) bool {
	type condition struct{ from, read, pop string }
	const nothing, anything = "", "\n"
	seen := map[condition]bool{}
	for _, entry := range entries {
		if entry.Get("pop").IsList() {
			return false
		}
		// For a symbol, the rules that clash have it or nothing. For nothing, they have anything.
		sides := func(symbol string) (own string, clashing []string) {
			if spelling.IsEmptyWord(symbol) {
				return nothing, []string{anything}
			}
			return symbol, []string{symbol, nothing}
		}
		from := entry.Get("from").Text()
		read, reads := sides(entry.Get("read").Text())
		pop, pops := sides(entry.Get("pop").Text())
		for _, r := range reads {
			if slices.ContainsFunc(pops, func(p string) bool { return seen[condition{from, r, p}] }) {
				return false
			}
		}
		for _, r := range []string{read, anything} {
			seen[condition{from, r, pop}] = true
			seen[condition{from, r, anything}] = true
		}
	}
	return true
}
