package lambda

import (
	"fmt"
	"math/rand/v2"
)

// A plain term has names, and is reduced as the definitions in a textbook read. It
// shares no code with the engines.
type plain struct {
	name   string // of a variable, or of a λ's parameter
	body   *plain
	f, arg *plain
}

func (t *plain) String() string {
	switch {
	case t.body != nil:
		return fmt.Sprintf("(λ%s. %v)", t.name, t.body)
	case t.f != nil:
		return fmt.Sprintf("(%v %v)", t.f, t.arg)
	}
	return t.name
}

func (t *plain) hasFree(x string) bool {
	switch {
	case t.body != nil:
		return t.name != x && t.body.hasFree(x)
	case t.f != nil:
		return t.f.hasFree(x) || t.arg.hasFree(x)
	}
	return t.name == x
}

// replace gives t[u/x]. Only the path to each x is copied, and u never is.
func (t *plain) replace(x string, u *plain) *plain {
	switch {
	case !t.hasFree(x):
		return t
	case t.f != nil:
		return &plain{f: t.f.replace(x, u), arg: t.arg.replace(x, u)}
	case t.body == nil:
		return u
	}
	y := t.name
	for u.hasFree(y) || y != t.name && t.body.hasFree(y) {
		y += "'"
	}
	return &plain{name: y, body: t.body.replace(t.name, &plain{name: y}).replace(x, u)}
}

// step takes one step of a strategy other than ByNeed, or gives nil.
func (t *plain) step(s Strategy) *plain {
	if t.body != nil && (s == Normal || s == Applicative) {
		if body := t.body.step(s); body != nil {
			return &plain{name: t.name, body: body}
		}
	}
	if t.f == nil {
		return nil
	}
	if t.f.body == nil || s == Applicative || s == ByValue {
		if f := t.f.step(s); f != nil {
			return &plain{f: f, arg: t.arg}
		}
		if s == ByName {
			return nil
		}
		if arg := t.arg.step(s); arg != nil {
			return &plain{f: t.f, arg: arg}
		}
	}
	if t.f.body == nil {
		return nil
	}
	return t.f.body.replace(t.f.name, t.arg)
}

// randomPlain makes a term that is often open, with few names so that they clash.
func randomPlain(rng *rand.Rand, depth int) *plain {
	name := []string{"x", "y", "z", "x1"}[rng.IntN(4)]
	switch n := rng.IntN(10); {
	case depth <= 0 || n == 0:
		return &plain{name: name}
	case n < 4:
		return &plain{name: name, body: randomPlain(rng, depth-1)}
	case n < 5:
		twice := &plain{f: &plain{name: name}, arg: &plain{name: name}}
		if rng.IntN(3) == 0 {
			twice = &plain{f: twice, arg: randomPlain(rng, depth-3)}
		}
		return &plain{name: name, body: twice}
	case n < 8:
		return &plain{f: &plain{name: name, body: randomPlain(rng, depth-1)}, arg: randomPlain(rng, depth-1)}
	}
	return &plain{f: randomPlain(rng, depth-1), arg: randomPlain(rng, depth-1)}
}
