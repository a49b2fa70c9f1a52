package turing

// A macro machine (Marxen and Buntrock, 1990) runs a machine with one line tape on
// blocks of cells. Its core is the state, the side that the head faces, and the block
// just behind the head. The rest of the tape is two stacks of repetitions, each a
// block and how often it is repeated. A hop is all that the machine does on the core's
// block and the next until it leaves them, and is worked out once. A hop that leaves the
// core as it was crosses a whole repetition at once, and lemma.go goes further still.
//
// It is used when race.go finds a block size at which it outruns the packed stepper.

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// hopWork is the cost of a known hop, and newHopWork that of entering a new one, in
	// steps of the packed stepper.
	hopWork, newHopWork = 24, 300
	// maxHops bounds the hops of one macro machine. One that needs more has no pattern.
	maxHops = 1 << 14
	// maxHopSteps bounds the steps of one hop, so that a lemma's sums fit 64 bits.
	maxHopSteps = 1 << 24
)

// A block is the number of some cells. Block 0 is blank.
type block int32

// A side is 0 for left or 1 for right.
type side uint8

const leftSide, rightSide side = 0, 1

func (s side) opposite() side { return 1 - s }

type core struct {
	state int32
	back  block
	faces side
}

// A pose is what a macro machine knows of a core.
type pose struct {
	core
	hops   map[block]*hop // by the block that is read
	lemmas []*lemma
}

// A hop pops the block that the head faces, and pushes one behind the new core.
type hop struct {
	to     *pose
	pushed block
	steps  int64
}

type repetition struct {
	block block
	count number.Int
}

type macro struct {
	r     *run
	size  int         // cells in a block
	limit *number.Int // on steps, if there is one

	blocks   [][]Symbol
	blockIDs map[string]block
	poses    map[core]*pose
	hops     int

	pose   *pose
	stacks [2][]repetition // the top is nearest the head; below the bottom all is blank
	steps  number.Int
	origin int        // where the left stack began at first
	grown  number.Int // blocks by which it has grown to the left since

	prover prover
	cycle  cycleMark
	last   window // where the run has ended
	proof  string
}

// newMacro starts a macro machine from a run's configuration.
func (r *run) newMacro(size int, limit *number.Int) *macro {
	m := &macro{r: r, size: size, limit: limit, blockIDs: map[string]block{}, poses: map[core]*pose{}, steps: number.Of(r.steps)}
	t, cells := &r.tapes[0], make([]Symbol, size)
	blockAt := func(x int) block {
		for i := range cells {
			cells[i] = t.at(point{x: x + i})
		}
		return m.block(cells)
	}
	m.block(cells)
	head, back := t.head.x, t.head.x-size
	m.origin = back - max(back-t.span.lo.x+size-1, 0)/size*size
	for x := m.origin; x < back; x += size {
		m.push(leftSide, blockAt(x), number.Of(1))
	}
	for x := head + (t.span.hi.x-head)/size*size; x >= head; x -= size {
		m.push(rightSide, blockAt(x), number.Of(1))
	}
	m.pose = m.poseOf(core{int32(r.state), blockAt(back), rightSide})
	r.b.Work(t.size())
	return m
}

func (m *macro) block(cells []Symbol) block {
	key := make([]byte, 0, 2*maxBlockSize)
	for _, s := range cells {
		key = binary.LittleEndian.AppendUint16(key, uint16(s))
	}
	id, ok := m.blockIDs[string(key)]
	if !ok {
		id = block(len(m.blocks))
		m.blockIDs[string(key)], m.blocks = id, append(m.blocks, slices.Clone(cells))
	}
	return id
}

func (m *macro) poseOf(c core) *pose {
	if m.poses[c] == nil {
		m.poses[c] = &pose{core: c, hops: map[block]*hop{}}
	}
	return m.poses[c]
}

// The arithmetic below fails only once the budget is spent, which the next hop notices.

func (m *macro) add(x, y number.Int) number.Int { z, _ := number.Add(m.r.b, x, y); return z }
func (m *macro) sub(x, y number.Int) number.Int { z, _ := number.Sub(m.r.b, x, y); return z }
func (m *macro) mul(x, y number.Int) number.Int { z, _ := number.Mul(m.r.b, x, y); return z }
func (m *macro) quo(x, y number.Int) number.Int { z, _ := number.Quo(m.r.b, x, y); return z }

// allows reports whether the step limit leaves room for more steps.
func (m *macro) allows(steps number.Int) bool {
	return m.limit == nil || m.add(m.steps, steps).Cmp(*m.limit) <= 0
}

func (m *macro) push(s side, b block, count number.Int) {
	if n := len(m.stacks[s]); n > 0 && m.stacks[s][n-1].block == b {
		m.stacks[s][n-1].count = m.add(m.stacks[s][n-1].count, count)
	} else {
		m.stacks[s] = append(m.stacks[s], repetition{b, count})
	}
}

