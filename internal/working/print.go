// The formats. read.go reads back what is written here.

package working

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/tex"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// Formats lists the names that [Working.Print] takes; the first is usual.
func Formats() []string { return []string{"text", "markdown", "latex", "json"} }

// Print writes the working in one of the [Formats].
func (w *Working) Print(format string) string {
	switch format {
	case "markdown":
		return w.join(writeMarkdown)
	case "latex":
		return latexOpening + w.join(writeLaTeX) + latexClosing
	case "json":
		var out strings.Builder
		encoder := json.NewEncoder(&out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(w) // it holds only strings
		return out.String()
	}
	return w.join(writeText)
}

func (w *Working) join(write func(*strings.Builder, *Step)) string {
	var out strings.Builder
	for i, step := range w.Steps {
		if i > 0 {
			out.WriteString("\n")
		}
		write(&out, step)
	}
	return out.String()
}

// backslashed makes text printable, and puts a backslash before each of some marks.
func backslashed(text, marks string) string {
	var out strings.Builder
	for _, r := range wording.Printable(text) {
		if strings.ContainsRune(marks, r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// widestPadding bounds the width to which a column is padded, so that one long cell does not
// lengthen every row.
const widestPadding = 60

// aligned gives the header and the rows, with each cell escaped and padded to its column.
func (t *Table) aligned(escape func(string) string) (rows [][]string, widths []int) {
	widths = make([]int, len(t.Header))
	for _, cells := range append([][]string{t.Header}, t.Rows...) {
		row := make([]string, len(cells))
		for i, cell := range cells {
			row[i] = escape(cell)
			widths[i] = max(widths[i], min(utf8.RuneCountInString(row[i]), widestPadding))
		}
		rows = append(rows, row)
	}
	for _, row := range rows {
		for i, cell := range row {
			row[i] = fmt.Sprintf("%-*s", widths[i], cell)
		}
	}
	return rows, widths
}

func dashes(widths []int, least int) []string {
	cells := make([]string, len(widths))
	for i, width := range widths {
		cells[i] = strings.Repeat("-", max(width, least))
	}
	return cells
}

// textBar separates cells in text. It is not |, which is a part of patterns and grammars.
const textBar = "│"

func writeText(out *strings.Builder, s *Step) {
	title := wording.Printable(s.Title)
	fmt.Fprintf(out, "%s\n%s\n", title, strings.Repeat("=", utf8.RuneCountInString(title)))
	for _, note := range s.Notes {
		fmt.Fprintln(out, wording.Printable(note))
	}
	if s.Notes != nil && (s.Lines != nil || s.Table != nil) {
		fmt.Fprintln(out)
	}
	for _, line := range s.Lines {
		fmt.Fprintln(out, wording.Printable(line))
	}
	if s.Table == nil {
		return
	}
	// A bar that belongs to a cell is doubled.
	rows, widths := s.Table.aligned(func(cell string) string {
		return strings.ReplaceAll(wording.Printable(cell), textBar, textBar+textBar)
	})
	for i, row := range rows {
		fmt.Fprintln(out, strings.TrimRight(strings.Join(row, " "+textBar+" "), " "))
		if i == 0 {
			fmt.Fprintln(out, strings.ReplaceAll(strings.Join(dashes(widths, 0), "-┼-"), "-", "─"))
		}
	}
}

// markdownMarks are the characters that could start markup, HTML or mathematics within a line.
const markdownMarks = "\\`*_[]<>|&~$#"

func markdownText(text string) string { return backslashed(text, markdownMarks) }

func writeMarkdown(out *strings.Builder, s *Step) {
	fmt.Fprintf(out, "## %s\n", markdownText(s.Title))
	for _, note := range s.Notes {
		fmt.Fprintf(out, "\n%s\n", markdownText(note))
	}
	if s.Lines != nil {
		var code strings.Builder
		for _, line := range s.Lines {
			fmt.Fprintln(&code, wording.Printable(line))
		}
		fence := "```"
		for strings.Contains(code.String(), fence) {
			fence += fence
		}
		fmt.Fprintf(out, "\n%s\n%s%[1]s\n", fence, code.String())
	}
	if s.Table == nil {
		return
	}
	fmt.Fprintln(out)
	rows, widths := s.Table.aligned(markdownText)
	for i, row := range rows {
		fmt.Fprintf(out, "| %s |\n", strings.Join(row, " | "))
		if i == 0 {
			fmt.Fprintf(out, "| %s |\n", strings.Join(dashes(widths, 3), " | "))
		}
	}
}

const (
	latexOpening = `\documentclass{article}
\usepackage{latexsym,longtable}
\usepackage[margin=2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\LTleft}{0pt}
\begin{document}

`
	latexClosing = "\n\\end{document}\n"
	latexHeading = `\subsection*{%s}`
	latexLineEnd = `\\`
)

func latexText(text string) string { return tex.Exact(wording.Printable(text)) }

func writeLaTeX(out *strings.Builder, s *Step) {
	fmt.Fprintf(out, latexHeading+"\n", latexText(s.Title))
	for _, note := range s.Notes {
		fmt.Fprintf(out, "%s\n\n", latexText(note))
	}
	if s.Lines != nil {
		fmt.Fprintln(out, `\begin{flushleft}`)
		for _, line := range s.Lines {
			// LaTeX drops the spaces that begin a line, and refuses to end an empty one.
			text := strings.TrimLeft(line, " ")
			indent := strings.Repeat("~", len(line)-len(text))
			fmt.Fprintln(out, indent+cmp.Or(latexText(text), "~"), latexLineEnd)
		}
		fmt.Fprintln(out, `\end{flushleft}`)
	}
	if s.Table == nil {
		return
	}
	fmt.Fprintf(out, "\\begin{longtable}{l%s}\n", strings.Repeat("|l", len(s.Table.Header)-1))
	rows, _ := s.Table.aligned(latexText)
	for i, row := range rows {
		fmt.Fprintln(out, strings.Join(row, " & "), latexLineEnd)
		if i == 0 {
			fmt.Fprintln(out, `\hline\endhead`)
		}
	}
	fmt.Fprintln(out, `\end{longtable}`)
}
