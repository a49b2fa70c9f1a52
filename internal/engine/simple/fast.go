package simple

import (
	"math"
	"math/bits"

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
	variables []register // by slot
	size      int        // in instructions
}

func runCompiled(r *run, start env[value]) Outcome {
	m := &machine{evaluator: evaluator{deriver: newDeriver(r, start)}}
	if r.IsExpression() { // it has no loop, so compiling would not pay
		v, ok := m.evaluate(r.expr)
		return finish(r, ok, v, start)
	}
	m.variables = make([]register, len(r.scope.names))
	for slot := range m.variables {
		m.variables[slot] = pack(start.values[slot])
	}
	first, size := compile(r.b, r.block, m.variables)
	m.size = size
	ok := r.b.Err() == nil && m.runFrom(first)
	m.saveAll()
	return finish(r, ok, value{}, start)
}

func (m *machine) runFrom(in *instruction) bool {
	// fuel is the rounds that may still start before the next look at the run.
	var granted, fuel int64
	for ok := true; ok; {
		switch in, fuel = execute(in, fuel); in.op {
		case opHalt:
			return true
		case opRound:
			m.b.Spend(granted)
			granted, ok = m.startRound(in.site.stmt)
			in, fuel = in.next, granted
		default:
			in, ok = m.slowly(in.site)
		}
	}
	return false
}

// startRound looks at the limits and for a repeat, and grants some rounds after this one.
func (m *machine) startRound(loop *stmt) (granted int64, ok bool) {
	stretch := 1
	if m.b.Steps() >= watchedRounds {
		stretch = max(1, min(watchedRounds, maxStretch/m.size))
	}
	m.saveAll()
	ok = m.b.Step() && m.watch.passes(m.run, loop, m.env) && m.b.Work(stretch*m.size)
	return m.b.Allowance(int64(stretch - 1)), ok
}

// slowly evaluates the expression at which an instruction gave up, and says where to go on.
func (m *machine) slowly(at *site) (*instruction, bool) {
	for _, slot := range at.reads {
		m.save(slot)
	}
	if s := at.stmt; s.form == assignment {
		v, ok := m.evaluate(s.expr)
		m.env.values[s.target.slot], m.variables[s.target.slot] = v, pack(v)
		return at.next, ok
	}
	truth, ok := m.test(at.stmt)
	if truth {
		return at.next, ok
	}
	return at.otherwise, ok
}

// save brings a variable of the environment up to date with its register.
func (m *machine) save(slot int) {
	if r := m.variables[slot]; r != elsewhere {
		m.env.values[slot] = r.unpack()
	}
}

func (m *machine) saveAll() {
	for slot := range m.variables {
		m.save(slot)
	}
}

// execute runs until an instruction halts, gives up or needs more fuel, and returns that
// instruction. It is one function with no calls, so that all it needs stays in the
// processor's registers.
func execute(in *instruction, fuel int64) (*instruction, int64) {
	for {
		switch in.op {
		case opMove:
			if *in.a == elsewhere {
				return in, fuel
			}
			*in.to, in = *in.a, in.next
		case opAdd:
			result, ok := sum(*in.a, *in.b)
			if !ok {
				return in, fuel
			}
			*in.to, in = result, in.next
		case opSub:
			result, ok := difference(*in.a, *in.b)
			if !ok {
				return in, fuel
			}
			*in.to, in = result, in.next
		case opMul:
			result, ok := product(*in.a, *in.b)
			if !ok {
				return in, fuel
			}
			*in.to, in = result, in.next
		case opQuoBy:
			if a := *in.a; a&(math.MinInt64|1) == 0 {
				q, _ := divideBy(a, *in.b, in.inverse)
				*in.to, in = q<<1, in.next
				continue
			}
			fallthrough
		case opQuo:
			a, b := *in.a, *in.b
			if !integers(a, b) || b == 0 || a == math.MinInt64 {
				return in, fuel
			}
			*in.to, in = a/b<<1, in.next
		case opRemBy:
			if a := *in.a; a&(math.MinInt64|1) == 0 {
				_, r := divideBy(a, *in.b, in.inverse)
				*in.to, in = r, in.next
				continue
			}
			fallthrough
		case opRem:
			a, b := *in.a, *in.b
			if !integers(a, b) || b == 0 {
				return in, fuel
			}
			*in.to, in = a%b, in.next
		case opEqual:
			a, b := *in.a, *in.b
			if !integers(a, b) && !booleans(a, b) {
				return in, fuel
			}
			in = in.after(a == b)
		case opAddLoop:
			result, ok := sum(*in.a, *in.b)
			if !ok {
				return in, fuel
			}
			*in.to = result
			if a, b := *in.next.a, *in.next.b; integers(a, b) && a < b == in.repeats && fuel > 0 {
				in, fuel = in.body, fuel-1
			} else {
				in = in.next
			}
		case opLess:
			a, b := *in.a, *in.b
			if !integers(a, b) {
				return in, fuel
			}
			in = in.after(a < b)
		case opRound:
			if fuel == 0 {
				return in, fuel
			}
			in, fuel = in.next, fuel-1
		default:
			return in, fuel
		}
	}
}

func (in *instruction) after(holds bool) *instruction {
	if holds {
		return in.next
	}
	return in.otherwise
}

// sum is a + b. Like the next two, it reports whether all three numbers fit registers.
func sum(a, b register) (register, bool) {
	result := a + b
	return result, integers(a, b) && (result^a)&(result^b) >= 0
}

func difference(a, b register) (register, bool) {
	result := a - b
	return result, integers(a, b) && (a^b)&(result^a) >= 0
}

func product(a, b register) (register, bool) {
	half := a >> 1
	high, low := bits.Mul64(uint64(half), uint64(b))
	signedHigh := register(high) - half>>63&b - b>>63&half
	return register(low), integers(a, b) && signedHigh == register(low)>>63
}

// divideBy divides a number that is not negative by multiplying it with the divisor's
// inverse, which is rounded down and so gives a quotient at most one too small.
func divideBy(a, b register, inverse uint64) (quotient, remainder register) {
	q, _ := bits.Mul64(uint64(a), inverse)
	quotient, remainder = register(q), a-register(q)*b
	if remainder >= b {
		return quotient + 1, remainder - b
	}
	return quotient, remainder
}
