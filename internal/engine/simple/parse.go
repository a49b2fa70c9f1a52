package simple

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/number"
	"github.com/machinectl/machinectl/internal/engine/scan"
)

// MaxHeight bounds the operators along any path of an expression's tree, and so the
// length of a chain such as 1 + 1 + 1. Evaluators recurse that deep, which takes some
// tens of megabytes of stack.
const MaxHeight = 100_000

func newScanner(b *engine.Budget, text string) *scan.Scanner { return scan.New(b, syntax, text) }

var syntax = &scan.Syntax{
	Marks: []string{
		"(", ")", "{", "}", ";", ",", ":", "=", "+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "!", "&&", "||",
		// Those of other languages are read whole, to be named in a hint.
		":=", "+=", "-=", "*=", "/=", "%=", "++", "**", "//", "===", "!==", "<>", "=<", "=>",
	},
	Keywords: []string{"do-nothing", "if", "else", "while", "true", "false"},
}

// Parse reads a program. It is nil if there are problems, or if b is spent.
func Parse(b *engine.Budget, text string) (*Machine, []*errs.Problem) {
	p := newParser(b, text)
	p.program()
	if p.IsExpression() && p.Is(";") {
		p.Fail(engine.Syntax(p.Peek().Offset, "to keep its value, assign it, as in x = 1 + 2", `only statements can be joined with ";", and this follows an expression`))
	}
	if p.finish(); p.Err() != nil {
		return nil, p.problems(b, text)
	}
	p.scope = newScope(p.scope.names)
	return p.Machine, nil
}

func (p *parser) finish() { p.Finish(p.hint("an operator may be missing before it")) }

type parser struct {
	*scan.Scanner
	*Machine
	variables []*variable // by slot
}

func newParser(b *engine.Budget, text string) *parser {
	return &parser{Scanner: newScanner(b, text), Machine: &Machine{slots: map[string]int{}}}
}

func (p *parser) program() {
	if p.atStatement() {
		p.block = p.sequence()
	} else {
		p.expr = p.expression()
	}
}

func (p *parser) atStatement() bool {
	return p.Is("if") || p.Is("while") || p.Is("do-nothing") || p.Peek().Class == scan.Name && assigns(p.Second())
}

func (p *parser) sequence() block { return p.restOfSequence(block{p.statement()}) }

// restOfSequence allows a ";" after the last statement.
func (p *parser) restOfSequence(statements block) block {
	for p.Accept(";") && !p.atSequenceEnd() {
		statements = append(statements, p.statement())
	}
	switch {
	case p.atSequenceEnd():
	case p.atStatement():
		p.Fail(engine.Syntax(p.Peek().Offset, `put ";" between statements, also after a "}" and at the end of a line`, `expected ";" before %v`, p.Peek()))
	default:
		p.Expected(`";" or an operator`, p.hint(`end the statement with ";", or join the two parts with an operator`))
	}
	return statements
}

// atSequenceEnd takes in the "," that ends the program on a line of a trace.
func (p *parser) atSequenceEnd() bool {
	return p.Peek().Class == scan.End || p.Is("}") || p.Is(")") || p.Is(",") && p.Second().Is("{")
}

func (p *parser) statement() *stmt {
	s := &stmt{at: p.Peek().Offset, index: len(p.statements)}
	p.statements = append(p.statements, s)
	switch {
	case p.Accept("do-nothing"):
	case p.Accept("while"):
		s.form, s.expr, s.body = whileLoop, p.condition(), p.braces()
	case p.Accept("if"):
		s.form, s.expr, s.body, s.otherwise = conditional, p.condition(), p.braces(), p.otherwise()
	case p.Peek().Class == scan.Name:
		s.form, s.target = assignment, p.variable(p.Next().Text)
		if !p.Accept("=") {
			p.Expected(`"="`, p.hint(statementHint))
		}
		s.expr = p.expression()
	default:
		p.Expected("a statement", p.hint(statementHint))
	}
	return s
}

const statementHint = "a statement is x = …, if (…) { … } else { … }, while (…) { … } or do-nothing"

