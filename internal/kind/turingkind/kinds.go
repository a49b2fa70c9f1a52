// Package turingkind checks and compiles the definitions of Turing machines.
package turingkind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

// DTM is the deterministic Turing machine.
var DTM = kind.Kind{
	Name:    "dtm",
	Compile: func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, true) },
}

// NTM is the nondeterministic Turing machine.
var NTM = kind.Kind{
	Name:          "ntm",
	Deterministic: "dtm",
	Compile:       func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, false) },
}

var (
	_ kind.TuringMachine  = (*program)(nil)
	_ kind.Acceptor       = (*program)(nil)
	_ kind.Rulebook       = (*program)(nil)
	_ kind.Grapher        = (*program)(nil)
	_ kind.Painter        = (*program)(nil)
	_ kind.OutputComparer = (*program)(nil)
)
