package pcf

import (
	"math"
	"math/bits"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// The register machine runs what compile.go makes. Its stack is a slice, so deep
// recursion costs a few words a call. A step is one entry into a procedure.
//
// By name it remembers the value of a thunk just as by need, which in a language
// without effects nobody can tell; but it keeps the term as well, for reading back.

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

// activation is the word for register 0 of a procedure. Beside the closure, n has
// room for the way back: the caller's next instruction, and how far below this one
// its registers start.
func activation(callee *object, pc int, offset int32) word {
	return word{int64(offset)<<32 | int64(pc), callee}
}

func (x word) link() (pc, offset int) { return int(int32(x.n)), int(x.n >> 32) }

type machine struct {
	*run
	*image
	stack    []word
	pc, base int
	// Of the steps granted by the budget, fuel are left.
	granted, fuel int64
	read          map[*object]*Term
}

func (r *run) compiled() *Term {
	m := &machine{run: r, image: r.compile(), read: map[*object]*Term{}}
	top := m.procedures[len(m.procedures)-1]
	m.pc, m.stack = top.entry, make([]word, top.registers+128)
	m.stack[0] = activation(&object{procedure: top}, 0, 0) // instruction 0 halts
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
			} else if x.n > int64(in.a) {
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
			m.fuel--
			m.base += int(in.a)
			r = r[in.a:]
			r[1], r[0], pc = argument, activation(callee, pc, in.a), callee.procedure.entry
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
				m.fuel--
				m.base += int(in.a) + 1
				r[in.a], r[in.a+1] = x, activation(x.object, pc, in.a+1)
				r, pc = r[in.a+1:], x.object.procedure.entry
			default:
				break running
			}
		case opUpdate:
			thunk := r[in.a].object
			thunk.value, thunk.forced, r[in.a] = r[in.a+1], true, r[in.a+1]
			if m.strategy != ByName {
				thunk.captured = nil
			}
		case opReturn:
			back, offset := r[0].link()
			r[0] = r[in.b]
			m.base -= offset
			pc, r = back, m.stack[m.base:]
		default:
			break running
		}
	}
	m.pc = pc - 1
}

// ready reports whether a procedure can be entered without help, when the stack has
// room for that many registers.
func (m *machine) ready(callee *object, room int) bool {
	return callee != nil && callee.procedure != nil && callee.procedure.registers <= room && m.fuel > 0
}
