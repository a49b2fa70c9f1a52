package repair

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
)

// endOfInput is the next symbol when there is none.
const endOfInput = -2

// An inputReader is the first part of the labels of finite and pushdown automata. Its values are
// the symbols of the alphabet, and then a free move.
type inputReader struct {
	read *part
	free int32
}

func newInputReader(alphabet *engine.Alphabet) inputReader {
	return inputReader{newPart("read", true, append(singles(alphabet.Symbols()), nil)), int32(alphabet.Len())}
}

// number finds the value for a symbol of a machine's own alphabet, or if negative for a free move.
func (r inputReader) number(own *engine.Alphabet, symbol int) int32 {
	if symbol < 0 {
		return r.free
	}
	return r.read.number(own.Symbols()[symbol : symbol+1])
}

func (r inputReader) applies(l *label, s situation) bool { return l[0] == r.free || l[0] == s[0] }

func (r inputReader) clash(x, y *label) bool { return x[0] == y[0] || x[0] == r.free || y[0] == r.free }

func (r inputReader) canonical(l label) label { return l }

func (r inputReader) when(l *label) string { return "on " + showAll(r.read.values[l[0]]) }

func (r inputReader) action(_ int, value int32) string { return showAll(r.read.values[value]) }

func (r inputReader) write(entry *node.Node, l *label) {
	switch {
	case l[0] != r.free:
		entry.PutText("read", r.read.values[l[0]][0])
	case slices.ContainsFunc(r.read.values[:r.free], func(value []string) bool { return value[0] == engine.Epsilon }):
		entry.PutText("read", "")
	default:
		entry.PutText("read", engine.Epsilon)
	}
}

// finiteFamily follows the set of states that a finite automaton can be in.
type finiteFamily struct {
	inputReader
	current, next []int
	// entered has, for each state, the number of the last set that it was put in.
	entered []int
	set     int
}

func newFinite(s *setting, x *finite.NFA) *automaton {
	if x.Len()+x.CountMoves() > maxSize {
		return nil
	}
	family := &finiteFamily{inputReader: newInputReader(s.alphabet), entered: make([]int, x.Len()+MostEdits)}
	f := &frame{
		setting: s, family: family, parts: []*part{family.read}, depth: 2,
		deterministic: x.Deterministic(), finite: true, monotone: true, flips: true,
	}
	var start []int
	for _, q := range x.Start {
		start = append(start, int(q))
	}
	a := newAutomaton(f, x.Names, start, x.Accept)
	for q, moves := range x.Moves {
		for _, m := range moves {
			a.put(rule{from: q, to: int(m.To), label: label{family.number(x.Alphabet, int(m.Read))}, source: int(m.Rule)})
		}
	}
	return a
}

func (f *finiteFamily) passes(b *engine.Budget, a *automaton, e *example) bool {
	return f.accepts(b, a, e.word, nil) == e.accepted()
}

func (f *finiteFamily) visit(b *engine.Budget, a *automaton, e *example, visit func(int, situation)) bool {
	f.accepts(b, a, e.word, visit)
	return true
}

func (f *finiteFamily) accepts(b *engine.Budget, a *automaton, word []int32, visit func(int, situation)) bool {
	f.set++
	f.next = f.next[:0]
	for _, q := range a.start {
		f.enter(a, q)
	}
	for i := 0; len(f.next) > 0; i++ {
		f.current, f.next = f.next, f.current[:0]
		f.set++
		symbol := int32(endOfInput)
		if i < len(word) && word[i] != f.free { // that number is for a symbol that no rule reads
			symbol = word[i]
		}
		b.Work(2 * len(f.current))
		for _, q := range f.current {
			if visit != nil {
				visit(q, situation{symbol})
			}
			f.follow(a, q, symbol)
		}
		if i == len(word) {
			return slices.ContainsFunc(f.current, func(q int) bool { return a.accept[q] })
		}
	}
	return false
}

// enter puts a state in the next set, with all that free moves lead to.
func (f *finiteFamily) enter(a *automaton, q int) {
	if f.entered[q] != f.set {
		f.entered[q] = f.set
		f.next = append(f.next, q)
		f.follow(a, q, f.free)
	}
}

func (f *finiteFamily) follow(a *automaton, q int, symbol int32) {
	for i := range a.rules[q] {
		if r := &a.rules[q][i]; r.label[0] == symbol {
			f.enter(a, r.to)
		}
	}
}
