package pcf

// This file turns the words of the register machine back into terms.

// readBack is the closed term that substitution would have made in place of x,
// which a variable of that role holds.
func (m *machine) readBack(x word, as role) *Term {
	if n, ok := x.natural(); ok {
		return newNumeral(n)
	}
	o := x.object
	if o.forced && m.strategy != ByName {
		return m.readBack(o.value, plain)
	}
	p := o.procedure
	t, ok := m.read[o]
	if !ok {
		t = m.closeOver(p.term, func(index int) *Term { return m.readCaptured(o, index) })
		m.read[o] = t
	}
	if t.isRecursiveFunction() && !p.thunk && as != self {
		return m.unfold(t)
	}
	return t
}

func (m *machine) readCaptured(o *object, index int) *Term {
	slot := o.procedure.slots[index]
	return m.readBack(o.captured[slot], o.procedure.captures[slot].role)
}

// stuck ends the run at the current instruction, which has no rule for its operands.
func (m *machine) stuck(operands ...word) {
	at, registers := m.sources[m.pc], m.stack[m.base:]
	t := m.closeOver(at.term, func(index int) *Term {
		m.work(index)
		local, outside := at.scope.find(index)
		if local == nil {
			return m.readCaptured(registers[0].object, outside)
		}
		return m.readBack(local.in(registers), local.role)
	})
	for i := range m.strategy.needs(t) {
		t = t.withPart(i, m.readBack(operands[i], plain))
	}
	stuck(t)
}
