package kind

import (
	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// A Calculus is what [ReadDefinitions] must know of a language whose terms are T.
type Calculus[T any] struct {
	// BadName says why text cannot name a definition, as a hint, or else is "".
	BadName func(text string) string
	// Recursion is the hint for a definition that uses its own name.
	Recursion func(name string) string
	// Parse reads one term. It asks defined about each name that the term itself does
	// not bind, giving the offset of that use.
	Parse func(text string, defined func(name string, offset int) (T, bool)) (T, []*errs.Problem)
	// Placeholder stands for a definition that is broken or may not be used yet, so
	// that one mistake is reported once.
	Placeholder T
}

// Definitions are named terms, each of which may use the earlier ones.
type Definitions[T any] struct {
	Names []string // in the order written
	Terms []T
	index map[string]int
}

// Lookup finds the term that a name stands for. It has the shape that
// [Calculus.Parse] asks for, so an input is parsed just as a definition is.
func (d *Definitions[T]) Lookup(name string, _ int) (term T, ok bool) {
	i, ok := d.index[name]
	if ok {
		term = d.Terms[i]
	}
	return term, ok
}

// ReadDefinitions reads a map from names to terms, which may be nil.
func ReadDefinitions[T any](c *Checker, definitions *node.Node, calculus Calculus[T]) *Definitions[T] {
	r := definitionReader[T]{c: c, calculus: calculus, Definitions: &Definitions[T]{index: map[string]int{}}}
	for name, text := range definitions.Pairs() {
		if hint := calculus.BadName(name.Value); hint != "" {
			c.Errorf(name.Pos, "bad-value", "%s cannot be the name of a definition", wording.Quote(name.Value)).Hint("%s", hint)
		}
		r.index[name.Value] = len(r.Names)
		r.Names = append(r.Names, name.Value)
		r.places = append(r.places, name.Pos)
		r.texts = append(r.texts, text)
	}
	for i := range r.texts {
		r.Terms = append(r.Terms, r.read(i))
	}
	return r.Definitions
}

type definitionReader[T any] struct {
	*Definitions[T]
	c        *Checker
	calculus Calculus[T]
	places   []diag.Pos
	texts    []*node.Node
}

func (r *definitionReader[T]) read(i int) T {
	if r.c.Budget.Err() != nil {
		return r.calculus.Placeholder
	}
	reported := map[int]bool{}
	term, problems := r.calculus.Parse(r.texts[i].Text(), func(name string, offset int) (term T, ok bool) {
		used, ok := r.index[name]
		if !ok || used < i {
			return r.Lookup(name, offset)
		}
		if !reported[used] {
			reported[used] = true
			r.tooEarly(i, used, offset)
		}
		return r.calculus.Placeholder, true
	})
	for _, p := range problems {
		if !r.c.In(r.texts[i], p) {
			term = r.calculus.Placeholder
		}
	}
	if r.c.Budget.Err() != nil {
		return r.calculus.Placeholder
	}
	return term
}

// tooEarly reports that definition i uses itself or a later one.
func (r *definitionReader[T]) tooEarly(i, used, offset int) {
	if r.c.Full(diag.Error) {
		return
	}
	at := r.texts[i].Span(offset, offset+len(r.Names[used]))
	name := wording.Quote(r.Names[used])
	if used == i {
		r.c.Errorf(at, "recursive-definition", "the definition of %s uses itself", name).Hint("%s", r.calculus.Recursion(r.Names[i]))
		return
	}
	r.c.Errorf(at, "later-definition", "%s is used before its definition", name).Also(r.places[used], "it is defined here").
		Hint("move %s above %s: a definition may use only earlier ones, so two that need each other must become one", name, wording.Quote(r.Names[i]))
}
