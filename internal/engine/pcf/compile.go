package pcf

// The fast evaluator compiles a term for the register machine in machine.go. It runs
// when no evaluator is named and neither a trace nor a step count is wanted.
//
// Each fun, fix, delayed argument and definition becomes a procedure. Its closure is
// flat: it copies just the variables that the procedure uses. In a procedure's
// registers, 0 holds its own closure and 1 its argument; lets and intermediate
// results follow in stack order, so that a callee's registers can start at the one
// that is to get its result.

type opcode uint8

// In these, a, b and c are registers unless they are said to be something else.
const (
	opSmall    opcode = iota // a = the number c
	opLarge                  // a = the numeral that is the instruction's source
	opMove                   // a = b
	opCaptured               // a = variable c of the closure in b
	opClose                  // a = a closure of procedure c
	opAdd                    // a = b + c, and so on
	opSubtract
	opMultiply
	opDivide
	opAddSmall  // a = b + the number c
	opLessSmall // a = b - the number c
	opIfz       // go to c if b is more than the number a
	opJump      // go to c
	opCall      // a = b c
	opRecur     // a = this procedure, which starts at c, called on b
	opTailCall  // return b c
	opRun       // a = the result of b, which takes no argument
	opTailRun   // return the result of b
	opForce     // a = b; a thunk with no value yet is run, else opUpdate is skipped
	opUpdate    // the thunk in a gets the value in b, and so does a
	opReturn    // return b
	opGive      // return the number c
	opHalt      // the result is in register 0
)

type instruction struct {
	op      opcode
	a, b, c int32
}

// A role says what must be done to get the value of a variable.
type role uint8

const (
	plain role = iota // nothing
	lazy              // force it, since it may be a thunk
	self              // nothing, but it names a recursive function and reads back as the fix
	rerun             // run it: it names a fix of something other than a fun
)

// A place is where a procedure keeps a variable.
type place struct {
	role     role
	captured bool // in the closure, not in a register
	slot     int32
}

type procedure struct {
	term  *Term
	thunk bool // its closures are delayed arguments
	entry int
	// captures says where the enclosing procedure keeps each variable of the
	// closure, and slots maps an index that is free in term to one of those.
	captures []place
	slots    map[int]int32
}

// A scope is the variables that a procedure has bound itself, the newest first.
type scope struct {
	place place
	outer *scope
}

// A source is the term that an instruction came from, to be shown if it is stuck.
type source struct {
	term  *Term
	scope *scope
}

// An image is a compiled program. Its last procedure is the whole term.
type image struct {
	code       []instruction
	sources    []source
	procedures []*procedure
	registers  int // the most that one procedure uses
	// evaluatesEarly is set if some argument is evaluated before its call, though it is not by value.
	evaluatesEarly bool
}

type compiler struct {
	*walk
	image
	lazy bool
	// eager lets a recursive function that starts by using its argument get it evaluated.
	// By name that shows in a result that holds the argument.
	eager  bool
	closed map[closedTerm]int32 // so that a definition is compiled once
}

type closedTerm struct {
	term  *Term
	thunk bool
}

// A builder compiles one procedure, which is a part of outer within outerScope.
type builder struct {
	*compiler
	*procedure
	outer      *builder
	outerScope *scope
	body       image // its jumps count from its own start
	// restart is where the procedure's calls of itself enter it. If that is past the start,
	// they evaluate the argument first.
	restart int32
}

func (r *run) compile(eager bool) *image {
	c := &compiler{walk: &r.walk, lazy: r.strategy != ByValue, eager: eager, closed: map[closedTerm]int32{}}
	c.code, c.sources = []instruction{{op: opHalt}}, []source{{}}
	top := c.newBuilder(r.program, false)
	top.result(r.program, nil, 1, true)
	top.finish()
	return &c.image
}

func (c *compiler) newBuilder(t *Term, thunk bool) *builder {
	return &builder{compiler: c, procedure: &procedure{term: t, thunk: thunk}}
}

