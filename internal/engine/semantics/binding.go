package semantics

import (
	"slices"
	"strconv"
	"strings"
)

// A renaming pairs the names that two terms bind round the parts being compared, the innermost first.
type renaming struct {
	x, y  *Term
	outer *renaming
	// same is set if each pair from here outwards is one name twice.
	same bool
}

func sameName(x, y *Term) bool {
	return x == y || x.class == nameTerm && y.class == nameTerm && x.leaf.sort == y.leaf.sort && x.leaf.name == y.leaf.name
}

// equal reports whether two terms differ at most in bound names.
func (t builder) equal(x, y *Term) bool {
	return x == y || t.compare(t.plain(x), t.plain(y), t.bindable != 0)
}

// identical reports whether two terms are the same, names and all.
func (t builder) identical(x, y *Term) bool {
	return x == y || t.compare(t.plain(x), t.plain(y), false)
}

func (t builder) compare(x, y *Term, renames bool) bool {
	type pair struct {
		x, y  *Term
		bound *renaming
	}
	var room [8]pair
	pending := append(room[:0], pair{x, y, nil})
	for len(pending) > 0 {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		x, y := p.x, p.y
		switch {
		case x == y && (p.bound == nil || p.bound.same || x.names == 0):
			continue
		case x.hash != y.hash || x.class != y.class || x.form != y.form || len(x.parts) != len(y.parts) || !t.b.Work(2):
			return false
		case x.class == numberTerm && x.leaf.number.Cmp(y.leaf.number) != 0:
			return false
		case x.class == nameTerm && !t.correspond(p.bound, x, y):
			return false
		}
		for slot := range x.parts {
			bound := p.bound
			switch {
			case !renames:
			case x.class == mapTerm && slot%2 == 0:
				bound = nil
			case x.class == mapTerm:
			case x.form.binds[slot] && x.parts[slot].class == nameTerm && y.parts[slot].class == nameTerm:
				continue
			default:
				for _, name := range x.form.scopes[slot] {
					same := sameName(x.parts[name], y.parts[name]) && (bound == nil || bound.same)
					bound = &renaming{x.parts[name], y.parts[name], bound, same}
				}
			}
			pending = append(pending, pair{x.parts[slot], y.parts[slot], bound})
		}
	}
	return true
}

// correspond reports whether two names are bound at the same place, or are one free name.
func (t builder) correspond(bound *renaming, x, y *Term) bool {
	for ; bound != nil && !bound.same; bound = bound.outer {
		t.b.Work(1)
		bindsX, bindsY := sameName(bound.x, x), sameName(bound.y, y)
		if bindsX || bindsY {
			return bindsX && bindsY
		}
	}
	return sameName(x, y)
}

// bindsIn reports whether a form's term binds a name in one of its slots, or has it there as
// the binder.
func (t *Term) bindsIn(slot int, name *Term) bool {
	if t.class != formTerm {
		return false
	}
	if t.form.binds[slot] && t.parts[slot].class == nameTerm {
		return true
	}
	for _, binder := range t.form.scopes[slot] {
		if sameName(t.parts[binder], name) {
			return true
		}
	}
	return false
}

// occurs reports whether a name or a number is a key in a term, or the name is free in it.
// With anywhere set, a bound name counts too.
func (t builder) occurs(key, in *Term, anywhere bool) bool {
	var room [8]*Term
	pending := append(room[:0], t.plain(in))
	for len(pending) > 0 && t.b.Work(2) {
		term := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case term.names&key.names != key.names:
			continue
		case term.class == nameTerm && sameName(term, key), lookUp(term, key) != nil:
			return true
		}
		for slot, part := range term.parts {
			if anywhere || !term.bindsIn(slot, key) {
				pending = append(pending, part)
			}
		}
	}
	return false
}

// fresh makes a name like a word, that is no terminal and that is not yet taken.
func (t builder) fresh(of *sort, like string, taken func(*Term) bool) *Term {
	stem := strings.TrimRightFunc(like, isSuffix)
	for n := 0; ; n++ {
		text := stem
		if n > 0 {
			text += strconv.Itoa(n)
		}
		name := t.name(of, text)
		if t.terminals[text] == 0 && !taken(name) || !t.b.Work(16) {
			return name
		}
	}
}

// substitute puts a value for each free occurrence of a name, and renames a binder that would
// capture one of the value's free names.
func (t builder) substitute(term, value, name *Term) *Term {
	switch {
	case term.names&name.names == 0 || !t.b.Work(2):
		return term
	case term.class == nameTerm && sameName(term, name):
		return value
	case term.class == formTerm && value.names != 0:
		term = t.avoidCapture(term, value, name)
	}
	var changed *Term
	for slot, part := range term.parts {
		isKey := term.class == mapTerm && slot%2 == 0
		if isKey || term.bindsIn(slot, name) {
			continue
		}
		replaced := t.substitute(part, value, name)
		if replaced != part && changed == nil {
			changed = allocate(len(term.parts))
			copy(changed.parts, term.parts)
		}
		if changed != nil {
			changed.parts[slot] = replaced
		}
	}
	switch {
	case changed == nil:
		return term
	case term.class == mapTerm:
		return t.mapOf(changed.parts)
	}
	return t.finish(changed, term.form)
}

func (t builder) avoidCapture(term, value, name *Term) *Term {
	for slot, binders := range term.form.scopes {
		for _, binder := range binders {
			bound := term.parts[binder]
			captures := bound.class == nameTerm && t.occurs(bound, value, false) &&
				!term.bindsIn(slot, name) && t.occurs(name, term.parts[slot], false)
			if captures {
				taken := func(n *Term) bool { return sameName(n, name) || t.occurs(n, value, false) || t.occurs(n, term, true) }
				term = t.renamed(term, binder, t.fresh(bound.leaf.sort, bound.leaf.name, taken))
			}
		}
	}
	return term
}

// renamed gives a binder another name, and likewise all that it binds.
func (t builder) renamed(term *Term, binder int, name *Term) *Term {
	old := term.parts[binder]
	parts := slices.Clone(term.parts)
	parts[binder] = name
	for slot, binders := range term.form.scopes {
		at := slices.Index(binders, binder)
		shadowed := slices.ContainsFunc(binders[at+1:], func(later int) bool { return sameName(term.parts[later], old) })
		if at >= 0 && !shadowed && !term.form.binds[slot] {
			parts[slot] = t.substitute(parts[slot], name, old)
		}
	}
	return t.compound(term.form, parts...)
}
