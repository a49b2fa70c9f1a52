package semantics

// Few terms at random have a type, or a value. So inputs are also built from the rules: pick a
// rule, unify its conclusion with what is wanted, and do likewise for its premises. The parts
// that are left open are filled at random. This is only a source of likely inputs, each of which
// is then run, so it may pass over what unification cannot do, such as arithmetic.

import "slices"

// A sketch is a term with parts still open.
type sketch struct {
	// sort is set for an open part, and becomes once that is settled.
	sort    *sort
	becomes *sketch

	form  *form
	parts []*sketch
	leaf  *Term // a name or a number
	// A map is empty, or else has an entry over an older map: its parts are the value and that map.
	isMap bool
	key   *Term
}

func (s *sketch) settled() *sketch {
	for s.becomes != nil {
		s = s.becomes
	}
	return s
}

// A sketcher builds one input.
type sketcher struct {
	*generator
	trail []*sketch // the open parts that have been settled, in order
	tries int       // how many more rules may be tried
}

// An instance is one use of a rule.
type instance struct {
	variables map[string]*sketch
	lookUps   [][3]*sketch // a map, a key and its value, which are yet to be made to agree
}

func (k *sketcher) settle(open, to *sketch) bool {
	open.becomes = to
	k.trail = append(k.trail, open)
	return true
}

func (k *sketcher) undo(mark int) {
	for _, open := range k.trail[mark:] {
		open.becomes = nil
	}
	k.trail = k.trail[:mark]
}

func (k *sketcher) contains(s, open *sketch) bool {
	s = s.settled()
	return s == open || !k.t.b.Work(1) || slices.ContainsFunc(s.parts, func(part *sketch) bool { return k.contains(part, open) })
}

// unify makes two sketches one. Nil is any term.
func (k *sketcher) unify(x, y *sketch) bool {
	if x == nil || y == nil {
		return true
	}
	x, y = x.settled(), y.settled()
	if y.sort != nil && (x.sort == nil || x.sort.supersorts.has(y.sort)) {
		x, y = y, x
	}
	switch {
	case !k.t.b.Work(3):
		return false
	case x == y:
		return true
	case x.sort != nil:
		return !k.contains(y, x) && k.confine(y, x.sort) && k.settle(x, y.settled())
	case x.isMap || y.isMap:
		return x.isMap == y.isMap
	case x.leaf != nil || y.leaf != nil:
		return x.leaf != nil && y.leaf != nil && compareKeys(x.leaf, y.leaf) == 0
	}
	return x.form == y.form && slices.EqualFunc(x.parts, y.parts, k.unify)
}

// confine narrows a sketch's open parts until it is of a sort.
func (k *sketcher) confine(s *sketch, to *sort) bool {
	s = s.settled()
	switch {
	case !k.t.b.Work(2):
		return false
	case s.sort != nil && s.sort.supersorts.has(to):
		return true
	case s.sort != nil:
		// Narrow it to some sort that lies within both.
		for _, both := range append([]*sort{to}, k.sorts...) {
			if both.supersorts.has(to) && both.supersorts.has(s.sort) {
				return k.settle(s, &sketch{sort: both})
			}
		}
		return false
	case s.leaf != nil:
		return s.leaf.sorts.has(to)
	}
	for _, a := range to.flat {
		if s.isMap && a.shape == maps {
			return true
		}
		mark := len(k.trail)
		if !s.isMap && a.form == s.form && slices.EqualFunc(s.parts, a.sorts, k.confine) {
			return true
		}
		k.undo(mark)
	}
	return false
}

// sketchOf is nil for a part that it cannot follow, which then stays open.
func (k *sketcher) sketchOf(p *pattern, in *instance) *sketch {
	k.t.b.Work(4)
	switch p.op {
	case constantOp:
		return k.sketchOfTerm(p.term)
	case variableOp:
		if in.variables[p.name] == nil {
			in.variables[p.name] = &sketch{sort: p.sort}
		}
		return in.variables[p.name]
	case formOp:
		s := &sketch{form: p.form}
		for slot, part := range p.parts {
			s.parts = append(s.parts, k.sketchOr(part, in, p.form.alternatives[0].sorts[slot]))
		}
		return s
	case fillOp:
		return k.surround(k.sketchOf(p.parts[1], in), p.parts[0].sort, k.rng.IntN(3))
	case substituteOp:
		if k.rng.IntN(2) == 0 {
			return k.sketchOf(p.parts[0], in)
		}
	case lookUpOp:
		return k.sketchOfLookUp(p, in)
	case updateOp:
		return k.entry(k.sketchOf(p.parts[0], in), k.sketchOf(p.parts[1], in), k.sketchOf(p.parts[2], in))
	case mapOp:
		m := &sketch{isMap: true}
		for i := 0; i < len(p.parts); i += 2 {
			m = k.entry(m, k.sketchOf(p.parts[i], in), k.sketchOf(p.parts[i+1], in))
		}
		return m
	}
	return nil
}

