package yamlread

import (
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// bareKeys deals with the entries of a {map} that have no ": ", which YAML takes in
// silence for keys with no value. {0:q1} is repaired, and {0,1: q1} refused.
func (c *converter) bareKeys(n *node.Node) {
	if n.Style != node.Inline || c.options.Lenient || c.refused {
		return
	}
	for i := 0; i < len(n.Children); i += 2 {
		key, value := n.Children[i], n.Children[i+1]
		if value.Shape != node.Null || !key.IsScalar() {
			continue
		}
		name, rest, _ := strings.Cut(key.Value, ":")
		if key.Style == node.Plain && name != "" && rest != "" && !strings.ContainsAny(rest[:1], `'"`) {
			c.splitKey(n.Children[i:i+2], name, rest)
		} else if !c.colonBefore(value) {
			c.refuseBareKey(n, i)
			return
		}
	}
}

// A spacing is the last warning of a missing space. It stands for all those of its line.
type spacing struct {
	line    int32
	warning *diag.Entry
	edits   []diag.Edit
	column  int32 // of the last key that is among the edits
}

const spaceFix = "put a space after the colon"

func (c *converter) splitKey(pair []*node.Node, name, rest string) {
	key := pair[0]
	colonEnd := key.Pos.Over(name + ":").End()
	pair[0] = key.Retyped(strings.TrimSpace(name))
	pair[0].Pos = key.Pos.Over(pair[0].Value)
	pair[1] = key.Retyped(rest)
	pair[1].Pos = colonEnd.Through(key.Pos)
	if c.spaced.line != key.Pos.Line {
		warning := c.log.Warnf(key.Pos, "missing-space", "%s is read as %s", wording.Quote(key.Value), wording.Quote(name+": "+rest)).
			Hint("put a space after each colon")
		c.spaced = spacing{line: key.Pos.Line, warning: warning}
	}
	// After a space, YAML would give a meaning to a leading mark. An alias brings a key twice.
	if startsAsText(rest) && key.Pos.Column > c.spaced.column && key.Pos.Text() == key.Value {
		c.spaced.column = key.Pos.Column
		c.spaced.edits = append(c.spaced.edits, colonEnd.Replace(" "))
		c.spaced.warning.Fix(spaceFix, c.spaced.edits...)
	}
}

// startsAsText reports whether YAML takes a value that starts so for plain text.
func startsAsText(value string) bool {
	first, _ := utf8.DecodeRuneInString(value)
	return !strings.ContainsRune("-?:,[]{}#&*!|>'\"%@`‘’‚“”„", first)
}

// colonBefore reports whether an empty value follows a colon, as in {q1: , q2: x}.
func (c *converter) colonBefore(value *node.Node) bool {
	return strings.HasSuffix(strings.TrimRight(c.source.Text[:value.Pos.Offset()], " \n"), ":")
}

// refuseBareKey reports the run of keys without values that starts at an index, with each
// thing that it may have been meant as.
func (c *converter) refuseBareKey(n *node.Node, i int) {
	key := n.Children[i]
	var bare []string
	next := i
	for ; next < len(n.Children) && n.Children[next+1].Shape == node.Null; next += 2 {
		bare = append(bare, n.Children[next].Flat())
	}
	c.misread = true
	if name, value, found := strings.Cut(key.Value, ":"); found && name != "" && value != "" {
		problem := c.log.Errorf(key.Pos, "bare-key", "%s has no value: a colon ends a key only with a space after it", wording.Quote(key.Value)).
			Hint("write %s", wording.Shorten(name+": "+value, 80))
		if key.Style == node.Plain && key.Pos.Text() == key.Value {
			problem.Fix(spaceFix, key.Pos.Over(name+":").End().Replace(" "))
		}
		return
	}
	var fixes []string
	if strings.Contains(key.Value, ":") {
		fixes = append(fixes, "put a space after the colon")
	}
	if i > 0 {
		earlier, value := n.Children[i-2].Flat(), n.Children[i-1].Flat()
		fixes = append(fixes, "for several values write "+earlier+": ["+value+", "+strings.Join(bare, ", ")+"]")
	}
	if next < len(n.Children) {
		last, value := n.Children[next].Flat(), n.Children[next+1].Flat()
		fixes = append(fixes, "for several keys write each out, as in "+strings.Join(append(bare, last), ": "+value+", ")+": "+value,
			"if it is one symbol, "+quoting(strings.Join(append(bare, last), ",")))
	}
	if fixes == nil {
		entries := strings.Join(bare, ", ")
		fixes = []string{"a list goes in square brackets: [" + entries + "]", "if it is text, " + quoting("{"+entries+"}")}
	}
	c.log.Errorf(key.Pos, "bare-key", "%s has no value: inside { } a comma ends an entry, and each entry is key: value", wording.Quote(key.Value)).
		Hint("%s", wording.Shorten(strings.Join(fixes, "; "), 300))
}
