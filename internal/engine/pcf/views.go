package pcf

import (
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/reduction"
)

// Nameless rewrites a text with de Bruijn indexes, which count from #0 so as not to
// be read as numerals. A name that the text does not bind stays as it is.
func Nameless(b *engine.Budget, text string) (string, error) {
	t, problems := Parse(b, text, Globals{Lookup: func(name string, _ int) (*Term, bool) { return newVariable(name, -1), true }})
	switch {
	case b.Err() != nil:
		return "", b.Err()
	case t == nil:
		return "", problems[0]
	}
	text, ok := printTerm(b, t, true)
	if !ok {
		reduction.TooLong(b)
	}
	return text, b.Err()
}

// Tree is the syntax tree of a parsed term. The error is an [*engine.LimitError].
func Tree(b *engine.Budget, t *Term) (*engine.Tree, error) {
	if !reduction.Drawable(b, int64(t.size)) {
		return nil, b.Err()
	}
	return treeOf(t), nil
}

func treeOf(t *Term) *engine.Tree {
	tree := &engine.Tree{Label: label(t)}
	for _, part := range t.subterms() {
		tree.Children = append(tree.Children, treeOf(part))
	}
	return tree
}

func label(t *Term) string {
	switch t.form {
	case numeral:
		return wording.Shorten(t.n.String(), 40)
	case function:
		return "fun " + t.name
	case application:
		return "@"
	case operation:
		return string(t.op)
	case conditional:
		return "ifz"
	case let:
		return "let " + t.name
	case fixpoint:
		return "fix " + t.name
	}
	return t.name
}
