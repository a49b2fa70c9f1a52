package lambda

import "github.com/machinectl/machinectl/internal/engine"

// A Fold computes a value of a term from the values of its parts. Depth is the number
// of λs between the root and the part.
type Fold[T any] struct {
	// Whole gives the value of a part without looking inside it, if it can. It must
	// for variables and combinators.
	Whole func(t *Term, depth int) (T, bool)
	// Join gives the value of a call from those of its two parts, and that of a λ
	// from left alone.
	Join func(t *Term, depth int, left, right T) T

	path   stack[visit]
	values stack[T]
	known  map[place]T
}

type place struct {
	term  *Term
	depth int32
}

type visit struct {
	term      *Term
	depth     int32
	leftKnown bool
}

// Over folds a term. It fails when b is spent.
func (f *Fold[T]) Over(b *engine.Budget, root *Term) (value T, ok bool) {
	f.path.clear()
	f.values.clear()
	f.known = nil
	for at := (place{root, 0}); b.Work(2); {
		if value, ok = f.whole(at); !ok {
			f.path.push(visit{term: at.term, depth: at.depth})
			if at.term.form == LambdaForm {
				at.depth++
			}
			at.term = at.term.left
			continue
		}
		if value, ok = f.rise(b, value); !ok || f.path.empty() {
			return value, ok
		}
		v := f.path.peek()
		v.leftKnown, at = true, place{v.term.right, v.depth}
		f.values.push(value)
	}
	return value, false
}

func (f *Fold[T]) whole(at place) (T, bool) {
	if f.known != nil && at.term.revisited() {
		if value, ok := f.known[at]; ok {
			return value, true
		}
	}
	return f.Whole(at.term, int(at.depth))
}

// rise joins values up the path, as far as a call whose argument is still to fold.
func (f *Fold[T]) rise(b *engine.Budget, value T) (T, bool) {
	for ; !f.path.empty(); f.path.pop() {
		v := f.path.peek()
		var left, right T
		switch {
		case v.term.form != CallForm:
			left = value
		case v.leftKnown:
			left, right = f.values.pop(), value
		default:
			return value, true
		}
		if value = f.Join(v.term, int(v.depth), left, right); !b.Work(2) {
			return value, false
		}
		if v.term.revisited() {
			if f.known == nil {
				f.known = map[place]T{}
			}
			f.known[place{v.term, v.depth}] = value
		}
	}
	return value, true
}

func (t *Term) revisited() bool { return t.form == sharedForm || t.forks() }

// Rewrite makes a fold that replaces the parts for which replace gives a term, and
// keeps the shape of the rest.
func Rewrite(replace func(t *Term, depth int) *Term) *Fold[*Term] {
	return &Fold[*Term]{
		Whole: func(t *Term, depth int) (*Term, bool) {
			if other := replace(t, depth); other != nil {
				return other, true
			}
			return t, t.form < LambdaForm
		},
		Join: func(t *Term, _ int, left, right *Term) *Term { return t.with(left, right) },
	}
}

// Contains reports whether some part of t passes a test. It is false when b is spent.
func Contains(b *engine.Budget, t *Term, test func(*Term) bool) bool {
	search := Fold[bool]{
		Whole: func(t *Term, _ int) (bool, bool) {
			found := test(t)
			return found, found || t.form < LambdaForm
		},
		Join: func(_ *Term, _ int, left, right bool) bool { return left || right },
	}
	found, ok := search.Over(b, t)
	return found && ok
}

// Equal reports whether two terms differ at most in the names of bound variables. It
// is false when b is spent.
func Equal(b *engine.Budget, s, t *Term) bool { return equal(b, s, t, false) }

func equal(b *engine.Budget, s, t *Term, withNames bool) bool {
	type pair struct{ s, t *Term }
	compared := map[pair]bool{}
	for pending := []pair{{s, t}}; len(pending) > 0; {
		p := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case p.s == p.t:
		case !b.Work(1) || !p.s.resembles(p.t) || withNames && p.s.Name() != p.t.Name():
			return false
		case p.s.form == LambdaForm:
			pending = append(pending, pair{p.s.left, p.t.left})
		case p.s.form == CallForm && !(p.s.forks() && compared[p]):
			if p.s.forks() {
				compared[p] = true
			}
			pending = append(pending, pair{p.s.right, p.t.right}, pair{p.s.left, p.t.left})
		}
	}
	return true
}

// resembles compares two terms without their parts.
func (t *Term) resembles(u *Term) bool {
	return t.hash == u.hash && t.form == u.form && t.reach == u.reach && t.size == u.size &&
		(t.form == LambdaForm || t.Name() == u.Name())
}
