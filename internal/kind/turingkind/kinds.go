// Package turingkind checks and compiles the definitions of Turing machines.
package turingkind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/tagkind"
)

// DTM is the deterministic Turing machine.
var DTM = kind.Kind{
	Name:    "dtm",
	Compile: func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, true) },
	Routes:  []kind.Route{toOneTape("dtm", kind.KeepsOutputs), toNTM, tagkind.FromTuring},
}

// NTM is the nondeterministic Turing machine.
var NTM = kind.Kind{
	Name:          "ntm",
	Deterministic: "dtm",
	Compile:       func(c *kind.Checker, def *node.Node) kind.Program { return compile(c, def, false) },
	// On one tape another run may be the shortest, and so give the output.
	Routes: []kind.Route{toOneTape("ntm", kind.KeepsVerdicts)},
}
