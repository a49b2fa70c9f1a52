// Package turingkind checks and compiles the definitions of Turing machines.
package turingkind

import (
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
)

// DTM is the deterministic Turing machine.
var DTM = kind.Kind{
	Name:    "dtm",
	Compile: func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, true) },
}

// NTM is the nondeterministic Turing machine.
var NTM = kind.Kind{
	Name:    "ntm",
	Compile: func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, false) },
}

// Kinds are the family's rows in the table of kinds.
var Kinds = []kind.Kind{DTM, NTM}
