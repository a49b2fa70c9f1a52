// Package cellularkind checks and compiles elementary and Life-like cellular automata.
package cellularkind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine/cellular"
	"github.com/machinectl/machinectl/internal/kind"
)

// What the programs can do.
var (
	_ kind.InputChecker = (*elementary)(nil)
	_ kind.Rulebook     = (*elementary)(nil)
	_ kind.Painter      = (*elementary)(nil)

	_ kind.InputChecker   = (*life)(nil)
	_ kind.Rulebook       = (*life)(nil)
	_ kind.OutputComparer = (*life)(nil)
	_ kind.LineComparer   = (*life)(nil)
	_ kind.Painter        = (*life)(nil)
)

// defaultGenerations is enough to see a pattern move, and quick for any that a file
// holds. Files of other tools give no number.
const defaultGenerations = 100

func generations(def *node.Node) int64 { return def.Get("generations").IntOr(defaultGenerations) }

func edges(def *node.Node) cellular.Edges {
	return cellular.Edges(def.Get("edges").TextOr(string(cellular.Open)))
}
