// Package pcfkind checks and compiles definitions of the kind pcf.
package pcfkind

import "github.com/machinectl/machinectl/internal/kind"

// PCF is the language of functions, naturals and fixed points.
var PCF = kind.Kind{
	Name:    "pcf",
	Compile: compile,
	Routes:  []kind.Route{{To: "de-bruijn", Write: deBruijn}},
}
