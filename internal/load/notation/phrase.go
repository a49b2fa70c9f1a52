package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// Lines gives each line of a scalar that is not blank, with its indentation and its place in
// the file. Anything but a scalar has none.
func Lines(text *node.Node) []lines.Span {
	var spans []lines.Span
	var starts []int // of each line's first visible character
	offset := 0
	for line := range strings.Lines(text.Text()) {
		if visible := strings.TrimLeftFunc(line, unicode.IsSpace); visible != "" {
			spans = append(spans, lines.Span{Text: strings.TrimSuffix(line, "\n")})
			starts = append(starts, offset+len(line)-len(visible))
		}
		offset += len(line)
	}
	if spans == nil {
		return nil
	}
	for i, at := range text.AtEach(starts) {
		line := spans[i].Text
		indentation := line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
		at.Column = max(1, at.Column-int32(utf8.RuneCountInString(indentation)))
		spans[i].Pos = at.Over(line)
	}
	return spans
}

// A phrase is a part of a line. Its marks are looked for in bare, a copy of its text in which
// all that is quoted is blotted out.
type phrase struct {
	lines.Span
	bare string
}

const (
	openers, closers = "({[⟨", ")}]⟩"
	// blot fills the place of quoted text. It is no mark and no space.
	blot = "\x00"
)

func newPhrase(s lines.Span) phrase { return phrase{s, blotQuotes(s.Text)}.trim() }

// unpasted reads the signs of LaTeX and of word processors.
func (p phrase) unpasted() phrase {
	p.Text = spelling.Unpasted(p.Text, blotQuotes)
	return newPhrase(p.Span)
}

// blotQuotes finds the quoted stretches of a text. A quote opens and closes only at the edge of
// a word, so the prime of q' is none, and a quote that is doubled stands for itself.
func blotQuotes(text string) string {
	if !strings.ContainsAny(text, `'"`) {
		return text
	}
	var bare strings.Builder
	for at := 0; at < len(text); {
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		length := 0
		if at == 0 || isWordEdge(before) {
			length = quotedLength(text[at:])
		}
		if length == 0 {
			bare.WriteByte(text[at])
			at++
			continue
		}
		bare.WriteString(strings.Repeat(blot, length))
		at += length
	}
	return bare.String()
}

func isWordEdge(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(",;:/|-=>*@({)}→⇒⟶", r)
}

// quotedLength measures the quoted word that text starts with, if it starts with one.
func quotedLength(text string) int {
	quote := text[0]
	if quote != '\'' && quote != '"' {
		return 0
	}
	for i := 1; i < len(text); i++ {
		if text[i] != quote {
			continue
		}
		next, size := utf8.DecodeRuneInString(text[i+1:])
		switch {
		case size == 0 || isWordEdge(next):
			return i + 1
		case next != rune(quote):
			return 0
		}
		i++
	}
	return 0
}

func (p phrase) from(offset int) phrase { return phrase{p.From(offset), p.bare[offset:]} }

func (p phrase) upTo(offset int) phrase { return phrase{p.UpTo(offset), p.bare[:offset]} }

func (p phrase) trim() phrase {
	p = p.from(len(p.Text) - len(strings.TrimLeftFunc(p.Text, unicode.IsSpace)))
	p.Span = p.Trim()
	p.bare = p.bare[:len(p.Text)]
	return p
}

// around gives what is before and after so many bytes at an offset.
func (p phrase) around(offset, length int) (before, after phrase) {
	return p.upTo(offset).trim(), p.from(offset + length).trim()
}

// cut splits p at the first mark. Without one, all of p is before it.
func (p phrase) cut(mark string) (before, after phrase, found bool) {
	at := strings.Index(p.bare, mark)
	if at < 0 {
		return p, p.from(len(p.Text)), false
	}
	before, after = p.around(at, len(mark))
	return before, after, true
}

func (p phrase) cutAtArrow() (before, after phrase, found bool) {
	at, arrow := spelling.FindArrow(p.bare)
	if at < 0 {
		return p, p.from(len(p.Text)), false
	}
	before, after = p.around(at, len(arrow))
	return before, after, true
}

// split gives the parts between marks. There is at least one.
func (p phrase) split(mark string) []phrase {
	var parts []phrase
	for more := true; more; {
		var part phrase
		part, p, more = p.cut(mark)
		parts = append(parts, part)
	}
	return parts
}

// words gives the parts between spaces.
func (p phrase) words() []phrase {
	var words []phrase
	for p.Text != "" {
		end := strings.IndexFunc(p.bare, unicode.IsSpace)
		if end < 0 {
			end = len(p.Text)
		}
		var word phrase
		word, p = p.around(end, 0)
		words = append(words, word)
	}
	return words
}

// inside takes off a pair of brackets, if p has them at its two ends.
func (p phrase) inside(opener, closer byte) (inner phrase, bracketed bool) {
	last := len(p.bare) - 1
	if last < 1 || p.bare[0] != opener || p.bare[last] != closer {
		return p, false
	}
	return p.upTo(last).from(1).trim(), true
}

// cutState splits p at the comma after the state that it starts with. The name of a state may
// have commas inside brackets, as those of the subset and product constructions do.
func (p phrase) cutState() (state, rest phrase, more bool) {
	depth := 0
	for i, r := range p.bare {
		switch {
		case r == ',' && depth <= 0:
			state, rest = p.around(i, 1)
			return state, rest, true
		case strings.ContainsRune(openers, r):
			depth++
		case strings.ContainsRune(closers, r):
			depth--
		}
	}
	return p, p.from(len(p.Text)), false
}

// fields reads a state and then any symbols, all separated by commas.
func (p phrase) fields() []phrase {
	state, rest, more := p.cutState()
	if !more {
		return []phrase{state}
	}
	return append([]phrase{state}, rest.split(",")...)
}

func (p phrase) isQuoted() bool {
	return p.Text != "" && quotedLength(p.Text) == len(p.Text)
}

func (p phrase) unquoted() string {
	if !p.isQuoted() {
		return p.Text
	}
	quote := p.Text[:1]
	return strings.ReplaceAll(p.Text[1:len(p.Text)-1], quote+quote, quote)
}

// scalar makes a node of p, whose style tells whether it was quoted.
func (p phrase) scalar() *node.Node {
	n := &node.Node{Value: p.unquoted(), Pos: p.Pos}
	if p.isQuoted() {
		n.Style = node.QuotedInLine
	}
	return n
}

// withoutComment cuts a line at a "//" that starts it or follows a space.
func (p phrase) withoutComment() phrase {
	if strings.HasPrefix(p.bare, "//") {
		return p.upTo(0)
	}
	p, _, _ = p.cut(" //")
	p, _, _ = p.cut("\t//")
	return p
}

// hasWord reports whether text reads like a remark: it has three small letters in a row.
func hasWord(text string) bool {
	for run := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLower(r) }) {
		if utf8.RuneCountInString(run) >= 3 {
			return true
		}
	}
	return false
}
