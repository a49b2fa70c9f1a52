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
func activation(callee *object, pc, offset int) word {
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

func (r *run) execute(program *image) *Term {
	m := &machine{run: r, image: program, read: map[*object]*Term{}}
	top := m.procedures[len(m.procedures)-1]
	m.pc, m.stack = top.entry, make([]word, 2*m.registers+128)
	m.stack[0] = activation(&object{procedure: top}, 0, 0) // instruction 0 halts
	for m.sprint(); m.code[m.pc].op != opHalt; m.sprint() {
		m.assist(m.code[m.pc])
	}
	afford(m.b.Spend(m.granted - m.fuel))
	return m.readBack(m.stack[0], plain)
}

// sprint runs instructions until one needs help: an allocation, large numbers, more
// stack or fuel, or no rule at all. It calls nothing, so that its variables stay in
// the processor's registers, and its last cases run into each other in the order in
// which a recursion mostly takes them: n - 1, the call, the tests, the base case.
func (m *machine) sprint() {
	code, pc, r, base := m.code, m.pc, m.stack, m.base
	full := len(r) - m.registers // no procedure may start above it
running:
	for {
		in := &code[pc]
		pc++
		a, x := base+int(in.a), r[base+int(in.b)]
		switch in.op {
		case opSmall:
			r[a] = word{n: int64(in.c)}
		case opMove:
			r[a] = x
		case opCaptured:
			r[a] = x.object.captured[in.c]
		case opAdd:
			y := r[base+int(in.c)]
			if x.n += y.n; x.object != nil || y.object != nil || x.n < 0 {
				break running
			}
			if next := &code[pc]; next.op == opReturn && next.b == in.a {
				pc, base = leave(r, base, x)
			} else {
				r[a] = x
			}
		case opSubtract:
			y := r[base+int(in.c)]
			if x.object != nil || y.object != nil {
				break running
			}
			r[a] = word{n: max(x.n-y.n, 0)}
		case opMultiply:
			y := r[base+int(in.c)]
			high, low := bits.Mul64(uint64(x.n), uint64(y.n))
			if x.object != nil || y.object != nil || high != 0 || low > math.MaxInt64 {
				break running
			}
			r[a] = word{n: int64(low)}
		case opDivide:
			y := r[base+int(in.c)]
			if x.object != nil || y.object != nil || y.n == 0 {
				break running
			}
			r[a] = word{n: x.n / y.n}
		case opAddSmall:
			if x.n += int64(in.c); x.object != nil || x.n < 0 {
				break running
			}
			r[a] = x
		case opJump:
			pc = int(in.c)
		case opTailCall, opTailRun:
			if !x.isClosure() || m.fuel == 0 {
				break running
			}
			m.fuel--
			r[base+1] = r[base+int(in.c)]
			r[base].object, pc = x.object, x.object.procedure.entry
		case opForce:
			switch {
			case !x.isClosure() || !x.object.procedure.thunk:
				r[a], pc = x, pc+1
			case x.object.forced:
				r[a], pc = x.object.value, pc+1
			case m.fuel > 0 && a < full:
				m.fuel--
				r[a], r[a+1] = x, activation(x.object, pc, a+1-base)
				pc, base = x.object.procedure.entry, a+1
			default:
				break running
			}
		case opUpdate:
			thunk := r[a].object
			thunk.value, thunk.forced, r[a] = x, true, x
			if m.strategy != ByName {
				thunk.captured = nil
			}
		case opCall, opRun:
			if !x.isClosure() || m.fuel == 0 || a > full {
				break running
			}
			m.fuel--
			r[a+1] = r[base+int(in.c)]
			r[a] = activation(x.object, pc, a-base)
			pc, base = x.object.procedure.entry, a
		case opLessSmall:
			if x.object != nil {
				break running
			}
			x = word{n: max(x.n-int64(in.c), 0)}
			r[a] = x
			if next := &code[pc]; next.op != opRecur || next.a != in.a || next.b != in.a {
				continue
			}
			in, pc = &code[pc], pc+1
			fallthrough
		case opRecur:
			if m.fuel == 0 || a > full {
				break running
			}
			m.fuel--
			r[a], r[a+1] = activation(r[base].object, pc, a-base), x
			pc, base = int(in.c), a
			if in = &code[pc]; in.op != opIfz {
				continue
			}
			pc, x = pc+1, r[base+int(in.b)]
			fallthrough
		case opIfz:
			if x.object != nil {
				break running
			}
			for x.n > int64(in.a) {
				next := &code[in.c]
				if pc = int(in.c); next.op != opIfz || next.b != in.b {
					continue running
				}
				in, pc = next, pc+1
			}
			switch in = &code[pc]; in.op {
			case opReturn:
				pc, base = leave(r, base, r[base+int(in.b)])
			case opGive:
				pc, base = leave(r, base, word{n: int64(in.c)})
			}
		case opReturn:
			pc, base = leave(r, base, x)
		case opGive:
			pc, base = leave(r, base, word{n: int64(in.c)})
		default:
			break running
		}
	}
	m.pc, m.base = pc-1, base
}

// leave returns x from the procedure whose registers start at base, to the caller's next
// instruction and registers.
func leave(r []word, base int, x word) (pc, callerBase int) {
	pc, offset := r[base].link()
	r[base] = x
	return pc, base - offset
}

func (x word) isClosure() bool { return x.object != nil && x.object.procedure != nil }
