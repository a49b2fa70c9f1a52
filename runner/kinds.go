package runner

import (
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kinds"
)

// table joins the kinds to a later stage, the grader.
var table = kind.NewTable(kinds.Rows(grade.Kind))

// A Table is the kinds of definition that this release runs.
type Table kind.Table

// Kinds returns the table of kinds.
func Kinds() *Table { return (*Table)(table) }
