// Package lambdakind checks and compiles the definitions of its family.
package lambdakind

import "github.com/machinectl/machinectl/internal/kind"

// Kinds are the family's rows in the table of kinds.
var Kinds = []kind.Kind{}