func (k *sketcher) sketchOr(p *pattern, in *instance, open *sort) *sketch {
	if s := k.sketchOf(p, in); s != nil {
		return s
	}
	return &sketch{sort: open}
}

func (k *sketcher) sketchOfTerm(term *Term) *sketch {
	if term.class != formTerm {
		return &sketch{leaf: term}
	}
	s := &sketch{form: term.form}
	for _, part := range term.parts {
		s.parts = append(s.parts, k.sketchOfTerm(part))
	}
	return s
}

func (k *sketcher) sketchOfLookUp(p *pattern, in *instance) *sketch {
	m, key := k.sketchOf(p.parts[0], in), k.sketchOf(p.parts[1], in)
	for _, a := range k.primitives {
		if m != nil && key != nil && a.shape == maps && p.parts[0].sorts.has(a.owner) {
			value := &sketch{sort: a.sorts[1]}
			in.lookUps = append(in.lookUps, [3]*sketch{m, key, value})
			return value
		}
	}
	return nil
}

// surround puts a sketch in a context of about some depth.
func (k *sketcher) surround(filling *sketch, context *sort, depth int) *sketch {
	a := pickOne(k.rng, context.flat)
	mayEnd := slices.ContainsFunc(context.flat, func(a *alternative) bool { return a.form == k.hole })
	if filling == nil || depth < -4 {
		return nil
	}
	if a.form == k.hole || depth <= 0 && mayEnd {
		return filling
	}
	s := &sketch{form: a.form}
	for _, of := range a.sorts {
		part := &sketch{sort: of}
		if of.isContext {
			part = k.surround(filling, of, depth-1)
		}
		if part == nil {
			return nil
		}
		s.parts = append(s.parts, part)
	}
	return s
}

// keyOf settles a key, if it is open.
func (k *sketcher) keyOf(key *sketch) *Term {
	key = key.settled()
	if key.sort != nil && (key.sort.isName() || key.sort.isNumeric()) {
		k.settle(key, &sketch{leaf: k.random(key.sort, 1, nil)})
	}
	return key.settled().leaf
}

func (k *sketcher) entry(older, key, value *sketch) *sketch {
	if older == nil || key == nil || value == nil || k.keyOf(key) == nil {
		return nil
	}
	return &sketch{isMap: true, key: k.keyOf(key), parts: []*sketch{value, older}}
}

// lookUp makes a map have a value at a key: by one of its entries, or by a new one if the map
// is still open.
func (k *sketcher) lookUp(m, key, value *sketch) bool {
	var entries []*sketch
	hasKey := func(key *Term) bool {
		return slices.ContainsFunc(entries, func(e *sketch) bool { return compareKeys(e.key, key) == 0 })
	}
	for m = m.settled(); m.key != nil; m = m.parts[1].settled() {
		if !hasKey(m.key) {
			entries = append(entries, m)
		}
	}
	for _, i := range k.rng.Perm(len(entries)) {
		mark := len(k.trail)
		if k.unify(key, &sketch{leaf: entries[i].key}) && k.unify(value, entries[i].parts[0]) {
			return true
		}
		k.undo(mark)
	}
	if m.sort == nil || k.keyOf(key) == nil || hasKey(k.keyOf(key)) || k.contains(value, m) {
		return false
	}
	return k.settle(m, k.entry(&sketch{sort: m.sort}, key, value))
}

// meet makes some premises hold, as far as it can tell, by derivations of about some depth.
func (k *sketcher) meet(premises []premise, in *instance, depth int) bool {
	for _, p := range premises {
		var parts []*sketch
		for slot, part := range p.parts {
			if p.judgement == nil {
				parts = append(parts, k.sketchOf(part, in))
			} else {
				parts = append(parts, k.sketchOr(part, in, p.judgement.sorts[slot]))
			}
		}
		switch {
		case p.judgement != nil && !k.derive(p.judgement, parts, depth-k.rng.IntN(2)):
			return false
		case p.relation == "=" && !k.unify(parts[0], parts[1]), !k.agree(in):
			return false
		}
	}
	return true
}

func (k *sketcher) agree(in *instance) bool {
	pending := in.lookUps
	in.lookUps = nil
	return !slices.ContainsFunc(pending, func(l [3]*sketch) bool { return !k.lookUp(l[0], l[1], l[2]) })
}

