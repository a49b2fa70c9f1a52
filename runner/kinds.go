package runner

import (
	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/grade"
)

var table = grade.Table

// A Table is the kinds of definition that this release runs.
type Table struct{}

// Kinds returns the table of kinds.
func Kinds() *Table { return &Table{} }

// Targets lists what machines of a kind can be converted to.
func (t *Table) Targets(kindName string) []string {
	if _, ok := table.Kind(kindName); !ok {
		return nil
	}
	return convert.Targets(table, kindName)
}
