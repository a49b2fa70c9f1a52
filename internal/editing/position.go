package editing

import (
	"strings"
	"unicode/utf16"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A Position is as in the language server protocol: both numbers count from 0, and Character
// counts UTF-16 units.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p Position) before(other Position) bool {
	return p.Line < other.Line || p.Line == other.Line && p.Character < other.Character
}

// A Range reaches from Start up to End.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// Touches reports whether two ranges overlap or meet.
func (r Range) Touches(other Range) bool {
	return !r.End.before(other.Start) && !other.End.before(r.Start)
}

// A TextEdit replaces a range.
type TextEdit struct {
	Range   Range  `json:"range"`
	NewText string `json:"newText"`
}

// byteOrderMark is no column to a reader, but some editors count it.
const byteOrderMark = "\ufeff"

// textLines are the lines of a text as it was typed, without their endings.
type textLines []string

func linesOf(typed string) textLines { return strings.Split(text.UnixLines(typed), "\n") }

func utf16Length(text string) int {
	length := 0
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	return length
}

// position converts a line and a column that count from 1, and count characters.
func (l textLines) position(line, column int) Position {
	if line < 1 {
		return Position{}
	}
	if line > len(l) {
		return Position{len(l) - 1, utf16Length(l[len(l)-1])}
	}
	if line == 1 && strings.HasPrefix(l[0], byteOrderMark) {
		column++
	}
	at := Position{Line: line - 1}
	for _, r := range l[line-1] {
		if column <= 1 {
			break
		}
		at.Character += utf16.RuneLen(r)
		column--
	}
	return at
}

// split gives the text before and after a position on its line.
func (l textLines) split(at Position) (before, after string) {
	if at.Line < 0 || at.Line >= len(l) {
		return "", ""
	}
	line := l[at.Line]
	passed := 0
	for i, r := range line {
		if passed >= at.Character {
			return line[:i], line[i:]
		}
		passed += utf16.RuneLen(r)
	}
	return line, ""
}

func (l textLines) edit(e diag.Edit) TextEdit {
	return TextEdit{Range{l.position(e.Line, e.Column), l.position(e.EndLine, e.EndColumn)}, e.Text}
}

func (l textLines) rangeOf(at diag.Pos) Range { return l.edit(at.Replace("")).Range }

// editsTo gives edits that turn the lines into others. Where their number is the same each changed
// line has its own edit, so that an editor's marks stay where they are.
func (l textLines) editsTo(changed textLines) []TextEdit {
	lineEnd := func(i int) Position { return Position{i, utf16Length(l[i])} }
	if len(l) != len(changed) {
		return []TextEdit{{Range{End: lineEnd(len(l) - 1)}, strings.Join(changed, "\n")}}
	}
	edits := []TextEdit{}
	for i, line := range changed {
		if line != l[i] {
			edits = append(edits, TextEdit{Range{Position{Line: i}, lineEnd(i)}, line})
		}
	}
	return edits
}
