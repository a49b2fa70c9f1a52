package semantics

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
)

const (
	// checkWork pays for checking one property, in about a second. An eighth goes to the
	// smallest inputs.
	checkWork = 40_000_000
	// An input that needs more than trialGoals is passed over, since most that run long never
	// end. One in patientShare gets patientGoals. None gets more than trialWork.
	trialGoals   = 120
	patientGoals = 1500
	patientShare = 64
	trialWork    = 150_000
	// shrinkWork pays for making a counterexample smaller.
	shrinkWork = checkWork / 2
	// One input in shadowShare is a kept one with a name bound several times.
	shadowShare = 16
	// maxKept bounds the inputs that are kept to be changed.
	maxKept = 2000
)

// A Finding is what a search for a counterexample came to.
type Finding struct {
	// Tried is the inputs that were run, of which Met met the premises, and Undecided looped or
	// ran long.
	Tried, Met, Undecided int
	// Refuted is set if one was a counterexample. That is the text of an input.
	Refuted        bool
	Counterexample string
}

// A checker searches for a counterexample to one property.
type checker struct {
	*generator
	Finding
	property *property
	// given are the sorts of an input's terms, and attempt says what one comes to.
	given   []*sort
	attempt func(given []*Term) trial
	solver  *solver
	failing []*Term
	claims  []premise // the judgements among its premises and in its conclusion
	// kept are the inputs that used the rules in a way that none before had, and seen those ways.
	kept  [][]*Term
	seen  map[uint64]bool
	tried map[uint64]bool
	// users has, for each rule, the inputs that put it on a new premise.
	users [][][]*Term
	// definitions are the ways to bind a name that have been seen to work.
	definitions []definition
	// shadowed are the first inputs that met the premises with a name bound several times.
	shadowed [][]*Term
	// recursions counts the runs of inputs that were made to recur in each way.
	recursions map[recursion]int
}

func (m *Machine) newChecker(g *generator) *checker {
	c := &checker{
		generator:  g,
		given:      m.given(),
		solver:     m.newSolver(g.t.b),
		seen:       map[uint64]bool{},
		tried:      map[uint64]bool{},
		users:      make([][][]*Term, len(m.rules)),
		recursions: map[recursion]int{},
	}
	c.solver.derives = true
	return c
}

// Check looks for a counterexample to the machine's property: among the smallest inputs, and
// then among inputs at random, inputs built from the rules, and changes to those that got
// somewhere new. The seed and the work are fixed. It stops early if b is spent.
func (m *Machine) Check(b *engine.Budget) Finding {
	c := m.newChecker(m.newGenerator(b))
	c.property = m.property
	c.attempt = func(given []*Term) trial {
		how, _ := m.property.try(c.solver, given, engine.Options{})
		return how
	}
	for _, own := range slices.Concat(m.property.premises.rules, m.property.conclusion.rules) {
		c.claims = append(c.claims, own.premises...)
	}
	c.claims = slices.DeleteFunc(c.claims, func(p premise) bool { return p.judgement == nil })
	start := b.Worked()
	within := func(work int64) bool { return c.failing == nil && b.Err() == nil && b.Worked()-start < work }
	c.smallestFirst(m.given(), func(given []*Term) bool {
		c.try(given)
		return !within(checkWork / 8)
	})
	for len(m.given()) > 0 && within(checkWork) {
		b.Work(32)
		if len(c.kept) > 0 && c.rng.IntN(shadowShare) == 0 {
			c.tryShadowed(c.pickKept())
			continue
		}
		given := c.next()
		if given != nil && c.rng.IntN(2) == 0 {
			given = c.sharpen(given, m.given())
		}
		if given != nil {
			c.try(given)
		}
	}
	if c.failing != nil {
		c.Refuted = true
		c.Counterexample, _ = m.Show(engine.Unlimited(), c.shrink(c.failing))
	}
	return c.Finding
}

func (c *checker) next() []*Term {
	p := c.property
	switch n := c.rng.IntN(20); {
	case n < 3:
		return c.randomList(p.premises.given)
	case n < 4:
		return c.fromRules(p.inputs, p.premises.rules[0].premises)
	case n < 6 && len(c.claims) > 0:
		return c.fromRules(p.inputs, []premise{pickOne(c.rng, c.claims)})
	case n < 7 || len(c.kept) == 0:
		return c.fromRules(p.inputs, nil)
	}
	return c.mutant()
}

// mutant changes a kept input in a few places.
func (c *checker) mutant() []*Term {
	given := slices.Clone(c.pickKept())
	c.reshuffle()
	for range 1 + c.rng.IntN(3) {
		// The larger terms are changed the more often.
		i, other := c.rng.IntN(len(given)), c.rng.IntN(len(given))
		if given[other].depth > given[i].depth {
			i = other
		}
		given[i] = c.mutate(given[i], c.given[i], keysOf(given), pickOne(c.rng, c.kept)[i])
	}
	return given
}

