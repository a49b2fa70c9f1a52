package language

import "slices"

// StandsForValue reports whether a condition equates a word's value with arithmetic on a
// number, as in value(w, 2) == 3*k. The number is then too small for most words.
func (m *Machine) StandsForValue(name string) bool {
	v := m.lookUp(name)
	isValue := func(e *expr) bool { return e.op == "value" }
	isPower := func(e *expr) bool { return e.op == "^" && e.args[1].uses.has(v) }
	equates := func(e *expr) bool {
		if e.op != "==" || !e.uses.has(v) || e.has(isPower) {
			return false
		}
		return slices.ContainsFunc(e.args, isValue)
	}
	return slices.ContainsFunc(m.conditions, func(c *expr) bool { return c.has(equates) })
}

// LeavesOut reports whether a number that is not in the form ties nothing together, because
// the conditions have it only once, as a whole side of a comparison: the k of "i == k".
func (m *Machine) LeavesOut(name string) bool {
	v := m.lookUp(name)
	isIt := func(e *expr) bool { return e.op == opVariable && e.variable == v }
	uses, alone := 0, 0
	for _, c := range m.conditions {
		c.has(func(e *expr) bool {
			if isIt(e) {
				uses++
			}
			if e.sort == truthSort && len(e.args) == 2 && slices.ContainsFunc(e.args, isIt) {
				alone++
			}
			return false
		})
	}
	return uses == 1 && alone == 1
}

// IsOnlyDenied reports whether the conditions have a number only under "!=" or "!", as
// "n != 2*k" has k. Nearly always some value makes that true.
func (m *Machine) IsOnlyDenied(name string) bool {
	v := m.lookUp(name)
	var isAsserted func(e *expr) bool
	isAsserted = func(e *expr) bool {
		isIt := e.op == opVariable && e.variable == v
		return isIt || e.op != "!=" && e.op != "!" && slices.ContainsFunc(e.args, isAsserted)
	}
	return !slices.ContainsFunc(m.conditions, isAsserted)
}

// has reports whether some part of an expression passes a test.
func (e *expr) has(test func(*expr) bool) bool {
	return test(e) || slices.ContainsFunc(e.args, func(arg *expr) bool { return arg.has(test) })
}
