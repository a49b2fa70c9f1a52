package turing

// The packed stepper runs a machine with one line or half tape at one table entry a
// step. It is used for any untraced run that has gone on long enough to pay for the
// table. It works in bursts on the stepper's own tape, and leaves to the stepper all
// that is rare: the first use of an entry, and what happens at the edge of the cells
// seen. So the table fills as it is used, and rules are recorded as they first fire.
//
// The watcher costs the burst nothing but a digest and a comparison, which the
// processor works out while it waits for the next entry.

import "math"

const (
	// maxPacked bounds the entries of the table, at 32 MiB.
	maxPacked = 1 << 22
	// maxBurst is how many steps may pass between looks at the budget.
	maxBurst = 1 << 18
)

// An entry is the rule for one state and symbol, in one word so that it takes one load:
// the move, the symbol to write, and where the next state's row starts, which is never 0.
// It is 0 until it is known.
type entry int64

func pack(move int, write Symbol, row uint32) entry {
	return entry(move)<<48 | entry(write)<<32 | entry(row)
}

func (e entry) move() int     { return int(e >> 48) }
func (e entry) write() Symbol { return Symbol(e >> 32) }
func (e entry) row() uint32   { return uint32(e) }

// A packedTable has a row for each state, after one that is not used.
type packedTable []entry

func (r *run) rowOf(state int) uint32 { return uint32((state + 1) * len(r.names)) }

// packFrom is the step from which the table pays for itself.
func (r *run) packFrom() int64 {
	entries := int64(len(r.m.States)+1) * int64(len(r.names))
	if r.m.Tapes > 1 || r.m.Shape == Grid || r.o.Trace != nil || entries > maxPacked {
		return math.MaxInt64
	}
	return 32 + entries/8
}

// advance is [run.stepUntil] by the faster of the two steppers.
func (r *run) advance(steps int64) status {
	if s := r.stepUntil(min(steps, r.packFrom())); s != going || r.steps >= steps {
		return s
	}
	return r.packUntil(steps)
}

func (r *run) packUntil(steps int64) status {
	if r.packed == nil {
		r.packed = make(packedTable, r.rowOf(len(r.m.States)))
	}
	s := going
	for s == going && r.steps < steps {
		if s = r.learnStep(); s == going {
			s = r.burst(steps)
		}
	}
	return s
}

// learnStep lets the stepper take a step, and enters it in the table.
func (r *run) learnStep() status {
	if i := r.rule(); i >= 0 {
		rule, read := &r.m.Rules[i], r.under[0]
		a := rule.Actions[0]
		r.packed[r.rowOf(r.state)+uint32(read)] = pack(a.Move.offset().x, a.Written(read), r.rowOf(rule.To))
	}
	return r.step()
}

// A sprint is the registers of a burst. Its head is an index into its cells.
type sprint struct {
	head   int
	row    uint32
	digest uint64
}

// burst steps within the cells seen, until there is something for the stepper or the
// watcher to look at.
func (r *run) burst(until int64) status {
	t, w := &r.tapes[0], &r.watch
	if !w.off {
		until = min(until, w.due)
	}
	allowed, first := r.b.Allowance(min(until-r.steps, maxBurst)), t.seen.lo.x
	var mark sprint
	if w.tapes != nil {
		mark = sprint{w.tapes[0].head.x - first, r.rowOf(w.state), w.tapes[0].digest}
	}
	end, left := r.packed.sprint(t.row(first, t.seen.hi.x), weight(t.seen.lo), sprint{t.head.x - first, r.rowOf(r.state), t.digest}, &mark, allowed)
	if left == allowed {
		return going
	}
	r.state, t.digest = int(end.row)/len(r.names)-1, end.digest
	r.steps += allowed - left
	if !r.b.Spend(allowed-left) || !t.moveTo(r.b, point{x: first + end.head}) {
		return spent
	}
	return r.look()
}

// sprint takes up to the allowed steps on cells, of which the first has the given weight,
// and says how many it has left.
func (table packedTable) sprint(cells []Symbol, first uint64, from sprint, mark *sprint, allowed int64) (sprint, int64) {
	head, row, digest := from.head, from.row, from.digest
	for allowed > 0 && uint(head) < uint(len(cells)) {
		read := cells[head]
		e := table[uint(row)+uint(read)]
		if e == 0 {
			break
		}
		cells[head] = e.write()
		digest += (uint64(e.write()) - uint64(read)) * (first + uint64(head))
		row = e.row()
		// Adding the move would make each step wait for the last one's entry before it
		// could read its cell. A branch lets the processor guess, and heads are predictable.
		if e < 0 {
			head--
		} else if e.move() > 0 {
			head++
		}
		allowed--
		if digest == mark.digest && head == mark.head && row == mark.row {
			break
		}
	}
	return sprint{head, row, digest}, allowed
}
