package semantics

import (
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A property is run as two judgements of its own. The first takes its inputs to all that the
// premises learn. The second takes both, and has a rule for each alternative of the conclusion.
type property struct {
	name                 string
	premises, conclusion *judgement
	inputs, learnt       []*pattern
}

func (r *reader) readProperties(text *Text) {
	for _, b := range r.blocks(text, true) {
		r.checkRunName(b.name)
		premises, sound := r.readPremises(b.premises)
		var alternatives [][]premise
		for _, line := range b.conclusions {
			parts, ok := r.readPremises(sideBySide(line))
			alternatives = append(alternatives, parts)
			sound = sound && ok
		}
		if sound {
			r.compileProperty(b.name, premises, alternatives)
		}
	}
}

func (r *reader) compileProperty(name span, premises []premise, alternatives [][]premise) {
	p := &property{name: name.text}
	// A first pass finds what is needed before it is known.
	c := r.newCompiler(nil)
	c.compilePremises(premises)
	p.inputs = c.needed
	var written []*pattern
	for _, premise := range premises {
		written = append(written, premise.parts...)
	}
	p.learnt = slices.DeleteFunc(variables(written...), func(v *pattern) bool {
		return slices.ContainsFunc(p.inputs, func(input *pattern) bool { return input.name == v.name })
	})
	for _, alternative := range alternatives {
		c = r.newCompiler(slices.Concat(p.inputs, p.learnt))
		c.compilePremises(alternative)
		p.inputs = append(p.inputs, c.needed...)
	}
	both := slices.Concat(p.inputs, p.learnt)
	p.premises = synthetic(sortsOf(p.inputs), sortsOf(p.learnt))
	p.premises.given = sortsOf(p.inputs)
	p.conclusion = synthetic(sortsOf(both), nil)
	add := func(j *judgement, premises []premise) {
		own := r.compileRule(&rule{name: name, premises: premises, conclusion: premise{judgement: j, parts: both}})
		if own.missing != nil {
			r.fail(own.missing.at, "unknown-metavariable", "use a metavariable, which is then an input of the property", `"_" stands for no term in particular`)
		}
		j.rules = append(j.rules, own)
	}
	add(p.premises, premises)
	for _, alternative := range alternatives {
		add(p.conclusion, alternative)
	}
	r.properties = append(r.properties, p)
}

// A trial is what a property comes to on one input.
type trial uint8

const (
	unmet trial = iota // the premises do not hold
	held
	refuted
	undecided // the search looped, or ran out of its budget
)

// try runs a property on one input. If that is a counterexample, it also gives the inputs and
// all that the premises learnt.
func (p *property) try(s *solver, given []*Term, o engine.Options) (trial, []*Term) {
	premises := s.goal(p.premises, given)
	for i := 0; ; i++ {
		switch how := s.want(premises, i); {
		case how == exhausted && i == 0:
			return unmet, nil
		case how == exhausted:
			return held, nil
		case how != found:
			return undecided, nil
		}
		fire(o, answer{premises, i})
		values := slices.Concat(given, premises.results[i].outputs)
		conclusion := s.goal(p.conclusion, values)
		switch s.want(conclusion, 0) {
		case exhausted:
			return refuted, values
		case looped, spent:
			return undecided, nil
		}
		fire(o, answer{conclusion, 0})
	}
}

func (m *Machine) runProperty(b *engine.Budget, given []*Term, o engine.Options) engine.Result {
	s := m.newSolver(b)
	s.derives = o.Fired != nil
	switch how, values := m.property.try(s, given, o); how {
	case unmet:
		return engine.Result{Verdict: engine.Accept, Reason: "the premises do not hold, so this is no counterexample"}
	case held:
		return engine.Result{Verdict: engine.Accept, Reason: "however the premises hold, so does the conclusion"}
	case refuted:
		if o.VerdictOnly || o.OutputOnly {
			return engine.Result{Verdict: engine.Reject}
		}
		return engine.Result{Verdict: engine.Reject, Reason: m.refutation(b, values)}
	}
	return m.unfinished(s)
}

// refutation says what the premises learnt, and how each alternative of the conclusion fails.
func (m *Machine) refutation(b *engine.Budget, values []*Term) string {
	p := m.property
	var equations []string
	for i, v := range p.learnt {
		equations = append(equations, v.at.text+" = "+m.brief(values[len(p.inputs)+i]))
	}
	reason := "the premises hold"
	if equations != nil {
		reason += " with " + strings.Join(equations, " and ")
	}
	s := m.newSolver(engine.NewBudget(b.Context(), engine.Limits{Work: explainWork}))
	s.explains = true
	g := s.goal(p.conclusion, values)
	s.want(g, 0)
	var failures []string
	for _, miss := range g.misses {
		text := miss.rule.premises[miss.premise].at.text + " does not"
		switch {
		case miss.asked != nil && len(miss.asked.results) > 0:
			text += ", for " + m.claim(miss.asked, miss.asked.results[0].outputs)
		case miss.asked != nil:
			why, _ := m.whyNot(b, miss.asked.judgement, miss.asked.inputs)
			text += ", for " + why
		}
		failures = append(failures, text)
	}
	return reason + ", but " + wording.Shorten(strings.Join(failures, "; and "), 1000)
}
