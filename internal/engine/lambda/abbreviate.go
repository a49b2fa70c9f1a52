// Traces that keep the names of definitions, and numerals, until a step changes them.
//
// Substitution never copies a term that has no variable bound outside it. So a definition that
// no step has touched is still the very term that was read, and is known by its address. Two
// definitions of one term, as FALSE and ZERO often are, therefore each keep their own name.

package lambda

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
)

// Distinct is the same term at an address of its own, fit to be a key of [Machine.Names].
func (t *Term) Distinct() *Term {
	if t.form == CallForm {
		return new(*t)
	}
	return t.called(t.Name())
}

// abbreviation is what a part was written as, or nil if that is the part itself.
func (c Machine) abbreviation(t *Term, _ int) *Term {
	if name, defined := c.Names[t]; defined {
		return Free(name)
	}
	if t.isNumeral {
		const nodesOfZero, nodesPerUnit = 3, 2
		return Free(strconv.FormatInt((t.Size()-nodesOfZero)/nodesPerUnit, 10))
	}
	return nil
}

// abbreviated puts names and numerals back. It also finds one node again, given and returned
// by its place in reading order; a node inside a name becomes that name. The term is nil when b
// is spent.
func (c Machine) abbreviated(b *engine.Budget, t *Term, node int64) (short *Term, shortNode int64) {
	short, ok := Rewrite(c.abbreviation).Over(b, t)
	if !ok {
		return nil, 0
	}
	for part := short; node > 0 && part.form >= LambdaForm; {
		node--
		shortNode++
		if part.form == LambdaForm || node < t.left.Size() {
			t, part = t.left, part.left
			continue
		}
		node -= t.left.Size()
		shortNode += part.left.Size()
		t, part = t.right, part.right
	}
	return short, shortNode
}
