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
	Routes:  []kind.Route{{To: "npda", Keeps: kind.KeepsVerdicts, Build: toNPDA}, toGrammar},
}

// NPDA is the nondeterministic pushdown automaton.
var NPDA = kind.Kind{
	Name:          "npda",
	Compile:       func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, false) },
	Routes:        []kind.Route{toGrammar},
	Deterministic: "dpda",
}
