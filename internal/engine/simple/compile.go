package simple

// This file translates a program for the register machine of fast.go. Variables,
// constants and intermediate results each have a register, so x = x + 1 is one
// instruction; a comparison and its jump are another; and a loop has its test at the
// bottom, so that a round costs no jump besides.

type opcode uint8

const (
	opHalt opcode = iota
	opMove        // to = a
	opAdd         // to = a + b, and so on
	opSub
	opMul
	opQuo
	opRem
	opJump // go to the instruction to
	opLess // go there if a < b, and so on
	opAtMost
	opEqual
	opUnequal
)

type instruction struct {
	op opcode
	// rounds is 1 on a jump to the body of a loop, and else 0.
	rounds   uint8
	to, a, b int32
}

// A site is the instructions of one whole expression, and where the run goes on if the
// expression is evaluated in some other way.
type site struct {
	stmt  *stmt
	reads []int // the slots of its variables
	end   int32 // the instruction after the site's last
	// A condition whose value is jumpIf goes to target instead.
	target int32
	jumpIf bool
}

type code struct {
	instructions []instruction
	sites        []*site // by instruction
	// registers are as a run starts: the variables, and then all the others.
	registers []register
}

type compiler struct {
	code
	site        *site
	constants   map[register]int32
	temporaries []int32 // by depth
}

// compile takes time and memory in proportion to the tree, which parsing has paid for.
func compile(p *Program) *code {
	c := &compiler{constants: map[register]int32{}}
	// An operand that an instruction lacks is read from register 0, so there must be one.
	c.registers = make([]register, len(p.scope.names)+1)
	c.sequence(p.block)
	c.emit(instruction{op: opHalt})
	return &c.code
}

// A jumps is some instructions whose target is yet to be filled in.
type jumps []int32

func (c *compiler) here() int32 { return int32(len(c.instructions)) }

func (c *compiler) emit(in instruction) int32 {
	c.instructions, c.sites = append(c.instructions, in), append(c.sites, c.site)
	return c.here() - 1
}

func (c *compiler) jump() jumps { return jumps{c.emit(instruction{op: opJump})} }

// land makes the jumps go to the next instruction to be emitted.
func (c *compiler) land(from jumps) {
	for _, i := range from {
		c.instructions[i].to = c.here()
	}
}

func (c *compiler) sequence(statements block) {
	for _, s := range statements {
		switch s.form {
		case assignment:
			c.site = &site{stmt: s}
			c.store(int32(s.target.slot), s.expr, 0)
			c.site.end = c.here()
		case conditional:
			c.conditional(s)
		case whileLoop:
			c.loop(s)
		}
	}
}

func (c *compiler) condition(s *stmt, jumpIf bool) (*site, jumps) {
	c.site = &site{stmt: s, jumpIf: jumpIf}
	taken := c.branch(nil, s.expr, jumpIf, 0)
	c.site.end = c.here()
	return c.site, taken
}

func (c *compiler) conditional(s *stmt) {
	test, toOtherwise := c.condition(s, false)
	c.sequence(s.body)
	var toEnd jumps
	if s.otherwise[0] != finished {
		toEnd = c.jump()
	}
	c.land(toOtherwise)
	test.target = c.here()
	c.sequence(s.otherwise)
	c.land(toEnd)
}

func (c *compiler) loop(s *stmt) {
	toTest := c.jump()
	body := c.here()
	c.sequence(s.body)
	c.land(toTest)
	test, again := c.condition(s, true)
	test.target = body
	for _, i := range again {
		c.instructions[i].to, c.instructions[i].rounds = body, 1
	}
}

// store puts the value of e in a register, which it writes last of all. It may use the
// temporaries from that depth on.
func (c *compiler) store(to int32, e *expr, depth int) {
	switch {
	case e.left == nil:
		c.emit(instruction{op: opMove, to: to, a: c.operand(e, depth)})
	case e.op == negate:
		c.emit(instruction{op: opSub, to: to, a: c.constant(0), b: c.operand(e.left, depth)})
	case e.op.result() == numberType:
		op := [...]opcode{add: opAdd, subtract: opSub, multiply: opMul, divide: opQuo, remainder: opRem}[e.op]
		c.emit(instruction{op: op, to: to, a: c.operand(e.left, depth), b: c.operand(e.right, depth+1)})
	default:
		toFalse := c.branch(nil, e, false, depth)
		c.emit(instruction{op: opMove, to: to, a: c.constant(trueRegister)})
		toEnd := c.jump()
		c.land(toFalse)
		c.emit(instruction{op: opMove, to: to, a: c.constant(falseRegister)})
		c.land(toEnd)
	}
}

// operand returns a register that holds the value of e.
func (c *compiler) operand(e *expr, depth int) int32 {
	switch e.op {
	case literal:
		return c.constant(pack(e.value))
	case lookUp:
		c.site.reads = append(c.site.reads, e.variable.slot)
		return int32(e.variable.slot)
	}
	for len(c.temporaries) <= depth {
		c.temporaries = append(c.temporaries, c.newRegister(0))
	}
	c.store(c.temporaries[depth], e, depth)
	return c.temporaries[depth]
}

func (c *compiler) constant(content register) int32 {
	if _, ok := c.constants[content]; !ok {
		c.constants[content] = c.newRegister(content)
	}
	return c.constants[content]
}

func (c *compiler) newRegister(content register) int32 {
	c.registers = append(c.registers, content)
	return int32(len(c.registers) - 1)
}

// branch adds to taken the jumps that are made if e has the value jumpIf. With the
// other value the run goes straight on.
func (c *compiler) branch(taken jumps, e *expr, jumpIf bool, depth int) jumps {
	switch {
	case e.op == not:
		return c.branch(taken, e.left, !jumpIf, depth)
	case e.op == or && jumpIf, e.op == and && !jumpIf:
		return c.branch(c.branch(taken, e.left, jumpIf, depth), e.right, jumpIf, depth)
	case e.op == or, e.op == and:
		decided := c.branch(nil, e.left, !jumpIf, depth)
		taken = c.branch(taken, e.right, jumpIf, depth)
		c.land(decided)
		return taken
	case e.op.result() == booleanType:
		return append(taken, c.emit(comparison(e.op, jumpIf, c.operand(e.left, depth), c.operand(e.right, depth+1))))
	}
	return append(taken, c.emit(comparison(equal, jumpIf, c.operand(e, depth), c.constant(trueRegister))))
}

// comparison is the instruction that jumps if a op b has the value jumpIf.
func comparison(op operator, jumpIf bool, a, b int32) instruction {
	if !jumpIf {
		op = [...]operator{less: atLeast, atLeast: less, atMost: greater, greater: atMost, equal: unequal, unequal: equal}[op]
	}
	if op == greater || op == atLeast {
		a, b = b, a
	}
	opcodes := [...]opcode{less: opLess, greater: opLess, atMost: opAtMost, atLeast: opAtMost, equal: opEqual, unequal: opUnequal}
	return instruction{op: opcodes[op], a: a, b: b}
}
