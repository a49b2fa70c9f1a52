package grammarkind

import "github.com/machinectl/machinectl/internal/engine"

// TwoTrees gives two parse trees of an ambiguous input.
func (p *program) TwoTrees(b *engine.Budget, input string) []*engine.Tree {
	_, word := p.read(b, input)
	return p.parser.TwoTrees(b, word)
}
