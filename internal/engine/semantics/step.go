package semantics

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// successor is the configuration that some outputs lead to. It is made in the room given.
func (j *judgement) successor(room, current, outputs []*Term) []*Term {
	next := append(room[:0], current...)
	for i, input := range j.replaces {
		next[input] = outputs[i]
	}
	return next
}

// outcomeOf is what a configuration with no step gives: the metavariables of the first final
// pattern that matches, or else all of it. It resets the solver.
func (m *Machine) outcomeOf(s *solver, last []*Term) (outcome []*Term, isFinal bool) {
	for _, f := range m.judgement.finals {
		s.reset()
		g := s.goal(f.judgement, last)
		if s.want(g, 0) != found {
			continue
		}
		if len(f.shown) == 0 {
			return last, true
		}
		return slices.Clone(g.results[0].outputs), true
	}
	return last, false
}

// step takes the first result for as long as there is one.
func (m *Machine) step(b *engine.Budget, current []*Term, o engine.Options) engine.Result {
	s := m.newSolver(b)
	s.derives = o.Fired != nil || o.Explain || o.Scenes
	var spare []*Term
	var fired []int
	// One earlier configuration is kept, and renewed as the steps double (Brent's method).
	mark := slices.Clone(current)
	markStep := int64(0)
	for steps := int64(0); ; steps++ {
		s.reset()
		g := s.goal(m.judgement, current)
		how := s.want(g, 0)
		var next []*Term
		if how == found {
			next = m.judgement.successor(spare, current, g.results[0].outputs)
		}
		repeats := steps > markStep && !(o.PastLoops && o.Trace != nil) && slices.EqualFunc(mark, current, s.equal)
		if o.Trace != nil && b.Err() == nil {
			fired = m.emit(s, o, g, next, fired)
		}
		switch {
		case how == looped || b.Err() != nil:
			return m.unfinished(s).WithSteps(steps)
		case how == exhausted:
			return m.stopped(s, current, o).WithSteps(steps)
		case repeats:
			reason := fmt.Sprintf("the configuration of step %d comes back every %s", markStep, wording.Plural(steps-markStep, "step"))
			return engine.Result{Verdict: engine.Loop, Reason: reason}.WithSteps(steps)
		case !b.Step():
			return b.Result().WithSteps(steps)
		}
		if steps >= 2*markStep+1 {
			copy(mark, current)
			markStep = steps
		}
		fire(o, answer{g, 0})
		current, spare = next, current
	}
}

func (m *Machine) stopped(s *solver, last []*Term, o engine.Options) engine.Result {
	outcome, isFinal := m.outcomeOf(s, last)
	switch {
	case s.b.Err() != nil:
		return s.b.Result()
	case isFinal:
		return m.withOutput(s.b, engine.Result{Verdict: engine.Halt, Reason: "reached a final configuration"}, outcome, o)
	}
	return m.withOutput(s.b, m.failure(s.b, engine.Stuck, last, o), last, o)
}

// emit traces a goal's configuration, to which some rules led. It returns the rules that lead on.
func (m *Machine) emit(s *solver, o engine.Options, g *goal, next []*Term, led []int) (leading []int) {
	var f engine.Frame
	var path []int
	if next != nil && s.derives {
		var names []string
		for _, own := range spine(answer{g, 0}) {
			names = append(names, own.name.text)
			leading = append(leading, own.index)
		}
		f.Rule = strings.Join(slices.Compact(names), ", ")
		path = changedPart(g.inputs, next)
	}
	var fits bool
	f.Line, f.Redex, fits = m.list(s.b, g.inputs, engine.MaxOutput, path)
	if o.Scenes {
		f.Scene = &engine.Scene{Term: engine.Span{End: len(f.Line)}, Fired: led}
	}
	if fits {
		o.Emit(s.b, f)
	} else {
		s.b.LineTooLong()
	}
	return leading
}

// spine lists the rules from a derivation's root down its first premises.
func spine(a answer) []*rule {
	rules := []*rule{a.result().rule}
	for len(a.result().premises) > 0 {
		a = a.result().premises[0]
		rules = append(rules, a.result().rule)
	}
	return rules
}

// changedPart leads to the smallest part that holds all that a step changes, in the first term
// that it changes.
func changedPart(before, after []*Term) []int {
	var path []int
	for {
		changed := -1
		for i := range before {
			if before[i] == after[i] {
				continue
			}
			if changed >= 0 && path != nil {
				return path
			}
			if changed < 0 {
				changed = i
			}
		}
		if changed < 0 && path == nil {
			return []int{0}
		}
		if changed < 0 {
			return path
		}
		path = append(path, changed)
		x, y := before[changed], after[changed]
		if x.class != formTerm || x.form != y.form || slices.Contains(x.parts, y) {
			return path
		}
		before, after = x.parts, y.parts
	}
}

// A termSet numbers distinct lists of terms, in the order in which it meets them.
type termSet struct {
	builder
	all    [][]*Term
	byHash map[uint64][]int
}

