package simple

import (
	"math"
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/engine/number"
)

// This file is the fastest evaluator, which runs when only the result is wanted: a
// register machine for the code of compile.go. A step is one round of a loop.
//
// It knows only booleans and integers of 63 bits. An instruction that meets anything
// else, be it an overflow, a large number, a variable with no value or a wrong type,
// gives up. Expressions change nothing, so the big-step evaluator can then do the whole
// expression again, and find its value or the reason that it has none.

// A register holds twice an integer, or one of the odd constants below.
type register int64

const (
	falseRegister register = 0b001
	trueRegister  register = 0b101
	// elsewhere says that the value is in the environment, or that there is none.
	elsewhere register = 0b011
)

func pack(v value) register {
	n, small := v.n.Int64()
	switch {
	case v.typ == numberType && small && n<<1>>1 == n:
		return register(n << 1)
	case v.typ != booleanType:
		return elsewhere
	case v.truth:
		return trueRegister
	}
	return falseRegister
}

func (r register) unpack() value {
	if r&1 == 0 {
		return integer(number.Of(int64(r >> 1)))
	}
	return boolean(r == trueRegister)
}

func integers(a, b register) bool { return (a|b)&1 == 0 }
func booleans(a, b register) bool { return a&3 == 1 && b&3 == 1 }

const (
	// watchedRounds is how many rounds at the start are each looked at for a repeat, and
	// also the most that pass between looks afterwards.
	watchedRounds = 1 << 10
	// maxStretch bounds the instructions between looks, for a loop with a huge body.
	maxStretch = 1 << 20
)

type machine struct {
	evaluator
	*code
	state []register
	next  int32 // the instruction to execute
	// fuel is the rounds that may start before the next look. At -1, next is a jump that
	// is about to start one more.
	fuel int64
}

func runCompiled(r *run, start env[value]) Outcome {
	m := &machine{evaluator: evaluator{deriver: newDeriver(r, start)}}
	if r.IsExpression() { // it has no loop, so compiling would not pay
		v, ok := m.evaluate(r.expr)
		return finish(r, ok, v, start)
	}
	m.code = r.compiled()
	m.state = slices.Clone(m.registers)
	for slot := range r.scope.names {
		m.state[slot] = pack(start.values[slot])
	}
	ok := m.toEnd()
	m.saveAll()
	return finish(r, ok, value{}, start)
}

func (m *machine) toEnd() bool {
	for granted := int64(0); ; {
		m.next, m.fuel = execute(m.instructions, m.state, m.next, m.fuel)
		if m.instructions[m.next].op == opHalt {
			return true
		}
		at := m.sites[m.next]
		if m.fuel >= 0 && !m.slowly(at) {
			return false
		}
		if m.fuel < 0 {
			if !m.b.Spend(granted) || !m.startRound(at) {
				return false
			}
			granted = m.fuel
		}
	}
}

// startRound looks at the limits and for a repeat, and grants some more rounds.
func (m *machine) startRound(at *site) bool {
	stretch := int64(1)
	if m.b.Steps() >= watchedRounds {
		stretch = int64(max(1, min(watchedRounds, maxStretch/len(m.instructions))))
	}
	m.saveAll()
	ok := m.b.Step() && m.watch.passes(m.run, at.stmt, m.env)
	m.next, m.fuel = at.target, m.b.Allowance(stretch-1)
	return ok && m.b.Work(int(stretch)*len(m.instructions)+len(m.state))
}

// slowly evaluates the expression at which an instruction gave up, and goes on after it.
func (m *machine) slowly(at *site) bool {
	for _, slot := range at.reads {
		m.save(slot)
	}
	v, ok := m.evaluate(at.stmt.expr)
	switch m.next = at.end; {
	case !ok:
		return false
	case at.stmt.form == assignment:
		slot := at.stmt.target.slot
		m.env.values[slot], m.state[slot] = v, pack(v)
		return true
	case v.truth == at.jumpIf:
		if m.next = at.target; at.stmt.form == whileLoop {
			m.fuel--
		}
	}
	return m.tests(at.stmt, v)
}

// save brings a variable of the environment up to date with its register.
func (m *machine) save(slot int) {
	if r := m.state[slot]; r != elsewhere {
		m.env.values[slot] = r.unpack()
	}
}

func (m *machine) saveAll() {
	for slot := range m.scope.names {
		m.save(slot)
	}
}

// execute runs until an instruction halts, gives up or needs more fuel, and returns that
// instruction. It makes no call, so that all it needs stays in the processor's registers.
func execute(instructions []instruction, state []register, next int32, fuel int64) (int32, int64) {
	for {
		in := &instructions[next]
		a, b := state[in.a], state[in.b]
		var result register
		var taken bool
		switch in.op {
		case opMove:
			if result = a; a == elsewhere {
				return next, fuel
			}
		case opAdd:
			if result = a + b; !integers(a, b) || (result^a)&(result^b) < 0 {
				return next, fuel
			}
		case opSub:
			if result = a - b; !integers(a, b) || (a^b)&(result^a) < 0 {
				return next, fuel
			}
		case opMul:
			var fits bool
			if result, fits = product(a>>1, b); !integers(a, b) || !fits {
				return next, fuel
			}
		case opQuo:
			if !integers(a, b) || b == 0 || a == math.MinInt64 {
				return next, fuel
			}
			result = a / b << 1
		case opRem:
			if !integers(a, b) || b == 0 {
				return next, fuel
			}
			result = a % b
		case opJump:
			next = in.to
			continue
		case opLess:
			if taken = a < b; !integers(a, b) {
				return next, fuel
			}
			goto branch
		case opAtMost:
			if taken = a <= b; !integers(a, b) {
				return next, fuel
			}
			goto branch
		case opEqual, opUnequal:
			if taken = (a == b) == (in.op == opEqual); !integers(a, b) && !booleans(a, b) {
				return next, fuel
			}
			goto branch
		default:
			return next, fuel
		}
		state[in.to] = result
		next++
		continue
	branch:
		if !taken {
			next++
		} else if fuel -= int64(in.rounds); fuel >= 0 {
			next = in.to
		} else {
			return next, fuel
		}
	}
}

// product is a * b, and whether that fits a register.
func product(a, b register) (register, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	signedHigh := register(high) - a>>63&b - b>>63&a
	return register(low), signedHigh == register(low)>>63
}
