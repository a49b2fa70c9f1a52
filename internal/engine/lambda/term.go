// Package lambda reduces the terms of the untyped lambda calculus,
//
//	t ::= x | λx. t | t t | C
//
// by the rule β, (λx. t) u → t[u/x]. A combinator C is a constant with a rule of its
// own, which waits for all its arguments; package combinator supplies them.
//
// A bound variable is a de Bruijn index, counted from 0, so substitution cannot
// capture and terms that differ only in bound names are equal. A λ keeps the name
// that its author gave it, which the printer uses wherever that is safe.
//
// Terms share their parts, so a small one can stand for an exponentially large tree,
// and they can be millions deep. Nothing here recurses on a term of unbounded size.
//
// The stepper rewrites a term one redex at a time. When only the answer is wanted, the
// machine evaluates it to closures, or in applicative order innermost.go normalises it.
// [Machine.Run] picks among them.
package lambda

import (
	"math"
	"unsafe"
)

// A Form is the sort of a term.
type Form uint8

// The forms.
const (
	BoundForm Form = iota
	FreeForm
	CombinatorForm
	LambdaForm
	CallForm
	// sharedForm is an argument that the stepper reduces once for all its copies. It
	// is the only form that changes, and it never leaves the stepper.
	sharedForm
	// powerForm is a variable that is applied many times over; see power.go.
	powerForm
)

// Traits say where a term has redexes, so that a search never enters a part in vain.
type traits uint8

const (
	redexAtRoot traits = 1 << iota
	redexAtHead
	redexOutsideLambda
	redexAnywhere
	holdsShared
)

// A Term is immutable, and safe to share.
type Term struct {
	// left is a call's function, a λ's body, or the λ-term that is a combinator's rule.
	left, right *Term
	hash        uint32 // the same for terms that are equal
	size        uint32 // nodes of the tree, stopping at the largest number
	reach       int32  // how many of the λs around the term its variables need
	form        Form
	traits      traits
	wants       uint8 // arguments that would make it a redex; 0 if none would
	isNumeral   bool  // it was written in digits
}

// A named term is a free variable, a combinator or a λ. Most terms are calls, and with
// no room for a name they are a third smaller.
type named struct {
	Term // first, so that a pointer to it is one to the whole
	name string
}

func (t Term) called(name string) *Term { return &(&named{t, name}).Term }

// Bound makes the variable of the λ that lies index other λs further out.
func Bound(index int) *Term {
	return &Term{form: BoundForm, reach: int32(index) + 1, size: 1, hash: mix(1, uint32(index))}
}

// variables makes each bound variable once.
type variables []*Term

func (v *variables) at(index int) *Term {
	for len(*v) <= index {
		*v = append(*v, Bound(len(*v)))
	}
	return (*v)[index]
}

// Free makes a variable that no λ binds.
func Free(name string) *Term {
	t := Term{form: FreeForm, size: 1}
	for _, r := range name {
		t.hash = mix(t.hash, uint32(r))
	}
	return t.called(name)
}

// Combinator makes a constant whose rule is a closed term: given as many arguments as
// that term has leading λs, it becomes their body in one step.
func Combinator(name string, rule *Term) *Term {
	t := Free(name)
	t.form, t.left = CombinatorForm, rule
	for ; rule.form == LambdaForm; rule = rule.left {
		t.wants++
	}
	return t
}

// Lambda makes a function whose parameter would like the given name.
func Lambda(name string, body *Term) *Term {
	return Term{
		form: LambdaForm, left: body, wants: 1, traits: body.traits & (redexAnywhere | holdsShared),
		reach: max(body.reach-1, 0), size: sizeAbove(body.size, 0), hash: mix(2, body.hash),
	}.called(name)
}

// Call applies a function to an argument.
func Call(f, arg *Term) *Term {
	t := new(Term)
	t.setCall(f, arg)
	return t
}

// nextCall takes the memory for a call from a block that has room for it. One allocation
// then serves many terms, which suits those that all stay alive.
func nextCall(block *[]Term) *Term {
	n := len(*block)
	*block = (*block)[:n+1]
	(*block)[n].form = CallForm // writing first makes a fresh page fault once, not twice
	return &(*block)[n]
}

func (t *Term) setCall(f, arg *Term) {
	t.form, t.left, t.right = CallForm, f, arg
	t.reach, t.size, t.hash = max(f.reach, arg.reach), sizeAbove(f.size, arg.size), mix(f.hash, arg.hash)
	t.traits = f.traits&^redexAtRoot | arg.traits&^(redexAtRoot|redexAtHead)
	if f.wants == 1 {
		t.traits |= redexAtRoot | redexAtHead | redexOutsideLambda | redexAnywhere
	}
	t.wants = max(f.wants, 1) - 1
}

func sizeAbove(left, right uint32) uint32 {
	return uint32(min(1+uint64(left)+uint64(right), math.MaxUint32))
}

func mix(a, b uint32) uint32 {
	h := (uint64(a)<<32 | uint64(b) + 1) * 0x9e3779b97f4a7c15
	return uint32((h ^ h>>29) * 0xbf58476d1ce4e5b9 >> 32)
}

// Form says what sort of term t is.
func (t *Term) Form() Form { return t.form }

// Name is that of a free variable, a combinator or a λ's parameter, and else "".
func (t *Term) Name() string {
	if t.form == BoundForm || t.form > LambdaForm {
		return ""
	}
	return (*named)(unsafe.Pointer(t)).name
}

// Reach is how many of the λs around t its variables need: for a bound variable, one
// more than its index.
func (t *Term) Reach() int { return int(t.reach) }

// Parts are the function and the argument of a call.
func (t *Term) Parts() (f, arg *Term) { return t.left, t.right }

// Waits reports whether t is a λ, or a combinator that is short of arguments.
func (t *Term) Waits() bool { return t.wants > 0 }

// Size is the number of nodes in the tree that t stands for, up to 2³² − 1.
func (t *Term) Size() int64 { return int64(t.size) }

func (t *Term) has(some traits) bool { return t.traits&some != 0 }

// with returns a λ or a call like t with other parts.
func (t *Term) with(left, right *Term) *Term {
	switch {
	case t.form == sharedForm:
		return left
	case left == t.left && right == t.right:
		return t
	case t.form == LambdaForm:
		return Lambda(t.Name(), left)
	case t.form == powerForm:
		return newPower(left, t.power().times)
	}
	return Call(left, right)
}

// largePart is the size from which walking a part again costs more than looking it up.
const largePart = 32

// forks reports whether t is a call with two large parts. Only through such calls can
// sharing make a tree exponentially large, and a tree with no sharing has few of
// them, so they are the ones at which a walk remembers what it found.
func (t *Term) forks() bool {
	return t.form == CallForm && t.left.size >= largePart && t.right.size >= largePart
}
