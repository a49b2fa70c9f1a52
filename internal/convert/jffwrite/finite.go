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
			if symbol != "[" {
				d.edge(q, int(m.To), field{"read", symbol})
				continue
			}
			// To JFLAP any label with a [ is a range, and it takes no free move straight after one.
			for _, to := range freelyReached(f, a, m.To) {
				d.edge(q, int(to), field{"read", "[[-[]"})
			}
		}
	}
	f.start("fa")
	d.write(f, oneStart(d, a.Start))
}

// freelyReached lists a state and those that free moves lead to from it.
func freelyReached(f *file, a *finite.NFA, from finite.State) []finite.State {
	reached := []finite.State{from}
	seen := map[finite.State]bool{from: true}
	for i := 0; i < len(reached) && f.budget.Work(16+len(a.Moves[reached[i]])); i++ {
		for _, m := range a.Moves[reached[i]] {
			if m.Read == finite.Free && !seen[m.To] {
				seen[m.To] = true
				reached = append(reached, m.To)
			}
		}
	}
	return reached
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
