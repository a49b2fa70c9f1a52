// Package recursive runs the partial recursive functions of natural numbers.
//
//	e ::= 0 | 1 | … | x | zero | increment(e) | f(e, …, e) | minimize(n, e)
//
// A function is defined from earlier ones by composition, f(x, y) = e, or by primitive
// recursion on any one of its arguments, f(x, 0) = e and f(x, y + 1) = e', where e' may
// use f(x, y) and no other call of f. minimize(n, e) is the least n that makes e zero,
// and has no value if there is none, or if e has none for some smaller n.
//
// Arguments are evaluated before a call, from left to right. The equations are read as
// rewriting rules, so an e' that does not use f(x, y) does not need it to have a value.
package recursive

import (
	"fmt"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
)

// MaxDepth bounds how deeply terms nest when each call is followed into its function.
// Primitive recursion adds nothing to that, so it is known before any run, and keeps the
// fast evaluator within some tens of megabytes of stack.
const MaxDepth = 100_000

// A Machine is a checked list of equations. It is immutable.
type Machine struct {
	byName    map[string]*function
	functions []*function
	heads     []head // of all the equations
}

// Equations gives the offset and the left side of each equation, in order. They are the
// rules that a run reports as fired.
func (p *Machine) Equations() (offsets []int, heads []string) {
	for _, h := range p.heads {
		offsets, heads = append(offsets, h.name.Offset), append(heads, h.String())
	}
	return offsets, heads
}

// A Function is what is known of one function.
type Function struct {
	Name string
	// Primitive is set if neither it nor any function that it calls uses minimize.
	Primitive bool
}

// Functions lists the functions in the order of the text.
func (p *Machine) Functions() []Function {
	list := make([]Function, len(p.functions))
	for i, f := range p.functions {
		list[i] = Function{f.name, !f.searches}
	}
	return list
}

// A function has the equation base alone, or recurses on the argument counter.
type function struct {
	name       string
	arity      int
	counter    int // or noCounter
	base, step *equation
	first      head // of its equations, for messages
	reach
	shortcuts
}

const noCounter = -1

// A reach sums up some terms and all the functions that they call.
type reach struct {
	depth    int
	searches bool // with minimize
}

func (r *reach) include(other reach) {
	r.depth, r.searches = max(r.depth, other.depth), r.searches || other.searches
}

// An equation's variables have slots: first its parameters, then one for the value of
// the recursive call, and then one for each level of minimize.
type equation struct {
	index int // in Machine.heads
	body  *term
	slots int
}

// A form is a sort of term.
type form uint8

const (
	numeral form = iota
	variable
	zero
	increment
	call
	recursion // the one call that a function may make of itself
	minimize
)

// A term is an expression. The last argument of minimize is its body. A search that is
// under way has before that the body's instance for the candidate n, as far as evaluated.
type term struct {
	form form
	// hopeless marks a minimize whose body does not use its variable.
	hopeless bool
	slot     int    // of a variable, of the variable of minimize, or of a recursion's value
	name     string // of either variable
	n        number.Int
	function *function
	args     []*term
}

func (t *term) body() *term    { return t.args[len(t.args)-1] }
func (t *term) underWay() bool { return t.form == minimize && len(t.args) == 2 }

// Run evaluates the call that input writes down.
func (p *Machine) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	start, err := p.parseInput(b, input)
	if err != nil {
		return engine.Result{}, err
	}
	r := run{b: b, o: o}
	if o.Stepwise() {
		return rewrite(r, start.body).WithSteps(b.Steps()), nil
	}
	return evaluate(r, start), nil
}

// A run is what both evaluators have.
type run struct {
	b *engine.Budget
	o engine.Options
	// endless is the search that was proved never to end.
	endless *term
}

// goesOn is told of a search whose candidate failed, and reports whether another may do.
func (r *run) goesOn(search *term) bool {
	if search.hopeless && (r.o.Trace == nil || !r.o.PastLoops) {
		r.endless = search
	}
	return r.endless == nil
}

func (r *run) result(n number.Int) engine.Result {
	switch {
	case r.b.Err() != nil:
		return r.b.Result()
	case r.endless != nil:
		return engine.Result{Verdict: engine.Loop, Reason: fmt.Sprintf(
			"the body of a minimize is not zero and does not use its variable %s, so the search never ends", wording.Quote(r.endless.name))}
	}
	return engine.Result{Verdict: engine.Halt, Reason: "the call has a value"}.WithOutput(n.String())
}

// successor is n + 1. Like predecessor, it may spend the budget, and then means nothing.
func (r *run) successor(n number.Int) number.Int {
	n, _ = number.Add(r.b, n, number.Of(1))
	return n
}

func (r *run) predecessor(n number.Int) number.Int {
	n, _ = number.Sub(r.b, n, number.Of(1))
	return n
}
