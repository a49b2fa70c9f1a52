package pcf

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// The register machine runs what compile.go makes. Its stack is a slice, so deep
// recursion costs a few words a call. A step is one entry into a procedure.
//
// By name it remembers the value of a thunk just as by need, which in a language
// without effects nobody can tell; but it keeps the term as well, for reading back.

const (
	// maxFuel is the most steps between two reports to the budget.
	maxFuel = 1 << 10
	// maxStretch bounds the instructions between two reports, where procedures are long.
	maxStretch = 1 << 22
)

// A word is a natural that fits n, or else points to an object.
type word struct {
	n      int64
	object *object
}

// An object is a closure, a thunk or a large natural.
type object struct {
	procedure *procedure  // nil for a natural
	large     *number.Int // of a natural
	captured  []word
	value     word // of a thunk, once it is forced
	forced    bool
}

// A caller is where a procedure returns to.
type caller struct{ pc, base int }

type machine struct {
	*run
	*image
	stack    []word
	callers  []caller
	pc, base int
	// Of the steps granted by the budget, fuel are left.
	granted, fuel int64
	read          map[*object]*Term
}

func (r *run) compiled() *Term {
	m := &machine{run: r, image: r.compile(), callers: make([]caller, 1, 64), read: map[*object]*Term{}}
	top := m.procedures[len(m.procedures)-1]
	m.pc, m.stack = top.entry, make([]word, top.registers+128)
	m.stack[0].object = &object{procedure: top}
	for m.sprint(); m.code[m.pc].op != opHalt; m.sprint() {
		m.assist(m.code[m.pc])
	}
	afford(m.b.Spend(m.granted - m.fuel))
	return m.readBack(m.stack[0], plain)
}

// sprint runs instructions until one needs help: an allocation, large numbers, more
// stack or fuel, or no rule at all. It calls nothing, so that its variables stay in
// the processor's registers.
func (m *machine) sprint() {
	code, pc, r := m.code, m.pc, m.stack[m.base:]
running:
	for {
		in := &code[pc]
		pc++
		switch in.op {
		case opSmall:
			r[in.a] = word{n: int64(in.c)}
		case opMove:
			r[in.a] = r[in.b]
		case opCaptured:
			r[in.a] = r[0].object.captured[in.c]
		case opAdd:
			x, y := r[in.b], r[in.c]
			if x.object != nil || y.object != nil || x.n+y.n < 0 {
				break running
			}
			r[in.a] = word{n: x.n + y.n}
		case opSubtract:
			x, y := r[in.b], r[in.c]
			if x.object != nil || y.object != nil {
				break running
			}
			r[in.a] = word{n: max(x.n-y.n, 0)}
		case opMultiply:
			x, y := r[in.b], r[in.c]
			high, low := bits.Mul64(uint64(x.n), uint64(y.n))
			if x.object != nil || y.object != nil || high != 0 || low > math.MaxInt64 {
				break running
			}
			r[in.a] = word{n: int64(low)}
		case opDivide:
			x, y := r[in.b], r[in.c]
			if x.object != nil || y.object != nil || y.n == 0 {
				break running
			}
			r[in.a] = word{n: x.n / y.n}
		case opAddSmall:
			x := r[in.b]
			if x.object != nil || x.n+int64(in.c) < 0 {
				break running
			}
			r[in.a] = word{n: x.n + int64(in.c)}
		case opLessSmall:
			x := r[in.b]
			if x.object != nil {
				break running
			}
			r[in.a] = word{n: max(x.n-int64(in.c), 0)}
		case opIfz:
			if x := r[in.b]; x.object != nil {
				break running
			} else if x.n != 0 {
				pc = int(in.c)
			}
		case opJump:
			pc = int(in.c)
		case opCall, opRun:
			callee := r[in.b].object
			if !m.ready(callee, len(r)-int(in.a)) {
				break running
			}
			argument := r[in.c]
			m.push(pc, int(in.a))
			r, pc = r[in.a:], callee.procedure.entry
			r[1], r[0].object = argument, callee
		case opTailCall, opTailRun:
			callee := r[in.b].object
			if !m.ready(callee, len(r)) {
				break running
			}
			m.fuel--
			r[1], r[0].object, pc = r[in.c], callee, callee.procedure.entry
		case opForce:
			switch x := r[in.b]; {
			case x.object == nil || x.object.procedure == nil || !x.object.procedure.thunk:
				r[in.a], pc = x, pc+1
			case x.object.forced:
				r[in.a], pc = x.object.value, pc+1
			case m.ready(x.object, len(r)-int(in.a)-1):
				r[in.a], r[in.a+1] = x, x
				m.push(pc, int(in.a)+1)
				r, pc = r[in.a+1:], x.object.procedure.entry
			default:
				break running
			}
		case opUpdate:
			thunk := r[in.a].object
			thunk.value, thunk.forced, r[in.a] = r[in.a+1], true, r[in.a+1]
			if m.strategy == ByNeed {
				thunk.captured = nil
			}
		case opReturn:
			r[0] = r[in.b]
			back := m.callers[len(m.callers)-1]
			m.callers = m.callers[:len(m.callers)-1]
			pc, m.base, r = back.pc, back.base, m.stack[back.base:]
		default:
			break running
		}
	}
	m.pc = pc - 1
}

