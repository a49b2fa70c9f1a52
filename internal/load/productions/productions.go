// Package productions cuts a grammar that is written as lines into its productions:
//
//	S -> a S b     // a comment
//	   | ε
//	<a name> ::= x
//
// It finds the two sides and their places. What their symbols are is for the kind to say.
package productions

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/engine"
)

// A Production is a left side and the text on its right, which is one scalar for each line.
type Production struct {
	Left  *node.Node
	Right []*node.Node
}

const bnfArrow = "::="

// A span is a range of the bytes of a text.
type span struct{ from, to int }

// A part is a side of a line, in plain signs.
type part struct {
	text   string
	offset int // in the text that the line is from
}

// A line is one that is not blank or a comment.
type line struct {
	left, right part
	hasArrow    bool // without one, all of the line is its right
}

// Read finds the productions in a scalar, or in each scalar of a list. A line with no arrow
// goes on with the production before it. The result means nothing if b is spent.
func Read(b *engine.Budget, rules *node.Node, log *diag.Log) []Production {
	var all []Production
	for _, text := range rules.Items() {
		if text.IsMap() {
			text = lineOf(text, log)
		}
		lines := split(b, text.Value)
		var starts []int
		for _, l := range lines {
			starts = append(starts, l.left.offset, l.right.offset)
		}
		places := text.AtEach(starts)
		for i, l := range lines {
			left := l.left.scalar(places[2*i])
			right := l.right.scalar(places[2*i+1])
			switch {
			case l.hasArrow && left.Value == "":
				log.Errorf(left.Pos, "syntax", "this production has no left side").Hint("write one, as in S -> a S b; start with | to go on from the line above")
			case l.hasArrow && right.Value == "":
				right.Pos = left.Pos
				fallthrough
			case l.hasArrow:
				all = append(all, Production{Left: left, Right: []*node.Node{right}})
			case all == nil:
				ReportNoArrow(right, log)
			default:
				last := &all[len(all)-1]
				last.Right = append(last.Right, right)
			}
		}
	}
	return all
}

// lineOf gives back the line of a list's entry that YAML took for a map, because it has ": " in it.
func lineOf(entry *node.Node, log *diag.Log) *node.Node {
	at := entry.Pos
	onOneLine := entry.Len() == 1 && entry.Style != node.Inline && entry.Children[1].Pos.Line <= at.Line
	if !onOneLine || at.Source == nil {
		log.Errorf(at, "wrong-type", "an entry of the list must be a production").Hint("write it on one line, as in - S -> a S b")
		return node.Text("")
	}
	line, _, _ := strings.Cut(at.Source.Text[at.Offset():], "\n")
	return node.Text(line).Placed(at.Over(line))
}

// ReportNoArrow reports a line that is no production, and cannot go on with one.
func ReportNoArrow(line *node.Node, log *diag.Log) {
	log.Errorf(line.Pos, "syntax", "this line has no arrow").
		Hint("write a production as S -> a S b; a line that adds alternatives starts with |, and a comment with //")
}

func (p part) scalar(at diag.Pos) *node.Node {
	if p.text != "" {
		at = at.Over(p.text)
	}
	return node.Text(p.text).Placed(at)
}

func (s span) trimmed(text string) span {
	s.from = s.to - len(strings.TrimLeftFunc(text[s.from:s.to], unicode.IsSpace))
	s.to = s.from + len(strings.TrimRightFunc(text[s.from:s.to], unicode.IsSpace))
	return s
}

func split(b *engine.Budget, text string) []line {
	var lines []line
	start := 0
	isBNF := strings.Contains(text, bnfArrow)
	isList := false // its first line has a number or a bullet
	for written := range strings.Lines(text) {
		if !b.Work(64 + len(written)) {
			return nil
		}
		code := span{start, start + codeLength(written, isBNF)}.trimmed(text)
		start += len(written)
		mark := spelling.ListMarkLength(text[code.from:code.to])
		isList = isList || lines == nil && mark > 0
		if isList {
			code.from += mark
		}
		l := cutLine(text[code.from:code.to], code.from)
		if l.hasArrow || l.right.text != "" {
			lines = append(lines, l)
		}
	}
	return lines
}

// cutLine finds the sides of a line that stands at an offset.
func cutLine(written string, offset int) line {
	plain := spelling.Unpasted(written, blotQuotes)
	partOf := func(s span) part {
		s = s.trimmed(plain)
		// The two texts have their characters in step, but not their bytes.
		rest := written
		for range utf8.RuneCountInString(plain[:s.from]) {
			_, size := utf8.DecodeRuneInString(rest)
			rest = rest[size:]
		}
		return part{plain[s.from:s.to], offset + len(written) - len(rest)}
	}
	at, arrow := findArrow(plain)
	if at < 0 {
		return line{left: part{offset: offset}, right: partOf(span{0, len(plain)})}
	}
	return line{left: partOf(span{0, at}), right: partOf(span{at + len(arrow), len(plain)}), hasArrow: true}
}

// blotQuotes overwrites all that is in quotes.
func blotQuotes(line string) string {
	bare := make([]byte, len(line))
	for at := range unquoted(line) {
		bare[at] = line[at]
	}
	return string(bare)
}

// codeLength measures a line without its comment. YAML's "#" starts one only at the start of
// a line, and not in a production such as "#A -> A#".
func codeLength(line string, isBNF bool) int {
	trimmed := strings.TrimSpace(line)
	if strings.HasPrefix(trimmed, "# ") || strings.HasPrefix(trimmed, "#") && !spelling.HasArrow(trimmed) {
		return 0
	}
	if isLastRemark(trimmed, trimmed) {
		return 0
	}
	for at := range unquoted(line) {
		if strings.HasPrefix(line[at:], "//") || isBNF && isLastRemark(line[at:], trimmed) {
			return at
		}
	}
	return len(line)
}

// isLastRemark reports whether the rest of a line is a comment as BNF has them.
func isLastRemark(rest, line string) bool {
	for _, ends := range [][2]string{{"/* ", " */"}, {"(* ", " *)"}} {
		if strings.HasPrefix(rest, ends[0]) && strings.HasSuffix(line, ends[1]) {
			return true
		}
	}
	return false
}

// findArrow finds the first arrow outside quotes. A line that starts with a bar has none.
func findArrow(line string) (at int, arrow string) {
	if strings.HasPrefix(strings.TrimSpace(line), "|") {
		return -1, ""
	}
	for at := range unquoted(line) {
		if strings.HasPrefix(line[at:], bnfArrow) {
			return at, bnfArrow
		}
		if arrow := spelling.ArrowAt(line[at:]); arrow != "" {
			return at, arrow
		}
	}
	return -1, ""
}

// unquoted yields the offset of each byte that is outside quotes. A single quote straight
// after a name is a prime, as in E', and a quote that nothing closes is just a character.
func unquoted(line string) func(yield func(int) bool) {
	return func(yield func(int) bool) {
		for at := 0; at < len(line); at++ {
			quote := line[at]
			isPrime := quote == '\'' && at > 0 && endsName(line[at-1])
			if quote == '"' || quote == '\'' && !isPrime {
				if length := strings.IndexByte(line[at+1:], quote); length >= 0 {
					at += length + 1
					continue
				}
			}
			if !yield(at) {
				return
			}
		}
	}
}

func endsName(c byte) bool {
	return c == '\'' || c == '_' || c >= utf8.RuneSelf || unicode.IsLetter(rune(c)) || unicode.IsDigit(rune(c))
}
