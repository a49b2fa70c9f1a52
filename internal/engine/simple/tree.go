package simple

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// Tree draws the program's syntax. It fails with the budget's error.
func (p *Machine) Tree(b *engine.Budget) (*engine.Tree, error) {
	t := &treeMaker{b: b}
	if p.IsExpression() {
		return t.expr(p.expr), b.Err()
	}
	return t.block(p.block), b.Err()
}

type treeMaker struct {
	b     *engine.Budget
	nodes int64
}

func (t *treeMaker) node(label string, children ...*engine.Tree) *engine.Tree {
	t.nodes++
	reduction.Drawable(t.b, t.nodes)
	return &engine.Tree{Label: label, Children: children}
}

func (t *treeMaker) expr(e *expr) *engine.Tree {
	switch {
	case !t.b.Work(1):
		return nil
	case e.left == nil:
		return t.node(excerpt(func(p *printer) { p.expr(e) }))
	case e.op.unary():
		return t.node(e.op.symbol(), t.expr(e.left))
	}
	return t.node(e.op.symbol(), t.expr(e.left), t.expr(e.right))
}

func (t *treeMaker) block(statements block) *engine.Tree {
	if len(statements) == 1 {
		return t.stmt(statements[0])
	}
	sequence := t.node(";")
	for i := 0; i < len(statements) && t.b.Work(1); i++ {
		sequence.Children = append(sequence.Children, t.stmt(statements[i]))
	}
	return sequence
}

func (t *treeMaker) stmt(s *stmt) *engine.Tree {
	switch s.form {
	case assignment:
		return t.node("=", t.node(s.target.name), t.expr(s.expr))
	case conditional:
		return t.node("if", t.expr(s.expr), t.block(s.body), t.block(s.otherwise))
	case whileLoop:
		return t.node("while", t.expr(s.expr), t.block(s.body))
	}
	return t.node("do-nothing")
}
