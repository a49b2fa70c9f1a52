package document

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// check makes the settings, turns rules that are lines or a table into ordinary entries, and
// checks the shape of the result. It returns what [shape.Schema.Check] does.
func check(b *engine.Budget, root *node.Node, settings []Setting, schema *shape.Schema, log *diag.Log) *node.Node {
	root = apply(root, settings, schema)
	if schema.Notation() != "" {
		isSet := func(key string) bool {
			return slices.ContainsFunc(settings, func(s Setting) bool { return schema.UsualKey(s.key.Value) == key })
		}
		root = notation.Expand(b, schema.Notation(), schema.WithUsualKeys(root, log), isSet, log)
	}
	if root == nil {
		return nil
	}
	return schema.Check(root, log)
}
