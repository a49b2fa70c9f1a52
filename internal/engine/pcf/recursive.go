package pcf

// The evaluator "recursive-closure" makes a recursive function a value at once,
// with no thunk. The closure knows its own name, and each call binds that anew:
//
//	------------------------------------------------ fixfun
//	e ⊢ fix f fun x -> b ⇓ ⟨fix f fun x -> b, e⟩
//
//	e ⊢ t ⇓ c = ⟨fix f fun x -> b, d⟩    e ⊢ u ⇓ w    d, f = c, x = w ⊢ b ⇓ v
//	------------------------------------------------------------------------- call
//	                              e ⊢ t u ⇓ v
//
// A fix of anything but a fun has no such closure, and is unfolded through a thunk.
type recursiveClosures struct{ named }

func (recursiveClosures) recursive(e *environment, fix *Term) *value {
	return &value{sort: closure, term: fix, env: e}
}

func (recursiveClosures) open(c *value) (*Term, *environment) {
	if c.term.form != fixpoint {
		return c.term, c.env
	}
	return c.term.parts[0], &environment{name: c.term.name, value: c, fix: c.term, outer: c.env}
}
