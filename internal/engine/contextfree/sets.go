package contextfree

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/grammar"
)

// A set is some words of one length: a state of a minimal acyclic automaton. A table makes
// each state once, so two sets have the same words just if they are the same number.
type set int32

const (
	unknownSet set = iota - 1
	noWords
	emptyWord // the set of that word alone
)

// An arc leads from a set to what follows one terminal in its words, which is never noWords.
type arc struct {
	terminal int32
	to       set
}

// A setTable holds sets, and remembers operations on them, as a package of binary decision
// diagrams does. Once its budget is spent results mean nothing and none is remembered, so it
// can go on with another.
type setTable struct {
	budget *engine.Budget
	// arcs has each set at the index that is its number: first an arc whose terminal is the
	// number of its arcs, and then those in the order of the terminals. The time goes on
	// fetching memory, so a set is kept in one place.
	arcs    []arc
	slots   []slot // a hash table of the sets by their arcs
	count   int    // of the slots in use
	cache   []cached
	scratch []arc // a stack of the arcs of the sets being made
}

// A slot is free if its set is noWords.
type slot struct {
	hash uint32
	set  set
}

type operation uint8

const (
	opUnion operation = iota + 1
	opConcat
	opSubset
)

// A cached result gives way to any other with the same hash.
type cached struct {
	x, y, result set
	op           operation
}

const (
	firstSlots = 1 << 8
	// mostCached keeps the cache to 4 MiB, and mostArcs the numbers of the sets to 32 bits.
	mostCached = 1 << 18
	mostArcs   = 1 << 29
	// operationWork is the cost of a result that is not remembered, beside its arcs.
	operationWork = 6
	golden        = 0x9e3779b97f4a7c15
)

func newSetTable() *setTable {
	return &setTable{arcs: make([]arc, emptyWord+1), slots: make([]slot, firstSlots), cache: make([]cached, firstSlots)}
}

func (t *setTable) arcsOf(s set) []arc { return t.arcs[s+1:][:t.arcs[s].terminal] }

// finish makes the set of the arcs on the scratch stack from base up, and takes them off.
func (t *setTable) finish(base int) set {
	arcs := t.scratch[base:]
	t.scratch = t.scratch[:base]
	if !t.budget.Work(operationWork + len(arcs)) {
		return noWords
	}
	hash := hashOf(arcs)
	for i := hash; ; i++ {
		s := &t.slots[i&uint32(len(t.slots)-1)]
		if s.set == noWords {
			made := t.store(arcs)
			if made == noWords {
				return noWords
			}
			*s = slot{hash, made}
			t.count++
			t.makeRoom()
			return made
		}
		if s.hash == hash && slices.Equal(t.arcsOf(s.set), arcs) {
			return s.set
		}
	}
}

func hashOf(arcs []arc) uint32 {
	var hash uint64
	for _, a := range arcs {
		hash = (hash ^ hash>>29 ^ uint64(a.terminal)<<32 ^ uint64(a.to)) * golden
	}
	return uint32(hash >> 32)
}

// fits asks the memory limit for so many arcs or slots, if they are enough to matter.
func (t *setTable) fits(entries int) bool {
	const entryBytes, many = 8, 1 << 17
	return entries < many || t.budget.Room(entryBytes*int64(entries))
}

// store gives noWords if there is no room.
func (t *setTable) store(arcs []arc) set {
	s := set(len(t.arcs))
	if s > mostArcs {
		t.budget.TooLarge("the automata are past the limit of %d arcs", mostArcs)
	}
	if len(t.arcs)+len(arcs) >= cap(t.arcs) {
		room := 3*len(t.arcs) + len(arcs) // append would copy more often
		if !t.fits(room) {
			return noWords
		}
		t.arcs = append(make([]arc, 0, room), t.arcs...)
	}
	t.arcs = append(t.arcs, arc{terminal: int32(len(arcs))})
	t.arcs = append(t.arcs, arcs...)
	return s
}

// makeRoom doubles the hash table when it is three quarters full, and the cache with it.
func (t *setTable) makeRoom() {
	if 4*t.count < 3*len(t.slots) || !t.fits(2*len(t.slots)) {
		return
	}
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		i := s.hash
		for s.set != noWords && t.slots[i&mask].set != noWords {
			i++
		}
		if s.set != noWords {
			t.slots[i&mask] = s
		}
	}
	if len(t.cache) < mostCached {
		t.cache = slices.Repeat(t.cache, 2) // a result's new place is one of the two copies of its old one
	}
}

