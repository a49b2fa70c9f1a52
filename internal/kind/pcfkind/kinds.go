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
	Routes:  []kind.Route{{To: "de-bruijn", Write: toDeBruijn}},
}

func toDeBruijn(b *engine.Budget, m *kind.Machine) (string, error) {
	return kind.WriteTerms(m, func(text string) (string, error) { return pcf.Nameless(b, text) })
}