// facing is the repetition that the head faces. It has a count of 0 beyond the stack.
func (m *macro) facing() repetition {
	if stack := m.stacks[m.pose.faces]; len(stack) > 0 {
		return stack[len(stack)-1]
	}
	return repetition{}
}

// pop takes blocks off the repetition that the head faces.
func (m *macro) pop(count number.Int) {
	s := m.pose.faces
	switch n := len(m.stacks[s]); {
	case n > 0 && m.stacks[s][n-1].count.Cmp(count) > 0:
		m.stacks[s][n-1].count = m.sub(m.stacks[s][n-1].count, count)
	case n > 0:
		m.stacks[s] = m.stacks[s][:n-1]
	case s == leftSide:
		m.grown = m.add(m.grown, count)
	}
}

// advance goes on for about that much work. It may give up sooner, and return going,
// at a hop that it cannot afford.
func (m *macro) advance(work int64) status {
	b := m.r.b
	for end := b.Worked() + work; b.Worked() < end; {
		if !b.Work(hopWork) {
			return spent
		}
		if m.cycles() || m.leap() == looping {
			return looping
		}
		read := m.facing()
		h := m.pose.hops[read.block]
		if h == nil || !m.allows(number.Of(h.steps)) {
			var s status
			if h, s = m.workOut(read.block, work); h == nil {
				return s
			}
		}
		if m.take(h, read.count) == looping {
			return looping
		}
	}
	return going
}

// take makes a hop that the step limit allows, across as much of the repetition as it can.
func (m *macro) take(h *hop, count number.Int) status {
	times, each := number.Of(1), number.Of(h.steps)
	if h.to == m.pose {
		if count.Sign() == 0 {
			way := describeShift(point{x: m.size * (2*int(m.pose.faces) - 1)})
			return m.loops("it repeats the same %s for ever, moving %s each time", wording.Plural(h.steps, "step"), way)
		}
		times = count
		if !m.allows(m.mul(times, each)) {
			times = m.quo(m.sub(*m.limit, m.steps), each)
		}
	}
	m.pop(times)
	m.push(h.to.faces.opposite(), h.pushed, times)
	m.pose, m.steps = h.to, m.add(m.steps, m.mul(times, each))
	return going
}

func (m *macro) loops(format string, args ...any) status {
	m.proof = fmt.Sprintf("from step %v, in state %s, ", m.steps, wording.Quote(m.r.m.States[m.pose.state].Name)) + fmt.Sprintf(format, args...)
	return looping
}

// workOut finds the hop on a block. If there is none to take, the status says why:
// going if it would cost too much more than the given work, or else how the run ends.
func (m *macro) workOut(read block, work int64) (*hop, status) {
	if m.hops >= maxHops {
		return nil, going
	}
	w, most := m.window(read), min(work, maxHopSteps)
	limited := !m.allows(number.Of(most))
	if limited {
		most, _ = m.sub(*m.limit, m.steps).Int64()
	}
	switch s := w.run(m.r, most); {
	case !m.r.b.Work(newHopWork + 2*int(w.steps)):
		return nil, spent
	case s == going:
		return m.enter(read, w), going
	case s == looping:
		return nil, m.loops("it stays within %d cells, and comes back to the same configuration", len(w.cells))
	case s == stopped || limited:
		m.pop(number.Of(1))
		m.last, m.steps = w, m.add(m.steps, number.Of(w.steps))
		return nil, s
	}
	return nil, going
}

// window lays out the core's block and the one that is read.
func (m *macro) window(read block) window {
	back, next := m.blocks[m.pose.back], m.blocks[read]
	if m.pose.faces == rightSide {
		return window{cells: slices.Concat(back, next), head: m.size, state: int(m.pose.state)}
	}
	return window{cells: slices.Concat(next, back), head: m.size - 1, state: int(m.pose.state)}
}

// enter records the hop that has left a window.
func (m *macro) enter(read block, w window) *hop {
	halves, exit := [2]block{m.block(w.cells[:m.size]), m.block(w.cells[m.size:])}, rightSide
	if w.head < 0 {
		exit = leftSide
	}
	h := &hop{m.poseOf(core{int32(w.state), halves[exit], exit}), halves[exit.opposite()], w.steps}
	m.pose.hops[read] = h
	m.hops++
	return h
}

// remains is the tape, given the window that lies between the two stacks.
func (m *macro) remains(w window) rowRemains {
	t := rowRemains{head: scaled(m.grown.Big(), -m.size)}
	t.head.Add(t.head, big.NewInt(int64(m.origin+w.head)))
	for _, p := range m.stacks[leftSide] {
		s := stretch{m.blocks[p.block], p.count.Big()}
		t.behind = append(t.behind, s)
		t.head.Add(t.head, s.length())
	}
	t.behind, t.ahead = append(t.behind, once(w.cells[:w.head])), []stretch{once(w.cells[w.head:])}
	for _, p := range slices.Backward(m.stacks[rightSide]) {
		t.ahead = append(t.ahead, stretch{m.blocks[p.block], p.count.Big()})
	}
	return t
}
