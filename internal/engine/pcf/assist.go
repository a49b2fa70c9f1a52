package pcf

import (
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// This file has all that the register machine does outside its inner loop.

const (
	// maxFuel is the most steps between two reports to the budget.
	maxFuel = 1 << 10
	// maxStretch bounds the instructions between two reports, where procedures are long.
	maxStretch = 1 << 22
)

// assist carries out the instruction at which sprint stopped, or makes it possible.
func (m *machine) assist(in instruction) {
	r := m.stack[m.base:]
	switch in.op {
	case opCall, opRun, opTailCall, opTailRun, opForce:
		if !r[in.b].isClosure() {
			m.stuck(r[in.b], r[in.c])
		}
		fallthrough
	case opRecur:
		m.prepare()
		return
	case opLarge:
		r[in.a] = wordOf(m.sources[m.pc].term.n)
	case opClose:
		r[in.a] = word{object: m.newClosure(m.procedures[in.c], r)}
	case opIfz:
		if _, ok := r[in.b].natural(); !ok {
			m.stuckAtTest(r[in.b], int64(in.a))
		}
		m.pc = int(in.c) // a large natural is above every small one
		return
	case opAddSmall, opLessSmall:
		r[in.a] = m.operate(r[in.b], word{n: int64(in.c)})
	default:
		r[in.a] = m.operate(r[in.b], r[in.c])
	}
	m.pc++
}

// stuckAtTest ends the run at an opIfz that compares x, which is no number, with a bound.
func (m *machine) stuckAtTest(x word, bound int64) {
	if t := m.sources[m.pc].term; t.form == operation && t.parts[0].form == numeral {
		m.stuck(word{n: bound + 1}, x)
	}
	m.stuck(x, word{n: bound})
}

func (m *machine) newClosure(p *procedure, registers []word) *object {
	m.work(1 + len(p.captures))
	c := &object{procedure: p, captured: make([]word, len(p.captures))}
	for i, from := range p.captures {
		c.captured[i] = from.in(registers)
	}
	return c
}

func (p place) in(registers []word) word {
	if p.captured {
		return registers[0].object.captured[p.slot]
	}
	return registers[p.slot]
}

func (m *machine) operate(x, y word) word {
	op := m.sources[m.pc].term.op
	left, leftFits := x.natural()
	right, rightFits := y.natural()
	if !leftFits || !rightFits || !hasResult(op, right) {
		m.stuck(x, y)
	}
	return wordOf(m.calculate(op, left, right))
}

func wordOf(n number.Int) word {
	if small, ok := n.Int64(); ok {
		return word{n: small}
	}
	return word{object: &object{large: new(n)}}
}

func (x word) natural() (n number.Int, ok bool) {
	switch {
	case x.object == nil:
		return number.Of(x.n), true
	case x.object.large != nil:
		return *x.object.large, true
	}
	return n, false
}

// prepare gets the fuel and the stack for an instruction to enter a procedure.
func (m *machine) prepare() {
	if m.fuel == 0 {
		m.refuel()
	}
	if need := m.base + 2*m.registers; need > len(m.stack) {
		m.enlarge(need + need/2)
	}
}

func (m *machine) refuel() {
	afford(m.b.Spend(m.granted))
	m.probe()
	m.granted = m.b.Allowance(int64(min(maxFuel, 1+maxStretch/len(m.code))))
	m.fuel = m.granted
	m.work(len(m.code) / 64 * int(m.granted))
	afford(m.granted > 0 || m.b.OutOfSteps())
}

func (m *machine) enlarge(words int) {
	depth := 0
	for base := m.base; base > 0; depth++ {
		_, offset := m.stack[base].link()
		base -= offset
	}
	m.checkDepth(depth)
	afford(m.b.Room(int64(words) * int64(unsafe.Sizeof(word{}))))
	larger := make([]word, words)
	copy(larger, m.stack)
	m.stack = larger
}
