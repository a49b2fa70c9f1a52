package pcf

// The evaluator "environment" looks variables up by name. A fun evaluates to a
// closure, which keeps the environment where it was written, and a fix binds its
// variable to a thunk of itself:
//
//	e ⊢ t ⇓ ⟨fun x -> b, d⟩    e ⊢ u ⇓ w    d, x = w ⊢ b ⇓ v
//	-------------------------------------------------------- call
//	                      e ⊢ t u ⇓ v
//
//	e, f = thunk⟨fix f t, e⟩ ⊢ t ⇓ v
//	-------------------------------- fix
//	        e ⊢ fix f t ⇓ v
//
// By name and by need, x is bound to thunk⟨u, e⟩ instead of w.
type named struct{}

func (named) bind(e *environment, binder *Term, v *value) *environment {
	return &environment{name: binder.name, value: v, outer: e}
}

func (named) find(e *environment, variable *Term) (entry *environment, passed int) {
	for ; e.name != variable.name; e = e.outer {
		passed++
	}
	return e, passed
}

func (named) recursive(*environment, *Term) *value { return nil }

func (named) open(closure *value) (*Term, *environment) { return closure.term, closure.env }
