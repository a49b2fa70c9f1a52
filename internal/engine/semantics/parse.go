package semantics

// The parser finds every reading of a text. It reads an operand from the left: first what
// starts with a token, and then each form that takes what has been read as its first part. Sorts
// are worked out from the parts up, and a reading that has none is dropped. Readings are
// remembered by their place, and those that nothing further can tell apart are merged.
//
// Precedence is applied as it goes, which keeps the work linear for most texts. But it only
// settles what the sorts leave open, and the tables know the sorts of forms, not of terms. So
// a text with no reading is read again with the fewest breaches of precedence.

import (
	"cmp"
	"slices"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A reading is one way to take the tokens up to some end as a term.
type reading struct {
	tree *pattern
	end  int
	// yields are the forms that would take an operand from its right edge, and so may not
	// take the whole.
	yields   formSet
	breaches int
	rivals   *rivals // set if some part of it has another reading
}

type rivals struct{ first, second *pattern }

type operandKey struct {
	at     int
	within *form
}

type parser struct {
	*Language
	b       *engine.Budget
	dialect dialect
	tokens  []token
	lenient bool // breaches of precedence are counted, not refused
	known   map[operandKey][]reading
	depth   int
	tooDeep int // the token at which the nesting limit was passed, or 0

	// furthest is the first token that no reading has taken, and expected the terminals that
	// could have stood there.
	furthest int
	expected []string
	// misfit is the longest part that was read and had the wrong sort.
	misfit     *pattern
	misfitSort *sort
}

func (p *parser) text(from, to int) span { return covering(p.tokens[from:to]) }

// takes reports whether a terminal stands at a place.
func (p *parser) takes(at int, terminal string) bool {
	if at < len(p.tokens) && p.tokens[at].is(terminal) {
		p.reach(at + 1)
		return true
	}
	if at == p.furthest && !slices.Contains(p.expected, terminal) {
		p.expected = append(p.expected, terminal)
	}
	return false
}

func (p *parser) reach(at int) {
	if at > p.furthest {
		p.furthest = at
		p.expected = nil
	}
}

func (p *parser) noteMisfit(part *pattern, wanted *sort) {
	if p.misfit == nil || cmp.Or(cmp.Compare(part.at.end(), p.misfit.at.end()), cmp.Compare(len(part.at.text), len(p.misfit.at.text))) > 0 {
		p.misfit = part
		p.misfitSort = wanted
	}
}

// operand gives the readings that start at a token, in order of their ends. If it is the last
// part of a form, that is within.
func (p *parser) operand(at int, within *form) []reading {
	key := operandKey{at, within}
	if readings, known := p.known[key]; known || at >= len(p.tokens) {
		return readings
	}
	if p.depth > engine.MaxNesting {
		p.tooDeep = at
	}
	if p.tooDeep > 0 || !p.b.Work(32) {
		return nil
	}
	p.depth++
	var pending, readings []reading
	for _, r := range p.primaries(at) {
		pending = p.add(pending, r)
	}
	for len(pending) > 0 && p.b.Work(8) {
		// A form only ever makes a reading longer, so nothing more will be merged with the shortest.
		shortest := pending[0]
		pending = pending[1:]
		var superseded bool
		pending, superseded = p.extend(pending, at, shortest, within)
		if !superseded {
			readings = append(readings, shortest)
		}
	}
	p.depth--
	p.known[key] = readings
	return readings
}

// add keeps readings in order of their ends, and merges those that are alike from outside.
func (p *parser) add(readings []reading, r reading) []reading {
	at := len(readings)
	for at > 0 && readings[at-1].end > r.end {
		at--
	}
	p.b.Work(len(readings) - at)
	for i := at - 1; i >= 0 && readings[i].end == r.end; i-- {
		old := &readings[i]
		switch {
		case old.tree.sorts != r.tree.sorts || old.yields != r.yields || old.tree.op != r.tree.op:
			continue
		case r.breaches < old.breaches:
			*old = r
		case r.breaches == old.breaches && old.rivals == nil:
			old.rivals = &rivals{old.tree, r.tree}
		}
		return readings
	}
	return slices.Insert(readings, at, r)
}

// extend adds the readings of which one is the first part. That one is superseded if the next
// token can only belong to a form that has taken it.
func (p *parser) extend(pending []reading, start int, first reading, within *form) (_ []reading, superseded bool) {
	if first.end == len(p.tokens) {
		return pending, false
	}
	next := p.tokens[first.end]
	forms := p.followers[""]
	if next.isTerminal {
		forms = append(slices.Clip(p.followers[next.text]), forms...)
	}
	for _, f := range forms {
		begun := first
		if first.yields.has(f) || within != nil && within.keepsFrom.has(f) {
			if !p.lenient {
				continue
			}
			begun.breaches++
		}
		if !slices.ContainsFunc(f.alternatives, func(a *alternative) bool { return first.tree.sorts.has(a.sorts[0]) }) {
			continue
		}
		p.rest(f, start, 1, []*pattern{first.tree}, begun, func(r reading) {
			pending = p.add(pending, r)
			onlyUse := f.pieces[1].terminal != "" && p.terminals[next.text] == 1 && !slices.Contains(mapSigns, next.text) && next.text != ","
			superseded = superseded || onlyUse && p.dialect == inTerm && !p.lenient && within != nil && within.yieldsTo.has(f)
		})
	}
	return pending, superseded
}

// joined is a reading that goes on with another.
func (r reading) joined(next reading) reading {
	next.breaches += r.breaches
	next.rivals = cmp.Or(r.rivals, next.rivals)
	return next
}

// rest reads a form from one of its pieces on, after what has been read so far.
func (p *parser) rest(f *form, start, i int, parts []*pattern, sofar reading, found func(reading)) {
	for ; i < len(f.pieces) && f.pieces[i].terminal != ""; i++ {
		if !p.takes(sofar.end, f.pieces[i].terminal) {
			return
		}
		sofar.end++
		sofar.yields = formSet{}
	}
	if i == len(f.pieces) {
		sofar.tree = &pattern{op: formOp, form: f, parts: parts, at: p.text(start, sofar.end)}
		sofar.tree.sorts = f.sortsOf(func(slot int) sortSet { return parts[slot].sorts })
		sofar.yields = sofar.yields.union(f.yieldsTo)
		found(sofar)
		return
	}
	var within *form
	if i == len(f.pieces)-1 {
		within = f
	}
	for _, next := range p.operand(sofar.end, within) {
		if !p.b.Work(16) {
			return
		}
		if within == nil && f.pieces[i+1].terminal != "" && !p.takes(next.end, f.pieces[i+1].terminal) {
			continue
		}
		more := append(slices.Clip(parts), next.tree)
		if p.fitsSoFar(f, more) {
			p.rest(f, start, i+1, more, sofar.joined(next), found)
		}
	}
}

// fitsSoFar reports whether some alternative of a form begins with the parts.
func (p *parser) fitsSoFar(f *form, parts []*pattern) bool {
	var wanted *sort
	for _, a := range f.alternatives {
		fit := 0
		for fit < len(parts) && parts[fit].sorts.has(a.sorts[fit]) {
			fit++
		}
		if fit == len(parts) {
			return true
		}
		if fit == len(parts)-1 && wanted == nil {
			wanted = a.sorts[fit]
		}
	}
	p.noteMisfit(parts[len(parts)-1], wanted)
	return false
}

// primaries are the readings that no form has as its first part.
func (p *parser) primaries(at int) []reading {
	var readings []reading
	add := func(r reading) { readings = append(readings, r) }
	leaf := func(tree *pattern) {
		tree.at = p.tokens[at].span
		p.reach(at + 1)
		add(reading{tree: tree, end: at + 1})
	}
	t := p.tokens[at]
	switch {
	case t.isNumeral:
		if n, problem := number.Parse(t.text, 0); problem == nil {
			leaf(constant(p.number(n)))
		}
	case t.isName():
		for _, of := range p.nameSorts {
			leaf(constant(p.name(of, t.text)))
		}
	case t.sort != nil && t.sort.isContext:
		p.reach(at + 1)
		p.filled(at, add)
	case t.sort != nil:
		leaf(&pattern{op: variableOp, name: t.name, sort: t.sort, sorts: t.sort.supersorts})
	case t.is("_") && p.dialect != inTerm && p.terminals["_"] == 0:
		leaf(&pattern{op: wildcardOp, sorts: everySort})
	case t.is("("):
		p.reach(at + 1)
		p.enclosed(at+1, ")", add)
	case t.is("{") && p.hasMaps:
		p.reach(at + 1)
		p.mapLiteral(at, add)
	}
	// Only these take the signs of substitution, look-up and update, which bind tightest.
	for i := 0; i < len(readings) && p.dialect != inTerm; i++ {
		if longer := p.computed(at, readings[i]); longer != nil {
			readings = slices.Replace(readings, i, i+1, longer...)
			i--
		}
	}
	for _, f := range p.openers[t.text] {
		if t.isTerminal && (f != p.hole || p.dialect == inTerm) {
			p.rest(f, at, 0, nil, reading{end: at}, add)
		}
	}
	return readings
}

func constant(term *Term) *pattern { return &pattern{op: constantOp, term: term, sorts: term.sorts} }

// enclosed finds the operands that start at a token and are followed by a terminal, which it takes.
func (p *parser) enclosed(at int, closer string, found func(reading)) {
	for _, r := range p.operand(at, nil) {
		if p.b.Work(1) && p.takes(r.end, closer) {
			r.end++
			r.yields = formSet{}
			found(r)
		}
	}
}

// made finishes a reading with a tree of its own.
func (p *parser) made(start int, r reading, o op, sorts sortSet, parts ...*pattern) reading {
	r.tree = &pattern{op: o, parts: parts, sorts: sorts, at: p.text(start, r.end)}
	return r
}

func (p *parser) filled(at int, found func(reading)) {
	t := p.tokens[at]
	context := &pattern{op: variableOp, name: t.name, sort: t.sort, at: t.span}
	if p.takes(at+1, "[") {
		p.enclosed(at+2, "]", func(r reading) {
			found(p.made(at, r, fillOp, p.sortsOfFilled(t.sort, r.tree.sorts), context, r.tree))
		})
	}
}

// takesEntrySign takes what stands between a key and its value: a colon, or the ↦ of books if
// the language has no other use for that.
func (p *parser) takesEntrySign(at int) bool {
	if at < len(p.tokens) && p.tokens[at].is("↦") {
		return p.terminals["↦"] == 0 && p.takes(at, "↦")
	}
	return p.takes(at, ":")
}

// mapLiteral reads an entry at a time, so that a long map needs no deep stack.
func (p *parser) mapLiteral(start int, found func(reading)) {
	type partial struct {
		reading
		parts        []*pattern
		keys, values sortSet
	}
	open := []partial{{reading{end: start + 1}, nil, everySort, everySort}}
	if p.takes(start+1, "}") {
		found(p.made(start, reading{end: start + 2}, mapOp, p.sortsOfMap(everySort, everySort)))
	}
	for len(open) > 0 && p.b.Work(16) {
		sofar := open[len(open)-1]
		open = open[:len(open)-1]
		room := sofar.parts // the first way on may use its spare room
		for _, key := range p.operand(sofar.end, nil) {
			if !p.takesEntrySign(key.end) {
				continue
			}
			for _, value := range p.operand(key.end+1, nil) {
				next := partial{sofar.joined(key).joined(value), nil, sofar.keys & key.tree.sorts, sofar.values & value.tree.sorts}
				sorts := p.sortsOfMap(next.keys, next.values)
				closes, goesOn := p.takes(value.end, "}"), p.takes(value.end, ",")
				if sorts == 0 || !closes && !goesOn {
					continue
				}
				next.parts = append(room, key.tree, value.tree)
				room = slices.Clip(sofar.parts)
				next.end++
				next.yields = formSet{}
				if closes {
					found(p.made(start, next.reading, mapOp, sorts, next.parts...))
				} else {
					open = append(open, next)
				}
			}
		}
	}
}

// computed gives the readings in which a primary is substituted in, looked up in or updated.
func (p *parser) computed(start int, base reading) (readings []reading) {
	if base.end == len(p.tokens) {
		return nil
	}
	var values sortSet // of the map that it is, if it is one
	for _, a := range p.primitives {
		if a.shape == maps && base.tree.sorts.has(a.owner) && base.tree.op != wildcardOp {
			values |= a.sorts[1].supersorts
		}
	}
	switch next := p.tokens[base.end]; {
	case next.is("(") && values != 0 && !next.spaced:
		p.enclosed(base.end+1, ")", func(key reading) {
			readings = append(readings, p.made(start, base.joined(key), lookUpOp, values, base.tree, key.tree))
		})
	case next.is("["):
		for _, first := range p.operand(base.end+1, nil) {
			if values != 0 && (p.takes(first.end, "↦") || p.takes(first.end, "|->")) {
				p.enclosed(first.end+1, "]", func(value reading) {
					whole := base.joined(first).joined(value)
					readings = append(readings, p.made(start, whole, updateOp, base.tree.sorts, base.tree, first.tree, value.tree))
				})
			}
			if p.takes(first.end, "/") {
				readings = append(readings, p.substitution(start, base, first)...)
			}
		}
	}
	return readings
}

func (p *parser) substitution(start int, base, value reading) []reading {
	at := value.end + 1
	if at == len(p.tokens) || p.tokens[at].sort == nil || !p.tokens[at].sort.isName() || !p.takes(at+1, "]") {
		return nil
	}
	t := p.tokens[at]
	name := &pattern{op: variableOp, name: t.name, sort: t.sort, sorts: t.sort.supersorts, at: t.span}
	whole := base.joined(value)
	whole.end = at + 2
	whole.yields = formSet{}
	return []reading{p.made(start, whole, substituteOp, base.tree.sorts, base.tree, value.tree, name)}
}
