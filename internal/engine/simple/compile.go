package simple

import (
	"math"

	"github.com/machinectl/machinectl/internal/engine"
)

// This file translates a program for the register machine of fast.go. Variables,
// constants and intermediate results each have a register, so x = x + 1 is one
// instruction. An instruction points at its registers and at what comes next, so none
// is spent on a jump; for that, the program is translated from its end to its start.

type opcode uint8

const (
	opHalt  opcode = iota
	opRound        // start a round of a loop
	opMove         // to = a
	opAdd          // to = a + b, and so on
	opSub
	opMul
	opQuo
	opRem
	opLess // go to next if a < b, and else to otherwise
	opEqual

	// These do the same as others, faster.
	opAddLoop // an opAdd, the opLess after it and the opRound after that: the end of most loops
	opQuoBy   // an opQuo by a positive constant
	opRemBy
)

type instruction struct {
	op              opcode
	to, a, b        *register
	next, otherwise *instruction
	site            *site

	inverse uint64 // of a constant divisor, times 2^64
	// An opAddLoop goes on at body if the comparison after it has the value repeats.
	body    *instruction
	repeats bool
}

// A site is one whole expression, and where the run goes on after it: at otherwise if it
// is a condition that is false, and else at next.
type site struct {
	stmt            *stmt
	reads           []int // the slots of its variables
	next, otherwise *instruction
}

// A compiler's methods take the instructions that are to follow, and return the first
// of their own. Once the budget is spent, what they return must not be run.
type compiler struct {
	b         *engine.Budget
	variables []register // by slot
	site      *site
	size      int
	additions []*instruction
}

// compile returns the first instruction of a program, and their number.
func compile(b *engine.Budget, program block, variables []register) (*instruction, int) {
	c := &compiler{b: b, variables: variables}
	first := c.sequence(program, c.emit(instruction{op: opHalt}))
	for _, in := range c.additions {
		switch test := in.next; {
		case test.op != opLess:
		case test.next.op == opRound:
			in.op, in.body, in.repeats = opAddLoop, test.next.next, true
		case test.otherwise.op == opRound:
			in.op, in.body, in.repeats = opAddLoop, test.otherwise.next, false
		}
	}
	return first, c.size
}

func (c *compiler) emit(in instruction) *instruction {
	const unitsPerInstruction = 16
	c.b.Work(unitsPerInstruction)
	c.size++
	if in.site = c.site; in.op == opAdd {
		c.additions = append(c.additions, &in)
	}
	return &in
}

func (c *compiler) sequence(statements block, next *instruction) *instruction {
	for i := len(statements) - 1; i >= 0 && c.b.Err() == nil; i-- {
		next = c.statement(statements[i], next)
	}
	return next
}

func (c *compiler) statement(s *stmt, next *instruction) *instruction {
	switch s.form {
	case assignment:
		c.site = &site{stmt: s, next: next}
		return c.store(&c.variables[s.target.slot], s.expr, next)
	case conditional:
		return c.condition(s, c.sequence(s.body, next), c.sequence(s.otherwise, next))
	case whileLoop:
		round := c.emit(instruction{op: opRound})
		test := c.condition(s, round, next)
		round.site = c.site
		round.next = c.sequence(s.body, test)
		return test
	}
	return next
}

func (c *compiler) condition(s *stmt, next, otherwise *instruction) *instruction {
	c.site = &site{stmt: s, next: next, otherwise: otherwise}
	return c.branch(s.expr, next, otherwise)
}

// store puts the value of e in a register, which it writes last of all.
func (c *compiler) store(to *register, e *expr, next *instruction) *instruction {
	switch {
	case e.left == nil:
		return c.emit(instruction{op: opMove, to: to, a: c.register(e), next: next})
	case e.op == negate:
		return c.binary(instruction{op: opSub, to: to, next: next}, &expr{value: value{typ: numberType}}, e.left)
	case e.op.result() == numberType:
		return c.arithmetic(instruction{to: to, next: next}, e)
	}
	set := func(truth register) *instruction {
		return c.emit(instruction{op: opMove, to: to, a: &truth, next: next})
	}
	return c.branch(e, set(trueRegister), set(falseRegister))
}

// arithmetic picks the fastest instruction for an operation.
func (c *compiler) arithmetic(in instruction, e *expr) *instruction {
	in.op = [...]opcode{add: opAdd, subtract: opSub, multiply: opMul, divide: opQuo, remainder: opRem}[e.op]
	switch constant := pack(e.right.value); {
	case constant <= 0 || !integers(constant, constant):
	case in.op == opSub: // so that a loop which counts down ends in an opAddLoop too
		in.op = opAdd
		return c.binary(in, e.left, &expr{value: (-constant).unpack()})
	case in.op == opQuo:
		in.op, in.inverse = opQuoBy, math.MaxUint64/uint64(constant)
	case in.op == opRem:
		in.op, in.inverse = opRemBy, math.MaxUint64/uint64(constant)
	}
	return c.binary(in, e.left, e.right)
}

// binary evaluates two operands, and then carries out an instruction on them.
func (c *compiler) binary(in instruction, left, right *expr) *instruction {
	in.a, in.b = c.register(left), c.register(right)
	first := c.emit(in)
	if right.left != nil {
		first = c.store(in.b, right, first)
	}
	if left.left != nil {
		first = c.store(in.a, left, first)
	}
	return first
}

// register is where the value of e is, or for an operation, where it is to be put.
func (c *compiler) register(e *expr) *register {
	if e.op != lookUp {
		return new(pack(e.value))
	}
	c.site.reads = append(c.site.reads, e.variable.slot)
	return &c.variables[e.variable.slot]
}

// branch goes on at yes or no as e is true or false.
func (c *compiler) branch(e *expr, yes, no *instruction) *instruction {
	compare := func(op opcode, left, right *expr, yes, no *instruction) *instruction {
		return c.binary(instruction{op: op, next: yes, otherwise: no}, left, right)
	}
	switch e.op {
	case not:
		return c.branch(e.left, no, yes)
	case and:
		return c.branch(e.left, c.branch(e.right, yes, no), no)
	case or:
		return c.branch(e.left, yes, c.branch(e.right, yes, no))
	case less:
		return compare(opLess, e.left, e.right, yes, no)
	case greater:
		return compare(opLess, e.right, e.left, yes, no)
	case atLeast:
		return compare(opLess, e.left, e.right, no, yes)
	case atMost:
		return compare(opLess, e.right, e.left, no, yes)
	case equal:
		return compare(opEqual, e.left, e.right, yes, no)
	case unequal:
		return compare(opEqual, e.left, e.right, no, yes)
	}
	return compare(opEqual, e, &expr{value: boolean(true)}, yes, no)
}
