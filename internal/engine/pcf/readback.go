package pcf

// This file turns the values of the evaluators with environments back into terms.

// readBack is the closed term that substitution would have made in place of v.
func (m *interpreter) readBack(v *value) *Term {
	if t, ok := m.read[v]; ok {
		return t
	}
	var t *Term
	switch {
	case v.sort == natural:
		t = newNumeral(v.n)
	case v.sort == forced:
		t = m.readBack(v.known[0])
	case v.sort == neutral && v.term.form == operation: // both its parts are known
		t = v.term
	default:
		t = m.closeIn(v.term, v.env)
	}
	if v.sort == closure && t.form == fixpoint {
		t = m.unfold(t)
	}
	if v.sort == neutral {
		for i := range m.strategy.needs(t) {
			t = t.withPart(i, m.readBack(v.known[i]))
		}
	}
	m.read[v] = t
	return t
}

func (m *interpreter) closeIn(t *Term, e *environment) *Term {
	return m.closeOver(t, func(index int) *Term {
		m.work(index)
		entry := e.at(index)
		if entry.fix != nil {
			return m.closeIn(entry.fix, entry.outer)
		}
		return m.readBack(entry.value)
	})
}

// normalise finds a normal form by evaluation: it evaluates t by name, and goes on
// into the body of a closure with an unknown for the argument.
func (m *interpreter) normalise(t *Term, e *environment) *Term {
	return m.normalForm(func() string { return m.showGoal(premise{t, e}) }, func() *Term { return m.normaliseValue(m.eval(t, e)) })
}

func (m *interpreter) normaliseValue(v *value) *Term {
	if !m.enter() {
		return onNewStack(&m.walk, func() *Term { return m.normaliseValue(v) })
	}
	defer m.leave()
	t := v.term
	switch v.sort {
	case natural:
		return newNumeral(v.n)
	case unknown:
		return newVariable(t.name, len(m.scope)-1-int(v.level))
	case closure:
		return m.under(t, func() *Term {
			argument := &value{sort: unknown, term: t, level: int32(len(m.scope) - 1)}
			return m.normalise(t.parts[0], m.discipline.bind(v.env, t, argument))
		})
	}
	parts := t.parts
	for i, part := range t.subterms() {
		if i < m.strategy.needs(t) {
			parts[i] = m.normaliseValue(v.known[i])
		} else {
			parts[i] = m.normalise(part, v.env)
		}
	}
	return t.withParts(parts)
}
