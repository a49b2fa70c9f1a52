package semantics

import (
	"cmp"
	"hash/fnv"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// maxDepth bounds how deeply a term nests. Substitution recurses to the name that it replaces,
// and this keeps that within the stack that Go allows.
const maxDepth = 1_000_000

// A class is what a term is.
type class uint8

const (
	formTerm class = iota
	numberTerm
	nameTerm
	mapTerm
	// A frameTerm is a context, from the hole outwards: the term round the hole, and the frame
	// round that or nil. It is only ever the value of a metavariable.
	frameTerm
)

// A Term is immutable, and may be shared.
type Term struct {
	form *form
	// parts are a form's slots, or a map's keys and values in turn, in order of key.
	parts []*Term
	leaf  *leaf
	// sorts are all those that the term belongs to.
	sorts sortSet
	// hash is the same for terms that differ only in bound names.
	hash uint64
	// names has a bit for each name in the term, by its hash, to pass over those without one.
	names uint32
	depth int32
	class class
	slot  int8 // of a frame's hole
}

type leaf struct {
	number number.Int
	name   string
	sort   *sort
}

func mix(hash, more uint64) uint64 {
	hash = (hash ^ more) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

// A builder makes terms, and charges for them.
type builder struct {
	*syntax
	b *engine.Budget
}

// allocate makes a term with room for its parts, in one piece of memory where they are few.
func allocate(parts int) *Term {
	if parts > 2 {
		return &Term{parts: make([]*Term, parts)}
	}
	both := new(struct {
		Term
		room [2]*Term
	})
	both.parts = both.room[:parts]
	return &both.Term
}

// finish works out all that a form's term remembers of its parts.
func (t builder) finish(term *Term, f *form) *Term {
	term.form = f
	term.hash = uint64(f.index) + 1
	t.absorb(term)
alternatives:
	for _, a := range f.alternatives {
		for slot, s := range a.sorts {
			if !term.parts[slot].sorts.has(s) {
				continue alternatives
			}
		}
		term.sorts |= a.results
	}
	return term
}

func (t builder) absorb(term *Term) {
	for _, part := range term.parts {
		term.hash = mix(term.hash, part.hash)
		term.names |= part.names
		term.depth = max(term.depth, part.depth+1)
	}
	t.b.Work(6 + len(term.parts))
	if term.depth > maxDepth {
		t.b.TooLarge("a term is nested past the limit of %d", maxDepth)
	}
}

func (t builder) compound(f *form, parts ...*Term) *Term {
	term := allocate(len(parts))
	copy(term.parts, parts)
	return t.finish(term, f)
}

func newLeaf(c class, l leaf) *Term {
	both := &struct {
		Term
		own leaf
	}{own: l}
	both.class = c
	both.leaf = &both.own
	return &both.Term
}

func (s *syntax) number(n number.Int) *Term {
	term := newLeaf(numberTerm, leaf{number: n})
	small, fits := n.Int64()
	if !fits {
		small = int64(n.Big().Bits()[0])
	}
	term.hash = mix(1<<32, uint64(small))
	term.sorts = s.sortsOfNumber(n)
	return term
}

func (s *syntax) name(of *sort, text string) *Term {
	term := newLeaf(nameTerm, leaf{name: text, sort: of})
	h := fnv.New64a()
	h.Write([]byte(text))
	spelling := mix(uint64(of.index), h.Sum64())
	term.names = 1 << (spelling % 32)
	term.sorts = of.alternatives[0].results
	term.hash = spelling
	if s.bindable.has(of) {
		term.hash = mix(2<<32, uint64(of.index))
	}
	return term
}

// isKey reports whether a term can be a map's key.
func (t *Term) isKey() bool { return t.class == numberTerm || t.class == nameTerm }

// compareKeys puts numbers before names.
func compareKeys(x, y *Term) int {
	switch {
	case x == y:
		return 0
	case x.class != y.class:
		return cmp.Compare(x.class, y.class)
	case x.class == numberTerm:
		return x.leaf.number.Cmp(y.leaf.number)
	}
	return cmp.Or(cmp.Compare(x.leaf.name, y.leaf.name), cmp.Compare(x.leaf.sort.index, y.leaf.sort.index))
}

// mapOf makes a map of keys and values in turn, which are in order already.
func (t builder) mapOf(parts []*Term) *Term {
	term := &Term{class: mapTerm, parts: parts, hash: 3 << 32}
	t.absorb(term)
	keys, values := everySort, everySort
	for i := 0; i < len(parts); i += 2 {
		keys &= parts[i].sorts
		values &= parts[i+1].sorts
		term.hash = mix(term.hash, uint64(parts[i].names)) // a key is never bound
	}
	term.sorts = t.sortsOfMap(keys, values)
	return term
}

// find gives the place in a map's parts where a key is, or would go.
func (t *Term) find(key *Term) (at int, found bool) {
	low, high := 0, len(t.parts)/2
	for low < high {
		middle := (low + high) / 2
		switch order := compareKeys(t.parts[2*middle], key); {
		case order == 0:
			return 2 * middle, true
		case order < 0:
			low = middle + 1
		default:
			high = middle
		}
	}
	return 2 * low, false
}

// lookUp is nil unless m is a map that has the key.
func lookUp(m, key *Term) *Term {
	if m.class != mapTerm || !key.isKey() {
		return nil
	}
	at, found := m.find(key)
	if !found {
		return nil
	}
	return m.parts[at+1]
}

// updated is nil unless m is a map and key a key.
func (t builder) updated(m, key, value *Term) *Term {
	if m.class != mapTerm || !key.isKey() {
		return nil
	}
	at, found := m.find(key)
	if !found {
		return t.mapOf(slices.Concat(m.parts[:at], []*Term{key, value}, m.parts[at:]))
	}
	parts := slices.Clone(m.parts)
	parts[at+1] = value
	return t.mapOf(parts)
}

// withPart is a form's term or a map with another term at one place.
func (t builder) withPart(term *Term, slot int, part *Term) *Term {
	changed := allocate(len(term.parts))
	copy(changed.parts, term.parts)
	changed.parts[slot] = part
	if term.class == mapTerm {
		return t.mapOf(changed.parts)
	}
	return t.finish(changed, term.form)
}

// emptyContext is the context that is just a hole.
var emptyContext = &Term{class: frameTerm}

func newFrame(around *Term, slot int, outer *Term) *Term {
	frame := allocate(2)
	frame.class = frameTerm
	frame.slot = int8(slot)
	frame.parts[0], frame.parts[1] = around, outer
	return frame
}

// fill puts a term in a context's hole. The context is frames, or an input with □ in it.
func (t builder) fill(context, filling *Term) *Term {
	if context.class != frameTerm {
		context = t.framesOf(context)
	}
	for ; context != emptyContext; context = context.parts[1] {
		filling = t.withPart(context.parts[0], int(context.slot), filling)
	}
	return filling
}

func (t builder) framesOf(term *Term) *Term {
	hasHole := func(part *Term) bool {
		return slices.ContainsFunc(t.sorts, func(s *sort) bool { return s.isContext && part.sorts.has(s) })
	}
	frames := emptyContext
	for term.form != t.hole {
		slot := slices.IndexFunc(term.parts, hasHole)
		frames = newFrame(term, slot, frames)
		term = term.parts[slot]
	}
	return frames
}

// plain turns a context into a term with □ in it, and leaves any other term alone.
func (t builder) plain(term *Term) *Term {
	if term.class != frameTerm {
		return term
	}
	return t.fill(term, t.compound(t.hole))
}

// size counts a term's nodes, up to about a bound.
func (t *Term) size(most int) int {
	n := 1
	for i := 0; i < len(t.parts) && n < most; i++ {
		n += t.parts[i].size(most - n)
	}
	return n
}
