package document

import (
	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/owner"
)

// Written is the definition's tree as it was read: unchecked, with its keys as they were typed,
// and with any lines or table of rules still text.
func (d *Document) Written() *node.Node { return d.written }

// Owns reports whether a file is surely for machinectl: it is meant as a definition, or is in
// another format that machinectl reads. The source is the file's text.
func (l Loader) Owns(file File, source *diag.Source) bool {
	if len(file.Documents) > 0 && file.Documents[0].Format() != "" {
		return true
	}
	return l.vocabulary().OfText(source) == owner.Definition
}
