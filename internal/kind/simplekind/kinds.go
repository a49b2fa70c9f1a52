// Package simplekind checks and compiles SIMPLE programs.
package simplekind

import "github.com/machinectl/machinectl/internal/kind"

// Kinds are the family's rows in the table of kinds.
var Kinds = []kind.Kind{Simple}
