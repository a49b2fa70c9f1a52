package tmio

import (
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// mask stands in for a question mark while the text is parsed. It is a
// private-use character.
const mask = "\ue03f"

// mend rewrites what the site's YAML library takes and this project's does not,
// keeping every character in its column.
func mend(source *diag.Source) *diag.Source {
	var text strings.Builder
	for line := range strings.Lines(source.Text) {
		if key := strings.TrimLeft(line, " \t"); strings.HasPrefix(key, "[") {
			line = line[:len(line)-len(key)] + withoutEmptyItems(key)
		}
		if before, inside, found := strings.Cut(line, "{"); found { // as in {R: even?}
			line = before + "{" + strings.ReplaceAll(inside, "?", mask)
		}
		text.WriteString(line)
	}
	if text.String() == source.Text {
		return source
	}
	return source.Retyped(text.String())
}

// restore makes the nodes of a mended text those of the original.
func restore(n *node.Node, source *diag.Source) {
	n.Value, n.Pos.Source = strings.ReplaceAll(n.Value, mask, "?"), source
	for _, child := range n.Children {
		restore(child, source)
	}
}

// withoutEmptyItems mends a key such as [,A,B]. The empty item matches nothing, so
// its comma becomes a space.
func withoutEmptyItems(line string) string {
	key := []byte(line)
	var quote byte
	empty := true // the item so far
	for i := 1; i < len(key) && (quote != 0 || key[i] != ']'); i++ {
		switch c := key[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == ',' && empty:
			key[i] = ' '
		case c == ',':
			empty = true
		case c == '\'' || c == '"':
			quote, empty = c, false
		case c != ' ':
			empty = false
		}
	}
	return string(key)
}
