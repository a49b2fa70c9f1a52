package pcf

// The evaluator "rational" gives a recursive function an ordinary closure, whose
// environment holds that same closure. The value is an infinite tree with finitely
// many different subtrees, kept as a cycle, and a call needs no rule of its own:
//
//	c = ⟨fun x -> b, (e, f = c)⟩
//	---------------------------- fixfun
//	  e ⊢ fix f fun x -> b ⇓ c
//
// A fix of anything but a fun has no such closure, and is unfolded through a thunk.
type rational struct{ named }

func (rational) recursive(e *environment, fix *Term) *value {
	c := &value{sort: closure, term: fix.parts[0]}
	c.env = &environment{name: fix.name, value: c, fix: fix, outer: e}
	return c
}
