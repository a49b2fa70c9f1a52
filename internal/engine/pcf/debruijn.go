package pcf

// The evaluator "de-bruijn" does without names. A variable is the number of
// binders between it and its own, so its place in the environment is known before
// the run, and an environment is a list of bare values:
//
//	------------------------------ variable
//	[…, v(i), …, v(0)] ⊢ #i ⇓ v(i)
//
// Closures, thunks and fix are those of the evaluator "environment".
type indexed struct{ named }

func (indexed) bind(e *environment, _ *Term, v *value) *environment {
	return &environment{value: v, outer: e}
}

func (indexed) find(e *environment, variable *Term) (entry *environment, passed int) {
	return e.at(variable.index()), variable.index()
}

func (e *environment) at(index int) *environment {
	for range index {
		e = e.outer
	}
	return e
}

func (r *run) deBruijn() *interpreter {
	m := r.newInterpreter(indexed{})
	m.nameless = true
	return m
}