// run tries the property on an input, under a small budget of its own.
func (c *checker) run(given []*Term, goals int64) trial {
	s := c.solver
	s.limit = goals
	s.reset()
	s.b = engine.NewBudget(c.t.b.Context(), engine.Limits{Work: trialWork})
	how := c.attempt(given)
	c.t.b.Work(64 + int(s.b.Worked()))
	return how
}

// spelling hashes terms with their names, to pass over an input that has been tried.
func spelling(hash uint64, terms []*Term) uint64 {
	for _, term := range terms {
		hash = spelling(mix(mix(hash, term.hash), uint64(term.names)), term.parts)
	}
	return hash
}

func totalSize(terms []*Term) (size int) {
	for _, term := range terms {
		size += term.size(maxDepth)
	}
	return size
}

func (c *checker) try(given []*Term) {
	if c.tryOnce(given) == held && totalSize(given) <= maxRecursive {
		c.tryRecursive(given)
	}
}

// tryOnce runs an input unless that has been done, and keeps it if it gets somewhere new.
func (c *checker) tryOnce(given []*Term) trial {
	size := totalSize(given)
	key := spelling(0, given)
	if !c.t.b.Work(16+2*size) || c.tried[key] {
		return unmet
	}
	c.tried[key] = true
	goals := int64(trialGoals)
	if len(c.tried)%patientShare == 0 {
		goals = patientGoals
	}
	how := c.count(given, goals)
	if how != held || size >= maxMutant {
		return how
	}
	for _, term := range given {
		c.noteDefinition(term)
	}
	if c.isNew(given) {
		c.keep(slices.Clone(given))
	}
	return held
}

// tryShadowed tries an input with one of its numbers under a name that is bound several times.
// The result is not kept, since it is large and does nothing new.
func (c *checker) tryShadowed(given []*Term) {
	i := c.rng.IntN(len(given))
	given = slices.Clone(given)
	if c.rng.IntN(2) == 0 {
		given = c.sharpen(given, c.given)
	}
	given[i] = c.shadow(given[i], c.given[i])
	if given[i] != nil && c.count(given, patientGoals) == held && len(c.shadowed) < maxKept {
		c.shadowed = append(c.shadowed, given)
	}
}

// count runs an input, and records what it came to.
func (c *checker) count(given []*Term, goals int64) trial {
	c.Tried++
	how := c.run(given, goals)
	switch how {
	case undecided:
		c.Undecided++
	case refuted:
		c.Met++
		c.failing = slices.Clone(given)
	case held:
		c.Met++
	}
	return how
}

// pickKept often picks a rule first, so that the few inputs which reach a rare one get their turn.
func (c *checker) pickKept() []*Term {
	if len(c.users) > 0 && c.rng.IntN(2) == 0 {
		if users := pickOne(c.rng, c.users); users != nil {
			return pickOne(c.rng, users)
		}
	}
	return pickOne(c.rng, c.kept)
}

func (c *checker) keep(given []*Term) {
	if len(c.kept) < maxKept {
		c.kept = append(c.kept, given)
	} else {
		c.kept[c.rng.IntN(maxKept)] = given
	}
}

// isNew reports whether the last search put some rule on some premise of another, about so
// many times, as no search before it did; or its input has a new way of using a name.
func (c *checker) isNew(given []*Term) bool {
	uses := map[uint64]uint{}
	for _, term := range given {
		noteNames(uses, term, nil)
	}
	for _, g := range c.solver.goals[:c.solver.used] {
		for _, r := range g.results {
			for i, premise := range r.premises {
				way := uint64(r.rule.index)<<40 | uint64(premise.result().rule.index)<<16 | uint64(i)<<8
				uses[way]++
				if !c.seen[way] {
					c.seen[way] = true
					index := premise.result().rule.index
					c.users[index] = append(c.users[index], slices.Clone(given))
				}
			}
			c.t.b.Work(4 * len(r.premises))
		}
	}
	before := len(c.seen)
	for way, n := range uses {
		c.seen[way|uint64(bits.Len(n))] = true
	}
	return len(c.seen) > before
}

// A binding is a name that some form binds round a part of an input.
type binding struct {
	name *Term
	form *form
}