// ready reports whether a procedure can be entered without help, when the stack has
// room for that many registers.
func (m *machine) ready(callee *object, room int) bool {
	return callee != nil && callee.procedure != nil && callee.procedure.registers <= room &&
		m.fuel > 0 && len(m.callers) < cap(m.callers)
}

// push takes a step into a procedure whose registers start at offset.
func (m *machine) push(returnTo, offset int) {
	depth := len(m.callers)
	m.callers = m.callers[:depth+1]
	m.callers[depth] = caller{returnTo, m.base}
	m.base += offset
	m.fuel--
}

// assist carries out the instruction at which sprint stopped, or makes it possible.
func (m *machine) assist(in instruction) {
	r := m.stack[m.base:]
	switch in.op {
	case opCall, opRun, opTailCall, opTailRun, opForce:
		m.prepare(in, r[in.b].object)
		return
	case opLarge:
		r[in.a] = wordOf(m.sources[m.pc].term.n)
	case opClose:
		r[in.a] = word{object: m.newClosure(m.procedures[in.c], r)}
	case opIfz:
		if _, ok := r[in.b].natural(); !ok {
			m.stuck(r[in.b])
		}
		m.pc = int(in.c) // a large natural is not 0
		return
	case opAddSmall, opLessSmall:
		r[in.a] = m.operate(r[in.b], word{n: int64(in.c)})
	default:
		r[in.a] = m.operate(r[in.b], r[in.c])
	}
	m.pc++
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
	if !leftFits || !rightFits || !defined(op, right) {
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
func (m *machine) prepare(in instruction, callee *object) {
	if callee == nil || callee.procedure == nil {
		m.stuck(m.stack[m.base+int(in.b)], m.stack[m.base+int(in.c)])
	}
	if m.fuel == 0 {
		m.refuel()
	}
	if need := m.base + int(in.a) + 1 + callee.procedure.registers; need > len(m.stack) {
		m.stack = enlarged(&m.walk, m.stack, need)
		m.stack = m.stack[:cap(m.stack)]
	}
	if len(m.callers) == cap(m.callers) {
		m.callers = enlarged(&m.walk, m.callers, len(m.callers))
	}
}

func (m *machine) refuel() {
	afford(m.b.Spend(m.granted))
	m.probe()
	m.checkDepth(len(m.callers))
	m.granted = m.b.Allowance(int64(min(maxFuel, 1+maxStretch/len(m.code))))
	m.fuel = m.granted
	m.work(len(m.code) / 64 * int(m.granted))
	afford(m.granted > 0 || m.b.OutOfSteps())
}

// enlarged copies a stack to where there is room for half as much again as it needs.
func enlarged[T word | caller](w *walk, stack []T, need int) []T {
	size := need + need/2
	afford(w.b.Room(int64(size) * int64(unsafe.Sizeof(stack[0]))))
	return append(make([]T, 0, size), stack...)
}
