package pcf

import "math"

// This file has the code that each construct compiles to. Throughout, free is the
// first register not in use, and a method returns the register of its result, which
// is free itself or that of a variable.

// returned stands for the register of a result in tail position, where the code
// leaves the procedure by itself.
const returned = -1

// result emits the evaluation of t. In tail position it also returns the value.
func (f *builder) result(t *Term, s *scope, free int32, tail bool) int32 {
	if !f.enter() {
		return onNewStack(f.walk, func() int32 { return f.result(t, s, free, tail) })
	}
	f.registers = max(f.registers, int(free)+2)
	at := f.construct(t, s, free, tail)
	f.leave()
	if tail && at != returned {
		f.emit(t, s, opReturn, 0, at, 0)
		return returned
	}
	return at
}

func (f *builder) construct(t *Term, s *scope, free int32, tail bool) int32 {
	switch {
	case t.form == numeral:
		return f.numeral(t, s, free, tail)
	case t.form == function, t.isRecursiveFunction():
		return f.close(t, s, free, false)
	case t.form == fixpoint, t.defined:
		return f.transfer(t, s, instruction{opRun, free, f.close(t, s, free, false), 0}, tail)
	case t.form == variable:
		return f.variable(t, s, free, tail)
	case t.form == application:
		return f.call(t, s, free, tail)
	case t.form == operation:
		return f.operation(t, s, free)
	case t.form == conditional:
		return f.conditional(t, s, free, tail)
	}
	at := f.argument(t.parts[0], s, free)
	return f.move(f.result(t.parts[1], &scope{f.bound(at), s}, max(free, at+1), tail), free)
}

func (f *builder) call(t *Term, s *scope, free int32, tail bool) int32 {
	recurs := f.isSelf(t.parts[0], s)
	callee := f.result(t.parts[0], s, free, false)
	var argument int32
	if recurs && f.restart > 0 {
		argument = f.result(t.parts[1], s, free, false)
	} else {
		argument = f.argument(t.parts[1], s, max(free, callee+1))
	}
	if recurs && !tail {
		f.emit(t, s, opRecur, free, argument, f.restart)
		return free
	}
	return f.transfer(t, s, instruction{opCall, free, callee, argument}, tail)
}

// isSelf reports whether t names the procedure that is being compiled.
func (f *builder) isSelf(t *Term, s *scope) bool {
	return t.form == variable && f.locate(t.index(), s) == place{role: self}
}

// move brings a result into a register, unless it has been returned.
func (f *builder) move(from, to int32) int32 {
	if from == returned {
		return returned
	}
	if from != to {
		f.emit(nil, nil, opMove, to, from, 0)
	}
	return to
}

// transfer emits an opCall or an opRun, or its form for tail position.
func (f *builder) transfer(t *Term, s *scope, in instruction, tail bool) int32 {
	if !tail {
		f.emit(t, s, in.op, in.a, in.b, in.c)
		return in.a
	}
	op := opTailCall
	if in.op == opRun {
		op = opTailRun
	}
	f.emit(t, s, op, 0, in.b, in.c)
	return returned
}

// small returns the number of a numeral that fits an instruction.
func small(t *Term) (n int32, ok bool) {
	word, ok := t.n.Int64()
	return int32(word), ok && t.form == numeral && word <= math.MaxInt32
}

func (f *builder) numeral(t *Term, s *scope, free int32, tail bool) int32 {
	switch n, ok := small(t); {
	case !ok:
		f.emit(t, s, opLarge, free, 0, 0)
	case tail:
		f.emit(t, s, opGive, 0, 0, n)
		return returned
	default:
		f.emit(t, s, opSmall, free, 0, n)
	}
	return free
}

// load gets what a variable holds into a register, without evaluating it.
func (f *builder) load(p place, free int32) int32 {
	if !p.captured {
		return p.slot
	}
	f.emit(nil, nil, opCaptured, free, 0, p.slot)
	return free
}

func (f *builder) variable(t *Term, s *scope, free int32, tail bool) int32 {
	p := f.locate(t.index(), s)
	at := f.load(p, free)
	switch p.role {
	case rerun:
		return f.transfer(t, s, instruction{opRun, free, at, 0}, tail)
	case lazy:
		f.emit(t, s, opForce, free, at, 0)
		f.emit(t, s, opUpdate, free, free+1, 0)
		return free
	}
	return at
}

// argument emits what a variable is bound to for t: its value, or else a thunk.
func (f *builder) argument(t *Term, s *scope, free int32) int32 {
	f.registers = max(f.registers, int(free)+1)
	if !f.lazy || t.isValue() {
		return f.result(t, s, free, false)
	}
	if t.form == variable {
		if p := f.locate(t.index(), s); p.role == lazy || p.role == plain {
			return f.load(p, free)
		}
	}
	return f.close(t, s, free, true)
}

func (f *builder) operation(t *Term, s *scope, free int32) int32 {
	left := f.result(t.parts[0], s, free, false)
	op, right := opDivide, int32(0)
	switch n, ok := small(t.parts[1]); {
	case ok && t.op == '+':
		op, right = opAddSmall, n
	case ok && t.op == '-':
		op, right = opLessSmall, n
	case t.op == '+':
		op = opAdd
	case t.op == '-':
		op = opSubtract
	case t.op == '*':
		op = opMultiply
	}
	if op != opAddSmall && op != opLessSmall {
		right = f.result(t.parts[1], s, max(free, left+1), false)
	}
	f.emit(t, s, op, free, left, right)
	return free
}

// test emits the jump to one branch of an ifz, and gives the branches in the order of their
// code. PCF's one comparison is ifz m - n, so with a small m or n that is one instruction.
func (f *builder) test(ifz *Term, s *scope, free int32) (jump int, first, second *Term) {
	t := ifz.parts[0]
	if t.op == '-' && !t.defined {
		if n, ok := small(t.parts[1]); ok {
			return f.emit(t, s, opIfz, n, f.result(t.parts[0], s, free, false), 0), ifz.parts[1], ifz.parts[2]
		}
		if m, ok := small(t.parts[0]); ok { // m - n is 0 if n is more than m - 1
			return f.emit(t, s, opIfz, m-1, f.result(t.parts[1], s, free, false), 0), ifz.parts[2], ifz.parts[1]
		}
	}
	return f.emit(ifz, s, opIfz, 0, f.result(t, s, free, false), 0), ifz.parts[1], ifz.parts[2]
}

func (f *builder) conditional(t *Term, s *scope, free int32, tail bool) int32 {
	toSecond, first, second := f.test(t, s, free)
	f.move(f.result(first, s, free, tail), free)
	if tail {
		f.land(toSecond)
		return f.result(second, s, free, true)
	}
	toEnd := f.emit(t, s, opJump, 0, 0, 0)
	f.land(toSecond)
	f.move(f.result(second, s, free, false), free)
	f.land(toEnd)
	return free
}
