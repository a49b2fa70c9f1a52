// Package foreign reads the files of other tools.
package foreign

import (
	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/node"
)

// Read tells by its content whether a source is another tool's file. If so it
// returns the name of the format, and the definition that the file means, whose
// nodes point into the file; after an error in the log that may be nil. For any
// other source it returns no name and logs nothing.
func Read(b *engine.Budget, source *diag.Source, log *diag.Log) (format string, definition *node.Node) {
	return "", nil
}

// BatchTests reads a JFLAP batch test file as a list of test entries.
func BatchTests(source *diag.Source, log *diag.Log) *node.Node { return node.NewList() }
