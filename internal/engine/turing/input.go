package turing

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/engine"
)

// RowBreak separates the rows of a grid in inputs, outputs and traces.
const RowBreak = "/"

func (m *Machine) indexSymbols() {
	x := &m.index
	x.symbols = make(map[string]Symbol, len(m.Symbols))
	for i, name := range m.Symbols {
		x.symbols[name] = Symbol(i)
		if utf8.RuneCountInString(name) > 1 {
			x.gap = " "
		}
	}
	for _, name := range m.Blanks {
		x.symbols[name] = Blank
	}
	// Without a declared alphabet, anything that a rule reads may be typed.
	known := slices.Clone(m.Input.Symbols())
	if m.Input.Spaced() || !m.Declared {
		known = append(append(known, m.Symbols[Blank]), m.Blanks...)
	}
	if !m.Declared {
		for s, read := range m.symbolsRead() {
			if read {
				known = append(known, m.Symbols[s])
			}
		}
	}
	x.lexicon = engine.NewAlphabet(known)
}

func (m *Machine) symbolsRead() []bool {
	read := make([]bool, len(m.Symbols))
	for _, r := range m.Rules {
		for _, a := range r.Actions {
			for _, s := range slices.Concat(a.Read, a.Except) {
				read[s] = true
			}
		}
	}
	return read
}

// InferInput guesses the input symbols of a machine that declares none: those that
// rules read on the first tape, less the blank and the markers. A marker is a symbol
// that is written there over another, unless it is a digit or no symbol would be left.
func (m *Machine) InferInput() *engine.Alphabet {
	read, marker := make([]bool, len(m.Symbols)), make([]bool, len(m.Symbols))
	for _, r := range m.Rules {
		a := r.Actions[0]
		for _, s := range slices.Concat(a.Read, a.Except) {
			read[s] = s != Blank
		}
		if a.Write != Same && !slices.Equal(a.Read, []Symbol{a.Write}) {
			marker[a.Write] = strings.Trim(m.Symbols[a.Write], "0123456789") != ""
		}
	}
	var all, unmarked []string
	for s, name := range m.Symbols {
		if read[s] {
			all = append(all, name)
		}
		if read[s] && !marker[s] {
			unmarked = append(unmarked, name)
		}
	}
	if unmarked == nil {
		return engine.NewAlphabet(all)
	}
	return engine.NewAlphabet(unmarked)
}

// next cuts the first symbol off an input.
func (m *Machine) next(text string) (symbol, rest string) {
	lexicon := m.index.lexicon
	if !lexicon.Spaced() {
		return lexicon.Next(text)
	}
	// Only where input symbols are words is an unknown one a whole word. Looking no
	// further than the longest likely word keeps a long input from taking quadratic time.
	const longestWord = 1 << 10
	text = strings.TrimSpace(text)
	symbol, _ = lexicon.Next(text[:min(len(text), longestWord)])
	if _, known := lexicon.Index(symbol); !known {
		if !m.Input.Spaced() || m.Shape == Grid && strings.HasPrefix(symbol, RowBreak) {
			_, n := utf8.DecodeRuneInString(text)
			symbol = text[:n]
		} else if m.Shape == Grid {
			symbol, _, _ = strings.Cut(symbol, RowBreak)
		}
	}
	return symbol, text[len(symbol):]
}

// Split cuts an input into the names of its symbols.
func (m *Machine) Split(input string) []string {
	m.prepare()
	var word []string
	for s, rest := m.next(m.index.lexicon.Input(input)); s != ""; s, rest = m.next(rest) {
		word = append(word, s)
	}
	return word
}

// load puts an input on the first tape, and leaves the others blank.
func (r *run) load(input string) bool {
	m := r.m
	r.prover.input = input
	if !r.b.Room(2 * int64(len(input)+max(m.Head, 0))) {
		return false
	}
	const spare = 4 // most runs look just past each end of their input
	cells := make([]Symbol, spare, len(input)+2*spare)
	for name, rest := m.next(m.index.lexicon.Input(input)); name != ""; name, rest = m.next(rest) {
		s, ok := r.symbol(name)
		if !ok || !r.b.Work(1) {
			return false
		}
		cells = append(cells, s)
	}
	word, head := cells[spare:], m.Head
	if m.Shape == Grid {
		return r.loadGrid(word)
	}
	if head == LastCell {
		head = max(len(word)-1, 0)
	}
	r.tapes[0] = newRow(m.Shape, cells[:len(cells)+spare], -spare, head)
	r.tapes[0].span = box{hi: point{x: max(len(word)-1, head)}}
	for i := 1; i < m.Tapes; i++ {
		r.tapes[i] = newRow(m.Shape, nil, 0, 0)
	}
	return true
}

func (r *run) loadGrid(word []Symbol) bool {
	plane := map[point]Symbol{}
	var next, head point
	count := 0
	for _, s := range word {
		if r.names[s] == RowBreak {
			next = point{0, next.y + 1}
			continue
		}
		if !r.b.Work(8) {
			return false
		}
		if s != Blank {
			plane[next] = s
		}
		if count == r.m.Head || r.m.Head == LastCell {
			head = next
		}
		next.x++
		count++
	}
	if r.m.Head >= count {
		head = next.plus(point{x: r.m.Head - count})
	}
	r.tapes[0] = newGrid(plane, head)
	for i := 1; i < r.m.Tapes; i++ {
		r.tapes[i] = newGrid(map[point]Symbol{}, point{})
	}
	return true
}

// symbol numbers a symbol of the input, which may be a stranger to the machine.
func (r *run) symbol(name string) (Symbol, bool) {
	if s, ok := r.m.index.symbols[name]; ok {
		return s, true
	}
	if s, ok := r.strangers[name]; ok {
		return s, true
	}
	if len(r.names) >= MaxSymbols {
		return 0, r.b.TooLarge("the input is past the limit of %d different symbols", MaxSymbols)
	}
	if r.strangers == nil {
		r.strangers, r.names = map[string]Symbol{}, slices.Clip(r.names)
	}
	s := Symbol(len(r.names))
	r.strangers[name], r.names = s, append(r.names, name)
	return s, true
}
