package recursive

import (
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
)

// A printer writes terms as they are read, until its budget is spent.
type printer struct {
	strings.Builder
	b *engine.Budget
	// nameless writes each variable as its slot.
	nameless bool
}

func (p *printer) write(text string) {
	if p.Len()+len(text) > engine.MaxOutput {
		p.b.TooLarge("a line of the trace is past the output limit of %s", engine.ByteSize(engine.MaxOutput))
	} else if p.b.Work(1 + len(text)) {
		p.WriteString(text)
	}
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
		p.write("#" + strconv.Itoa(t.slot))
	} else {
		p.write(t.name)
	}
}

func (p *printer) term(t *term) {
	switch {
	case p.b.Err() != nil:
	case t.form == variable:
		p.variable(t)
	case t.args != nil:
		p.before(t, 0)
		p.term(t.args[0])
		p.after(t, 0)
	case t.form == call:
		p.write(t.label() + "()") // so that no variable can hide it
	default:
		p.write(t.label())
	}
}

// before writes the part of a term that comes before one of its arguments.
func (p *printer) before(t *term, index int) {
	p.write(t.label())
	p.write("(")
	if t.form == minimize {
		if p.variable(t); t.underWay() && p.b.Err() == nil {
			p.write(" = " + t.n.String())
		}
		p.write(", ")
	}
	for _, arg := range t.args[:index] {
		p.term(arg)
		p.write(", ")
	}
}

func (p *printer) after(t *term, index int) {
	for _, arg := range t.args[index+1:] {
		p.write(", ")
		p.term(arg)
	}
	p.write(")")
}

// Same reports whether two texts are one term, apart from the names that minimize binds.
func (p *Program) Same(b *engine.Budget, want, got string) bool {
	usual := func(text string) (string, bool) {
		out := &printer{b: b, nameless: true}
		eq, err := p.parseInput(b, text)
		if err == nil {
			out.term(eq.body)
		}
		return out.String(), err == nil && b.Err() == nil
	}
	first, ok := usual(want)
	second, alsoOK := usual(got)
	return ok && alsoOK && first == second
}

// Tree draws the term of an input. It fails with an [*engine.Problem] or the budget's error.
func (p *Program) Tree(b *engine.Budget, input string) (*engine.Tree, error) {
	eq, err := p.parseInput(b, input)
	if err != nil {
		return nil, err
	}
	room := engine.MaxTreeNodes
	tree := eq.body.tree(&room)
	if room < 0 {
		b.TooLarge("the tree is past the limit of %d nodes", engine.MaxTreeNodes)
	}
	return tree, b.Err()
}

func (t *term) tree(room *int) *engine.Tree {
	tree := &engine.Tree{Label: t.label()}
	if *room--; t.form == minimize {
		tree.Label += " " + t.name
	}
	for i := 0; i < len(t.args) && *room >= 0; i++ {
		tree.Children = append(tree.Children, t.args[i].tree(room))
	}
	return tree
}
