package recursive

import (
	"strconv"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// A printer writes terms as they are read, until its text is full.
type printer struct {
	reduction.Text
	// nameless writes each variable as its slot.
	nameless bool
}

func newPrinter(b *engine.Budget) *printer {
	return &printer{Text: reduction.NewText(b, engine.MaxOutput)}
}

// label is a term without its arguments.
func (t *term) label() string {
	switch t.form {
	case numeral:
		return t.n.String()
	case variable:
		return t.name
	case zero:
		return "zero"
	case increment:
		return "increment"
	case minimize:
		return "minimize"
	}
	return t.function.name
}

func (p *printer) variable(t *term) {
	if p.nameless {
		p.Add("#" + strconv.Itoa(t.slot))
	} else {
		p.Add(t.name)
	}
}

func (p *printer) term(t *term) {
	switch {
	case !p.OK():
	case t.form == variable:
		p.variable(t)
	case t.args != nil:
		p.before(t, 0)
		p.term(t.args[0])
		p.after(t, 0)
	case t.form == call:
		p.Add(t.label() + "()") // so that no variable can hide it
	default:
		p.Add(t.label())
	}
}

// before writes the part of a term that comes before one of its arguments.
func (p *printer) before(t *term, index int) {
	p.Add(t.label())
	p.Add("(")
	if t.form == minimize {
		if p.variable(t); t.underWay() && p.OK() {
			p.Add(" = " + t.n.String())
		}
		p.Add(", ")
	}
	for _, arg := range t.args[:index] {
		p.term(arg)
		p.Add(", ")
	}
}

func (p *printer) after(t *term, index int) {
	for _, arg := range t.args[index+1:] {
		p.Add(", ")
		p.term(arg)
	}
	p.Add(")")
}

// Same reports whether two texts are one term, apart from the names that minimize binds.
func (p *Machine) Same(b *engine.Budget, want, got string) bool {
	first, err := p.Key(b, want)
	if err != nil {
		return false
	}
	second, err := p.Key(b, got)
	return err == nil && first == second
}

// Key is the same for texts that are one term. It fails with an [*errs.Problem] or the
// budget's error.
func (p *Machine) Key(b *engine.Budget, text string) (string, error) {
	eq, err := p.parseInput(b, text)
	if err != nil {
		return "", err
	}
	out := newPrinter(b)
	out.nameless = true
	out.term(eq.body)
	if !out.WholeLine() {
		return "", b.Err()
	}
	return out.String(), nil
}

// Tree draws the term of an input. It fails with an [*errs.Problem] or the budget's error.
func (p *Machine) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	eq, err := p.parseInput(b, input)
	if err != nil {
		return nil, err
	}
	nodes := int64(0)
	return eq.body.tree(b, &nodes), b.Err()
}

func (t *term) tree(b *engine.Budget, nodes *int64) *engine.Tree {
	if *nodes++; !reduction.Drawable(b, *nodes) {
		return nil
	}
	tree := &engine.Tree{Label: t.label()}
	if t.form == minimize {
		tree.Label += " " + t.name
	}
	for _, arg := range t.args {
		tree.Children = append(tree.Children, arg.tree(b, nodes))
	}
	return tree
}
