package pcf

import "github.com/machinectl/machinectl/internal/engine/number"

// A replacer gives the term that stands in place of the free variable v, which was
// found under depth binders.
type replacer func(v *Term, depth int) *Term

// replaceFree rebuilds t, which stands under depth binders, with each variable
// that they do not bind replaced. Parts without one are shared, not visited.
func (w *walk) replaceFree(t *Term, depth int, replace replacer) *Term {
	if int(t.reach) <= depth {
		return t
	}
	if !w.enter() {
		return onNewStack(w, func() *Term { return w.replaceFree(t, depth, replace) })
	}
	var result *Term
	if t.form == variable {
		result = replace(t, depth)
	} else {
		parts := t.parts
		for i, part := range t.subterms() {
			parts[i] = w.replaceFree(part, depth+t.binds(i), replace)
		}
		result = t.withParts(parts)
	}
	w.leave()
	return result
}

// substitute is body[u/x], where x is the variable of the binder just outside body.
// Indexes, not names, say which binder a variable means, so nothing is captured.
func (w *walk) substitute(body, u *Term) *Term {
	return w.replaceFree(body, 0, func(v *Term, depth int) *Term {
		if v.index() == depth {
			return w.shift(u, depth)
		}
		return newVariable(v.name, v.index()-1)
	})
}

// shift moves t under more binders.
func (w *walk) shift(t *Term, binders int) *Term {
	if binders == 0 || t.reach == 0 {
		return t
	}
	return w.replaceFree(t, 0, func(v *Term, _ int) *Term { return newVariable(v.name, v.index()+binders) })
}

// closeOver replaces each free variable of t by the closed term for its index.
func (w *walk) closeOver(t *Term, meaning func(index int) *Term) *Term {
	return w.replaceFree(t, 0, func(v *Term, depth int) *Term { return meaning(v.index() - depth) })
}

// unfold takes fix x t to t[fix x t/x].
func (w *walk) unfold(fix *Term) *Term { return w.substitute(fix.parts[0], fix) }

// withoutCells is t with each cell replaced by what it holds now.
func (w *walk) withoutCells(t *Term, done map[*Term]*Term) *Term {
	if !t.hasCells {
		return t
	}
	if plain, ok := done[t]; ok {
		return plain
	}
	if !w.enter() {
		return onNewStack(w, func() *Term { return w.withoutCells(t, done) })
	}
	parts := t.parts
	for i, part := range t.subterms() {
		parts[i] = w.withoutCells(part, done)
	}
	plain := parts[0]
	if t.form != cell {
		plain = t.withParts(parts)
	}
	done[t] = plain
	w.leave()
	return plain
}

// hasResult reports whether the operation has a result for that right operand.
func hasResult(op byte, right number.Int) bool { return op != '/' || right.Sign() != 0 }

// calculate carries out an operation that has a result.
func (w *walk) calculate(op byte, m, n number.Int) number.Int {
	var result number.Int
	ok := true
	switch {
	case op == '+':
		result, ok = number.Add(w.b, m, n)
	case op == '*':
		result, ok = number.Mul(w.b, m, n)
	case op == '/':
		result, ok = number.Quo(w.b, m, n)
	case m.Cmp(n) > 0:
		result, ok = number.Sub(w.b, m, n)
	}
	afford(ok)
	return result
}
