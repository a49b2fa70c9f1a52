package simple

import (
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// excerptLength is how many characters of a program or a value a reason shows.
const excerptLength = 60

// A printer writes programs with the fewest brackets that read back the same. Once it
// is full, or its budget is spent, it writes no more.
type printer struct {
	strings.Builder
	b    *engine.Budget
	room int // in bytes
	full bool

	// The first occurrence of mark is recorded in marked.
	mark   *expr
	marked engine.Span
}

func newPrinter(b *engine.Budget) *printer { return &printer{b: b, room: engine.MaxOutput} }

// excerpt is the start of what print writes.
func excerpt(print func(*printer)) string {
	p := &printer{b: engine.Unlimited(), room: 8 * excerptLength}
	print(p)
	return engine.Shorten(p.String(), excerptLength)
}

func quote(e *expr) string { return engine.Quote(excerpt(func(p *printer) { p.expr(e) })) }

func (p *printer) ok() bool { return !p.full && p.b.Err() == nil }

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		if left := p.room - p.Len(); len(part) > left {
			part, p.full = part[:left], true
		}
		p.WriteString(part)
		p.b.Work(1 + len(part))
	}
}

// whole reports whether all was written. If not, the budget is spent.
func (p *printer) whole(what string) bool {
	if p.full {
		return p.b.TooLarge("%s is past the output limit of %s", what, engine.ByteSize(engine.MaxOutput))
	}
	return p.ok()
}

const traceLine = "a line of the trace"

func (p *printer) expr(e *expr) {
	start := p.Len()
	switch {
	case !p.ok():
	case e.op == literal:
		p.write(e.value.String())
	case e.op == lookUp:
		p.write(e.variable.name)
	case e.op.unary():
		p.write(e.op.symbol())
		// -3 is a numeral, so the negation of 3, which has a step to go, is -(3).
		p.operand(e.left, e.left.right != nil || e.op == negate && e.left.value.typ == numberType)
	default:
		p.operand(e.left, e.left.op.precedence() < e.op.precedence())
		p.write(" ", e.op.symbol(), " ")
		p.operand(e.right, e.right.op.precedence() <= e.op.precedence())
	}
	if e == p.mark {
		p.mark, p.marked = nil, engine.Span{Start: start, End: p.Len()}
	}
}

func (p *printer) operand(e *expr, bracketed bool) {
	if bracketed {
		p.write("(")
		defer p.write(")")
	}
	p.expr(e)
}

func (p *printer) stmt(s *stmt) {
	switch s.form {
	case doNothing:
		p.write("do-nothing")
	case assignment:
		p.write(s.target.name, " = ")
		p.expr(s.expr)
	case conditional:
		p.guarded("if", s)
		p.write(" else { ")
		p.block(s.otherwise)
		p.write(" }")
	case whileLoop:
		p.guarded("while", s)
	}
}

func (p *printer) guarded(keyword string, s *stmt) {
	p.write(keyword, " (")
	p.expr(s.expr)
	p.write(") { ")
	p.block(s.body)
	p.write(" }")
}

func (p *printer) block(statements block) {
	for i := 0; i < len(statements) && p.ok(); i++ {
		if i > 0 {
			p.write("; ")
		}
		p.stmt(statements[i])
	}
}

func (p *printer) program(program *Program) {
	if program.IsExpression() {
		p.expr(program.expr)
	} else {
		p.block(program.block)
	}
}
