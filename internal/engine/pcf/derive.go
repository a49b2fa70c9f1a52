package pcf

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
)

// maxShown bounds, in bytes, one term within a judgement. A derivation is held
// whole, and nobody reads further along one of its lines.
const maxShown = 10_000

// A prover keeps the books of a big-step evaluator. Each judgement after the first
// is a step, and if the run is traced it is also a line of the derivation.
//
// Where a rule's result is that of its last premise, an evaluator loops instead of
// calling itself, so tail calls take no stack; the chain is concluded all at once.
type prover struct {
	*run
	begun    bool
	nameless bool     // variables are shown as indexes
	rules    []string // of the open judgements that only wait for their result
	scope    []string // the variables of the funs being normalised, outermost first
}

// open starts a judgement. The goal is worked out only for a trace.
func (p *prover) open(goal func() engine.Judgement) {
	if p.begun {
		p.probe()
		afford(p.b.Step())
	}
	p.begun = true
	if p.derivation != nil {
		afford(p.derivation.Enter(p.b, goal()))
	}
}

// by names the rule of the innermost judgement that has none yet.
func (p *prover) by(rule string) {
	if p.derivation != nil {
		p.rules = append(p.rules, rule)
	}
}

// conclude gives one result to the judgements whose rules are from p.rules[from] on.
func (p *prover) conclude(from int, result func() string) {
	if p.derivation == nil {
		return
	}
	text := result()
	for i := len(p.rules) - 1; i >= from; i-- {
		p.derivation.Leave(p.rules[i], text)
	}
	p.rules = p.rules[:from]
}

// normalForm is the judgement that normal order adds to evaluation by name: its
// premises evaluate a term and then find the normal forms of the parts left in it.
func (p *prover) normalForm(goal func() string, premises func() *Term) *Term {
	p.open(func() engine.Judgement { return engine.Evaluation.Goal("normal(" + goal() + ")") })
	from := len(p.rules)
	t := premises()
	p.by("normalise")
	p.conclude(from, func() string { return p.show(t, p.scope) })
	return t
}

// under works out the body of a fun, whose variable is free meanwhile. In a trace
// that variable has a name unlike those further out.
func (p *prover) under(fun *Term, body func() *Term) *Term {
	name := fun.name
	if p.derivation != nil {
		p.work(len(p.scope))
		taken := make(map[string]bool, len(p.scope))
		for _, outer := range p.scope {
			taken[outer] = true
		}
		for n := 1; taken[name]; n++ {
			name = fun.name + strconv.Itoa(n)
		}
	}
	p.scope = append(p.scope, name)
	t := newTerm(function, fun.name, body())
	p.scope = p.scope[:len(p.scope)-1]
	return t
}

// show writes a term within a judgement. Free variables beyond the scope keep
// their own names.
func (p *prover) show(t *Term, scope []string) string {
	out := p.newPrinter(maxShown)
	out.nameless = p.nameless
	for _, name := range scope {
		out.bind(name)
	}
	return out.excerpt(t)
}

func (r *run) newProver() prover {
	if r.options.Trace != nil {
		r.derivation = new(engine.Derivation)
	}
	return prover{run: r}
}
