package combinator

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
)

// FromLambda removes every λ by bracket abstraction, innermost first:
//
//	[x] x     = I
//	[x] v     = K v                  if v is a value without x
//	[x] v x   = v                    likewise
//	[x] t u   = S ([x] t) ([x] u)    otherwise
//
// A value is a name, or a combinator that is short of arguments and has only values.
// So every λ becomes a value, and innermost reduction ends wherever call by value does.
// With textbook, the two middle rules take any term without x. That is shorter, but it
// lets a redex out from under its λ, so that Z f has no normal form.
//
// It fails when b is spent.
func (c Basis) FromLambda(b *engine.Budget, t *lambda.Term, textbook bool) (*lambda.Term, bool) {
	a := abstracter{Basis: c, b: b, textbook: textbook, values: map[*lambda.Term]bool{}}
	a.removal = lambda.Fold[*lambda.Term]{Whole: a.abstractWhole, Join: a.abstractCall}
	translation := lambda.Fold[*lambda.Term]{Whole: numberFromOutside, Join: a.join}
	t, ok := translation.Over(b, t)
	return t, ok && b.Err() == nil
}

// numberFromOutside numbers variables from the outermost λ. The one to be removed next
// then has the highest number, so a term's reach says whether it occurs there.
func numberFromOutside(t *lambda.Term, depth int) (*lambda.Term, bool) {
	if t.Form() == lambda.BoundForm {
		return lambda.Bound(depth - t.Reach()), true
	}
	return t, t.Form() < lambda.LambdaForm
}

type abstracter struct {
	Basis
	b        *engine.Budget
	textbook bool
	values   map[*lambda.Term]bool // the calls that are values
	removal  lambda.Fold[*lambda.Term]
	reach    int // of the variable being removed
}

func (a *abstracter) join(t *lambda.Term, depth int, left, right *lambda.Term) *lambda.Term {
	if t.Form() == lambda.CallForm {
		return a.call(left, right)
	}
	a.reach = depth + 1
	if abstracted, ok := a.removal.Over(a.b, left); ok {
		return abstracted
	}
	return left
}

func (a *abstracter) abstractWhole(t *lambda.Term, _ int) (*lambda.Term, bool) {
	switch f, arg := t.Parts(); {
	case a.isVariable(t):
		return a.I, true
	case a.isConstant(t):
		return a.call(a.K, t), true
	case a.isVariable(arg) && a.isConstant(f):
		return f, true
	}
	return nil, false
}

func (a *abstracter) abstractCall(_ *lambda.Term, _ int, f, arg *lambda.Term) *lambda.Term {
	return a.call(a.call(a.S, f), arg)
}

func (a *abstracter) isVariable(t *lambda.Term) bool {
	return t.Form() == lambda.BoundForm && t.Reach() == a.reach
}

// isConstant reports whether t lacks the variable, and may be taken out of its λ.
func (a *abstracter) isConstant(t *lambda.Term) bool {
	return t.Reach() < a.reach && (a.textbook || a.isValue(t))
}

func (a *abstracter) isValue(t *lambda.Term) bool { return t.Form() != lambda.CallForm || a.values[t] }

func (a *abstracter) call(f, arg *lambda.Term) *lambda.Term {
	t := lambda.Call(f, arg)
	if a.b.Work(8); t.Waits() && a.isValue(f) && a.isValue(arg) {
		a.values[t] = true
	}
	return t
}

// ToIota writes each of S, K and I with ι alone. It fails when b is spent.
func (c Basis) ToIota(b *engine.Budget, t *lambda.Term) (*lambda.Term, bool) {
	i := apply(c.Iota, c.Iota)
	k := apply(c.Iota, apply(c.Iota, i))
	spelt := map[string]*lambda.Term{c.S.Name(): apply(c.Iota, k), c.K.Name(): k, c.I.Name(): i}
	return lambda.Rewrite(func(t *lambda.Term, _ int) *lambda.Term {
		if t.Form() != lambda.CombinatorForm {
			return nil
		}
		return spelt[t.Name()]
	}).Over(b, t)
}
