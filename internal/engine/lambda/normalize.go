package lambda

// A normalizer finds a normal form by evaluation: it evaluates a term by need, and then
// the arguments of a variable, or the body of a λ applied to a new variable. That finds
// the normal form whenever there is one, as leftmost outermost reduction does.
//
// The cells that it will come back to are held on the machine's stack.
type normalizer struct {
	*machine
	tasks     pile[task]
	terms     pile[*Term] // finished parts, the last on top
	depth     int         // λs around the part being read
	variables variables
	notes     []note
	slab      []Term
}

type task uint8

const (
	readHeld     task = iota // evaluate the held cell, and start on its term
	readArgument             // the function of the held stuck call is finished
	makeCall
	makeLambda // of the held closure
	takeNote   // remember the finished part as the held cell's term
)

// A note is the normal form of a cell, so that a value with many uses is read once.
type note struct {
	term  *Term
	depth int
}

// normalForm is that of the held cell, or nil if the machine fails.
func (m *machine) normalForm() *Term {
	n := normalizer{machine: m, notes: make([]note, 1)}
	for n.tasks.push(readHeld); !n.tasks.empty(); {
		if !n.do(n.tasks.pop()) || !m.b.Work(2) {
			return nil
		}
	}
	return n.terms.pop()
}

func (n *normalizer) do(next task) bool {
	switch next {
	case readHeld:
		value, ok := n.evaluate(n.pop())
		if !ok {
			return false
		}
		n.start(value)
	case readArgument:
		n.startArgument(n.pop(), *n.terms.peek())
	case makeCall:
		arg := n.terms.pop()
		n.terms.push(n.call(n.terms.pop(), arg))
	case makeLambda:
		n.depth--
		closure := n.cells[n.stack[len(n.stack)-1].ref()]
		n.terms.push(Lambda(n.sources[closure.number()].name, n.terms.pop()))
	case takeNote:
		n.remember(n.pop(), *n.terms.peek())
	}
	return true
}

func (n *normalizer) start(value ref) {
	switch c := n.cells[value]; {
	case c.tag() == freeCell:
		n.terms.push(n.symbols[c.number()])
	case c.tag() == numberedCell:
		n.terms.push(n.variables.at(n.depth - 1 - int(c.number())))
	case n.noteOn(c) != 0:
		known := n.notes[n.noteOn(c)]
		n.terms.push(n.subst.move(known.term, n.depth-known.depth))
	case c.tag() == stuckCell && n.isVariable(c.a): // the same as below, in fewer moves
		n.start(c.a)
		n.tasks.push(makeCall)
		n.read(c.b)
	case c.tag() == stuckCell:
		n.push(heldFrame, value)
		n.tasks.push(readArgument)
		n.read(c.a)
	default:
		n.startFunction(value)
	}
}

func (n *normalizer) isVariable(r ref) bool {
	return n.cells[r].tag() == freeCell || n.cells[r].tag() == numberedCell
}

// read has a cell read next.
func (n *normalizer) read(r ref) {
	n.push(heldFrame, r)
	n.tasks.push(readHeld)
}

// startArgument holds on to the call only if it may fork: a long chain of calls can
// then be collected as it is read.
func (n *normalizer) startArgument(call ref, function *Term) {
	if function.size >= largePart {
		n.push(heldFrame, call)
		n.tasks.push(takeNote)
	}
	n.tasks.push(makeCall)
	n.read(n.cells[call].b)
}

func (n *normalizer) startFunction(closure ref) {
	c := n.cells[closure]
	source := n.sources[c.number()]
	if source.reach == 0 && !source.has(redexAnywhere) {
		n.terms.push(source)
		return
	}
	n.push(heldFrame, closure)
	n.tasks.push(takeNote)
	if source.form != LambdaForm {
		n.startCombinator(source, c.b)
		return
	}
	env := n.add(bindingCell, 0, n.add(numberedCell, int32(n.depth), 0, 0), c.b)
	n.depth++
	n.tasks.push(makeLambda)
	n.read(n.add(thunkCell, n.code[c.number()].a, 0, env))
}

// startCombinator reads the arguments that a combinator has so far.
func (n *normalizer) startCombinator(source *Term, env ref) {
	for ; source.form == CallForm; source, env = source.left, n.cells[env].b {
		n.tasks.push(makeCall)
		n.read(n.cells[env].a)
	}
	n.terms.push(source)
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

func (n *normalizer) call(f, arg *Term) *Term {
	const largestSlab = 1 << 12
	if len(n.slab) == cap(n.slab) {
		n.slab = make([]Term, 0, min(2*cap(n.slab)+4, largestSlab))
	}
	n.slab = appendCall(n.slab, f, arg)
	return &n.slab[len(n.slab)-1]
}