func (t *setTable) entry(op operation, x, y set) *cached {
	hash := (uint64(x)<<32 | uint64(y)<<2 | uint64(op)) * golden
	hash = (hash ^ hash>>32) * golden
	return &t.cache[int(hash>>40)&(len(t.cache)-1)]
}

func (t *setTable) recall(op operation, x, y set) (set, bool) {
	c := t.entry(op, x, y)
	return c.result, c.op == op && c.x == x && c.y == y
}

func (t *setTable) remember(op operation, x, y, result set) set {
	if t.budget.Err() == nil {
		*t.entry(op, x, y) = cached{x, y, result, op}
	}
	return result
}

// prefixed is the words of rest, each after a terminal.
func (t *setTable) prefixed(terminal symbol, rest set) set {
	if rest == noWords {
		return noWords
	}
	t.scratch = append(t.scratch, arc{int32(terminal.Index()), rest})
	return t.finish(len(t.scratch) - 1)
}

// union joins two sets of the same length.
func (t *setTable) union(x, y set) set {
	if x > y {
		x, y = y, x
	}
	if x == noWords || x == y || t.budget.Err() != nil {
		return y
	}
	if result, known := t.recall(opUnion, x, y); known {
		return result
	}
	base := len(t.scratch)
	left, right := t.arcsOf(x), t.arcsOf(y)
	for len(left) > 0 && len(right) > 0 {
		switch next := left[0]; {
		case next.terminal < right[0].terminal:
			t.scratch = append(t.scratch, next)
			left = left[1:]
		case next.terminal > right[0].terminal:
			t.scratch = append(t.scratch, right[0])
			right = right[1:]
		default:
			next.to = t.union(next.to, right[0].to)
			t.scratch = append(t.scratch, next)
			left, right = left[1:], right[1:]
		}
	}
	t.scratch = append(t.scratch, left...)
	t.scratch = append(t.scratch, right...)
	// Often one includes the other, and no search of the table is needed.
	for _, s := range [2]set{x, y} {
		if slices.Equal(t.scratch[base:], t.arcsOf(s)) {
			t.budget.Work(operationWork / 2)
			t.scratch = t.scratch[:base]
			return t.remember(opUnion, x, y, s)
		}
	}
	return t.remember(opUnion, x, y, t.finish(base))
}

// concat is each word of x followed by each of y.
func (t *setTable) concat(x, y set) set {
	switch {
	case x == noWords || y == noWords || t.budget.Err() != nil:
		return noWords
	case x == emptyWord:
		return y
	case y == emptyWord:
		return x
	}
	if result, known := t.recall(opConcat, x, y); known {
		return result
	}
	base := len(t.scratch)
	for _, a := range t.arcsOf(x) {
		a.to = t.concat(a.to, y)
		t.scratch = append(t.scratch, a)
	}
	return t.remember(opConcat, x, y, t.finish(base))
}

// after is what follows a terminal in the words of a set.
func (t *setTable) after(s set, terminal int32) set {
	arcs := t.arcsOf(s)
	i, found := slices.BinarySearchFunc(arcs, terminal, func(a arc, terminal int32) int { return int(a.terminal - terminal) })
	if !found {
		return noWords
	}
	return arcs[i].to
}

// subset reports whether y has every word of x, a set of the same length.
func (t *setTable) subset(x, y set) bool {
	if x == noWords || x == y {
		return true
	}
	if y == noWords || !t.budget.Work(operationWork+len(t.arcsOf(x))) {
		return false
	}
	// The cache holds sets, so it has the union, which is y just if x adds nothing.
	if result, known := t.recall(opSubset, x, y); known {
		return result == y
	}
	for _, a := range t.arcsOf(x) {
		if !t.subset(a.to, t.after(y, a.terminal)) {
			t.remember(opSubset, x, y, unknownSet)
			return false
		}
	}
	t.remember(opSubset, x, y, y)
	return true
}

// firstOutside is the first word of x, in the order of the terminals, that y lacks. It is
// nil if there is none.
func (t *setTable) firstOutside(x, y set) []symbol {
	if t.subset(x, y) {
		return nil
	}
	word := []symbol{}
	for x != emptyWord && t.budget.Err() == nil {
		for _, a := range t.arcsOf(x) {
			rest := t.after(y, a.terminal)
			if !t.subset(a.to, rest) {
				word = append(word, grammar.Terminal(int(a.terminal)))
				x, y = a.to, rest
				break
			}
		}
	}
	return word
}
