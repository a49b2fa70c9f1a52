package pcf

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// Four evaluators never substitute. They prove e ⊢ t ⇓ v, where the environment e
// gives the variables of t their meaning. This file has the rules that they share;
// each has a file for its own way with variables and recursion.

// A discipline is what sets one evaluator with environments apart.
type discipline interface {
	// bind adds the variable of a binder to e.
	bind(e *environment, binder *Term, v *value) *environment
	// find returns the entry for a variable, and how many it passed over.
	find(e *environment, variable *Term) (entry *environment, passed int)
	// recursive makes the value of fix f fun x -> t, or nil if it is to be unfolded
	// like any other fix.
	recursive(e *environment, fix *Term) *value
	// open returns a closure's fun, and the environment to which a call adds the argument.
	open(closure *value) (fun *Term, e *environment)
}

// An environment is a list of bindings, the newest first.
type environment struct {
	name  string
	value *value
	// fix is set where a recursive function is bound to its own name. Substitution
	// would put this term there, so it is what the name reads back as.
	fix   *Term
	outer *environment
}

// A sort is what kind of thing a value is.
type sort uint8

const (
	natural   sort = iota
	closure        // a fun with its environment
	thunk          // an argument with its environment, evaluated when it is used
	unfolding      // the thunk of a fix, which even by need is evaluated at each use
	forced         // a thunk by need, after its first use
	// In normal order funs are entered without an argument. An unknown stands for
	// that, and a neutral is a term that has no rule.
	unknown
	neutral
)

// A value is the result of a judgement, or a thunk.
type value struct {
	sort  sort
	level int32 // of an unknown: how many funs were entered before its own
	n     number.Int
	term  *Term
	env   *environment
	// known is the value of a forced thunk, or of the needed parts of a neutral.
	known [2]*value
}

type interpreter struct {
	prover
	discipline discipline
	sharing    bool             // thunks remember their values
	read       map[*value]*Term // what has been read back
	legend     legend
}

func (r *run) newInterpreter(d discipline) *interpreter {
	return &interpreter{prover: r.newProver(), discipline: d, sharing: r.strategy == ByNeed, read: map[*value]*Term{}}
}

func (m *interpreter) interpret() *Term {
	if m.strategy == Normal {
		return m.normalise(m.program, nil)
	}
	return m.readBack(m.eval(m.program, nil))
}

// A premise is a term to evaluate in an environment, or, with no term, nothing.
type premise struct {
	term *Term
	env  *environment
}

func (m *interpreter) eval(t *Term, e *environment) *value {
	if !m.enter() {
		return onNewStack(&m.walk, func() *value { return m.eval(t, e) })
	}
	var v *value
	from := len(m.rules)
	for next := (premise{t, e}); v == nil; {
		m.open(func() engine.Judgement { return m.goal(next) })
		var known [2]*value
		for i := range m.strategy.needs(next.term) {
			e := next.env
			if i == 1 && next.term.form == operation && m.strategy != Normal {
				next.env = nil // a deep recursion need not keep the environment of each level
			}
			known[i] = m.eval(next.term.parts[i], e)
		}
		v, next = m.rule(next.term, next.env, known[0], known[1])
	}
	m.conclude(from, func() string { return m.showValue(v) })
	m.leave()
	return v
}

// rule takes a term and the values of its needed parts to its value, or else to the
// last premise, whose value it has.
func (m *interpreter) rule(t *Term, e *environment, first, second *value) (*value, premise) {
	switch {
	case t.form == variable:
		return m.variable(t, e)
	case t.form == numeral:
		m.by("number")
		return &value{n: t.n}, premise{}
	case t.form == function:
		m.by("fun")
		return &value{sort: closure, term: t, env: e}, premise{}
	case t.form == fixpoint:
		return m.fix(t, e)
	case t.form == let:
		m.by("let")
		return nil, premise{t.parts[1], m.discipline.bind(e, t, m.pass(first, t.parts[0], e))}
	case t.form == application && first.sort == closure:
		m.by("call")
		fun, home := m.discipline.open(first)
		return nil, premise{fun.parts[0], m.discipline.bind(home, fun, m.pass(second, t.parts[1], e))}
	case t.form == conditional && first.sort == natural:
		rule, taken := branch(t, first.n)
		m.by(rule)
		return nil, premise{taken, e}
	case t.form == operation && first.sort == natural && second.sort == natural && hasResult(t.op, second.n):
		m.by(operationRule(t.op))
		return &value{n: m.calculate(t.op, first.n, second.n)}, premise{}
	}
	v := &value{sort: neutral, term: t, env: e, known: [2]*value{first, second}}
	if m.strategy != Normal {
		stuck(m.readBack(v))
	}
	m.by("neutral")
	return v, premise{}
}

func (m *interpreter) lookUp(t *Term, e *environment) *value {
	entry, passed := m.discipline.find(e, t)
	m.work(passed)
	return entry.value
}

func (m *interpreter) variable(t *Term, e *environment) (*value, premise) {
	switch v := m.lookUp(t, e); {
	case v.sort == forced:
		m.by("shared")
		return v.known[0], premise{}
	case v.sort == thunk && m.sharing:
		result := m.eval(v.term, v.env)
		v.sort, v.term, v.env, v.known[0] = forced, nil, nil, result
		m.by("force")
		return result, premise{}
	case v.sort == thunk, v.sort == unfolding:
		m.by("thunk")
		return nil, premise{v.term, v.env}
	default:
		m.by("variable")
		return v, premise{}
	}
}

func (m *interpreter) fix(t *Term, e *environment) (*value, premise) {
	if t.isRecursiveFunction() {
		if v := m.discipline.recursive(e, t); v != nil {
			m.by("fixfun")
			return v, premise{}
		}
	}
	m.by("fix")
	return nil, premise{t.parts[0], m.discipline.bind(e, t, &value{sort: unfolding, term: t, env: e})}
}

// pass is what a variable is bound to for the argument t: its value if the strategy
// has worked that out, or else a thunk. A variable passes on its own thunk.
func (m *interpreter) pass(evaluated *value, t *Term, e *environment) *value {
	if evaluated != nil {
		return evaluated
	}
	if t.form == variable {
		if v := m.lookUp(t, e); v.sort != unfolding {
			return v
		}
	}
	return &value{sort: thunk, term: t, env: e}
}
