package kind

import (
	"slices"

	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/shape"
)

var _ document.Kinds = (*Table)(nil)

// Schema is the check of the kind's shape. It is compiled when it is first asked for.
func (k Kind) Schema() *shape.Schema { return shape.For(k.Name) }

// Names lists the kinds in alphabetical order.
func (t *Table) Names() []string {
	var names []string
	for _, k := range t.Kinds() {
		names = append(names, k.Name)
	}
	slices.Sort(names)
	return names
}

// Schema finds the schema of a kind, or nil if the table has no such row.
func (t *Table) Schema(name string) *shape.Schema {
	k, ok := t.Kind(name)
	if !ok {
		return nil
	}
	return k.Schema()
}

// Table is the table of kinds that the definition is compiled by.
func (c *Checker) Table() *Table { return c.table }
