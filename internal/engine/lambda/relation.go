// Reduction as a relation: which terms a term can become, by any choice of redex. It
// checks steps that people write. All terms here are compared as [Equal] does.

package lambda

import (
	"iter"

	"github.com/machinectl/machinectl/internal/engine"
)

// Rules is a set of rules of reduction.
type Rules uint8

// The rules.
const (
	Beta Rules = 1 << iota // β, and the rule of each combinator
	Eta                    // λx. f x → f, if x is not free in f
)

// IsNormal reports whether t has no β-redex.
func (t *Term) IsNormal() bool { return !t.has(redexAnywhere) }

// IsWeakNormal reports whether t has no β-redex outside a λ.
func (t *Term) IsWeakNormal() bool { return !t.has(redexOutsideLambda) }

// IsHeadNormal reports whether t is λx…. y t…, whatever the arguments hold.
func (t *Term) IsHeadNormal() bool {
	for t.form == LambdaForm {
		t = t.left
	}
	return !t.has(redexAtHead)
}

// Reducts yields the term that each redex of t gives, leftmost outermost first. It ends
// early when b is spent.
func Reducts(b *engine.Budget, t *Term, rules Rules) iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		s := newStepper(b, Normal, t)
		for redex := range redexes(b, t, rules, false) {
			s.focus, s.context = redex.focus, redex.context
			if !s.contract() {
				return
			}
			reduct, _ := s.whole()
			if reduct == nil || !yield(reduct) {
				return
			}
		}
	}
}

// StepsTo reports whether one step, at any redex, takes a term to another. It is false
// when b is spent.
func StepsTo(b *engine.Budget, from, to *Term, rules Rules) bool {
	for reduct := range Reducts(b, from, rules) {
		if Equal(b, reduct, to) {
			return true
		}
	}
	return false
}

// redexes yields each redex of t in its context, from left to right. A redex comes before
// those inside it, or after them if innermost is set.
func redexes(b *engine.Budget, t *Term, rules Rules, innermost bool) iter.Seq[moment] {
	type visit struct {
		moment
		entered bool // its parts are above it on the stack, or done
	}
	isRedex := func(t *Term) bool {
		return rules&Beta != 0 && t.has(redexAtRoot) || rules&Eta != 0 && isEtaRedex(b, t)
	}
	return func(yield func(moment) bool) {
		pending := []visit{{moment: moment{focus: t}}}
		for len(pending) > 0 && b.Work(4) {
			v := takeLast(&pending)
			part := v.focus
			if rules == Beta && part.IsNormal() {
				continue
			}
			if v.entered == innermost && isRedex(part) && !yield(v.moment) {
				return
			}
			if v.entered {
				continue
			}
			if innermost {
				pending = append(pending, visit{v.moment, true})
			}
			switch part.form {
			case LambdaForm:
				pending = append(pending, visit{moment: moment{part.left, v.context.enter(inBody, part)}})
			case CallForm:
				argument := moment{part.right, v.context.enter(inArgument, part.left)}
				function := moment{part.left, v.context.enter(inFunction, part.right)}
				pending = append(pending, visit{moment: argument}, visit{moment: function})
			}
		}
	}
}

// Sequence yields t and then each term that the strategy's β-steps lead to. It ends at
// a term that has no step or has come before, and when b is spent.
func (s Strategy) Sequence(b *engine.Budget, t *Term) iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		stepper := newStepper(b, s, t)
		for steps := int64(0); ; steps++ {
			more := stepper.seek()
			whole, _ := stepper.whole()
			if b.Err() != nil || !yield(whole) || !more {
				return
			}
			_, looping := stepper.repeats(steps)
			if looping || !b.Step() || !stepper.contract() {
				return
			}
		}
	}
}

// NormalForm is the β-normal form of t. It is nil if t is proved to have none, or when b
// is spent.
func NormalForm(b *engine.Budget, t *Term) *Term {
	if t.IsNormal() {
		return t
	}
	m := newMachine(b, t, ByNeed, true)
	if m == nil {
		return nil
	}
	return m.normalForm(false)
}

// ReducesTo reports whether some number of β-steps, at any redexes, take a term to
// another. It is false when b is spent.
func ReducesTo(b *engine.Budget, from, to *Term) bool {
	if !to.IsNormal() {
		return searchReducts(b, from, to)
	}
	// By the Church–Rosser theorem there is only one normal form to reach.
	normal := NormalForm(b, from)
	return normal != nil && Equal(b, normal, to)
}

// searchReducts tries every order of steps, breadth first.
func searchReducts(b *engine.Budget, from, to *Term) bool {
	seen := map[uint32][]*Term{from.hash: {from}}
	isNew := func(t *Term) bool {
		for _, earlier := range seen[t.hash] {
			if Equal(b, earlier, t) {
				return false
			}
		}
		seen[t.hash] = append(seen[t.hash], t)
		return true
	}
	for queue := []*Term{from}; len(queue) > 0 && b.Err() == nil; queue = queue[1:] {
		if Equal(b, queue[0], to) {
			return true
		}
		for reduct := range Reducts(b, queue[0], Beta) {
			if b.Step() && isNew(reduct) {
				queue = append(queue, reduct)
			}
		}
	}
	return false
}

// Identical reports whether two terms are [Equal] and give each parameter the same name.
func Identical(b *engine.Budget, s, t *Term) bool {
	return equal(b, s, t, true)
}
