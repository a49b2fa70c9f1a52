package convert

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/tag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// tagToCyclic encodes each symbol of a tag system, and of its input, in 0s and 1s.
func tagToCyclic(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	p := m.Program().(kind.TagSystem)
	text := m.Input().Flat()
	if !b.Room(32 * int64(len(text))) {
		return nil, b.Err()
	}
	input := p.Alphabet().Split(text)
	symbols := engine.NewAlphabet(slices.Concat(p.Alphabet().Symbols(), input))
	if symbols.Len() == 0 {
		return nil, &errs.Refusal{Message: "this tag system has no symbols to encode", Hint: "give it a rule or an input"}
	}
	rules, deletes := p.TagRules()
	productions, word, ok := tag.ToCyclic(b, rules, deletes, symbols, input, document.MaxFileSize)
	if !ok || !b.Room(128*int64(len(productions))) {
		return nil, b.Err()
	}
	def := node.NewMap().PutText("kind", "cyclic-tag").Put("rules", node.Texts(productions))
	if m.Input() != nil {
		def.PutText("input", word)
	}
	return def, nil
}
