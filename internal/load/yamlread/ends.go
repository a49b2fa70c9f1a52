package yamlread

import (
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// The library says where a node starts. Where it ends is found here, from the text.

// scalarPlace is the stretch of text that a scalar is written as, with its quotes.
func scalarPlace(n *node.Node, y *yaml.Node) diag.Pos {
	hasProperties := y.Anchor != "" || y.Style&yaml.TaggedStyle != 0
	if n.Style == node.Plain && !hasProperties && !strings.ContainsAny(y.Value, " \n") {
		return n.Pos.Over(y.Value)
	}
	text := n.Pos.Source.Text[n.Pos.Offset():]
	rest := afterProperties(text)
	switch {
	case n.Shape == node.Null:
		return n.Pos.Start()
	case n.Style == node.Plain:
		rest = afterWords(rest, y.Value)
	case n.Style != node.Block:
		rest = afterQuoted(rest)
	case strings.TrimSpace(y.Value) == "":
		rest = strings.TrimLeft(rest, "|>+-123456789")
	default:
		_, rest, _ = strings.Cut(rest, "\n")
		rest = afterWords(rest, y.Value)
	}
	return n.Pos.Over(text[:len(text)-len(rest)])
}

// afterProperties passes over the anchor and the tag that text starts with.
func afterProperties(text string) string {
	for strings.HasPrefix(text, "&") || strings.HasPrefix(text, "!") {
		text = strings.TrimLeftFunc(text, func(r rune) bool { return !unicode.IsSpace(r) })
		text = afterFiller(text, "")
	}
	return text
}

// afterFiller passes over white space, comments and the given marks.
func afterFiller(text, marks string) string {
	for {
		text = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(marks, r) })
		if !strings.HasPrefix(text, "#") {
			return text
		}
		_, text, _ = strings.Cut(text, "\n")
	}
}

// afterWords passes over the words of a value. Folding and indentation change only the white
// space between them.
func afterWords(text, value string) string {
	for word := range strings.FieldsSeq(value) {
		rest, found := strings.CutPrefix(strings.TrimLeftFunc(text, unicode.IsSpace), word)
		if !found {
			break
		}
		text = rest
	}
	return text
}

func afterQuoted(text string) string {
	for i := 1; i < len(text); i++ {
		switch {
		case text[0] == '"' && text[i] == '\\', text[0] == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == text[0]:
			return text[i+1:]
		}
	}
	return text
}

// collectionPlace reaches to the closing bracket of a list or a map, or else to the end of
// its last entry.
func (c *converter) collectionPlace(n *node.Node, y *yaml.Node) diag.Pos {
	end := n.Pos.Start()
	if last := len(y.Content) - 1; last >= 0 {
		end = n.Children[last].Pos.End()
		if child := y.Content[last]; child.Kind == yaml.AliasNode { // its node stands at the anchor
			end = c.pos(child).Over("*" + child.Value).End()
		}
	}
	if n.Style != node.Inline {
		return n.Pos.To(end)
	}
	inside := afterProperties(c.source.Text[n.Pos.Offset():])
	if !strings.HasPrefix(inside, "[") && !strings.HasPrefix(inside, "{") { // the pair in [a: b]
		return n.Pos.To(end)
	}
	text := c.source.Text[end.Offset():]
	rest := inside[1:]
	if len(y.Content) > 0 {
		rest = afterProperties(text)
	}
	rest = afterFiller(rest, ",:")
	return n.Pos.Through(end.Over(text[:len(text)-len(rest)+min(1, len(rest))]))
}
