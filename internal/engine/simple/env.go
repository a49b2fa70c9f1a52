package simple

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A meaning is what a semantics gives a variable: a value, a type or a sign. The zero
// meaning is none.
type meaning interface {
	comparable
	fmt.Stringer
}

func isSet[V meaning](v V) bool {
	var none V
	return v != none
}

// A scope numbers variables: those of the program, and then any others of the input.
type scope struct {
	names  []string // by slot
	sorted []int    // the slots in order of their names
}

func newScope(names []string) scope {
	sorted := make([]int, len(names))
	for slot := range sorted {
		sorted[slot] = slot
	}
	slices.SortFunc(sorted, func(i, j int) int { return strings.Compare(names[i], names[j]) })
	return scope{names, sorted}
}

// An env is an environment, which a run changes in place.
type env[V meaning] struct {
	*scope
	values []V // by slot
}

// each visits the variables that are set, in order, for as long as p has room.
func (in env[V]) each(p *printer, visit func(name, text string)) {
	for _, slot := range in.sorted {
		if v := in.values[slot]; p.OK() && isSet(v) {
			visit(in.names[slot], v.String())
		}
	}
	p.b.Work(len(in.sorted))
}

func (in env[V]) print(p *printer) {
	p.Add("{")
	separator := ""
	in.each(p, func(name, text string) {
		p.Add(separator, name, ": ", text)
		separator = ", "
	})
	p.Add("}")
}

// scene draws a line that p has printed, whose program ends at an offset.
func (in env[V]) scene(p *printer, termEnd int) *engine.Scene {
	scene := &engine.Scene{Term: engine.Span{End: termEnd}}
	in.each(p, func(name, text string) { scene.Env = append(scene.Env, engine.Binding{Name: name, Value: text}) })
	return scene
}

// A loopWatch proves that a run never ends, by Brent's method: it keeps one moment of
// the run, compares later ones with it, and keeps a newer one each time the count has
// doubled. What is left to do at a loop depends only on where it stands in the text, so
// the same loop with the same environment is the same configuration.
type loopWatch struct {
	loop       *stmt
	values     []value
	seen, next int64
}

// passes looks at a moment when the run is at a loop, and ends the run if it repeats.
func (w *loopWatch) passes(r *run, loop *stmt, now env[value]) bool {
	if r.o.PastLoops && r.o.Trace != nil {
		return true
	}
	if loop == w.loop && w.same(r.b, now.values) {
		return r.fail(engine.Loop, loop.at, "the loop comes back to the environment %s, so it never ends", excerpt(now.print))
	}
	if w.seen++; w.seen > w.next {
		w.loop, w.values, w.next = loop, append(w.values[:0], now.values...), 2*w.next+1
		return r.b.Work(len(w.values))
	}
	return true
}

func (w *loopWatch) same(b *engine.Budget, values []value) bool {
	for slot, v := range values {
		if !b.Work(v.words()) || !v.equals(w.values[slot]) {
			return false
		}
	}
	return true
}
