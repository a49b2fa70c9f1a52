// Package pcfkind checks and compiles definitions of the kind pcf.
package pcfkind

import (
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/pcf"
	"github.com/machinectl/machinectl/internal/kind"
)

// PCF is the language of functions, naturals and fixed points.
var PCF = kind.Kind{
	Name:    "pcf",
	Compile: compile,
}

var (
	_ kind.DeBruijnWriter = (*program)(nil)
	_ kind.InputChecker   = (*program)(nil)
	_ kind.OutputComparer = (*program)(nil)
	_ kind.LineComparer   = (*program)(nil)
	_ kind.TreeMaker      = (*program)(nil)
)

// DeBruijn writes a term with indexes in place of bound variables.
func (p *program) DeBruijn(b *engine.Budget, term string) (string, error) {
	return pcf.Nameless(b, term)
}
