package diag

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// A Fix mends a problem by edits to its file. They do not overlap, and are made together.
type Fix struct {
	// Title says what the edits do, as a command: `write "accept"`.
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// An Edit replaces the characters from one place up to another with Text, in which "\n" ends a
// line. It inserts if the two places are the same.
type Edit struct {
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Text      string `json:"text"`
}

// compareEdits orders edits by their start. An insertion comes before a replacement there.
func compareEdits(a, b Edit) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
		cmp.Compare(a.EndLine, b.EndLine), cmp.Compare(a.EndColumn, b.EndColumn))
}

// endsAfter reports whether e ends after the start of next.
func (e Edit) endsAfter(next Edit) bool {
	return e.EndLine > next.Line || e.EndLine == next.Line && e.EndColumn > next.Column
}

// Fixable picks those of one file's problems whose fixes can be made together. Of two fixes
// that overlap it keeps the earlier problem's; the other is found again in the mended file.
func Fixable(l List) List {
	var picked List
	var taken []Edit // in order
	for _, d := range l {
		if d.Fix == nil || slices.ContainsFunc(d.Fix.Edits, func(e Edit) bool { return clashes(e, taken) }) {
			continue
		}
		picked = append(picked, d)
		for _, e := range d.Fix.Edits {
			i, _ := slices.BinarySearchFunc(taken, e, compareEdits)
			taken = slices.Insert(taken, i, e)
		}
	}
	return picked
}

func clashes(e Edit, sorted []Edit) bool {
	i, same := slices.BinarySearchFunc(sorted, e, compareEdits)
	return same || i > 0 && sorted[i-1].endsAfter(e) || i < len(sorted) && e.endsAfter(sorted[i])
}

// Changes finds the bytes of text that edits replace, in order. Lines may end in "\n", "\r\n"
// or "\r", and the lines that an edit adds end as the first one does. It fails if an edit is
// outside the text, or if two overlap.
func Changes(text string, edits []Edit) ([]Change, error) {
	ending := lineEnding(text)
	cursor := textCursor{text: text, line: 1, column: 1}
	var changes []Change
	for _, e := range slices.SortedStableFunc(slices.Values(edits), compareEdits) {
		from, startFound := cursor.seek(e.Line, e.Column)
		to, endFound := cursor.seek(e.EndLine, e.EndColumn)
		if !startFound || !endFound {
			return nil, errors.New("an edit is outside the text, or overlaps another")
		}
		changes = append(changes, Change{from, to, strings.ReplaceAll(e.Text, "\n", ending)})
	}
	return changes, nil
}

// Apply returns text with edits made, as [Changes] places them.
func Apply(text string, edits []Edit) (string, error) {
	changes, err := Changes(text, edits)
	if err != nil {
		return "", err
	}
	return (&Source{Text: text}).Rewrite(slices.Values(changes)).Text, nil
}

func lineEnding(text string) string {
	at := strings.IndexAny(text, "\r\n")
	switch {
	case at < 0:
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n"):
		return "\r\n"
	}
	return text[at : at+1]
}

// A textCursor goes forwards through a text with any line endings.
type textCursor struct {
	text                 string
	offset, line, column int
}

// seek moves to a place, and reports whether the text has it at or after the cursor.
func (c *textCursor) seek(line, column int) (offset int, found bool) {
	start := c.offset
	for i, r := range c.text[start:] {
		c.offset = start + i
		switch {
		case r == '\n' && c.offset > 0 && c.text[c.offset-1] == '\r':
			// The line was counted at its "\r".
		case c.line > line || c.line == line && c.column >= column:
			return c.offset, c.line == line && c.column == column
		case r == '\n' || r == '\r':
			c.line++
			c.column = 1
		default:
			c.column++
		}
	}
	c.offset = len(c.text)
	return c.offset, c.line == line && c.column == column
}
