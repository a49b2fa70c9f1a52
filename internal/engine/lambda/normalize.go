package lambda

// A normalizer finds a normal form by evaluation: it evaluates a term by need, and then
// the arguments of a variable, or the body of a λ applied to a new variable. That finds
// the normal form whenever there is one, as leftmost outermost reduction does.
//
// The cells that it will come back to are held on the machine's stack.
type normalizer struct {
	*machine
	tasks    stack[task]
	finished *Term // the part that was read last
	// waiting is the innermost call whose argument is being read. Until that is done,
	// the place of its argument links it to the next such call.
	waiting   *Term
	depth     int // λs around the part being read
	variables variables
	notes     []note
	block     []Term
	// With powers, a long chain f (f (f …)) is kept as one call. Chain is how many
	// calls of one variable lead down to the waiting one.
	powers bool
	chain  int
}

type task uint8

const (
	readHeld     task = iota // evaluate the held cell, and start on its term
	readArgument             // the same, as the argument of the finished part
	finishCall
	finishLambda // of the held closure
	finishHead   // the function of the held stuck call is finished
	takeNote     // remember the finished part as the held cell's term
)

// A note is the normal form of a cell, so that a value with many uses is read once.
type note struct {
	term  *Term
	depth int
}

// normalForm is that of the held cell, or nil if the machine fails. With powers, it
// is fit only for printing.
func (m *machine) normalForm(powers bool) *Term {
	n := normalizer{machine: m, powers: powers, notes: make([]note, 1)}
	for n.tasks.push(readHeld); !n.tasks.empty(); {
		if !n.do(n.tasks.pop()) || !m.b.Work(2) {
			return nil
		}
	}
	return n.finished
}

func (n *normalizer) do(next task) bool {
	switch next {
	case readArgument:
		n.beginCall()
		fallthrough
	case readHeld:
		value, ok := n.evaluate(n.pop())
		if !ok {
			return false
		}
		n.start(value)
	case finishCall:
		call := n.waiting
		n.waiting = call.right
		call.setCall(call.left, n.finished)
		n.finished = call
	case finishLambda:
		n.depth--
		closure := n.cells[n.stack[len(n.stack)-1].ref()]
		n.finished = Lambda(n.sources[closure.number()].Name(), n.finished)
	case finishHead:
		n.startArgument(n.pop())
	case takeNote:
		n.remember(n.pop(), n.finished)
	}
	return true
}

// plan has a task done next, on a cell.
func (n *normalizer) plan(t task, r ref) {
	n.push(heldFrame, r)
	n.tasks.push(t)
}

func (n *normalizer) start(value ref) {
	switch c := n.cells[value]; {
	case c.tag() == freeCell:
		n.finished = n.symbols[c.number()]
	case c.tag() == numberedCell:
		n.finished = n.variables.at(n.depth - 1 - int(c.number()))
	case n.noteOn(c) != 0:
		known := n.notes[n.noteOn(c)]
		n.finished = n.subst.move(known.term, n.depth-known.depth)
	case c.tag() == closureCell:
		n.startFunction(value)
	case n.cells[c.a].tag() == stuckCell:
		n.plan(finishHead, value)
		n.plan(readHeld, c.a)
	default:
		n.start(c.a) // a variable
		n.startArgument(value)
	}
}

// startArgument holds on to the call only if it may fork: a long chain of calls can
// then be collected as it is read.
func (n *normalizer) startArgument(call ref) {
	if n.finished.size >= largePart {
		n.plan(takeNote, call)
	}
	n.plan(readArgument, n.cells[call].b)
}

func (n *normalizer) beginCall() {
	const largestBlock = 1 << 12
	if n.powers && n.extendPower() {
		return
	}
	if len(n.block) == cap(n.block) {
		n.block = make([]Term, 0, min(2*cap(n.block)+4, largestBlock))
	}
	call := nextCall(&n.block)
	call.left, call.right, n.waiting = n.finished, n.waiting, call
	n.tasks.push(finishCall)
}

func (n *normalizer) startFunction(closure ref) {
	c := n.cells[closure]
	source := n.sources[c.number()]
	if source.reach == 0 && !source.has(redexAnywhere) {
		n.finished = source
		return
	}
	n.plan(takeNote, closure)
	if source.form != LambdaForm {
		n.startCombinator(source, c.b)
		return
	}
	env := n.add(bindingCell, 0, n.add(numberedCell, int32(n.depth), 0, 0), c.b)
	n.depth++
	n.tasks.push(finishLambda)
	n.plan(readHeld, n.add(thunkCell, n.code[c.number()].a, 0, env))
}

// startCombinator reads the arguments that a combinator has so far.
func (n *normalizer) startCombinator(source *Term, env ref) {
	for ; source.form == CallForm; source, env = source.left, n.cells[env].b {
		n.plan(readArgument, n.cells[env].a)
	}
	n.finished = source
}

func (n *normalizer) noteOn(c cell) int32 {
	if c.tag() == closureCell {
		return n.cells[c.a].number()
	}
	return c.number()
}

func (n *normalizer) remember(r ref, t *Term) {
	if t.size < largePart {
		return
	}
	number := int32(len(n.notes))
	n.notes = append(n.notes, note{t, n.depth})
	if n.cells[r].tag() == closureCell {
		noted := n.add(numberedCell, number, 0, 0)
		n.cells[r].a = noted
	} else {
		n.cells[r].header = header(stuckCell, number)
	}
}
