// Package yamledit changes single values, items and keys in the text of a YAML or JSON file, and
// keeps every comment and all the rest as it was typed.
//
// It works from the places of nodes, which aliases and merged keys do not have to themselves. So
// a caller reads the result again before it trusts it.
package yamledit

import (
	"encoding/json"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

// Spell writes a value on one line for the definition root: as JSON if that is JSON.
func Spell(root, n *node.Node) string {
	if root.Style == node.Inline && root.Len() > 0 && root.Children[0].Style == node.DoubleQuoted {
		return JSON(n)
	}
	inList := node.NewList(node.NewList(n).OneLine()).YAML()
	return inList[len("- [") : len(inList)-len("]\n")]
}

// JSON writes a value on one line, with each scalar as a string.
func JSON(n *node.Node) string {
	var parts []string
	switch {
	case n.IsList():
		for _, item := range n.Children {
			parts = append(parts, JSON(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case n.IsMap():
		for key, value := range n.Pairs() {
			parts = append(parts, JSON(key)+": "+JSON(value))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(n.Value) // a string always can be
	return strings.TrimSuffix(quoted.String(), "\n")
}

// A Pair is a key of a map with its value. The root of a definition is a value with no key.
type Pair struct{ Key, Value *node.Node }

// Index is the number of a key among a map's, or -1.
func (p Pair) Index(key string) int {
	for i := 0; p.Value.IsMap() && i < p.Value.Len(); i++ {
		if p.Value.Children[2*i].Value == key {
			return i
		}
	}
	return -1
}

// Get finds a key of the value. If there is none, both nodes of the result are nil.
func (p Pair) Get(key string) Pair {
	i := p.Index(key)
	if i < 0 {
		return Pair{}
	}
	return Pair{p.Value.Children[2*i], p.Value.Children[2*i+1]}
}

// IsBlock reports whether the value is a list or a map without brackets.
func (p Pair) IsBlock() bool { return p.Value.Len() > 0 && p.Value.Style != node.Inline }

// afterColon is the empty place after the key's colon.
func (p Pair) afterColon() diag.Pos {
	end := p.Key.Pos.End()
	rest := after(end)
	return end.Over(rest[:strings.IndexByte(rest, ':')+1]).End()
}

// Set writes a text in place of the value.
func (p Pair) Set(text string) []diag.Edit {
	switch {
	case p.Value.Shape == node.Null:
		return []diag.Edit{p.afterColon().Replace(" " + text)}
	case p.IsBlock():
		return []diag.Edit{p.afterColon().Replace(" " + text), DropLines(p.Value.Pos, p.Value)}
	}
	return overwrite(p.Value.Pos, []*node.Node{p.Value}, text)
}

// SetBlock writes lines below the key, in place of a value that is empty or a text of one line.
// The header is "|" for a text, and "" for the entries of a list or a map.
func (p Pair) SetBlock(header string, lines []string) []diag.Edit {
	old := p.afterColon()
	if p.Value.Shape != node.Null {
		old = old.Through(p.Value.Pos)
		lines = append(commentsIn(p.Value.Pos, []*node.Node{p.Value}), lines...)
	}
	if header != "" {
		header = " " + header
	}
	added := AddLines(old, indentation(p.Key.Pos)+"  ", lines)
	if after(old) == "" {
		return []diag.Edit{old.Replace(header + added.Text)}
	}
	return []diag.Edit{old.Replace(header), added}
}

// SetHeader writes a text in place of the "|" of a block whose lines are being removed.
func (p Pair) SetHeader(text string) diag.Edit {
	header, _, _ := strings.Cut(after(p.afterColon()), " #")
	return p.afterColon().Over(strings.TrimRight(header, " ")).Replace(" " + text)
}

// member is the place and the nodes of an item of a list, or of a pair of a map.
func (p Pair) member(i int) (diag.Pos, []*node.Node) {
	if p.Value.IsList() {
		return p.Value.Children[i].Pos, p.Value.Children[i : i+1]
	}
	nodes := p.Value.Children[2*i : 2*i+2]
	if nodes[1].Shape == node.Null {
		return nodes[0].Pos.Through(Pair{nodes[0], nodes[1]}.afterColon()), nodes
	}
	return nodes[0].Pos.Through(nodes[1].Pos), nodes
}

// Append adds members, which are spelt already, at the end of a list or a map.
func (p Pair) Append(members ...string) []diag.Edit {
	if p.Value.Len() > 0 {
		return p.InsertAfter(p.Value.Len()-1, members...)
	}
	if p.Value.IsList() {
		return p.Set("[" + strings.Join(members, ", ") + "]")
	}
	return p.Set("{" + strings.Join(members, ", ") + "}")
}

// InsertAfter adds members after the one with an index. Without brackets they may have several lines.
func (p Pair) InsertAfter(i int, members ...string) []diag.Edit {
	at, _ := p.member(i)
	margin := indentation(at)
	switch {
	case p.IsBlock() && p.Value.IsList():
		return []diag.Edit{AddLines(at, before(at), indented(members, margin))}
	case p.IsBlock():
		return []diag.Edit{AddLines(at, margin, indented(members, margin))}
	case !isAlone(at):
		return []diag.Edit{at.End().Replace(", " + strings.Join(members, ", "))}
	}
	text := strings.Join(members, ",\n"+margin)
	if hasComma(at) {
		return []diag.Edit{AddLines(at, margin, []string{text + ","})}
	}
	return []diag.Edit{at.Through(lineEnd(at)).Replace(at.Text() + "," + after(at) + "\n" + margin + text)}
}

// Replace puts one or more members in place of the one with an index.
func (p Pair) Replace(i int, members ...string) []diag.Edit {
	at, nodes := p.member(i)
	separator := ", "
	if p.IsBlock() {
		members = indented(members, indentation(at))
		separator = "\n" + before(at)
	}
	return overwrite(at, nodes, strings.Join(members, separator))
}

// overwrite puts a text in the place of some nodes, and the comments that were among them above it.
func overwrite(at diag.Pos, nodes []*node.Node, text string) []diag.Edit {
	edits := []diag.Edit{at.Replace(text)}
	if comments := commentsIn(at, nodes); comments != nil {
		margin := LeadingSpace(at)
		edits = append(edits, lineStart(at).Replace(margin+strings.Join(comments, "\n"+margin)+"\n"))
	}
	return edits
}

// Remove takes out the member with an index.
func (p Pair) Remove(i int) []diag.Edit {
	at, nodes := p.member(i)
	last := p.Value.Len() - 1
	switch {
	case p.IsBlock() && last == 0 && p.Value.IsList():
		return p.Set("[]")
	case p.IsBlock() && last == 0:
		return p.Set("{}")
	case p.IsBlock():
		return []diag.Edit{DropLines(at, nodes...)}
	}
	var edits []diag.Edit
	if i > 0 && i == last && !hasComma(at) { // the comma before it goes with it
		previous, _ := p.member(i - 1)
		if previous.EndLine == at.Line {
			return []diag.Edit{previous.End().Through(at).Replace("")}
		}
		edits = append(edits, comma(previous).Replace(""))
	}
	if isAlone(at) {
		return append(edits, DropLines(at, nodes...))
	}
	return append(edits, at.Through(comma(at)).Replace(""))
}
