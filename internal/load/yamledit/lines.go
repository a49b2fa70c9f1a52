// The lines on which a place stands.

package yamledit

import (
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
)

func lineStart(at diag.Pos) diag.Pos { return at.Source.Pos(int(at.Line), 1).Start() }

func lineEnd(at diag.Pos) diag.Pos { return at.End().Over(after(at)).End() }

// before is the text from the start of the line up to a place.
func before(at diag.Pos) string { return lineStart(at).To(at).Text() }

// after is the text from the end of a place to the end of that line.
func after(at diag.Pos) string {
	rest, _, _ := strings.Cut(at.Source.Text[at.End().Offset():], "\n")
	return rest
}

// indentation is as many spaces as there are characters before a place.
func indentation(at diag.Pos) string { return strings.Repeat(" ", utf8.RuneCountInString(before(at))) }

// LeadingSpace is the white space that starts the first line of a place.
func LeadingSpace(at diag.Pos) string {
	line := at.Source.Line(int(at.Line))
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// indented puts a margin before the second and later lines of each text.
func indented(texts []string, margin string) []string {
	var all []string
	for _, text := range texts {
		all = append(all, strings.ReplaceAll(text, "\n", "\n"+margin))
	}
	return all
}

func hasComma(at diag.Pos) bool { return strings.HasPrefix(strings.TrimLeft(after(at), " "), ",") }

// comma is the comma after a place on its line, with the spaces round it. It is empty if there is none.
func comma(at diag.Pos) diag.Pos {
	if !hasComma(at) {
		return at.End()
	}
	text := after(at)
	_, rest, _ := strings.Cut(text, ",")
	if !strings.HasPrefix(strings.TrimLeft(rest, " "), "#") { // a comment needs its space
		rest = strings.TrimLeft(rest, " ")
	}
	return at.End().Over(text[:len(text)-len(rest)])
}

// isAlone reports whether a place shares its lines with nothing but a comma and a comment.
func isAlone(at diag.Pos) bool {
	rest := strings.TrimLeft(after(at), " ,")
	return strings.TrimSpace(before(at)) == "" && (rest == "" || rest[0] == '#')
}

// AddLines puts lines, each after a margin, below the last line of a place.
func AddLines(at diag.Pos, margin string, lines []string) diag.Edit {
	return lineEnd(at).Replace("\n" + margin + strings.Join(lines, "\n"+margin))
}

// DropLines removes the lines of a place. What follows the place on its last line is a comment,
// and stays on a line of its own. So do the comments between the scalars of the nodes that are there.
func DropLines(at diag.Pos, nodes ...*node.Node) diag.Edit {
	comments := commentsIn(at, nodes)
	if last := strings.Trim(after(at), " \t,"); last != "" {
		comments = append(comments, last)
	}
	var kept strings.Builder
	for _, comment := range comments {
		kept.WriteString(LeadingSpace(at) + comment + "\n")
	}
	end := lineEnd(at)
	if end.Offset() < len(at.Source.Text) {
		end = end.Over("\n")
	}
	return lineStart(at).Through(end).Replace(kept.String())
}

// commentsIn finds the comments in a place, which holds just the given nodes.
func commentsIn(at diag.Pos, nodes []*node.Node) []string {
	if nodes == nil {
		return nil
	}
	var comments []string
	done := at.Offset()
	passTo := func(offset int) {
		for line := range strings.SplitSeq(at.Source.Text[done:max(done, offset)], "\n") {
			if _, comment, found := strings.Cut(line, "#"); found {
				comments = append(comments, "#"+comment)
			}
		}
	}
	var walk func(nodes []*node.Node)
	walk = func(nodes []*node.Node) {
		for _, n := range nodes {
			if n.IsScalar() {
				passTo(n.Pos.Offset())
				done = max(done, n.Pos.End().Offset())
			}
			walk(n.Children)
		}
	}
	walk(nodes)
	passTo(at.End().Offset())
	return comments
}