func (k *sketcher) isBanned(own *rule) bool {
	banned := func(p *pattern) bool { return p.op == formOp && k.banned.has(p.form) }
	return slices.ContainsFunc(pick(own.conclusion.parts, own.conclusion.judgement.inputs), banned) && k.recurses[own.index] && k.rng.IntN(16) > 0
}

// derive tries rules at random: first those that recurse while there is depth left, and then
// first those that do not.
func (k *sketcher) derive(j *judgement, terms []*sketch, depth int) bool {
	const deepest = -3
	order := k.rng.Perm(len(j.rules))
	for _, recursing := range []bool{depth > 0, depth <= 0} {
		for _, i := range order {
			own := j.rules[i]
			if k.recurses[own.index] != recursing || recursing && depth < deepest || k.tries <= 0 || k.isBanned(own) {
				continue
			}
			k.tries--
			k.t.b.Work(16)
			mark := len(k.trail)
			in := &instance{variables: map[string]*sketch{}}
			fits := slices.EqualFunc(own.conclusion.parts, terms, func(p *pattern, s *sketch) bool { return k.unify(k.sketchOf(p, in), s) })
			below := depth - 1
			if !recursing {
				below = max(below, k.rng.IntN(4)) // such premises look something up, and that has a depth of its own
			}
			if fits && k.agree(in) && k.meet(own.premises, in, below) {
				return true
			}
			k.undo(mark)
		}
	}
	return false
}

// finish fills a sketch's open parts. Each is filled once, however often it stands.
func (k *sketcher) finish(s *sketch, scope []*Term) *Term {
	s = s.settled()
	switch {
	case s.leaf != nil:
		return s.leaf
	case !k.t.b.Work(4):
		return k.numbers[0]
	case s.sort != nil:
		size := 1 + k.rng.IntN(4)
		if s.sort.isMap() {
			size = 1
		}
		term := k.random(s.sort, size, scope)
		k.settle(s, &sketch{leaf: term})
		return term
	case s.isMap:
		m := k.t.mapOf(nil)
		if s.key != nil {
			m = k.t.updated(k.finish(s.parts[1], nil), s.key, k.finish(s.parts[0], nil))
		}
		if m == nil {
			return k.t.mapOf(nil)
		}
		return m
	}
	parts := make([]*Term, len(s.parts))
	for slot, binds := range s.form.binds {
		if binds {
			parts[slot] = k.finish(s.parts[slot], nil)
		}
	}
	for slot := range parts {
		if parts[slot] == nil {
			parts[slot] = k.finish(s.parts[slot], slices.Concat(scope, pick(parts, s.form.scopes[slot])))
		}
	}
	return k.t.compound(s.form, parts...)
}

// fromRules builds values for some metavariables that are likely to meet some premises. With no
// premises, it meets a judgement that takes terms of their sorts. It is nil if it fails.
func (g *generator) fromRules(given []*pattern, premises []premise) []*Term {
	const tries = 120
	g.reshuffle()
	k := &sketcher{generator: g, tries: tries}
	in := &instance{variables: map[string]*sketch{}}
	var open []*sketch
	for _, v := range given {
		open = append(open, k.sketchOf(v, in))
	}
	depth := 1 + g.rng.IntN(5)
	if premises == nil && !k.deriveAny(open, depth) || !k.meet(premises, in, depth+1) {
		return nil
	}
	g.closed = true
	terms := make([]*Term, len(given))
	for _, maps := range []bool{true, false} {
		for i, v := range given {
			if v.sort.isMap() == maps {
				terms[i] = k.finish(open[i], keysOf(terms))
			}
		}
	}
	for i, v := range given {
		if !terms[i].sorts.has(v.sort) || terms[i].size(8*maxMutant) >= 8*maxMutant {
			return nil
		}
	}
	return terms
}

// deriveAny makes some open parts the inputs of a judgement at random, where their sorts allow.
// Its other inputs are empty if they are maps, so that what it builds is closed.
func (k *sketcher) deriveAny(open []*sketch, depth int) bool {
	j := pickOne(k.rng, k.judgements)
	terms := make([]*sketch, len(j.sorts))
	for slot, of := range j.sorts {
		terms[slot] = &sketch{sort: of}
	}
	unused := slices.Clone(open)
	for _, slot := range j.inputs {
		of := j.sorts[slot]
		i := slices.IndexFunc(unused, func(s *sketch) bool { return s.sort.supersorts.has(of) || of.supersorts.has(s.sort) })
		switch {
		case i >= 0:
			k.unify(unused[i], terms[slot])
			unused = slices.Delete(unused, i, i+1)
		case of.isMap():
			terms[slot] = &sketch{isMap: true}
		}
	}
	return len(unused) < len(open) && k.derive(j, terms, depth)
}
