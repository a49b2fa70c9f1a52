package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/machinectl/machinectl/internal/base/wording"
)

// excerptWidth is how many characters of a long source line are shown.
const excerptWidth = 100

// A Palette marks the parts of a rendered problem, as a terminal's colours do.
type Palette interface {
	Bold(text string) string
	Faint(text string) string
	Red(text string) string
	Yellow(text string) string
	Cyan(text string) string
}

// Plain is the palette that marks nothing.
var Plain Palette = plain{}

type plain struct{}

func (plain) Bold(text string) string   { return text }
func (plain) Faint(text string) string  { return text }
func (plain) Red(text string) string    { return text }
func (plain) Yellow(text string) string { return text }
func (plain) Cyan(text string) string   { return text }

// Render writes a problem for people: its place, the source line with the fault underlined,
// any second place, and the hint.
func Render(d Diagnostic, colour Palette) string {
	label := colour.Red
	if d.Severity == Warning {
		label = colour.Yellow
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s: %s %s %s\n", colour.Bold(wording.Printable(place(d.File, d.Line, d.Column))),
		label(string(d.Severity)+":"), wording.Printable(d.Message), colour.Faint("["+d.Code+"]"))
	excerpt(&out, d.at, "", label)
	for _, r := range d.Related {
		message := r.Message
		if r.File != d.File {
			message += " (" + r.File + ")"
		}
		excerpt(&out, r.at, " "+wording.Printable(message), colour.Cyan)
	}
	if d.Hint != "" {
		fmt.Fprintf(&out, "  %s %s\n", colour.Cyan("hint:"), wording.Printable(d.Hint))
	}
	return out.String()
}

func excerpt(out *strings.Builder, at Pos, message string, paint func(string) string) {
	if at.Source == nil || at.Line == 0 {
		return
	}
	at = at.asTyped()
	line, column, cut := around(at)
	from := max(0, min(column-excerptWidth/2, len(line)-excerptWidth))
	before := wording.Printable(string(line[from:column]))
	if from > 0 || cut {
		before = "…" + before
	}
	after := wording.Printable(wording.Shorten(string(line[column:]), max(2, from+excerptWidth-column)))
	number := fmt.Sprintf("%5d", at.Line)
	fmt.Fprintf(out, "%s\n", strings.TrimRight(number+" | "+before+after, " "))
	fmt.Fprintf(out, "%*s | %*s%s\n", len(number), "", Columns(before), "", paint(underline(at, line[column:], after)+message))
}

// underline marks as much of a place as is on its first line and is shown. The line is
// given from that place on.
func underline(at Pos, line []rune, shown string) string {
	if end := at.End(); end.Line == at.Line {
		line = line[:max(0, min(int(end.Column-at.Column), len(line)))]
	}
	marked := wording.Printable(strings.TrimRight(string(line), " "))
	return "^" + strings.Repeat("~", max(0, min(Columns(marked), Columns(shown))-1))
}

// around is the characters near a place, and its index among them. A whole file may be on
// one line, of which it reports whether it cut the start.
func around(at Pos) (line []rune, column int, cut bool) {
	text := at.Source.Line(int(at.Line))
	for column = max(0, int(at.Column)-1); column > excerptWidth && text != ""; column, cut = column-1, true {
		_, size := utf8.DecodeRuneInString(text)
		text = text[size:]
	}
	line = []rune(strings.ReplaceAll(wording.Shorten(text, 3*excerptWidth), "\t", " "))
	return line, min(column, len(line)), cut
}

// Columns is how wide text is on a terminal.
func Columns(text string) int {
	n := 0
	for _, r := range text {
		if unicode.Is(unicode.Mn, r) { // an accent stands on the letter before it
			continue
		}
		n++
		if k := width.LookupRune(r).Kind(); k == width.EastAsianWide || k == width.EastAsianFullwidth {
			n++
		}
	}
	return n
}
