package semantics

// Recursion at random almost never ends, so the rules for it are hardly tried. But a small input
// that met the premises shows where a function is made and called, and its body can be replaced by
// a recursive call with a base case. From (fix f fun y -> 0) 1 this file makes
//
//	(fix f fun y -> ifz y then 2 else f 0) 1
//
// It does not know which forms do what: it tries each that has the right shape.

import "slices"

const (
	// maxRecursive bounds the nodes of an input that is made recursive.
	maxRecursive = 14
	// Each way to recur gets so many runs.
	runsPerRecursion = 300
	// An input that recurs and ends is rare, so it is shadowed so many times.
	shadowsOfRecursion = 30
)

// A recursion is the forms that bind a function's name, bind its parameter, call it, and branch.
type recursion struct{ function, parameter, call, branch *form }

// isAbout reports whether some input of a rule's conclusion has a form.
func (r *rule) isAbout(f *form) bool {
	return slices.ContainsFunc(r.conclusion.judgement.inputs, func(slot int) bool {
		return r.conclusion.parts[slot].op == formOp && r.conclusion.parts[slot].form == f
	})
}

// tookBothArms reports whether the last search used two rules of one judgement about a form.
func (c *checker) tookBothArms(branch *form) bool {
	first := map[*judgement]*rule{}
	for _, g := range c.solver.goals[:c.solver.used] {
		if len(g.results) == 0 || !g.results[0].rule.isAbout(branch) {
			continue
		}
		if first[g.judgement] != nil && first[g.judgement] != g.results[0].rule {
			return true
		}
		first[g.judgement] = g.results[0].rule
	}
	return false
}

// branches are the alternatives of a sort that may choose between terms: they have three parts
// or more, and several rules of one judgement are about them.
func (l *Language) branches(of *sort) (found []*alternative) {
	for _, a := range of.flat {
		chooses := func(j *judgement) bool {
			count := 0
			for _, own := range j.rules {
				if own.isAbout(a.form) {
					count++
				}
			}
			return count > 1
		}
		if a.shape == compound && len(a.sorts) > 2 && !slices.Contains(a.form.binds, true) && slices.ContainsFunc(l.judgements, chooses) {
			found = append(found, a)
		}
	}
	return found
}

// calls are the forms in a term that may call a function: they have two parts and bind nothing.
func (c *checker) calls(term *Term) (forms []*form) {
	note := func(part *Term) bool {
		if part.class == formTerm && len(part.parts) == 2 && !slices.Contains(part.form.binds, true) && !slices.Contains(forms, part.form) {
			forms = append(forms, part.form)
		}
		return false
	}
	note(term)
	c.eachPart(term, note)
	return forms
}

// tryRecursive tries inputs like one that met the premises, in which a function calls itself.
func (c *checker) tryRecursive(given []*Term) {
	for i, of := range c.given {
		c.eachRecursive(given[i], of, c.calls(given[i]), nil, func(changed *Term, way recursion) {
			candidate := slices.Clone(given)
			candidate[i] = changed
			if c.failing != nil || !changed.sorts.has(of) || c.recursions[way] >= runsPerRecursion {
				return
			}
			c.recursions[way]++
			if c.tryOnce(candidate) != held || !c.tookBothArms(way.branch) {
				return
			}
			c.recursions[way] += shadowsOfRecursion
			for n := 0; n < shadowsOfRecursion && c.failing == nil; n++ {
				c.tryShadowed(candidate)
			}
		})
	}
}

// eachRecursive gives a new body to each binder that lies within another.
func (c *checker) eachRecursive(term *Term, of *sort, calls []*form, scope []binding, found func(*Term, recursion)) {
	a := alternativeOf(of, term)
	if a == nil || term.class != formTerm || len(calls) == 0 || !c.t.b.Work(8) {
		return
	}
	for slot, part := range term.parts {
		within := func(changed *Term, way recursion) { found(c.t.withPart(term, slot, changed), way) }
		inner := scope
		for _, binder := range term.form.scopes[slot] {
			inner = append(slices.Clip(inner), binding{term.parts[binder], term.form})
		}
		if n := len(inner); n >= 2 && n > len(scope) {
			c.eachRecursiveBody(a.sorts[slot], calls, inner[n-2], inner[n-1], within)
		}
		c.eachRecursive(part, a.sorts[slot], calls, inner, within)
	}
}

// eachRecursiveBody branches on the parameter, with a call in one arm and a number in the others.
func (c *checker) eachRecursiveBody(of *sort, calls []*form, function, parameter binding, found func(*Term, recursion)) {
	if c.t.identical(function.name, parameter.name) {
		return
	}
	for _, a := range c.branches(of) {
		for _, call := range calls {
			for arm := 1; arm < len(a.sorts); arm++ {
				for _, argument := range c.numbers[:2] {
					parts := slices.Repeat(c.numbers[2:3], len(a.sorts))
					parts[0] = parameter.name
					parts[arm] = c.t.compound(call, function.name, argument)
					found(c.t.compound(a.form, parts...), recursion{function.form, parameter.form, call, a.form})
				}
			}
		}
	}
}
