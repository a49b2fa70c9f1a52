package simple

import (
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// excerptLength is how many characters of a program or a value a reason shows.
const excerptLength = 60

// A printer writes programs with the fewest brackets that read back the same. Once it
// is full, or its budget is spent, it writes no more.
type printer struct {
	reduction.Text
	b *engine.Budget

	// The first occurrence of mark is recorded in marked.
	mark   *expr
	marked engine.Span

	// bareNumerals drops the brackets that tell the negation of 3 from the numeral -3.
	bareNumerals bool
}

func newPrinter(b *engine.Budget) *printer {
	return &printer{Text: reduction.NewText(b, engine.MaxOutput), b: b}
}

// excerpt is the start of what print writes.
func excerpt(print func(*printer)) string {
	b := engine.Unlimited()
	p := &printer{Text: reduction.NewText(b, 8*excerptLength), b: b}
	print(p)
	return wording.Shorten(p.String(), excerptLength)
}

func quote(e *expr) string { return wording.Quote(excerpt(func(p *printer) { p.expr(e) })) }

func (p *printer) expr(e *expr) {
	start := p.Len()
	switch {
	case !p.OK():
	case e.op == literal:
		p.Add(e.value.String())
	case e.op == lookUp:
		p.Add(e.variable.name)
	case e.op.unary():
		p.Add(e.op.symbol())
		// -3 is a numeral, so the negation of 3, which has a step to go, is -(3).
		p.operand(e.left, e.left.right != nil || e.op == negate && e.left.value.typ == numberType && !p.bareNumerals)
	default:
		p.operand(e.left, e.left.op.precedence() < e.op.precedence())
		p.Add(" ", e.op.symbol(), " ")
		p.operand(e.right, e.right.op.precedence() <= e.op.precedence())
	}
	if e == p.mark {
		p.mark, p.marked = nil, engine.Span{Start: start, End: p.Len()}
	}
}

func (p *printer) operand(e *expr, bracketed bool) {
	if bracketed {
		p.Add("(")
		defer p.Add(")")
	}
	p.expr(e)
}

func (p *printer) stmt(s *stmt) {
	switch s.form {
	case doNothing:
		p.Add("do-nothing")
	case assignment:
		p.Add(s.target.name, " = ")
		p.expr(s.expr)
	case conditional:
		p.guarded("if", s)
		p.Add(" else { ")
		p.block(s.otherwise)
		p.Add(" }")
	case whileLoop:
		p.guarded("while", s)
	}
}

func (p *printer) guarded(keyword string, s *stmt) {
	p.Add(keyword, " (")
	p.expr(s.expr)
	p.Add(") { ")
	p.block(s.body)
	p.Add(" }")
}

func (p *printer) block(statements block) {
	for i := 0; i < len(statements) && p.OK(); i++ {
		if i > 0 {
			p.Add("; ")
		}
		p.stmt(statements[i])
	}
}

func (p *printer) program(program *Machine) {
	if program.IsExpression() {
		p.expr(program.expr)
	} else {
		p.block(program.block)
	}
}
