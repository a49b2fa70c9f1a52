package pushdownkind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
)

func toNPDA(_ *engine.Budget, m *kind.Machine, _ string) (*node.Node, error) {
	return m.Definition().Without("input", "limits", "tests").With(node.NewMap().PutText("kind", "npda")), nil
}
