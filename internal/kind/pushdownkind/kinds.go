// Package pushdownkind checks and compiles pushdown automata.
package pushdownkind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

// DPDA is the deterministic pushdown automaton.
var DPDA = kind.Kind{
	Name:    "dpda",
	Compile: func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, true) },
}

// NPDA is the nondeterministic pushdown automaton.
var NPDA = kind.Kind{
	Name:          "npda",
	Compile:       func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, false) },
	Deterministic: "dpda",
}

var (
	_ kind.PushdownAutomaton = (*program)(nil)
	_ kind.ContextFree       = (*program)(nil)
	_ kind.Rulebook          = (*program)(nil)
	_ kind.Grapher           = (*program)(nil)
	_ kind.Sampler           = (*program)(nil)
	_ kind.Lister            = (*program)(nil)
)
