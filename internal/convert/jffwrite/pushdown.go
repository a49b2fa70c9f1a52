package jffwrite

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pushdown"
)

// bottom is what JFLAP's stack starts as.
const bottom = "Z"

// writePushdown keeps JFLAP's Z below the machine's own stack, unless that starts
// as Z too. A new start state pushes the machine's bottom, and where an empty stack
// accepts, finding Z on top leads to a final state.
func writePushdown(f *file, d *diagram, m *pushdown.Definition) {
	native := !m.ByEmptyStack && len(m.Bottom) == 1 && m.Stack[m.Bottom[0]] == bottom
	names := f.rename(m.Stack, func(symbol string) bool { return (native || symbol != bottom) && !engine.IsEmptyWord(symbol) })
	spell := func(stack []int) string {
		var word strings.Builder
		for _, x := range stack {
			word.WriteString(names[x])
		}
		return word.String()
	}
	move := func(from int, read, pop, push string, to int) {
		d.edge(from, to, field{"read", read}, field{"pop", pop}, field{"push", push})
	}
	for q, name := range m.States {
		d.state(name, m.Accept[q] && !m.ByEmptyStack)
	}
	for _, r := range m.Rules {
		read := ""
		if r.Read != pushdown.Free {
			read = f.char(m.Input.Symbols()[r.Read])
		}
		move(r.From, read, spell(r.Pop), spell(r.Push), r.To)
	}
	start := m.Start
	if !native && len(m.Bottom) > 0 {
		start = d.state("start", false)
		move(start, "", bottom, spell(m.Bottom)+bottom, m.Start)
	}
	if m.ByEmptyStack {
		empty := d.state("empty", true)
		for q := range m.States {
			if m.MayAccept(q) {
				move(q, "", bottom, "", empty)
			}
		}
	}
	f.start("pda")
	d.write(f, start)
}
