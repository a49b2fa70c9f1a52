package node

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// YAML writes a map as a person would: a key a line, short collections in
// brackets, and quotes only where YAML needs them.
func (n *Node) YAML() string {
	var out strings.Builder
	n.block(&out, "", "")
	return out.String()
}

// block writes a collection with first before its first line and indent before
// the others.
func (n *Node) block(out *strings.Builder, first, indent string) {
	for key, value := range n.Pairs() {
		out.WriteString(first)
		key.key(out, "\n"+indent)
		value.after(out, "\n"+indent+"  ", indent+"  ")
		first = indent
	}
	for i := 0; n.IsList() && i < len(n.Children); i++ {
		out.WriteString(first + "-")
		n.Children[i].after(out, " ", indent+"  ")
		first = indent
	}
}

func (n *Node) key(out *strings.Builder, gap string) {
	const longestKey = 1000 // YAML wants "? " before a key of over 1024 characters
	if text := quote(n.Value, true); len(text) > longestKey {
		out.WriteString("? " + text + gap + ":")
	} else {
		out.WriteString(text + ":")
	}
}

// after writes the value that follows a key or a dash.
func (n *Node) after(out *strings.Builder, first, indent string) {
	switch {
	case n.Shape == Null:
	case n.IsScalar() && fitsBlock(n.Value):
		literal(out, n.Value, indent)
	case n.IsScalar():
		out.WriteString(" " + quote(n.Value, false))
	case n.Style == Inline || len(n.Children) == 0:
		out.WriteByte(' ')
		n.inline(out)
	default:
		n.block(out, first, indent)
		return
	}
	out.WriteByte('\n')
}

func (n *Node) inline(out *strings.Builder) {
	if n.IsScalar() {
		out.WriteString(quote(n.Value, true))
	}
	if !n.IsList() && !n.IsMap() {
		return
	}
	brackets := "[]"
	if n.IsMap() {
		brackets = "{}"
	}
	out.WriteByte(brackets[0])
	for i, child := range n.Children {
		switch {
		case n.IsMap() && i%2 == 1:
			out.WriteByte(' ')
		case i > 0:
			out.WriteString(", ")
		}
		switch {
		case n.IsMap() && i%2 == 0:
			child.key(out, " ")
		case n.IsList() && child.Shape == Null:
			out.WriteString("!!null ") // in brackets an entry cannot be left blank
		default:
			child.inline(out)
		}
	}
	out.WriteByte(brackets[1])
}

func fitsBlock(text string) bool {
	return strings.Contains(strings.TrimSuffix(text, "\n"), "\n") && !strings.HasSuffix(text, "\n\n") &&
		text[0] != ' ' && text[0] != '\n' && !strings.Contains(text+"\n", " \n") &&
		!strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && needsEscape(r) })
}

func literal(out *strings.Builder, text, indent string) {
	body, closed := strings.CutSuffix(text, "\n")
	out.WriteString(" |")
	if !closed {
		out.WriteByte('-')
	}
	for line := range strings.SplitSeq(body, "\n") {
		if out.WriteByte('\n'); line != "" {
			out.WriteString(indent + line)
		}
	}
}

// needsEscape holds also for the curly quotes, which a reader would straighten.
func needsEscape(r rune) bool {
	return !unicode.IsPrint(r) || r == unicode.ReplacementChar || strings.ContainsRune("‘’‚“”„", r)
}

func quote(text string, inline bool) string {
	switch {
	case text == "" || strings.ContainsFunc(text, needsEscape):
		return escaped(text)
	case isPlain(text, inline):
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}

// escaped writes text in double quotes. It spells out by number all but a plain line
// break, because a reader refuses what looks like a λ typed as a backslash.
func escaped(text string) string {
	var out strings.Builder
	before := ' '
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case r == '\n' && !strings.ContainsRune(" (.", before):
			out.WriteString(`\n`)
		case needsEscape(r) && r > 0xffff:
			fmt.Fprintf(&out, `\U%08x`, r)
		case needsEscape(r):
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
		before = r
	}
	return `"` + out.String() + `"`
}

func isPlain(text string, inline bool) bool {
	first, _ := utf8.DecodeRuneInString(text)
	negative := len(text) > 1 && text[0] == '-' && '0' <= text[1] && text[1] <= '9'
	switch {
	case strings.ContainsRune("-?:,[]{}#&*!|>'\"%@`~= –—−•", first) && !negative,
		strings.HasSuffix(text, " "), strings.HasSuffix(text, ":"),
		strings.Contains(text, ": "), strings.Contains(text, " #"),
		text == "<<", strings.EqualFold(text, "null"), strings.HasPrefix(text, "..."):
		return false
	}
	return !inline || !strings.ContainsAny(text, ",[]{}:?")
}
