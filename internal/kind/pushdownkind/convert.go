package pushdownkind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/grammarkind"
)

var toGrammar = kind.Route{
	To: "grammar", Keeps: kind.KeepsVerdicts,
	Build: func(b *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
		return grammarkind.Definition(b, m.Program().(*program).Definition().Grammar(b), m.Definition())
	},
}

func toNPDA(_ *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	return m.Definition().Without("input", "limits", "tests").With(node.NewMap().PutText("kind", "npda")), nil
}
