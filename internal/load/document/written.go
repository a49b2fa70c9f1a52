package document

import (
	"path/filepath"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/owner"
)

// Written is the definition's tree as it was read: unchecked, with its keys as they were typed,
// and with any lines or table of rules still text.
func (d *Document) Written() *node.Node { return d.written }

// Owns reports whether a file that was read from text is meant for machinectl, by the rule of
// [Loader.LoadFound].
func (l Loader) Owns(file File, text string) bool {
	if len(file.Documents) > 0 && file.Documents[0].Format() != "" {
		return true
	}
	if strings.EqualFold(filepath.Ext(file.Path), ".json") {
		return l.vocabulary().OfText(&diag.Source{Text: text}) == owner.Definition
	}
	return !file.Unrelated && !file.otherTool
}
