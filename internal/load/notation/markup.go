package notation

// The markup of Markdown and LaTeX around the cells of a table.

import (
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/machinectl/machinectl/internal/load/foreign/lines"
)

// markdownPunctuation is what a backslash quotes in Markdown.
const markdownPunctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"

// markdownCell takes off the marks for code, bold type and mathematics, and the backslashes
// before punctuation. It reads entities such as &rarr;.
func markdownCell(cell lines.Span) phrase {
	written := withoutWrappers(cell.Text)
	if strings.Contains(written, ";") && !strings.Contains(written, `\&`) {
		written = html.UnescapeString(written)
	}
	var text strings.Builder
	for i := 0; i < len(written); i++ {
		if written[i] == '\\' && i+1 < len(written) && strings.IndexByte(markdownPunctuation, written[i+1]) >= 0 {
			i++
		}
		text.WriteByte(written[i])
	}
	cell.Text = text.String()
	return newPhrase(cell.Trim()).unpasted()
}

// withoutWrappers puts spaces for the markup round a cell, or round the state and the marks of
// a row, as in "→ **q0**" and "$\to$ $q_0$".
func withoutWrappers(cell string) string {
	const mostWrappers = 4
	for range mostWrappers {
		from, to, width := findWrapper(cell)
		if width == 0 {
			break
		}
		gap := strings.Repeat(" ", width)
		cell = cell[:from] + gap + cell[from+width:to] + gap + cell[to+width:]
	}
	return cell
}

// findWrapper gives the offsets of a pair of **, ` or $ that only a row's marks stand before.
func findWrapper(cell string) (from, to, width int) {
	if !strings.ContainsAny(cell, "*`$") {
		return 0, 0, 0
	}
	bare := cell
	for _, mark := range []string{`\*`, `\to`, `\rightarrow`} {
		bare = strings.ReplaceAll(bare, mark, strings.Repeat(" ", len(mark)))
	}
	name := len(bare) - len(withoutMarks(strings.TrimLeft(bare, " ")))
	for _, wrapper := range []string{"**", "`", "$"} {
		head := bare[:min(name+len(wrapper), len(bare))]
		from = strings.Index(head, wrapper)
		if wrapper == "**" { // of three stars the first is a mark
			from = strings.LastIndex(head, wrapper)
		}
		if from < 0 {
			continue
		}
		inner, after, closed := strings.Cut(bare[from+len(wrapper):], wrapper)
		// The dollar is a favourite symbol, as in the head "$, $".
		to = from + len(wrapper) + len(inner)
		isSymbols := wrapper == "$" && !strings.ContainsFunc(cell[from:to], isNamePart)
		endsWord := after == "" || after[0] == ' ' || to <= name
		if closed && inner != "" && !isSymbols && endsWord {
			return from, to, len(wrapper)
		}
	}
	return 0, 0, 0
}

func isNamePart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '*' }

// tabular gives the rows of LaTeX's first tabular or array with bars between their cells, or
// nil if there is none.
func tabular(text []lines.Span) []lines.Span {
	start := slices.IndexFunc(text, func(line lines.Span) bool {
		return strings.Contains(line.Text, `\begin{tabular}`) || strings.Contains(line.Text, `\begin{array}`)
	})
	if start < 0 {
		return nil
	}
	changes := []string{`\&`, `\&`, "&", "|"}
	for _, layout := range []string{`\\`, `\hline`, `\toprule`, `\midrule`, `\bottomrule`} {
		changes = append(changes, layout, strings.Repeat(" ", len(layout)))
	}
	withBars := strings.NewReplacer(changes...)
	var rows []lines.Span
	for _, line := range text[start+1:] {
		if strings.Contains(line.Text, `\end{`) {
			break
		}
		line.Text = withBars.Replace(line.Text)
		if strings.TrimSpace(line.Text) != "" {
			line.Text = "|" + line.Text // so that an empty corner is a cell
			line.Pos.Column--
			rows = append(rows, line)
		}
	}
	return rows
}
