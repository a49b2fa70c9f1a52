package semantics

import (
	"math/rand/v2"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A generator makes terms to try. It has few names and numbers, since most faults need two
// of them to be the same.
type generator struct {
	*Language
	t       builder
	rng     *rand.Rand
	names   map[*sort][]*Term
	numbers []*Term
	// recurses says of each rule whether its premises can lead back to its own judgement.
	recurses []bool
	// closed makes it avoid names that nothing binds, in the input in hand.
	closed bool
	// banned are the forms that the input in hand does without. A fault that needs a few forms
	// to meet is rarely found while all of them compete (this is swarm testing).
	banned formSet
}

// reshuffle picks the manner of the next input.
func (g *generator) reshuffle() {
	g.closed = g.rng.IntN(4) > 0
	g.banned = formSet{}
	kept := 2 + g.rng.IntN(7) // in 8
	for _, f := range g.forms {
		binds := slices.Contains(f.binds, true)
		if f.slots > 0 && g.rng.IntN(8) >= kept && (!binds || g.rng.IntN(2) == 0) {
			g.banned.add(f)
		}
	}
}

func (l *Language) newGenerator(b *engine.Budget) *generator {
	const seed = 0x72756c6573
	g := &generator{Language: l, t: builder{l.syntax, b}, rng: rand.New(rand.NewPCG(seed, 1)), names: map[*sort][]*Term{}}
	letters := "xyzabcfghpqr"
	for i, of := range l.nameSorts {
		three := letters[3*i%len(letters):]
		// The last is what renaming would make of the first.
		for _, like := range []string{three[:1], three[1:2], three[2:3], three[:1]} {
			taken := func(name *Term) bool {
				return slices.ContainsFunc(g.names[of], func(other *Term) bool { return sameName(name, other) })
			}
			g.names[of] = append(g.names[of], g.t.fresh(of, like, taken))
		}
	}
	for _, n := range []int64{0, 1, 2, -1, 3, 7, -2, 10} {
		g.numbers = append(g.numbers, l.number(number.Of(n)))
	}
	for _, own := range l.rules {
		g.recurses = append(g.recurses, slices.Contains(reachable(own.needs()...), own.conclusion.judgement))
		for _, p := range append(slices.Clip(own.premises), own.conclusion) {
			for _, part := range p.parts {
				part.walk(g.noteNumber)
			}
		}
	}
	return g
}

// noteNumber takes in a number that a rule names, since something happens there.
func (g *generator) noteNumber(p *pattern) {
	if p.op == constantOp && !slices.ContainsFunc(g.numbers, func(n *Term) bool { return compareKeys(n, p.term) == 0 }) {
		g.numbers = append(g.numbers, p.term)
	}
}

// leaves are the names or the numbers of an alternative, the plainest first.
func (g *generator) leaves(a *alternative) []*Term {
	switch a.shape {
	case names:
		return g.names[a.owner]
	case numeral:
		return []*Term{g.number(a.number)}
	case integers:
		return g.numbers
	}
	return slices.DeleteFunc(slices.Clone(g.numbers), func(n *Term) bool { return !a.hasNumber(n.leaf.number) })
}

// ofSize calls found for each term of a sort with exactly so many nodes, until that returns
// true. The first two names or numbers count as one node, and the next two as three.
func (g *generator) ofSize(s *sort, size int, found func(*Term) bool) bool {
	for _, a := range s.flat {
		if !g.t.b.Work(2) {
			return true
		}
		switch {
		case a.size() > size:
		case a.shape == compound:
			if g.listsOfSize(a.sorts, size-1, nil, func(parts []*Term) bool { return found(g.t.compound(a.form, parts...)) }) {
				return true
			}
		case a.shape == maps:
			if g.mapsOfSize(a, size-1, nil, found) {
				return true
			}
		default:
			for i, leaf := range g.leaves(a) {
				if i < 4 && 1+2*(i/2) == size && found(leaf) {
					return true
				}
			}
		}
	}
	return false
}

// listsOfSize is [generator.ofSize] for a term of each of some sorts, after those given.
func (g *generator) listsOfSize(sorts []*sort, size int, given []*Term, found func([]*Term) bool) bool {
	if len(sorts) == 0 {
		return size == 0 && found(given)
	}
	most := size
	for _, later := range sorts[1:] {
		most -= later.smallest
	}
	least := sorts[0].smallest
	if len(sorts) == 1 {
		least = size
	}
	for first := least; first <= most; first++ {
		rest := func(term *Term) bool {
			return g.listsOfSize(sorts[1:], size-first, append(slices.Clip(given), term), found)
		}
		if g.ofSize(sorts[0], first, rest) {
			return true
		}
	}
	return false
}

// mapsOfSize adds entries with later keys to those given. A key is not counted.
func (g *generator) mapsOfSize(a *alternative, size int, given []*Term, found func(*Term) bool) bool {
	if size == 0 {
		return found(g.t.mapOf(given))
	}
	return g.listsOfSize(a.sorts[:1], 1, nil, func(key []*Term) bool {
		if len(given) > 0 && compareKeys(given[len(given)-2], key[0]) >= 0 {
			return false
		}
		for first := 1; first <= size; first++ {
			rest := func(value *Term) bool {
				return g.mapsOfSize(a, size-first, slices.Concat(given, []*Term{key[0], value}), found)
			}
			if g.ofSize(a.sorts[1], first, rest) {
				return true
			}
		}
		return false
	})
}

// smallestFirst calls found for lists of terms in order of size, until that returns true.
func (g *generator) smallestFirst(sorts []*sort, found func([]*Term) bool) {
	const largest = 64
	for size := range largest {
		if g.listsOfSize(sorts, size, nil, found) {
			return
		}
	}
}

func pickOne[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// early picks from a list, the more often the earlier.
func early[T any](rng *rand.Rand, from []T) T {
	return from[min(rng.IntN(len(from)), rng.IntN(len(from)), rng.IntN(len(from)+2))]
}

// random makes a term of about some size. The scope is the names that are bound round it.
func (g *generator) random(s *sort, size int, scope []*Term) *Term {
	g.t.b.Work(8 + len(s.flat))
	a := g.pickAlternative(s, size, scope)
	switch a.shape {
	case compound:
		return g.randomCompound(a, size, scope, nil)
	case maps:
		return g.randomMap(a, size)
	case names:
		return g.randomName(a, scope)
	}
	if rare := number.Of(g.rng.Int64N(4<<g.rng.IntN(10)) - 4); g.rng.IntN(12) == 0 && a.hasNumber(rare) {
		return g.number(rare)
	}
	return early(g.rng, g.leaves(a))
}

func inScope(a *alternative, scope []*Term) []*Term {
	return slices.DeleteFunc(slices.Clone(scope), func(name *Term) bool { return name.class != nameTerm || name.leaf.sort != a.owner })
}

func (g *generator) randomName(a *alternative, scope []*Term) *Term {
	if bound := inScope(a, scope); len(bound) > 0 && (g.closed || g.rng.IntN(4) > 0) {
		return pickOne(g.rng, bound)
	}
	return early(g.rng, g.names[a.owner])
}

// pickAlternative prefers those with parts while there is size to spend. Once that is gone it
// takes the smallest, so that generation ends.
func (g *generator) pickAlternative(s *sort, size int, scope []*Term) *alternative {
	var picked *alternative
	total := 0
	for _, a := range s.flat {
		weight := 0
		free := g.closed && a.shape == names && g.bindable.has(a.owner) && len(inScope(a, scope)) == 0
		switch least := a.size(); {
		case a.form != nil && g.banned.has(a.form) && least > s.smallest:
		case free && len(s.flat) > 1 && size > -2:
			weight = 1
		case least > max(size, s.smallest):
			if size > 0 && least <= s.smallest+2 {
				weight = 2
			}
		case a.shape == names && len(scope) > 0:
			weight = 150
		case len(a.sorts) > 0 && size > 2:
			weight = 300
		default:
			weight = 50
		}
		total += weight
		if weight > 0 && g.rng.IntN(total) < weight {
			picked = a
		}
	}
	return picked
}

// randomCompound fills the slots that are nil among some parts, the binders first.
func (g *generator) randomCompound(a *alternative, size int, scope, parts []*Term) *Term {
	if parts == nil {
		parts = make([]*Term, len(a.sorts))
	}
	for slot, s := range a.sorts {
		if a.form.binds[slot] && parts[slot] == nil {
			parts[slot] = g.randomBinder(s, scope)
		}
	}
	left := size - 1
	order := g.rng.Perm(len(a.sorts))
	for i, slot := range order {
		if parts[slot] != nil {
			continue
		}
		share := left
		if i < len(order)-1 && left > 1 && !a.sorts[slot].isName() {
			share = 1 + g.rng.IntN(left)
		}
		parts[slot] = g.random(a.sorts[slot], share, slices.Concat(scope, pick(parts, a.form.scopes[slot])))
		left -= parts[slot].size(max(left, 1))
	}
	return g.t.compound(a.form, parts...)
}

// randomBinder often hides a name that is bound already.
func (g *generator) randomBinder(s *sort, scope []*Term) *Term {
	if len(scope) > 0 && g.rng.IntN(3) == 0 {
		if name := pickOne(g.rng, scope); name.sorts.has(s) {
			return name
		}
	}
	return g.random(s, 1, nil)
}

// randomMap mostly has the usual keys, or else none.
func (g *generator) randomMap(a *alternative, size int) *Term {
	m := g.t.mapOf(nil)
	if size <= 1 || g.rng.IntN(5) == 0 {
		return m
	}
	keys := g.leaves(pickOne(g.rng, a.sorts[0].flat))
	for _, key := range keys[:min(len(keys), 3)] {
		if g.rng.IntN(5) > 0 {
			m = g.t.updated(m, key, g.random(a.sorts[1], size/3, nil))
		}
	}
	return m
}

// randomList makes a term of each of some sorts. The keys of its maps are in scope for the rest.
func (g *generator) randomList(sorts []*sort) []*Term {
	g.reshuffle()
	size := 2 + g.rng.IntN(4<<g.rng.IntN(4))
	terms := make([]*Term, len(sorts))
	for i, s := range sorts {
		if s.isMap() {
			terms[i] = g.random(s, min(size, 9), nil)
		}
	}
	scope := keysOf(terms)
	for i, s := range sorts {
		if terms[i] == nil {
			terms[i] = g.random(s, size, scope)
		}
	}
	return terms
}

func keysOf(terms []*Term) (keys []*Term) {
	for _, term := range terms {
		for i := 0; term != nil && term.class == mapTerm && i < len(term.parts); i += 2 {
			keys = append(keys, term.parts[i])
		}
	}
	return keys
}

// alternativeOf finds one by which a sort has a term with parts, or nil.
func alternativeOf(s *sort, term *Term) *alternative {
	for _, a := range s.flat {
		fits := a.form == term.form && (a.shape == compound && term.class == formTerm || a.shape == maps && term.class == mapTerm)
		for slot, part := range term.parts {
			fits = fits && part.sorts.has(a.sorts[slot%len(a.sorts)])
		}
		if fits {
			return a
		}
	}
	return nil
}

// maxMutant bounds the nodes of an input that is changed further.
const maxMutant = 60

// mutate changes a term of a sort at one place. Parts of the donor may be put there.
func (g *generator) mutate(term *Term, s *sort, scope []*Term, donor *Term) *Term {
	a := alternativeOf(s, term)
	at := g.rng.IntN(term.size(maxMutant))
	for slot, part := range term.parts {
		at -= part.size(maxMutant)
		switch {
		case a == nil || at >= 0:
		case term.class == mapTerm && slot%2 == 0:
			return g.t.updated(term, g.random(a.sorts[0], 1, nil), g.random(a.sorts[1], 3, nil))
		case term.class == mapTerm:
			return g.t.withPart(term, slot, g.mutate(part, a.sorts[1], nil, donor))
		case term.form.binds[slot]:
			return g.t.withPart(term, slot, g.randomBinder(a.sorts[slot], scope))
		default:
			inner := slices.Concat(scope, pick(term.parts, term.form.scopes[slot]))
			return g.t.withPart(term, slot, g.mutate(part, a.sorts[slot], inner, donor))
		}
	}
	switch g.rng.IntN(5) {
	case 0:
		return g.random(s, 1, scope)
	case 1:
		for len(donor.parts) > 0 && (!donor.sorts.has(s) || g.rng.IntN(2) == 0) {
			donor = pickOne(g.rng, donor.parts)
		}
		if donor.sorts.has(s) {
			return donor
		}
	case 2, 3:
		term = g.wrap(term, s, scope)
		if g.rng.IntN(2) == 0 {
			return g.wrap(term, s, scope) // as a function, and then a call of it
		}
		return term
	}
	return g.random(s, 1+g.rng.IntN(6), scope)
}

// wrap makes a term a part of a larger one of its sort, if it can be.
func (g *generator) wrap(term *Term, s *sort, scope []*Term) *Term {
	for range 8 {
		a := pickOne(g.rng, s.flat)
		if a.shape != compound || len(a.sorts) == 0 || g.banned.has(a.form) {
			continue
		}
		if slot := g.rng.IntN(len(a.sorts)); term.sorts.has(a.sorts[slot]) && !a.form.binds[slot] {
			parts := make([]*Term, len(a.sorts))
			parts[slot] = term
			return g.randomCompound(a, 1+len(parts)+g.rng.IntN(3), scope, parts)
		}
	}
	return term
}

// mapLeaves changes the names and numbers of a term, but for the keys of its maps.
func (g *generator) mapLeaves(term *Term, change func(*Term) *Term) *Term {
	if term.isKey() {
		return change(term)
	}
	parts := slices.Clone(term.parts)
	for slot, part := range parts {
		if term.class != mapTerm || slot%2 == 1 {
			parts[slot] = g.mapLeaves(part, change)
		}
	}
	if term.class == mapTerm {
		return g.t.mapOf(parts)
	}
	return g.t.compound(term.form, parts...)
}

// sharpen makes a confusion of names more likely to show: it may give two names one spelling,
// and give the numbers all different values. A term that this takes out of its sort stays.
func (g *generator) sharpen(terms []*Term, sorts []*sort) []*Term {
	merges, spreads := g.rng.IntN(3) == 0, g.rng.IntN(2) == 0
	from, to := g.rng.IntN(3), g.rng.IntN(2)
	next := int64(0)
	change := func(leaf *Term) *Term {
		if leaf.class == numberTerm && spreads {
			next++
			return g.number(number.Of(next))
		}
		if leaf.class == nameTerm && merges && sameName(leaf, g.names[leaf.leaf.sort][from]) {
			return g.names[leaf.leaf.sort][to]
		}
		return leaf
	}
	for i, term := range terms {
		if changed := g.mapLeaves(term, change); changed.sorts.has(sorts[i]) {
			terms[i] = changed
		}
	}
	return terms
}