func (p *parser) condition() *expr {
	return p.bracketed("a condition goes in brackets, as in " + p.Last().Text + " (x < 5) { … }")
}

func (p *parser) braces() block {
	opener := p.Open("{", "put the statements in braces, as in { x = 1 }, even if there is only one")
	defer p.Close(opener)
	if p.atSequenceEnd() {
		return block{finished}
	}
	return p.sequence()
}

// otherwise reads what may follow the first branch of a conditional.
func (p *parser) otherwise() block {
	switch {
	case !p.Accept("else"):
		return block{finished}
	case !p.Is("if"):
		return p.braces()
	}
	p.Enter()
	defer p.Leave()
	return block{p.statement()}
}

func (p *parser) variable(name string) *variable {
	slot, known := p.slots[name]
	if !known {
		slot = len(p.variables)
		p.slots[name] = slot
		p.scope.names = append(p.scope.names, name)
		p.variables = append(p.variables, &variable{name, slot})
	}
	return p.variables[slot]
}

func (p *parser) expression() *expr { return p.binary(or.precedence()) }

// binary reads a chain of operators that bind at least as tightly as loosest.
func (p *parser) binary(loosest int) *expr {
	e := p.operand()
	for op, ok := p.infix(); ok && op.precedence() >= loosest; op, ok = p.infix() {
		at := p.Next().Offset
		e = p.operation(op, at, e, p.binary(op.precedence()+1))
	}
	return e
}

// infix finds the binary operator that comes next.
func (p *parser) infix() (operator, bool) {
	for op := multiply; op <= or; op++ {
		if p.Is(op.symbol()) {
			return op, true
		}
	}
	return literal, false
}

func (p *parser) operation(op operator, at int, left, right *expr) *expr {
	e := &expr{op: op, at: at, left: left, right: right, height: left.height + 1}
	if right != nil {
		e.height = max(e.height, right.height+1)
	}
	if e.height > MaxHeight {
		p.Fail(&errs.Problem{
			Offset: at, Code: "too-deep", Hint: "split the expression over several assignments",
			Message: fmt.Sprintf("this chain of operators is past the nesting limit of %d for an expression", MaxHeight),
		})
	}
	return e
}

func (p *parser) operand() *expr {
	t := p.Peek()
	switch {
	case t.Class == scan.Name:
		return &expr{op: lookUp, at: t.Offset, variable: p.variable(p.Next().Text)}
	case t.Class == scan.Numeral:
		return p.numeral("", t.Offset)
	case p.Accept("true"), p.Accept("false"):
		return &expr{at: t.Offset, value: boolean(t.Is("true"))}
	case p.Accept("-"):
		// No value prints as -0, so that is a negation.
		if next := p.Peek(); next.Class == scan.Numeral && strings.Trim(next.Text, "0") != "" {
			return p.numeral("-", t.Offset)
		}
		return p.prefixed(negate, t.Offset)
	case p.Accept("!"):
		return p.prefixed(not, t.Offset)
	case t.Is("("):
		return p.bracketed("")
	}
	p.Expected("an expression", p.operandHint())
	return &expr{}
}

func (p *parser) numeral(sign string, at int) *expr {
	n, problem := number.Parse(sign+p.Next().Text, at)
	if problem != nil {
		p.Fail(problem)
	}
	return &expr{at: at, value: integer(n)}
}

func (p *parser) prefixed(op operator, at int) *expr {
	p.Enter()
	defer p.Leave()
	return p.operation(op, at, p.operand(), nil)
}

func (p *parser) bracketed(hint string) *expr {
	opener := p.Open("(", hint)
	e := p.expression()
	switch {
	case p.Is(")"):
	case p.Is("{") || p.Is(";"):
		p.Fail(engine.Syntax(opener.Offset, fmt.Sprintf(`add ")" before %v`, p.Peek()), `this "(" is never closed`))
	case p.hint("") != "":
		p.Expected(`an operator or ")"`, p.hint(""))
	}
	p.Close(opener)
	return e
}
