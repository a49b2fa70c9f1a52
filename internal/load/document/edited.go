package document

import "github.com/machinectl/machinectl/internal/base/node"

// Edited checks a changed copy of the definition. Unlike one that is [Document.Nested], it keeps
// the format, so that the marks of another tool's file still mean what that tool means.
func (d *Document) Edited(root *node.Node) *Document {
	edited := d.Nested(root)
	edited.format = d.format
	return edited
}
