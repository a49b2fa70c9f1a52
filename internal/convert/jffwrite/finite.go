package jffwrite

import "github.com/machinectl/machinectl/internal/engine/finite"

func writeFinite(f *file, d *diagram, a *finite.NFA) {
	if a == nil { // the budget is spent
		return
	}
	for q, name := range a.Names {
		d.state(name, a.Accept[q])
	}
	for q, moves := range a.Moves {
		for _, m := range moves {
			symbol := read(f, a, m)
			if symbol == "[" { // to JFLAP, any label with a [ is a range
				symbol = "[[-[]"
			}
			d.edge(q, int(m.To), field{"read", symbol})
		}
	}
	f.start("fa")
	d.write(f, oneStart(d, a.Start))
}

func read(f *file, a *finite.NFA, m finite.Move) string {
	if m.Read == finite.Free {
		return ""
	}
	return f.char(a.Alphabet.Symbols()[m.Read])
}

// oneStart leads to several start states by free moves, for JFLAP has only one.
func oneStart(d *diagram, starts []finite.State) int {
	if len(starts) == 1 {
		return int(starts[0])
	}
	start := d.state("start", false)
	for _, q := range starts {
		d.edge(start, int(q), field{"read", ""})
	}
	return start
}

// writeTransducer writes a Mealy or a Moore machine; the kinds have JFLAP's names.
// A Moore state emits what the moves into it do.
func writeTransducer(f *file, d *diagram, t *finite.Transducer, jflapType string) {
	a := t.Automaton
	for _, name := range a.Names {
		d.state(name, false)
	}
	d.outputs, d.States[a.Start[0]].Note = jflapType == "moore", t.Opening
	for q, moves := range a.Moves {
		for _, m := range moves {
			d.edge(q, int(m.To), field{"read", read(f, a, m)}, field{"transout", t.Emits[m.Rule]})
			d.States[m.To].Note = t.Emits[m.Rule]
		}
	}
	f.start(jflapType)
	d.write(f, int(a.Start[0]))
}
