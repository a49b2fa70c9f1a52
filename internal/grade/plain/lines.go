// Package plain reads answers that are handed in as plain text. It takes off what people
// add to their work: blank lines, comments, code fences, step numbers and arrows. Every
// piece keeps the number of its line, so that feedback can point at it.
package plain

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/text"
)

// tabStop is the columns between tab stops. It matters only where tabs and spaces are mixed.
const tabStop = 4

// A Line is a line of an answer that says something, or one step of such a line.
type Line struct {
	Number int // in the file, from 1
	// Indent is the columns before Text, not counting a step number.
	Indent int
	// Text has no step number, and no space at either end.
	Text string
	// Whole is the line with its step number, for a notation in which that could be meant.
	Whole string
}

// String points at the line, as the subject of a sentence of feedback: line 3, "q, ab",
func (l Line) String() string { return fmt.Sprintf("line %d, %s,", l.Number, wording.Quote(l.Text)) }

// Lines reads an answer. Comments, which start with "# ", are left out.
func Lines(source *diag.Source) []Line { return LinesKeeping(source, nil) }

// LinesKeeping is [Lines] for a notation in which # may be a symbol. A line that looks like
// a comment is kept if meant, which may be nil, says that it is written in that notation.
// Headings and bullets are left out too, if it says that they are not.
func LinesKeeping(source *diag.Source, meant func(text string) bool) []Line {
	written := strings.Split(source.Text, "\n")
	var lines []Line
	for i, line := range strings.Split(text.Unfence(source, new(diag.Log)).Text, "\n") {
		whole := strings.TrimSpace(line)
		wasFence := line != written[i]
		if whole == "" || wasFence || isFence(whole) {
			continue
		}
		isComment := strings.HasPrefix(strings.TrimLeftFunc(line, unicode.IsSpace), "# ")
		if isComment && (meant == nil || !meant(whole)) {
			continue
		}
		lines = append(lines, Line{Number: i + 1, Indent: indent(line), Text: whole, Whole: whole})
	}
	if meant != nil {
		lines = withoutBullets(withoutHeadings(lines, meant), meant)
	}
	return withoutNumbers(lines)
}

var heading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:\**\pL[\pL\pN .,'’()-]{1,80}:\**|#{2,6} +\pL.*)$`)
})

// IsHeading reports whether a line looks like "Leftmost derivation:" or "## Tree 2".
func IsHeading(text string) bool { return heading().MatchString(text) }

// withoutHeadings keeps the last line, which heads nothing.
func withoutHeadings(lines []Line, meant func(string) bool) []Line {
	var kept []Line
	for i, line := range lines {
		if i == len(lines)-1 || !IsHeading(line.Text) || meant(line.Text) {
			kept = append(kept, line)
		}
	}
	return kept
}

// withoutBullets takes a bullet off the lines, if they all have it.
func withoutBullets(lines []Line, meant func(string) bool) []Line {
	for _, bullet := range []string{"-", "*", "•"} {
		lacks := func(line Line) bool { return !strings.HasPrefix(line.Text, bullet+" ") }
		if slices.ContainsFunc(lines, lacks) || meant(bullet) {
			continue
		}
		for i, line := range lines {
			lines[i].Text = strings.TrimSpace(line.Text[len(bullet):])
		}
	}
	return lines
}

// isFence finds the fences that do not open a block, as an indented one after a comment does not.
func isFence(line string) bool {
	return strings.HasPrefix(line, "```") && !strings.ContainsAny(strings.TrimLeft(line, "`"), " `")
}

func indent(line string) (columns int) {
	for _, r := range line {
		switch {
		case r == '\t':
			columns += tabStop - columns%tabStop
		case unicode.IsSpace(r):
			columns++
		default:
			return columns
		}
	}
	return columns
}

// A step number is sure if it is "1. ", "1) " or "step 1:". The others, "(1) ", "1: " and a
// number before a tab, could begin a term, and count only if they number all the lines.
var (
	sureNumber = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?:\d{1,9}[.)]\s|(?i:step)\s*\d{1,9}[.):]\s?)`)
	})
	likelyNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:\((\d{1,9})\)\s|(\d{1,9})(?::\s|\t))`) })
)

func withoutNumbers(lines []Line) []Line {
	number := sureNumber()
	if countUp(lines) {
		number = likelyNumber()
	}
	for i, line := range lines {
		rest := line.Text[len(number.FindString(line.Text)):]
		if rest != line.Text && rest != "" {
			lines[i].Indent = indent(rest)
			lines[i].Text = strings.TrimSpace(rest)
		}
	}
	return lines
}

// countUp reports whether there are several lines, whose likely numbers go up by one.
func countUp(lines []Line) bool {
	previous := 0
	for i, line := range lines {
		match := likelyNumber().FindStringSubmatch(line.Text)
		if match == nil {
			return false
		}
		n, _ := strconv.Atoi(match[1] + match[2]) // one of them is digits, and the other empty
		if i > 0 && n != previous+1 {
			return false
		}
		previous = n
	}
	return len(lines) > 1
}
