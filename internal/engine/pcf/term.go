// Package pcf evaluates PCF, the language of functions, naturals and fixed points:
//
//	t ::= x | n | fun x -> t | t t | t + t | t - t | t * t | t / t
//	    | ifz t then t else t | let x = t in t | fix x t
//
// A value is a numeral or a fun. Five rules rewrite terms, each in one step:
//
//	(fun x -> t) u       →  t[u/x]
//	m ⊗ n                →  the result; m - n is at least 0, and m / 0 has no rule
//	ifz n then t else u  →  t if n is 0, else u
//	let x = u in t       →  t[u/x]
//	fix x t              →  t[fix x t/x]
//
// A [Strategy] says where a rule applies next, and an [Evaluator] how that is
// carried out. The conventions chosen are these. "fixfun f x -> t" is
// "fix f fun x -> t". The parts that a rule needs are all evaluated, left to right,
// before it is found not to fit. By need, arguments and the terms of lets are
// shared, but the unfoldings of a fix are not. In normal order a run is stuck if
// its normal form is no value.
//
// The stepper in smallstep.go is the reference that the others are tested against.
package pcf

import (
	"math"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// A form is the outermost construct of a term.
type form uint8

const (
	variable    form = iota
	numeral          // n
	function         // fun name -> parts[0]
	application      // parts[0] parts[1]
	operation        // parts[0] op parts[1]
	conditional      // ifz parts[0] then parts[1] else parts[2]
	let              // let name = parts[0] in parts[1]
	fixpoint         // fix name parts[0]
	// A cell is an argument that is shared by need. It belongs to one run, and is
	// the only term that changes: parts[0] is overwritten as it is evaluated.
	cell
)

// A Term is immutable, so subterms are shared freely and a small graph can stand
// for a huge tree. A variable has both its name and its de Bruijn index.
type Term struct {
	form     form
	op       byte
	fixfun   bool // written as one
	defined  bool // a definition, so perhaps used in many places
	hasCells bool
	// reach is how many enclosing binders the term needs: 0 if it is closed.
	reach int32
	size  int32  // nodes in the tree, up to math.MaxInt32
	hash  uint64 // the same for terms that differ only in names
	name  string
	n     number.Int
	parts [3]*Term
}

func newVariable(name string, index int) *Term {
	return &Term{form: variable, name: name, reach: int32(index + 1), size: 1, hash: mix(1, uint64(index))}
}

func newNumeral(n number.Int) *Term {
	low, small := n.Int64()
	if !small {
		low = int64(n.Big().Bits()[0]) + int64(n.Big().BitLen())
	}
	return &Term{form: numeral, n: n, size: 1, hash: mix(2, uint64(low))}
}

func newTerm(f form, name string, parts ...*Term) *Term {
	t := &Term{form: f, name: name}
	copy(t.parts[:], parts)
	return t.measured()
}

func newOperation(op byte, left, right *Term) *Term {
	return (&Term{form: operation, op: op, parts: [3]*Term{left, right}}).measured()
}

// withParts is the same construct around other parts.
func (t *Term) withParts(parts [3]*Term) *Term {
	if parts == t.parts {
		return t
	}
	return (&Term{form: t.form, op: t.op, fixfun: t.fixfun, name: t.name, parts: parts}).measured()
}

func (t *Term) withPart(i int, part *Term) *Term {
	parts := t.parts
	parts[i] = part
	return t.withParts(parts)
}

// measured finishes a new term by working out what follows from its parts.
func (t *Term) measured() *Term {
	size, hash := int64(1), mix(uint64(t.form)+1, uint64(t.op))
	for i, part := range t.subterms() {
		size += int64(part.size)
		hash = mix(hash, part.hash)
		t.reach = max(t.reach, part.reach-int32(t.binds(i)))
		t.hasCells = t.hasCells || part.hasCells
	}
	t.size, t.hash = int32(min(size, math.MaxInt32)), hash
	return t
}

func mix(hash, more uint64) uint64 {
	hash = (hash*0x9e3779b97f4a7c15 + more) * 0xbf58476d1ce4e5b9
	return hash ^ hash>>29
}

func (t *Term) subterms() []*Term {
	arity := [...]uint8{function: 1, application: 2, operation: 2, conditional: 3, let: 2, fixpoint: 1, cell: 1}
	return t.parts[:arity[t.form]]
}

// binds is the number of variables, 0 or 1, that t binds in its part i.
func (t *Term) binds(i int) int {
	if t.form == function || t.form == fixpoint || t.form == let && i == 1 {
		return 1
	}
	return 0
}

// index counts the binders between a variable and its own.
func (t *Term) index() int { return int(t.reach) - 1 }

func (t *Term) isValue() bool { return t.form == numeral || t.form == function }

// isRecursiveFunction reports whether t is fix f fun x -> u.
func (t *Term) isRecursiveFunction() bool { return t.form == fixpoint && t.parts[0].form == function }

// Equal reports whether two terms differ only in bound names. It is false once b
// is spent.
func Equal(b *engine.Budget, s, t *Term) (same bool) {
	w := walk{b: b}
	attempt(func() { same = w.equal(s, t) })
	return same
}

func (w *walk) equal(s, t *Term) bool {
	if s == t {
		return true
	}
	if s.hash != t.hash || s.form != t.form || s.form == cell || s.op != t.op || s.reach != t.reach || s.n.Cmp(t.n) != 0 {
		return false
	}
	if !w.enter() {
		return onNewStack(w, func() bool { return w.equal(s, t) })
	}
	same := true
	for i, part := range s.subterms() {
		same = same && w.equal(part, t.parts[i])
	}
	w.leave()
	return same
}
