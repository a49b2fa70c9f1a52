package semantics

import (
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Machine is a language with one thing picked to run: a judgement, a property, or with
// neither, the checking of derivations. It is immutable.
type Machine struct {
	*Language
	judgement *judgement
	property  *property
	// all follows every result, and not just the first.
	all bool
}

// Pick makes the machine for one of [Language.Runs]. It fails if a search could reach a rule
// that needs a metavariable before that is known.
func (l *Language) Pick(name string, all bool) (*Machine, *errs.Refusal) {
	m := &Machine{Language: l, all: all}
	var unusable *rule
	if i := slices.Index(l.Judgements(), name); i >= 0 {
		m.judgement = l.judgements[i]
		unusable = unsearchable(m.judgement)
	} else if i := slices.Index(l.Properties(), name); i >= 0 {
		m.property = l.properties[i]
		unusable = unsearchable(m.property.premises, m.property.conclusion)
	} else if name != DerivationRun {
		return nil, &errs.Refusal{
			Message: wording.Quote(name) + " is no judgement or property of this language",
			Hint:    wording.DidYouMean(name, l.Runs(), "use "+wording.OneOf(l.Runs())),
		}
	}
	if unusable != nil {
		return nil, &errs.Refusal{
			Message: fmt.Sprintf("%s cannot be run: it could reach the rule %s, which needs %s before that is known",
				wording.Quote(name), wording.Quote(unusable.name.text), wording.Quote(unusable.missing.at.text)),
			Hint: `reorder the premises, or see to the judgement's "out"; to check derivations only, set "run: derivation"`,
		}
	}
	return m, nil
}

// PickProperty is [Language.Pick] for one of [Language.Properties].
func (l *Language) PickProperty(name string) (*Machine, *errs.Refusal) {
	if !slices.Contains(l.Properties(), name) {
		hint := wording.DidYouMean(name, l.Properties(), `write it under "properties"`)
		return nil, &errs.Refusal{Message: wording.Quote(name) + " is no property of this language", Hint: hint}
	}
	return l.Pick(name, false)
}

// Steps reports whether the machine runs a step relation.
func (m *Machine) Steps() bool { return m.judgement != nil && m.judgement.finals != nil }

// Derives reports whether the machine's traces are derivations.
func (m *Machine) Derives() bool { return m.judgement != nil && !m.Steps() && !m.all }

// given are the sorts of an input's terms.
func (m *Machine) given() []*sort {
	if m.property != nil {
		return m.property.premises.given
	}
	return m.judgement.given
}

// Read takes an input apart. The error is an [*errs.Problem], or the budget's. It gives nothing
// for a derivation, whose faults are its verdict.
func (m *Machine) Read(b *engine.Budget, input string) ([]*Term, error) {
	if m.judgement == nil && m.property == nil {
		return nil, nil
	}
	_, terms, err := m.readTerms(b, input, listOf(m.given()))
	return terms, err
}

// First is the first configuration of a judgement's run. It fails as [Machine.Read] does.
func (m *Machine) First(b *engine.Budget, input string) ([]*Term, error) {
	given, err := m.Read(b, input)
	if err != nil || m.judgement.start == nil {
		return given, err
	}
	terms, ok := m.newSolver(b).terms(m.judgement.start, given, m.judgement, m.judgement.inputs)
	if !ok {
		return nil, engine.Syntax(0, "look for a missing or repeated key", `the judgement's "start" has no value for this input`)
	}
	return terms, nil
}

// Run runs an input. The error is an [*errs.Problem] in it, or the budget's.
func (m *Machine) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	if m.judgement == nil && m.property == nil {
		return m.runDerivation(b, input, o), nil
	}
	if m.property != nil {
		given, err := m.Read(b, input)
		if err != nil {
			return engine.Result{}, err
		}
		return m.runProperty(b, given, o), nil
	}
	first, err := m.First(b, input)
	switch {
	case err != nil:
		return engine.Result{}, err
	case m.Steps() && m.all:
		return m.explore(b, first, o), nil
	case m.Steps():
		return m.step(b, first, o), nil
	case m.all:
		return m.allResults(b, first, o), nil
	}
	return m.derive(b, first, o), nil
}

// unfinished is the result of a search that looped, or ran out of its budget.
func (l *Language) unfinished(s *solver) engine.Result {
	if s.b.Err() != nil {
		return s.b.Result()
	}
	return engine.Result{Verdict: engine.Loop, Reason: "the goal " + l.claim(s.looping, nil) + " needs its own next result"}
}

// withOutput gives a result some terms as its output, if they can be printed.
func (l *Language) withOutput(b *engine.Budget, result engine.Result, terms []*Term, o engine.Options) engine.Result {
	if o.VerdictOnly || len(terms) == 0 {
		return result
	}
	text, fits := l.Show(b, terms)
	switch {
	case b.Err() != nil:
		return b.Result()
	case !fits:
		result.Reason += "; the output is too large to print"
		return result
	}
	return result.WithOutput(text)
}

