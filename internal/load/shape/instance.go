package shape

import (
	"encoding/json"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
)

// instance is a tree as the untyped JSON value that the validator takes. A scalar
// is a string, except where the schema wants a number or a boolean and no text.
func instance(n *node.Node, g *guide) any {
	switch n.Shape {
	case node.Null:
		return nil
	case node.List:
		items := make([]any, len(n.Children))
		for i, item := range n.Children {
			items[i] = instance(item, g.item())
		}
		return items
	case node.Map:
		pairs := make(map[string]any, n.Len())
		for key, value := range n.Pairs() {
			pairs[key.Value] = instance(value, g.value(key.Value))
		}
		return pairs
	}
	switch {
	case g.allows("integer") && isNumeral(n.Value, false):
		return json.Number(n.Value)
	case g.allows("string"):
	case g.allows("number") && isNumeral(n.Value, true):
		return json.Number(n.Value)
	case g.allows("boolean") && (n.Bool() || strings.EqualFold(n.Value, "false")):
		return n.Bool()
	}
	return n.Value
}

func isNumeral(text string, fraction bool) bool {
	const longest = 1000 // the validator's arithmetic is not bounded
	text = strings.TrimPrefix(text, "-")
	if fraction {
		text = strings.Replace(text, ".", "", 1)
	}
	return text != "" && len(text) <= longest && strings.Trim(text, "0123456789") == ""
}
