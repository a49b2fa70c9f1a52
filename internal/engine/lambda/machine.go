package lambda

import "github.com/machinectl/machinectl/internal/engine"

// The machine evaluates a term to a closure, or to a variable applied to arguments. It
// is used when only the answer is wanted. It is Krivine's machine: arguments wait on a
// stack, and a λ moves one into its environment. That move is its step.
//
// By need, a thunk is overwritten with its value. By value, an argument is evaluated
// before it is stacked, and so before the function; the order cannot show, because a
// call has a value only if both have.

type machine struct {
	heap
	code    []instruction
	sources []*Term  // what each instruction reads back as
	symbols []*Term  // the free variables
	passing Strategy // ByName, ByValue or ByNeed
	subst   *substituter

	calls     int64
	nextProbe int64
	looping   bool // set once the run is proved never to end
}

// newMachine returns a machine with a thunk of t held on its stack, or nil if b is spent.
func newMachine(b *engine.Budget, t *Term, passing Strategy, shareCalls bool) *machine {
	m := &machine{passing: passing, subst: newSubstituter(b), nextProbe: firstProbe}
	m.heap = heap{b: b, cells: make([]cell, 1, firstCells), stack: make([]frame, 0, firstCells)}
	c := compiler{machine: m, closed: map[*Term]int32{}, shareCalls: shareCalls}
	start, ok := c.compile(t)
	if !ok {
		return nil
	}
	m.push(heldFrame, m.add(thunkCell, start, 0, 0))
	return m
}

func (m *machine) symbol(t *Term) ref {
	m.symbols = append(m.symbols, t)
	return m.add(freeCell, int32(len(m.symbols)-1), 0, 0)
}

// registers say what the machine does next: run an instruction in an environment, or,
// if at is inHand, use the cell r.
type registers struct {
	at int32
	r  ref
}

const inHand = -1

// evaluate finds the value of a cell applied to arguments. It fails when the budget is
// spent or the machine is looping.
func (m *machine) evaluate(r ref, args ...ref) (ref, bool) {
	// A longer burst would gain nothing, and would delay the check of the limits.
	const longestBurst = 1 << 14
	m.push(heldFrame, 0)
	for i := range args {
		m.push(argumentFrame, args[len(args)-1-i])
	}
	for now := (registers{inHand, r}); ; {
		m.push(heldFrame, now.r)
		if !m.makeRoom() {
			return 0, false
		}
		now.r = m.pop()
		fuel := min(m.room(), longestBurst)
		allowed := m.b.Allowance(int64(fuel))
		burst := m.burst(&now, fuel, allowed)
		m.calls += burst.calls
		switch {
		case !m.b.Spend(burst.calls) || !m.b.Work(burst.work):
			return 0, false
		case burst.end == finished:
			m.pop()
			return now.r, true
		case (burst.end == outOfSteps || m.calls >= m.nextProbe) && m.provesLoop(now):
			return 0, false
		case burst.end == outOfSteps:
			return 0, m.b.OutOfSteps()
		}
	}
}

type ending uint8

const (
	outOfFuel ending = iota
	outOfSteps
	finished
)

type progress struct {
	end   ending
	calls int64
	work  int
}

// burst is the machine's inner loop, kept in one piece so that its state stays in
// registers. A round adds at most one cell and one frame, and fuel bounds the rounds,
// so nothing in it checks for room.
func (m *machine) burst(now *registers, fuel int, allowed int64) progress {
	code, cells, stack := m.code, m.cells[:cap(m.cells)], m.stack[:cap(m.stack)]
	free, top := ref(len(m.cells)), len(m.stack)-1
	at, r := now.at, now.r
	p := progress{work: fuel}
rounds:
	for ; fuel > 0; fuel-- {
		if at != inHand {
			switch in := code[at]; in.op {
			case callOp:
				next := argumentFrame.on(free)
				at = in.a
				switch arg := code[in.b]; {
				case arg.op == variableOp:
					next = argumentFrame.on(lookUp(cells, r, arg.a))
					fuel -= int(arg.a >> 3)
				case arg.op == lambdaOp:
					cells[free] = cell{header(closureCell, in.b), 0, r}
					free++
				case arg.op != valueOp && m.passing == ByValue:
					cells[free] = cell{header(thunkCell, in.a), 0, r}
					next, at = functionFrame.on(free), in.b
					free++
				case arg.op == callOp:
					cells[free] = cell{header(thunkCell, in.b), 0, r}
					free++
				default:
					next = argumentFrame.on(m.globals[arg.a])
				}
				top++
				stack[top] = next
				continue
			case lambdaOp:
				if f := stack[top]; f.action() == argumentFrame && p.calls < allowed {
					cells[free] = cell{uint32(bindingCell), f.ref(), r}
					at, r = in.a, free
					free, top, p.calls = free+1, top-1, p.calls+int64(in.b)
				} else {
					cells[free] = cell{header(closureCell, at), 0, r}
					at, r = inHand, free
					free++
				}
				continue
			case variableOp:
				at, r = inHand, lookUp(cells, r, in.a)
				fuel -= int(in.a >> 3)
			default:
				at, r = inHand, m.globals[in.a]
			}
		}

		c, f := cells[r], stack[top]
		switch {
		case c.tag() == forwardCell:
			r = c.a
		case c.tag() == thunkCell:
			switch {
			case m.passing == ByName:
			case f.action() == updateFrame: // both have one value, so a tail call takes no stack
				cells[r] = cell{uint32(forwardCell), f.ref(), 0}
			default:
				cells[r] = cell{header: uint32(busyCell)}
				top++
				stack[top] = updateFrame.on(r)
			}
			at, r = c.number(), c.b
		case f.action() == argumentFrame && c.tag() == closureCell:
			in := code[c.number()]
			if p.calls+int64(in.b) > allowed {
				p.end = outOfSteps
				break rounds
			}
			cells[free] = cell{uint32(bindingCell), f.ref(), c.b}
			at, r = in.a, free
			free, top, p.calls = free+1, top-1, p.calls+int64(in.b)
		case f.action() == argumentFrame:
			cells[free] = cell{uint32(stuckCell), r, f.ref()}
			r, free, top = free, free+1, top-1
		case f.action() == updateFrame:
			cells[f.ref()] = cell{uint32(forwardCell), r, 0}
			top--
		case f.action() == functionFrame:
			stack[top] = argumentFrame.on(r)
			at, r = cells[f.ref()].number(), cells[f.ref()].b
		default:
			p.end = finished
			break rounds
		}
	}
	m.cells, m.stack, *now = cells[:free], stack[:top+1], registers{at, r}
	p.work -= fuel
	return p
}

func lookUp(cells []cell, env ref, index int32) ref {
	for ; index > 0; index-- {
		env = cells[env].b
	}
	return cells[env].a
}