// failure is the result of a goal with none, and says why.
func (m *Machine) failure(b *engine.Budget, verdict engine.Verdict, inputs []*Term, o engine.Options) engine.Result {
	result := engine.Result{Verdict: verdict}
	if !o.VerdictOnly && !o.OutputOnly {
		var deepest string
		result.Reason, deepest = m.whyNot(b, m.judgement, inputs)
		result.Details = engine.Facts{engine.Text("goal", deepest)}
	}
	return result
}

// derive looks for a judgement's first derivation.
func (m *Machine) derive(b *engine.Budget, inputs []*Term, o engine.Options) engine.Result {
	s := m.newSolver(b)
	s.derives = o.Stepwise() || o.Fired != nil
	root := s.goal(m.judgement, inputs)
	switch s.want(root, 0) {
	case exhausted:
		return m.failure(b, engine.Reject, inputs, o)
	case looped, spent:
		return m.unfinished(s)
	}
	first := answer{root, 0}
	fire(o, first)
	result := engine.Result{Verdict: engine.Accept, Reason: "derived by the rule " + wording.Quote(first.result().rule.name.text)}
	if o.Stepwise() {
		d := m.derivationOf(b, first)
		if b.Err() == nil {
			d.Emit(b, o)
		}
		if b.Err() != nil {
			return b.Result()
		}
		result = result.WithSteps(d.Steps())
	}
	return m.withOutput(b, result, first.result().outputs, o)
}

// HasResult reports whether the search for a goal of the machine's judgement finds one.
func (m *Machine) HasResult(b *engine.Budget, inputs []*Term) bool {
	s := m.newSolver(b)
	return s.want(s.goal(m.judgement, inputs), 0) == found
}

// fire records the rules of a derivation. A result that it shares is visited once.
func fire(o engine.Options, root answer) {
	if o.Fired == nil {
		return
	}
	seen := map[answer]bool{}
	for pending := []answer{root}; len(pending) > 0; {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !seen[a] {
			seen[a] = true
			if a.goal.judgement.index >= 0 {
				o.Fire(a.result().rule.index)
			}
			pending = append(pending, a.result().premises...)
		}
	}
}

// derivationOf writes a derivation out, as far as b allows.
func (l *Language) derivationOf(b *engine.Budget, root answer) *engine.Derivation {
	d := new(engine.Derivation)
	// An answer with no goal marks the end of a judgement's premises.
	var open []engine.Judgement
	for pending := []answer{root}; len(pending) > 0; {
		a := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if a.goal == nil {
			last := open[len(open)-1]
			open = open[:len(open)-1]
			d.Leave(last.Rule, pick(last.Terms, last.Form.Outputs)...)
			continue
		}
		r := a.result()
		written, fits := l.judgementOf(b, a.goal.judgement, a.goal.terms(r.outputs), engine.MaxOutput)
		written.Rule = r.rule.name.text
		if !fits {
			b.LineTooLong()
		}
		if !d.Enter(b, written) {
			break
		}
		open = append(open, written)
		pending = append(pending, answer{})
		for _, premise := range slices.Backward(r.premises) {
			pending = append(pending, premise)
		}
	}
	return d
}

// allResults lists a judgement's distinct results.
func (m *Machine) allResults(b *engine.Budget, inputs []*Term, o engine.Options) engine.Result {
	s := m.newSolver(b)
	s.derives = o.Fired != nil
	root := s.goal(m.judgement, inputs)
	var all [][]*Term
	for {
		switch s.want(root, len(all)) {
		case looped, spent:
			return m.unfinished(s)
		case found:
			fire(o, answer{root, len(all)})
			all = append(all, root.results[len(all)].outputs)
			continue
		}
		if all == nil {
			return m.failure(b, engine.Reject, inputs, o)
		}
		return m.withOutcomes(b, engine.Result{Verdict: engine.Accept, Reason: "it has " + wording.Plural(len(all), "result")}, all, o)
	}
}

// withOutcomes gives a result an output of one outcome a line, in order of their text.
func (l *Language) withOutcomes(b *engine.Budget, result engine.Result, outcomes [][]*Term, o engine.Options) engine.Result {
	var lines []string
	size := 0
	for _, terms := range outcomes {
		one := l.withOutput(b, result, terms, o)
		size += len(one.Output)
		if !one.HasOutput {
			return one
		}
		if size > engine.MaxOutput {
			result.Reason += "; the output is too large to print"
			return result
		}
		lines = append(lines, one.Output)
	}
	slices.SortFunc(lines, wording.CompareNames)
	return result.WithOutput(strings.Join(lines, "\n"))
}
