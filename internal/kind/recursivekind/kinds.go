// Package recursivekind checks and compiles programs of partial recursive functions.
package recursivekind

import "github.com/machinectl/machinectl/internal/kind"

// Kinds are the family's rows in the table of kinds.
var Kinds = []kind.Kind{Recursive}
