package repair

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/finite"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/text"
)

// emitPart follows what a Mealy machine's label reads.
const emitPart = 1

// transducerFamily runs Mealy machines, whose rules emit, and Moore machines, whose states do.
type transducerFamily struct {
	inputReader
	emit  *part
	moore bool
}

func newTransducer(s *setting, t *finite.Transducer) *automaton {
	x := t.Automaton
	if x.Len()+x.CountMoves() > maxSize {
		return nil
	}
	outputs := append([]string{"", t.Opening}, t.Emits...)
	if reference, ok := s.reference.Program().(kind.Transducer); ok {
		outputs = slices.Concat(outputs, reference.Transducer().Emits, []string{reference.Transducer().Opening})
	}
	byState := s.root().Get("emit")
	family := &transducerFamily{newInputReader(s.alphabet), newPart("emit", false, singles(outputs)), byState != nil}
	f := &frame{setting: s, family: family, parts: []*part{family.read}, depth: 2, deterministic: true, finite: true}
	a := newAutomaton(f, x.Names, []int{int(x.Start[0])}, x.Accept)
	if family.moore {
		f.stateOutput = family.emit
		a.outputs = make([]int32, len(f.states))
		for q, name := range x.Names {
			output := byState.Get(name).Text()
			if _, isSymbol := x.Alphabet.Index(output); isSymbol || !engine.SpellsEmpty(output) {
				a.outputs[q] = family.emit.number([]string{output})
			}
		}
	} else {
		f.parts = append(f.parts, family.emit)
	}
	for q, moves := range x.Moves {
		for _, m := range moves {
			l := label{family.number(x.Alphabet, int(m.Read))}
			if !family.moore {
				l[emitPart] = family.emit.number([]string{t.Emits[m.Rule]})
			}
			a.put(rule{from: q, to: int(m.To), label: l, source: int(m.Rule)})
		}
	}
	return a
}

func (f *transducerFamily) passes(b *engine.Budget, a *automaton, e *example) bool {
	output, finished := f.translate(b, a, e.word, func(int, situation) {})
	if e.result.Verdict != engine.Halt && !e.accepted() {
		return !finished || a.options.WhereFirstFinishes
	}
	return finished && (output == e.result.Output || text.Normal(output) == e.result.Output)
}

func (f *transducerFamily) visit(b *engine.Budget, a *automaton, e *example, visit func(int, situation)) bool {
	f.translate(b, a, e.word, visit)
	return true
}

func (f *transducerFamily) translate(b *engine.Budget, a *automaton, word []int32, visit func(int, situation)) (output string, finished bool) {
	b.Work(8 + 2*len(word))
	var emitted strings.Builder
	q := a.start[0]
	for i := 0; ; i++ {
		if f.moore {
			emitted.WriteString(f.emit.values[a.outputs[q]][0])
		}
		if i == len(word) {
			visit(q, situation{endOfInput})
			return emitted.String(), true
		}
		visit(q, situation{word[i]})
		applies := slices.IndexFunc(a.rules[q], func(r rule) bool { return r.label[0] == word[i] })
		if applies < 0 {
			return "", false
		}
		r := &a.rules[q][applies]
		emitted.WriteString(f.emit.values[r.label[emitPart]][0])
		q = r.to
	}
}

func (f *transducerFamily) action(i int, value int32) string {
	if i == emitPart {
		return showOutput(f.emit, value)
	}
	return f.inputReader.action(i, value)
}

func showOutput(emit *part, value int32) string {
	if emit.values[value][0] == "" {
		return "nothing"
	}
	return show(emit.values[value][0])
}

func (f *transducerFamily) write(entry *node.Node, l *label) {
	f.inputReader.write(entry, l)
	if !f.moore {
		entry.PutText("emit", f.emit.values[l[emitPart]][0])
	}
}
