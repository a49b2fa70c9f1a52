package lambda

// An instruction is one node of a term, laid out for the machine.
type instruction struct {
	op   opcode
	a, b int32
}

type opcode uint8

const (
	variableOp opcode = iota // the value a places into the environment
	valueOp                  // the global a, which is a value
	sharedOp                 // the global a, a call that is evaluated once for the whole run
	lambdaOp                 // the function with the body a, whose call counts as b steps
	callOp                   // a applied to b
)

// maxInstructions leaves a cell's header room for its tag.
const maxInstructions = 1 << (32 - tagBits)

// A compiler adds a term's instructions to a machine. Each closed part becomes a global,
// which is made once and holds on to no environment.
type compiler struct {
	*machine
	closed    map[*Term]int32
	variables []int32 // by index
	// shareCalls is whether closed calls are globals too. That would show in a result
	// reached by need, whose copies of a definition are separate.
	shareCalls bool
}

// compile returns the instruction that starts t, unless the budget is spent.
func (c *compiler) compile(t *Term) (int32, bool) {
	fold := Fold[int32]{Whole: c.whole, Join: c.join}
	start, ok := fold.Over(c.b, t)
	return start, ok && c.b.Err() == nil
}

func (c *compiler) whole(t *Term, _ int) (int32, bool) {
	if t.form == BoundForm {
		for len(c.variables) < t.Reach() {
			c.variables = append(c.variables, c.emit(Bound(len(c.variables)), variableOp, int32(len(c.variables)), 0))
		}
		return c.variables[t.reach-1], true
	}
	if t.reach > 0 {
		return 0, false
	}
	at, ok := c.closed[t]
	switch {
	case ok:
	case t.form == FreeForm:
		at, ok = c.global(t, valueOp, c.symbol(t)), true
	case t.form == CombinatorForm:
		at, ok = c.global(t, valueOp, c.add(closureCell, c.combinator(t.left, t, 0), 0, 0)), true
	}
	return at, ok
}

func (c *compiler) join(t *Term, _ int, left, right int32) int32 {
	op := callOp
	if t.form == LambdaForm {
		op, right = lambdaOp, 1
	}
	at := c.emit(t, op, left, right)
	switch {
	case t.reach > 0:
	case op == lambdaOp:
		return c.global(t, valueOp, c.add(closureCell, at, 0, 0))
	case c.shareCalls:
		return c.global(t, sharedOp, c.add(thunkCell, at, 0, 0))
	default:
		c.closed[t] = at
	}
	return at
}

// combinator compiles what is left of a rule once it has been given some arguments.
// Its λs read back as the combinator applied to those arguments, not as λs.
func (c *compiler) combinator(rule, combinator *Term, given int) int32 {
	if rule.form != LambdaForm {
		body, _ := c.compile(rule) // a spent budget fails the whole compilation
		return body
	}
	source := combinator
	for i := range given {
		source = Call(source, Bound(given-1-i))
	}
	var steps int32
	if source.wants == 1 { // the rule is one step, taken with the last argument
		steps = 1
	}
	return c.emit(source, lambdaOp, c.combinator(rule.left, combinator, given+1), steps)
}

func (c *compiler) global(t *Term, op opcode, r ref) int32 {
	c.globals = append(c.globals, r)
	c.closed[t] = c.emit(t, op, int32(len(c.globals)-1), 0)
	c.b.Work(8)
	return c.closed[t]
}

func (c *compiler) emit(source *Term, op opcode, a, b int32) int32 {
	switch n := len(c.code); {
	case n == maxInstructions:
		c.b.TooLarge("the term is past the limit of %d nodes", maxInstructions)
	case n == cap(c.code): // append would grow a long slice by too little
		grow(c.b, &c.code, 2*n+32)
		grow(c.b, &c.sources, 2*n+32)
	}
	c.code, c.sources = append(c.code, instruction{op, a, b}), append(c.sources, source)
	return int32(len(c.code) - 1)
}