// noteNames counts each bound name by the form that binds it, the next binder inside that, and
// the form whose binder it hides.
func noteNames(uses map[uint64]uint, term *Term, scope []binding) {
	if term.class == nameTerm {
		var forms [3]uint64
		for i, bound := range scope {
			if sameName(bound.name, term) {
				forms = [3]uint64{uint64(bound.form.index) + 1, 0, forms[0]}
				if i+1 < len(scope) {
					forms[1] = uint64(scope[i+1].form.index) + 1
				}
			}
		}
		uses[1<<63|forms[0]<<40|forms[1]<<24|forms[2]<<8]++
	}
	for slot, part := range term.parts {
		inner := scope
		if term.class == formTerm {
			for _, binder := range term.form.scopes[slot] {
				inner = append(slices.Clip(inner), binding{term.parts[binder], term.form})
			}
		}
		if term.class != formTerm || !term.form.binds[slot] {
			noteNames(uses, part, inner)
		}
	}
}

// shrink makes a counterexample smaller for as long as it stays one.
func (c *checker) shrink(given []*Term) []*Term {
	b := c.t.b
	start := b.Worked()
	for shrunk := true; shrunk; {
		shrunk = false
		for i, of := range c.given {
			for smaller := range c.smaller(given[i], of) {
				if b.Err() != nil || b.Worked()-start > shrinkWork {
					return given
				}
				candidate := slices.Clone(given)
				candidate[i] = smaller
				if c.run(candidate, patientGoals) == refuted {
					given = candidate
					shrunk = true
					break
				}
			}
		}
	}
	return given
}

// smaller yields terms of a sort that are a little smaller than one: a small term or a part in
// the place of the whole, a map less an entry, a plainer number, or any such change in a part.
func (c *checker) smaller(term *Term, of *sort) iter.Seq[*Term] {
	return func(yield func(*Term) bool) { c.eachSmaller(term, of, func(t *Term) bool { return !yield(t) }) }
}

func (c *checker) eachSmaller(term *Term, of *sort, found func(*Term) bool) bool {
	size := term.size(maxDepth)
	for small := 1; small < size && small <= max(2, of.smallest); small++ {
		if c.ofSize(of, small, found) {
			return true
		}
	}
	for _, plain := range c.numbers[:2] {
		if term.class != numberTerm || compareKeys(term, plain) == 0 {
			break
		}
		if plain.sorts.has(of) && found(plain) {
			return true
		}
	}
	if c.eachPart(term, func(part *Term) bool { return part.sorts.has(of) && found(part) }) {
		return true
	}
	a := alternativeOf(of, term)
	for slot := 0; a != nil && slot < len(term.parts); slot++ {
		if term.class == mapTerm && slot%2 == 0 {
			if found(c.t.mapOf(slices.Concat(term.parts[:slot], term.parts[slot+2:]))) {
				return true
			}
			continue
		}
		within := func(part *Term) bool { return found(c.t.withPart(term, slot, part)) }
		if c.eachSmaller(term.parts[slot], a.sorts[slot%len(a.sorts)], within) {
			return true
		}
	}
	return false
}

func (c *checker) eachPart(term *Term, found func(*Term) bool) bool {
	return slices.ContainsFunc(term.parts, found) || slices.ContainsFunc(term.parts, func(part *Term) bool { return c.eachPart(part, found) })
}

// variablesOf makes a metavariable of each of some sorts.
func variablesOf(sorts []*sort) (variables []*pattern) {
	for i, of := range sorts {
		variables = append(variables, &pattern{op: variableOp, name: string(rune(i)), sort: of})
	}
	return variables
}

// Inputs yields inputs for the machine to be compared on, each as the texts of its terms: the
// smallest, some that try scope, and then some at random and some built from the rules. It ends after about so many,
// or when b is spent. A machine that checks derivations has none.
func (m *Machine) Inputs(b *engine.Budget, count int) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		if m.judgement == nil && m.property == nil {
			return
		}
		g := m.newGenerator(b)
		seen := map[uint64]bool{}
		wanted := true
		offer := func(given []*Term) {
			key := spelling(0, given)
			if seen[key] || b.Err() != nil {
				return
			}
			seen[key] = true
			var texts []string
			for _, term := range given {
				p := &printer{Language: m.Language, b: b, most: engine.MaxOutput}
				p.term(term, place{closing: ","})
				texts = append(texts, p.out.String())
			}
			wanted = b.Err() == nil && yield(texts)
		}
		g.smallestFirst(m.given(), func(given []*Term) bool {
			offer(given)
			return !wanted || len(seen) >= count/3
		})
		if wanted && m.judgement != nil && !m.Steps() {
			shadowed := m.shadowedInputs(b, int64(count)*shadowWork)
			for i := 0; wanted && i < min(len(shadowed), count/6); i++ {
				offer(shadowed[i])
			}
		}
		variables := variablesOf(m.given())
		for try := 0; wanted && len(seen) < count && try < 8*count && len(variables) > 0; try++ {
			given := g.fromRules(variables, nil)
			if given == nil || try%2 == 0 {
				given = g.randomList(m.given())
			}
			offer(given)
		}
	}
}
