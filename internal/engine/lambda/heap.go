package lambda

import (
	"unsafe"

	"github.com/machinectl/machinectl/internal/engine"
)

// The machine keeps its values in a heap of its own, with Cheney's copying collector.
// Nearly all of them die at once, so allocation is a store and an increment in memory
// that stays in the cache: several times faster than Go's general allocator.

const (
	// firstCells keeps a small run cheap to set up, and cachedCells is the size to which
	// a longer one grows even if little stays alive.
	firstCells, cachedCells = 1 << 8, 1 << 15
	// maxCells leaves a frame room for its tag.
	maxCells = 1 << (32 - frameBits)
)

// A ref is the place of a cell. The empty environment is 0.
type ref uint32

// A cell is a tag with a number, and two references.
type cell struct {
	header uint32
	a, b   ref
}

type tag uint32

const tagBits = 3

const (
	bindingCell  tag = iota // an environment: the value a, then the environment b
	closureCell             // the λ at instruction number, in the environment b; a may be a note
	thunkCell               // instruction number, to be evaluated in the environment b
	busyCell                // a thunk that is being evaluated
	forwardCell             // the same as a
	freeCell                // the symbol of that number
	stuckCell               // a, which is not a function, applied to b; number may be a note
	numberedCell            // a note, or the variable of the λ that is number deep in a result
)

func header(t tag, number int32) uint32 { return uint32(number)<<tagBits | uint32(t) }

func (c cell) tag() tag      { return tag(c.header & (1<<tagBits - 1)) }
func (c cell) number() int32 { return int32(c.header >> tagBits) }

// A frame is a reference on the stack, with what to do with it.
type frame uint32

const frameBits = 2

const (
	argumentFrame frame = iota // apply the value in hand to it
	updateFrame                // make that thunk the value in hand
	functionFrame              // evaluate that thunk, and apply it to the value in hand
	heldFrame                  // stop: it belongs to whoever started the machine
)

func (f frame) on(r ref) frame { return frame(r)<<frameBits | f }
func (f frame) action() frame  { return f & (1<<frameBits - 1) }
func (f frame) ref() ref       { return ref(f >> frameBits) }

// A heap is the cells, and the roots from which the live ones are reached. Collection
// moves cells, so a reference outlasts it only on the stack or among the globals.
type heap struct {
	b            *engine.Budget
	cells, spare []cell
	stack        []frame
	globals      []ref
}

func (h *heap) add(t tag, number int32, a, b ref) ref {
	h.cells = append(h.cells, cell{header(t, number), a, b})
	return ref(len(h.cells) - 1)
}

func (h *heap) push(action frame, r ref) { h.stack = append(h.stack, action.on(r)) }

func (h *heap) pop() ref {
	top := h.stack[len(h.stack)-1]
	h.stack = h.stack[:len(h.stack)-1]
	return top.ref()
}

// follow passes over forwarding cells.
func (h *heap) follow(r ref) ref {
	for h.cells[r].tag() == forwardCell {
		r = h.cells[r].a
	}
	return r
}

// room is how many more cells, and as many frames, fit.
func (h *heap) room() int { return min(cap(h.cells)-len(h.cells), cap(h.stack)-len(h.stack)) }

// makeRoom sees to it that there is some room. It fails when the budget is spent.
func (h *heap) makeRoom() bool {
	const least = 64
	if cap(h.stack)-len(h.stack) < least && !grow(h.b, &h.stack, 2*cap(h.stack)+least) {
		return false
	}
	if cap(h.cells)-len(h.cells) >= least {
		return true
	}
	if !h.collect() {
		return false
	}
	// Collecting costs the live cells and the roots, so the room left must pay for that.
	want := max(2*len(h.cells)+(len(h.stack)+len(h.globals))/2+least, min(4*cap(h.cells), cachedCells))
	if want <= cap(h.cells) {
		return true
	}
	if want += want / 4; want > maxCells {
		return h.b.TooLarge("needs more than the limit of %d cells", maxCells)
	}
	h.spare = nil
	return grow(h.b, &h.cells, want)
}

// grow gives a slice a new capacity, if the memory limit allows it.
func grow[T any](b *engine.Budget, s *[]T, capacity int) bool {
	var item T
	if !b.Room(int64(capacity) * int64(unsafe.Sizeof(item))) {
		return false
	}
	*s = append(make([]T, 0, capacity), *s...)
	return true
}

func (h *heap) collect() bool {
	if h.spare = h.spare[:0]; cap(h.spare) < cap(h.cells) && !grow(h.b, &h.spare, cap(h.cells)) {
		return false
	}
	h.spare = append(h.spare, cell{})
	for i, r := range h.globals {
		h.globals[i] = h.rescue(r)
	}
	for i, f := range h.stack {
		h.stack[i] = f.action().on(h.rescue(f.ref()))
	}
	for i := 1; i < len(h.spare); i++ {
		c := &h.spare[i]
		c.a, c.b = h.rescue(c.a), h.rescue(c.b)
		if i%cachedCells == 0 && !h.b.Work(cachedCells) {
			return false
		}
	}
	h.cells, h.spare = h.spare, h.cells
	return h.b.Work(len(h.stack) + len(h.globals))
}

// moved is the header of a cell that has been copied to a.
const moved = 1<<tagBits | uint32(forwardCell)

// rescue copies a cell to the spare space, once, and returns its new place.
func (h *heap) rescue(r ref) ref {
	for r != 0 {
		c := &h.cells[r]
		switch c.header {
		case moved:
			return c.a
		case uint32(forwardCell):
			r = c.a
		default:
			h.spare = append(h.spare, *c)
			c.header, c.a = moved, ref(len(h.spare)-1)
			return c.a
		}
	}
	return 0
}
