package semantics

import (
	gomaps "maps"
	"slices"
)

// An interpreter is the contract written out. It walks the rules as they were parsed, with a
// map of values, finds all of a goal's results at once, and remembers nothing.
type interpreter struct {
	builder
	fuel int
}

type values map[string]*Term

// results are all those of a goal, in order. They mean nothing once the fuel is gone.
func (in *interpreter) results(j *judgement, inputs []*Term) (all [][]*Term) {
	in.fuel--
	for _, own := range j.rules {
		if in.fuel < 0 {
			return nil
		}
		ways := in.matchAll(pick(own.conclusion.parts, j.inputs), inputs, values{})
		for _, p := range own.premises {
			var next []values
			for _, known := range ways {
				next = append(next, in.premise(p, known)...)
			}
			ways = next
		}
		for _, known := range ways {
			outputs, ok := in.valuesOf(own.conclusion, j.outputs, known)
			if ok && !slices.ContainsFunc(all, func(old []*Term) bool { return slices.EqualFunc(old, outputs, in.equal) }) {
				all = append(all, outputs)
			}
		}
	}
	return all
}

func (in *interpreter) valuesOf(p premise, slots []int, known values) (terms []*Term, ok bool) {
	for _, slot := range slots {
		term := in.value(p.parts[slot], known)
		if term == nil || !term.sorts.has(p.judgement.sorts[slot]) {
			return nil, false
		}
		terms = append(terms, term)
	}
	return terms, true
}

func isKnown(p *pattern, known values) bool {
	all := true
	p.walk(func(part *pattern) {
		all = all && part.op != wildcardOp && (part.op != variableOp || known[part.name] != nil)
	})
	return all
}

func (in *interpreter) premise(p premise, known values) (ways []values) {
	if j := p.judgement; j != nil {
		inputs, ok := in.valuesOf(p, j.inputs, known)
		if !ok {
			return nil
		}
		for _, outputs := range in.results(j, inputs) {
			ways = append(ways, in.matchAll(pick(p.parts, j.outputs), outputs, known)...)
		}
		return ways
	}
	x, y := p.parts[0], p.parts[1]
	if p.relation == "=" && !isKnown(x, known) {
		x, y = y, x
	}
	left, right := in.value(x, known), in.value(y, known)
	switch {
	case p.relation == "=" && left != nil && !isKnown(y, known):
		return in.matches(y, left, known)
	case p.relation == "∉" && right != nil && !isKnown(x, known):
		return in.matches(x, in.freshFor(x, right, slices.Collect(gomaps.Values(known))), known)
	case left != nil && right != nil && in.relates(p.relation, left, right):
		return []values{known}
	}
	return nil
}

func (in *interpreter) value(p *pattern, known values) *Term {
	var parts []*Term
	for _, part := range p.parts {
		parts = append(parts, in.value(part, known))
	}
	switch {
	case slices.Contains(parts, nil), p.op == wildcardOp:
		return nil
	case p.op == constantOp:
		return p.term
	case p.op == variableOp:
		return known[p.name]
	case p.op == formOp:
		return in.compound(p.form, parts...)
	}
	return in.compute(p, parts)
}

func (in *interpreter) matchAll(patterns []*pattern, terms []*Term, known values) []values {
	ways := []values{known}
	for i, p := range patterns {
		var next []values
		for _, way := range ways {
			next = append(next, in.matches(p, terms[i], way)...)
		}
		ways = next
	}
	return ways
}

func (in *interpreter) matches(p *pattern, term *Term, known values) (ways []values) {
	switch {
	case p.op == wildcardOp:
		return []values{known}
	case p.op == variableOp && known[p.name] == nil && term.sorts.has(p.sort):
		more := gomaps.Clone(known)
		more[p.name] = term
		return []values{more}
	case p.op == formOp && p.form == term.form:
		return in.matchAll(p.parts, term.parts, known)
	case p.op == fillOp:
		for _, s := range in.splits(p.parts[0].sort, term) {
			ways = append(ways, in.matchAll(p.parts, s[:], known)...)
		}
		return ways
	}
	if own := in.value(p, known); own != nil && in.equal(own, term) {
		return []values{known}
	}
	return nil
}

// splits gives each context as a term with a hole, and what fills it.
func (in *interpreter) splits(context *sort, term *Term) (all [][2]*Term) {
	for _, a := range context.alternatives {
		switch {
		case a.shape == included:
			all = append(all, in.splits(a.sorts[0], term)...)
		case a.form == in.hole:
			all = append(all, [2]*Term{in.compound(in.hole), term})
		case a.form == term.form:
			slot := a.holeSlot()
			for _, inner := range in.splits(a.sorts[slot], term.parts[slot]) {
				around := in.withPart(term, slot, inner[0])
				if slices.EqualFunc(around.parts, a.sorts, func(part *Term, s *sort) bool { return part.sorts.has(s) }) {
					all = append(all, [2]*Term{around, inner[1]})
				}
			}
		}
	}
	return all
}