// finish adds the procedure to the image, and returns its number.
func (f *builder) finish() int32 {
	f.entry = len(f.code)
	for i, in := range f.body.code {
		if in.op == opIfz || in.op == opJump || in.op == opRecur {
			f.body.code[i].c += int32(f.entry)
		}
	}
	f.code, f.sources = append(f.code, f.body.code...), append(f.sources, f.body.sources...)
	f.procedures = append(f.procedures, f.procedure)
	return int32(len(f.procedures) - 1)
}

func (f *builder) emit(t *Term, s *scope, op opcode, a, b, c int32) (at int) {
	f.work(4)
	f.body.code = append(f.body.code, instruction{op, a, b, c})
	f.body.sources = append(f.body.sources, source{t, s})
	return len(f.body.code) - 1
}

// land makes the jump at an instruction go to the next one emitted.
func (f *builder) land(jump int) { f.body.code[jump].c = int32(len(f.body.code)) }

// find returns the place of an index that the scope binds. Otherwise it returns
// nil, and what the index is outside the scope.
func (s *scope) find(index int) (p *place, outside int) {
	for ; s != nil; s, index = s.outer, index-1 {
		if index == 0 {
			return &s.place, 0
		}
	}
	return nil, index
}

// locate finds a variable, and captures it if it is bound further out. The recursion
// is no deeper than the nesting of one parsed text.
func (f *builder) locate(index int, s *scope) place {
	f.work(1 + index)
	local, outside := s.find(index)
	if local != nil {
		return *local
	}
	slot, ok := f.slots[outside]
	if !ok {
		if f.slots == nil {
			f.slots = map[int]int32{}
		}
		slot = int32(len(f.captures))
		f.slots[outside], f.captures = slot, append(f.captures, f.outer.locate(outside, f.outerScope))
	}
	return place{role: f.captures[slot].role, captured: true, slot: slot}
}

// close emits the making of a closure of t, or of a thunk.
func (f *builder) close(t *Term, s *scope, to int32, thunk bool) int32 {
	id, ok := f.closed[closedTerm{t, thunk}]
	if !ok {
		inner := f.newBuilder(t, thunk)
		inner.outer, inner.outerScope = f, s
		inner.define(t)
		id = inner.finish()
		if t.reach == 0 {
			f.closed[closedTerm{t, thunk}] = id
		}
	}
	f.emit(t, s, opClose, to, 0, id)
	return to
}

// define emits the body of the procedure for t.
func (f *builder) define(t *Term) {
	argument := f.bound(1)
	switch {
	case f.thunk:
		f.result(t, nil, 1, true)
	case t.form == function:
		f.result(t.parts[0], &scope{place: argument}, 2, true)
	case t.isRecursiveFunction():
		if f.eager && usesArgumentFirst(t.parts[0].parts[0]) {
			f.move(f.result(newVariable("", 0), &scope{place: argument}, 2, false), 1)
			argument.role, f.restart, f.evaluatesEarly = plain, int32(len(f.body.code)), true
		}
		f.result(t.parts[0].parts[0], &scope{argument, &scope{place: place{role: self}}}, 2, true)
	case t.form == fixpoint:
		f.result(t.parts[0], &scope{place: place{role: rerun}}, 1, true)
	default:
		inline := *t
		inline.defined = false
		f.result(&inline, nil, 1, true)
	}
}

// usesArgumentFirst reports whether the evaluation of a fun's body by name starts with
// that of its variable, so that no thunk need be made for it.
func usesArgumentFirst(body *Term) bool {
	for body.reach > 0 && ByName.needs(body) > 0 {
		if body.form == operation && body.parts[0].form == numeral {
			body = body.parts[1]
		} else {
			body = body.parts[0]
		}
	}
	return body.form == variable && body.index() == 0
}

// bound is the place of an argument or a let's variable in a register.
func (f *builder) bound(register int32) place {
	if f.lazy {
		return place{role: lazy, slot: register}
	}
	return place{role: plain, slot: register}
}
