package semantics

// A fault of scope shows only when one name has two bindings with different values, and the wrong
// one is in reach. Inputs at random rarely have that, so it is put into inputs that are known to
// meet the premises. From (fun y -> 1) 0 it may make
//
//	let z = 11 in (let z = 1 in fun y -> z) (let z = 12 in 0)
//
// which means the same if the rules are right. Like any other input, the result is then run.

import (
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

const (
	// maxDefinition bounds the nodes of a definition, and maxDefinitions how many are kept.
	maxDefinition  = 7
	maxDefinitions = 4
	// shadowWork pays for shadowed inputs, for each input that a comparison asks for.
	shadowWork = 1500
	// firstDecoy is past the numbers that most inputs have.
	firstDecoy = 11
)

// A definition shows how the language gives a name a value. It is a term that binds one name, uses
// it once, and has one number, as "let x = 0 in x" and "(fun x -> x) 0" do.
type definition struct {
	term *Term
	name *Term
}

// eachLeaf visits the names and numbers of a term, but for binders and what is in maps.
func eachLeaf(term *Term, visit func(*Term)) {
	if term.isKey() {
		visit(term)
	}
	for slot, part := range term.parts {
		if term.class == formTerm && !term.form.binds[slot] {
			eachLeaf(part, visit)
		}
	}
}

// noteDefinition keeps a term of an input that met the premises, if it is a new sort of definition.
func (c *checker) noteDefinition(term *Term) {
	isAlike := func(d definition) bool { return d.term.form == term.form }
	if len(c.definitions) == maxDefinitions || term.size(maxDefinition+1) > maxDefinition || slices.ContainsFunc(c.definitions, isAlike) {
		return
	}
	var names, numbers []*Term
	eachLeaf(term, func(leaf *Term) {
		if leaf.class == nameTerm {
			names = append(names, leaf)
		} else {
			numbers = append(numbers, leaf)
		}
	})
	if len(names) == 1 && len(numbers) == 1 && !c.t.occurs(names[0], term, false) && !numberIsInScope(term) {
		c.definitions = append(c.definitions, definition{term, names[0]})
	}
}

// numberIsInScope reports whether a term's one number is under a binder, as in "fun x -> x + 0".
// That number is no value for the name.
func numberIsInScope(term *Term) bool {
	for slot, part := range term.parts {
		hasNumber := false
		eachLeaf(part, func(leaf *Term) { hasNumber = hasNumber || leaf.class == numberTerm })
		if hasNumber && term.class == formTerm {
			return len(term.form.scopes[slot]) > 0 || numberIsInScope(part)
		}
	}
	return false
}

// define writes a definition again with another name, value and body.
func (g *generator) define(model, name, value, body *Term) *Term {
	switch model.class {
	case numberTerm:
		return value
	case nameTerm:
		return body
	case mapTerm:
		return model
	}
	parts := slices.Clone(model.parts)
	for slot, part := range parts {
		if model.form.binds[slot] {
			parts[slot] = name
		} else {
			parts[slot] = g.define(part, name, value, body)
		}
	}
	return g.t.compound(model.form, parts...)
}

// A shadower gives one number of a term a name, and binds that name to other numbers elsewhere.
type shadower struct {
	*checker
	name   *Term
	value  *Term // the number that was named
	decoys int64
	// density is the chance, in 8, that a part gets a decoy.
	density int
}

// shadow is nil if the term has no number, or the language no definition.
func (c *checker) shadow(term *Term, of *sort) *Term {
	numbers := countNumbers(term)
	if numbers == 0 || len(c.definitions) == 0 {
		return nil
	}
	like := pickOne(c.rng, c.definitions).name
	taken := func(name *Term) bool {
		return c.eachPart(term, func(part *Term) bool { return part.class == nameTerm && sameName(part, name) })
	}
	s := &shadower{checker: c, name: c.t.fresh(like.leaf.sort, like.leaf.name, taken), density: 1 + c.rng.IntN(4)}
	term, isBound := s.rename(term, of, c.rng.IntN(numbers))
	if s.value == nil {
		return nil
	}
	if !isBound {
		term = s.bind(term, of, s.value)
	}
	if !term.sorts.has(of) {
		return nil
	}
	return s.decoy(term, of)
}

func countNumbers(term *Term) (count int) {
	eachLeaf(term, func(leaf *Term) {
		if leaf.class == numberTerm {
			count++
		}
	})
	return count
}

// bind leaves a term as it is if a definition cannot stand in its place.
func (s *shadower) bind(body *Term, of *sort, value *Term) *Term {
	defined := s.define(pickOne(s.rng, s.definitions).term, s.name, value, body)
	if !defined.sorts.has(of) {
		return body
	}
	return defined
}

func (s *shadower) decoy(body *Term, of *sort) *Term {
	s.decoys++
	return s.bind(body, of, s.number(number.Of(firstDecoy+s.decoys)))
}

// rename puts the name in the place of the term's number of some index, and may bind it on the
// way out. Parts that lack that number, as an index out of range says, may get decoys.
func (s *shadower) rename(term *Term, of *sort, index int) (renamed *Term, isBound bool) {
	s.t.b.Work(8)
	hasIt := 0 <= index && index < countNumbers(term)
	if hasIt && term.class == numberTerm {
		s.value = term
		return s.name, false
	}
	renamed = term
	a := alternativeOf(of, term)
	for slot, part := range term.parts {
		if term.class != formTerm || term.form.binds[slot] || a == nil {
			continue
		}
		inner, bound := s.rename(part, a.sorts[slot], index)
		renamed = s.t.withPart(renamed, slot, inner)
		isBound = isBound || bound
		index -= countNumbers(part)
	}
	switch {
	case s.rng.IntN(8) >= s.density || hasIt && s.value == nil:
		return renamed, isBound
	case !hasIt || isBound:
		return s.decoy(renamed, of), isBound
	}
	defined := s.bind(renamed, of, s.value)
	return defined, defined != renamed
}

// shadowedInputs makes inputs for which the machine's judgement has a derivation, and in which a
// name is bound several times. It searches as [Machine.Check] does, for some amount of work.
func (m *Machine) shadowedInputs(b *engine.Budget, work int64) [][]*Term {
	if len(m.given()) == 0 || m.bindable == 0 {
		return nil
	}
	c := m.newChecker(m.newGenerator(b))
	j := m.judgement
	c.attempt = func(given []*Term) trial {
		inputs, ok := given, true
		if j.start != nil {
			inputs, ok = c.solver.terms(j.start, given, j, j.inputs)
		}
		if ok && c.solver.want(c.solver.goal(j, inputs), 0) == found {
			return held
		}
		return unmet
	}
	start := b.Worked()
	within := func(work int64) bool { return b.Work(32) && b.Worked()-start < work }
	c.smallestFirst(c.given, func(given []*Term) bool {
		c.try(given)
		return !within(work / 8)
	})
	for len(c.kept) > 0 && within(work) {
		switch n := c.rng.IntN(shadowShare); {
		case n == 0:
			c.tryShadowed(c.pickKept())
		case n < shadowShare/2:
			c.try(c.randomList(c.given))
		default:
			c.try(c.mutant())
		}
	}
	return c.shadowed
}
