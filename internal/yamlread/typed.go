package yamlread

import (
	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/node"
)

type cursor struct{ source *diag.Source }

func repair(source *diag.Source, log *diag.Log) *diag.Source { return source }
func explainSyntax(b *engine.Budget, source *diag.Source, err error, log *diag.Log) {
	log.Errorf(source.Pos(1, 1), "yaml-syntax", "%v", err).Hint("mend the YAML")
}
func (c *converter) traps(n *node.Node, y *yaml.Node) {}
func (c *converter) splitKeys(n *node.Node)           {}
