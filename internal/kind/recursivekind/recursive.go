// Package recursivekind checks and compiles programs of partial recursive functions.
package recursivekind

import (
	"errors"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/recursive"
	"github.com/machinectl/machinectl/internal/kind"
)

// Recursive is a list of equations that define partial recursive functions.
var Recursive = kind.Kind{Name: "recursive", Compile: compile}

var (
	_ kind.InputChecker   = (*program)(nil)
	_ kind.Rulebook       = (*program)(nil)
	_ kind.OutputComparer = (*program)(nil)
	_ kind.LineComparer   = (*program)(nil)
	_ kind.TreeMaker      = (*program)(nil)
)

// A program has Run and Tree from the engine's.
type program struct {
	*recursive.Machine
	text *node.Node
}

func compile(c *kind.Checker, def *node.Node) kind.Program {
	text := def.Get("program")
	parsed, problems := recursive.Parse(c.Budget, text.Value)
	for _, problem := range problems {
		c.In(text, problem)
	}
	return &program{parsed, text}
}

func (p *program) Info(*engine.Budget, bool) engine.Facts {
	var primitive, others []string
	for _, f := range p.Functions() {
		if f.Primitive {
			primitive = append(primitive, f.Name)
		} else {
			others = append(others, f.Name)
		}
	}
	_, equations := p.Equations()
	return engine.Facts{
		engine.Count("functions", len(primitive)+len(others)),
		engine.Count("rules", len(equations)),
		engine.Flag("primitive_recursive", others == nil),
		engine.List("primitive_recursive_functions", primitive),
		engine.List("functions_using_minimize", others),
	}
}

func (p *program) Rules() []kind.Rule {
	offsets, heads := p.Equations()
	return kind.RulesIn(p.text, offsets, heads)
}

func (p *program) CheckInput(b *engine.Budget, input string) []*errs.Problem {
	if problem, ok := errors.AsType[*errs.Problem](p.Machine.CheckInput(b, input)); ok {
		return []*errs.Problem{problem}
	}
	return nil
}

func (p *program) SameOutput(b *engine.Budget, want, got string) bool { return p.Same(b, want, got) }
func (p *program) SameLine(b *engine.Budget, want, got string) bool   { return p.Same(b, want, got) }
