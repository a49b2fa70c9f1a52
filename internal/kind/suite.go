package kind

import (
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
)

// Suite is tests for a machine that is kept elsewhere. It compiles to that machine
// with the suite's tests, input and limits, so every command takes one.
var Suite = Kind{
	Name: "suite",
	Compile: func(c *Checker, def *node.Node) Program {
		return standIn{c.Load(def.Get("machine"), def.Get("with"))}
	},
}

// A standIn is a program that is really another machine.
type standIn struct{ *Machine }

func (s standIn) Info(b *engine.Budget, details bool) engine.Facts { return s.program.Info(b, details) }
