package recursive

import (
	"fmt"
	"maps"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

var syntax = &scan.Syntax{
	Marks:    []string{"(", ")", ",", "=", "+"},
	Keywords: []string{"zero", "increment", "minimize"},
}

// maxProblems is where checking stops, since each hint costs a search of all the names.
const maxProblems = 250

// A parser reads terms and resolves their names. A mistake of syntax ends its line;
// any other is recorded, and reading goes on.
type parser struct {
	*scan.Scanner
	*Machine
	b        *engine.Budget
	problems []*errs.Problem
	// lines counts the lines that start with each name, and broken has the names whose
	// equations had a mistake, of which no more is said. Both are nil for an input.
	lines    map[string]int
	broken   map[string]bool
	analysis analysis

	// Of the right side being read:
	current  head
	scope    map[string]int // the slots of the variables
	searches []*term        // the enclosing ones
	slots    int
	nesting  int
	reach    reach
}

func problem(at int, code, hint, format string, args ...any) *errs.Problem {
	return &errs.Problem{Offset: at, Code: code, Hint: hint, Message: fmt.Sprintf(format, args...)}
}

func (p *parser) report(at int, code, hint, format string, args ...any) {
	if p.Err() == nil && !p.full() {
		p.problems = append(p.problems, p.OverToken(problem(at, code, hint, format, args...)))
	}
}

func (p *parser) full() bool { return len(p.problems) >= maxProblems }

// parseInput reads a term with no free variables, as the right side of an equation.
func (p *Machine) parseInput(b *engine.Budget, input string) (*equation, error) {
	in := &parser{Scanner: scan.New(b, syntax, input), Machine: p, b: b, scope: map[string]int{}}
	if in.Peek().Class == scan.End {
		in.Expected("a call", "give an input such as "+p.example())
	}
	eq := in.rightSide(head{counter: noCounter})
	if err := in.Finish(in.hint("the input is one call, such as " + p.example())); in.problems == nil {
		return eq, err
	}
	return nil, in.problems[0]
}

// CheckInput finds the first mistake in an input, as an [*errs.Problem].
func (p *Machine) CheckInput(b *engine.Budget, input string) error {
	_, err := p.parseInput(b, input)
	return err
}

// example is a call of the last function.
func (p *Machine) example() string {
	f := p.functions[len(p.functions)-1]
	return head{name: f.first.name, params: slices.Repeat([]string{"2"}, f.arity), counter: noCounter}.String()
}

func (p *parser) rightSide(h head) *equation {
	p.current, p.slots, p.reach = h, len(h.params)+1, reach{}
	body := p.term()
	return &equation{body: body, slots: p.slots}
}

// list reads items in brackets, if a bracket comes next.
func (p *parser) list(item func()) {
	if !p.Is("(") {
		return
	}
	opener := p.Open("(", "")
	for more := !p.Is(")"); more; more = p.Accept(",") {
		item()
	}
	p.closeCall(opener)
}

func (p *parser) closeCall(opener scan.Token) {
	if p.Is("=") {
		p.Fail(engine.Syntax(opener.Offset, `add ")" before the "="`, `this "(" is never closed`))
	} else if !p.Is(")") && p.Peek().Class != scan.End {
		p.Expected(`"," or ")"`, p.hint(`separate arguments with ","`))
	}
	p.Close(opener)
}

// hint is for a next token that does not fit.
func (p *parser) hint(fallback string) string {
	switch p.Peek().Text {
	case "+":
		return "there are no operators on the right; write increment(x) for x + 1, or call a function that adds"
	case "-", "*", "/", "%", "^", "<", ">":
		return "there are no operators and no negative numbers; define a function for this, and call it"
	case ".":
		return "the numbers are 0, 1, 2 and so on"
	}
	return fallback
}

func (p *parser) term() *term {
	p.nesting++
	defer func() { p.nesting-- }()
	p.reach.include(reach{depth: p.nesting})
	switch t := p.Peek(); {
	case t.Class == scan.Numeral:
		return &term{n: p.numeral()}
	case p.Accept("zero"):
		return p.arguments(t, &term{form: zero}, 0)
	case p.Accept("increment"):
		return p.arguments(t, &term{form: increment}, 1)
	case p.Accept("minimize"):
		return p.minimize()
	case t.Class == scan.Name:
		return p.named(p.Next())
	}
	p.Expected("a numeral, a variable or a call", p.hint("write a term such as 0, x or increment(x); an equation must fit on one line"))
	return &term{}
}

func (p *parser) numeral() number.Int {
	t := p.Next()
	n, problem := number.Parse(t.Text, t.Offset)
	if problem != nil {
		p.Fail(problem)
	}
	return n
}

// anyArity is that of a function which is not known.
const anyArity = -1

func (p *parser) arguments(name scan.Token, t *term, arity int) *term {
	p.list(func() { t.args = append(t.args, p.term()) })
	if arity != anyArity && len(t.args) != arity {
		hint := "give it a value for each parameter"
		if arity == 0 {
			hint = "write it alone: " + name.Text
		}
		p.report(name.Offset, "wrong-arity", hint, "%v takes %s, but is given %d", name, wording.Plural(arity, "argument"), len(t.args))
	}
	return t
}

func (p *parser) named(name scan.Token) *term {
	if slot, bound := p.scope[name.Text]; bound && !p.Is("(") {
		if level := slot - len(p.current.params) - 1; level >= 0 {
			p.searches[level].hopeless = false
		}
		return &term{form: variable, slot: slot, name: name.Text}
	}
	f := p.byName[name.Text]
	switch {
	case name.Text == p.current.name.Text:
		return p.recursion(name, f)
	case p.broken[name.Text]:
	case f != nil && f.complete():
		return p.call(name, f)
	case !p.full():
		p.unknown(name, f)
	}
	return p.arguments(name, &term{form: call}, anyArity)
}

func (p *parser) call(name scan.Token, f *function) *term {
	if depth := p.nesting + f.depth; depth > MaxDepth {
		p.report(name.Offset, "too-deep", "define it through fewer functions", "this call is past the call depth limit of %d", MaxDepth)
	} else {
		p.reach.include(reach{depth, f.searches})
	}
	return p.arguments(name, &term{form: call, function: f}, f.arity)
}

// recursion reads a function's call of itself, which must be f(x, y) in f(x, y + 1).
func (p *parser) recursion(name scan.Token, f *function) *term {
	h := p.current
	t := p.arguments(name, &term{form: recursion, function: f, slot: len(h.params)}, anyArity)
	allowed := len(t.args) == len(h.params)
	for i, arg := range t.args {
		allowed = allowed && arg.form == variable && arg.slot == i
	}
	switch {
	case !h.isStep():
		p.report(name.Offset, "not-primitive", "only an equation such as f(x, y + 1) = … may call its own function, as f(x, y); to search, use minimize",
			"%v calls itself, which is not primitive recursion", h)
	case !allowed:
		p.report(name.Offset, "not-primitive", "the only call of itself that it may make is "+h.with(h.params[h.counter]),
			"%v calls itself with other arguments, which is not primitive recursion", h)
	}
	return t
}

// unknown reports a name that cannot be used yet. Its function, if any, lacks an equation.
func (p *parser) unknown(name scan.Token, f *function) {
	_, isVariable := p.scope[name.Text]
	switch {
	case f != nil && p.lines[name.Text] == 1: // the missing case is reported instead
	case f != nil:
		p.report(name.Offset, "later-definition", "put both its equations above this one; functions cannot call each other in a circle",
			"%v is used before its second equation", name)
	case p.lines[name.Text] > 0:
		p.report(name.Offset, "later-definition", "move its equations above this one; functions cannot call each other in a circle",
			"%v is used before it is defined", name)
	case isVariable:
		p.report(name.Offset, "unknown-function", "a variable stands for a number, so leave out the arguments", "%v is a variable, not a function", name)
	case p.Is("("):
		p.report(name.Offset, "unknown-function", p.suggestFunction(name.Text), "there is no function %v", name)
	default:
		names := slices.Concat(slices.Sorted(maps.Keys(p.scope)), p.names())
		p.report(name.Offset, "unknown-variable", wording.DidYouMean(name.Text, names, "write a numeral, or a parameter of this equation"), "%v has no value here", name)
	}
}

func (p *parser) names() []string {
	const unitsPerName = 64
	p.b.Work(unitsPerName * (len(p.functions) + len(p.scope)))
	names := slices.Clone(syntax.Keywords)
	for _, f := range p.functions {
		names = append(names, f.name)
	}
	return names
}

func (p *parser) suggestFunction(name string) string {
	switch name {
	case "S", "s", "succ", "successor", "inc":
		return `the successor is called "increment"`
	case "mu", "μ", "min":
		return `the search is called "minimize"`
	}
	return wording.DidYouMean(name, p.names(), "define it first; only zero, increment and minimize are given")
}

func (p *parser) minimize() *term {
	const hint = "write minimize(n, e) for the least n that makes e zero"
	opener := p.Open("(", hint)
	t := &term{form: minimize, name: p.Name("a variable", hint).Text, slot: len(p.current.params) + 1 + len(p.searches)}
	// A line of a trace, and so an input, may hold a search that is under way.
	if p.lines == nil && p.Is("=") && p.Second().Class == scan.Numeral {
		p.Next()
		t.n = p.numeral()
		p.Expect(",", hint)
		t.args = append(t.args, p.term())
	}
	p.Expect(",", hint)
	t.hopeless = t.args == nil // a trial that was typed says nothing of the body
	t.args = append(t.args, p.boundBy(t))
	if p.Is(",") {
		p.Expected(`")"`, hint)
	}
	p.closeCall(opener)
	p.reach.searches = true
	return t
}

// boundBy reads the body of a search.
func (p *parser) boundBy(search *term) *term {
	outer, hidden := p.scope[search.name]
	p.scope[search.name], p.searches, p.slots = search.slot, append(p.searches, search), max(p.slots, search.slot+1)
	body := p.term()
	p.searches = p.searches[:len(p.searches)-1]
	if delete(p.scope, search.name); hidden {
		p.scope[search.name] = outer
	}
	return body
}
