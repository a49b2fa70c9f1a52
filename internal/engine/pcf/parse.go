package pcf

import (
	"errors"
	"fmt"
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// The grammar, in which a binder reaches as far right as it can:
//
//	term    = product { ("+" | "-") product }
//	product = call { ("*" | "/") call }
//	call    = operand { operand }
//	operand = name | numeral | "(" term ")" | "fun" name {name} "->" term
//	        | "fix" name term | "fixfun" name name {name} "->" term
//	        | "let" name "=" term { ";" name "=" term } "in" term
//	        | "ifz" term "then" term "else" term

func syntax() *scan.Syntax {
	return &scan.Syntax{
		Marks:    []string{"(", ")", "+", "-", "−", "*", "×", "/", "->", "→", "=", ";"},
		Keywords: []string{"fun", "fix", "fixfun", "let", "in", "ifz", "then", "else"},
		Aliases:  map[string]string{"→": "->", "×": "*", "−": "-"},
	}
}

// maxUnknown bounds the unknown names reported for one text, since each hint is a
// search through all the names that there are.
const maxUnknown = 20

// Globals give a meaning to the names that a text does not bind. The zero value has none.
type Globals struct {
	// Lookup finds the closed term for a name that is used at an offset.
	Lookup func(name string, offset int) (*Term, bool)
	// Names are offered in place of a name that is not found.
	Names []string
}

type parser struct {
	*scan.Scanner
	b        *engine.Budget
	globals  Globals
	bound    []string         // the variables in scope, outermost first
	binders  map[string][]int // the places in bound of each name
	unknown  []string
	problems []*errs.Problem
}

// Parse reads a closed term. The term is nil if one of the problems is an error, or
// if b is spent.
func Parse(b *engine.Budget, text string, globals Globals) (*Term, []*errs.Problem) {
	p := &parser{Scanner: scan.New(b, syntax(), text), b: b, globals: globals, binders: map[string][]int{}}
	t := p.term()
	err := p.Finish(p.hint("join the parts with + - * or /, or remove this"))
	if problem := new(*errs.Problem); errors.As(err, problem) {
		// Names are often unknown only because their binder was mistyped.
		return nil, []*errs.Problem{p.blame(*problem)}
	}
	if err != nil || p.unknown != nil {
		t = nil
	}
	return t, p.problems
}

// Define marks a closed term as one that others may use many times over.
func Define(t *Term) *Term {
	definition := *t
	definition.defined = true
	return &definition
}

// Zero returns the numeral 0.
func Zero() *Term { return newNumeral(number.Int{}) }

// IsName reports whether text can be a variable.
func IsName(text string) bool {
	first := scan.New(engine.Unlimited(), syntax(), text).Peek()
	return first.Class == scan.Name && first.Text == text
}

func (p *parser) term() *Term { return p.chain("+", "-", p.product) }

func (p *parser) product() *Term { return p.chain("*", "/", p.call) }

func (p *parser) chain(op, otherOp string, operand func() *Term) *Term {
	t := operand()
	for p.Is(op) || p.Is(otherOp) {
		t = newOperation(p.Next().Text[0], t, operand())
	}
	return t
}

func (p *parser) call() *Term {
	t := p.operand()
	for startsOperand(p.Peek()) {
		t = newTerm(application, "", t, p.operand())
	}
	return t
}

func startsOperand(t scan.Token) bool {
	closes := t.Is("in") || t.Is("then") || t.Is("else")
	return t.Class == scan.Name || t.Class == scan.Numeral || t.Is("(") || t.Class == scan.Keyword && !closes
}

func (p *parser) operand() *Term {
	switch next := p.Peek(); {
	case !startsOperand(next):
		p.Expected("a term", p.missingTermHint())
		return Zero()
	case next.Class == scan.Name:
		return p.variable(p.Next())
	case next.Class == scan.Numeral:
		return p.numeral(p.Next())
	case next.Is("("):
		opener := p.Open("(", "")
		defer p.Close(opener)
		return p.term()
	}
	return p.binder()
}

func (p *parser) binder() *Term {
	p.Enter()
	defer p.Leave()
	switch p.Next().Text {
	case "fun":
		return p.function("write a function as fun x -> x + 1")
	case "fix":
		return p.fix()
	case "fixfun":
		const hint = "write a recursive function as fixfun f x -> …, with its own name first"
		t := p.binding(fixpoint, hint, func() *Term { return p.function(hint) })
		t.fixfun = true
		return t
	case "let":
		return p.let()
	}
	return p.conditional()
}

func (p *parser) numeral(token scan.Token) *Term {
	n, problem := number.Parse(token.Text, token.Offset)
	if next := p.Peek(); next.Class == scan.Name && next.Offset == token.End {
		problem = engine.Syntax(next.Offset, fmt.Sprintf("to multiply, write %s * %s", wording.Shorten(token.Text, 20), next.Text), "a name runs on from a numeral")
	}
	if problem != nil {
		p.Fail(problem)
	}
	return newNumeral(n)
}

func (p *parser) variable(token scan.Token) *Term {
	if places := p.binders[token.Text]; len(places) > 0 {
		return newVariable(token.Text, len(p.bound)-1-places[len(places)-1])
	}
	if p.globals.Lookup != nil {
		if t, ok := p.globals.Lookup(token.Text, token.Offset); ok {
			return t
		}
	}
	if len(p.unknown) < maxUnknown && !slices.Contains(p.unknown, token.Text) {
		p.unknown = append(p.unknown, token.Text)
		p.problems = append(p.problems, p.unknownName(token))
	}
	return Zero()
}

// within parses a body in which name is bound.
func (p *parser) within(name string, body func() *Term) *Term {
	p.binders[name], p.bound = append(p.binders[name], len(p.bound)), append(p.bound, name)
	t := body()
	p.binders[name], p.bound = p.binders[name][:len(p.binders[name])-1], p.bound[:len(p.bound)-1]
	return t
}

// binding parses the variable of a fun or a fix, and then its body.
func (p *parser) binding(f form, hint string, body func() *Term) *Term {
	name := p.Name("a variable", hint).Text
	return newTerm(f, name, p.within(name, body))
}

func (p *parser) function(hint string) *Term {
	return p.binding(function, hint, func() *Term {
		if p.Peek().Class != scan.Name {
			p.Expect("->", hint)
			return p.term()
		}
		p.Enter()
		defer p.Leave()
		return p.function(hint)
	})
}

func (p *parser) fix() *Term {
	const hint = "write fix f t, as in fix f fun n -> …, or fixfun f n -> …"
	start, after := p.Last(), p.Second()
	if after.Is("->") {
		p.Fail(engine.Syntax(after.Offset, hint, "fix takes no arrow"))
	}
	t := p.binding(fixpoint, hint, p.term)
	if after.Is("(") {
		p.checkReach(start, t)
	}
	return t
}

func (p *parser) let() *Term {
	const hint = "write let x = 1 in x + x; a function is let f = fun x -> … in …"
	variable := p.Name("a variable", hint)
	if variable.Text == "rec" && p.Peek().Class == scan.Name {
		p.Fail(engine.Syntax(variable.Offset, "recursion comes from fix: let f = fixfun f x -> … in …", "PCF has no let rec"))
	}
	p.Expect("=", hint)
	bound := p.term()
	return newTerm(let, variable.Text, bound, p.within(variable.Text, func() *Term {
		if !p.Accept(";") || p.Is("in") {
			p.Expect("in", p.hint(hint))
			return p.term()
		}
		p.Enter()
		defer p.Leave()
		return p.let()
	}))
}

func (p *parser) conditional() *Term {
	const hint = "write ifz n then … else …, with both branches; the first is taken if n is 0"
	test := p.term()
	p.Expect("then", p.hint(hint))
	ifZero := p.term()
	p.Expect("else", p.hint(hint))
	return newTerm(conditional, "", test, ifZero, p.term())
}