func newTermSet(t builder) *termSet { return &termSet{builder: t, byHash: map[uint64][]int{}} }

func (s *termSet) add(terms []*Term) int {
	hash := hashOf(0, terms)
	for _, i := range s.byHash[hash] {
		if slices.EqualFunc(s.all[i], terms, s.equal) {
			return i
		}
	}
	s.b.Work(24)
	s.byHash[hash] = append(s.byHash[hash], len(s.all))
	s.all = append(s.all, terms)
	return len(s.all) - 1
}

// successors yields each configuration that one step leads to, with its derivation. It resets
// the solver first, and leaves in *how the way that the search ended.
func (m *Machine) successors(s *solver, current []*Term, how *outcome) iter.Seq2[[]*Term, answer] {
	return func(yield func([]*Term, answer) bool) {
		s.reset()
		g := s.goal(m.judgement, current)
		for i := 0; ; i++ {
			*how = s.want(g, i)
			if *how != found || !yield(m.judgement.successor(nil, current, g.results[i].outputs), answer{g, i}) {
				return
			}
		}
	}
}

// explore follows every path. Each configuration but the first is a step.
func (m *Machine) explore(b *engine.Budget, first []*Term, o engine.Options) engine.Result {
	s := m.newSolver(b)
	s.derives = o.Fired != nil
	seen, outcomes := newTermSet(s.builder), newTermSet(s.builder)
	seen.add(first)
	var stuck [][]*Term
	for i := 0; i < len(seen.all); i++ {
		how := exhausted
		ends := true
		for next, by := range m.successors(s, seen.all[i], &how) {
			ends = false
			fire(o, by)
			if before := len(seen.all); seen.add(next) == before && !b.Step() {
				break
			}
		}
		if how != exhausted || b.Err() != nil {
			return m.unfinished(s)
		}
		if !ends {
			continue
		}
		if outcome, isFinal := m.outcomeOf(s, seen.all[i]); isFinal {
			outcomes.add(outcome)
		} else {
			stuck = append(stuck, outcome)
		}
	}
	result := engine.Result{Verdict: engine.Loop, Reason: "no path ends"}
	switch {
	case b.Err() != nil:
		return b.Result()
	case stuck != nil:
		result = m.failure(b, engine.Stuck, stuck[0], o)
		result.Reason = fmt.Sprintf("a path is stuck at %s: %s", m.brief(stuck[0]...), result.Reason)
	case outcomes.all != nil:
		result = engine.Result{Verdict: engine.Halt, Reason: "the paths that end have " + wording.Plural(len(outcomes.all), "outcome")}
	}
	result.Details = append(engine.Facts{engine.Count("configurations", len(seen.all)), engine.Count("stuck", len(stuck))}, result.Details...)
	if result.Verdict == engine.Loop {
		return result
	}
	return m.withOutcomes(b, result, outcomes.all, o)
}

// Next yields each configuration that one step leads to, with the rule that does the work. It
// ends early if b is spent, or the search loops.
func (m *Machine) Next(b *engine.Budget, current []*Term) iter.Seq2[[]*Term, WrittenRule] {
	return func(yield func([]*Term, WrittenRule) bool) {
		s := m.newSolver(b)
		s.derives = true
		var how outcome
		for next, by := range m.successors(s, current, &how) {
			rules := spine(by)
			if !yield(next, rules[len(rules)-1].written()) {
				return
			}
		}
	}
}

// IsFinal reports whether a final pattern matches a configuration.
func (m *Machine) IsFinal(b *engine.Budget, current []*Term) bool {
	_, isFinal := m.outcomeOf(m.newSolver(b), current)
	return isFinal
}

// ReadConfiguration takes a line of a trace apart.
func (m *Machine) ReadConfiguration(b *engine.Budget, text string) ([]*Term, error) {
	_, terms, err := m.readTerms(b, text, listOf(m.judgement.sortsAt(m.judgement.inputs)))
	return terms, err
}

// Graph is the configurations that can be reached from one, and the steps between them. Final
// ones accept and stuck ones reject. It fails with the budget's error past most configurations.
func (m *Machine) Graph(b *engine.Budget, first []*Term, most int) (*engine.Graph, error) {
	seen := newTermSet(builder{m.syntax, b})
	seen.add(first)
	g := new(engine.Graph)
	for i := 0; i < len(seen.all) && b.Err() == nil; i++ {
		state := engine.GraphState{Name: m.brief(seen.all[i]...), Start: i == 0}
		edges := len(g.Edges)
		for next, by := range m.Next(b, seen.all[i]) {
			g.Edges = append(g.Edges, engine.Edge{From: i, To: seen.add(next), Label: by.Name, Rule: by.Index})
			if len(seen.all) > most || len(g.Edges) > 8*most {
				b.TooLarge("the graph has more than the %d configurations that can be drawn", most)
			}
		}
		if len(g.Edges) == edges {
			state.Accept = m.IsFinal(b, seen.all[i])
			state.Reject = !state.Accept
		}
		g.States = append(g.States, state)
	}
	return g, b.Err()
}
