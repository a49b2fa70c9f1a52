// Package marks writes a class's marks and feedback for people, spreadsheets, course
// sites and CI. Names stay text in all of them.
package marks

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/report/style"
)

// who is a student's name, with the site's number if there is one.
func who(s grade.Sheet) string {
	if s.ID == s.Name {
		return s.Name
	}
	return s.Name + " (" + s.ID + ")"
}

// cell is a mark as a table shows it: the score, or why there is none.
func cell(m grade.Mark) string {
	text := m.Score.String()
	if m.Score == 0 && m.Status != grade.Correct && m.Status != grade.Wrong {
		text = string(m.Status)
	}
	if m.Manual {
		text += "*"
	}
	if m.Flag != "" {
		text += "!"
	}
	return text
}

func paint(status grade.Status, colour style.Colour) func(string) string {
	switch status {
	case grade.Correct:
		return colour.Green
	case grade.Partial, grade.Unknown, grade.Pending:
		return colour.Yellow
	}
	return colour.Red
}

// Table writes a row a student, and then all that the teacher should look at.
func Table(w io.Writer, book grade.Book, colour style.Colour) {
	rows := [][]string{{"student"}}
	for _, m := range book.Students[0].Problems {
		rows[0] = append(rows[0], wording.Printable(m.Problem))
	}
	rows[0] = append(rows[0], "total")
	for _, s := range book.Students {
		row := []string{wording.Printable(wording.Shorten(who(s), 40))}
		for _, m := range s.Problems {
			row = append(row, cell(m))
		}
		rows = append(rows, append(row, s.Score.String()+"/"+s.Max.String()))
	}
	padded(rows)
	fmt.Fprintln(w, colour.Bold(strings.Join(rows[0], "  ")))
	for i, s := range book.Students {
		row := rows[i+1]
		for j, m := range s.Problems {
			row[j+1] = paint(m.Status, colour)(row[j+1])
		}
		if s.Late {
			row = append(row, "late")
		}
		fmt.Fprintln(w, strings.Join(row, "  "))
	}
	for _, line := range append([]string{"", summary(book)}, Attention(book)...) {
		fmt.Fprintln(w, wording.Printable(line))
	}
}

// padded lines up a table: names to the left, and marks to the right.
func padded(rows [][]string) {
	for column := range rows[0] {
		width := 0
		for _, row := range rows {
			width = max(width, diag.Columns(row[column]))
		}
		for _, row := range rows {
			if gap := strings.Repeat(" ", width-diag.Columns(row[column])); column == 0 {
				row[column] += gap
			} else {
				row[column] = gap + row[column]
			}
		}
	}
}

func summary(book grade.Book) string {
	full := 0
	for _, s := range book.Students {
		if s.Full() {
			full++
		}
	}
	students := wording.Plural(len(book.Students), "student")
	return fmt.Sprintf("%s, %d with full marks; the mean is %v of %v", students, full, mean(totals(book)), book.Students[0].Max)
}

// Attention lists the flagged marks, and the files that were not graded.
func Attention(book grade.Book) []string {
	var lines []string
	for _, s := range book.Students {
		for _, m := range s.Problems {
			if m.Flag != "" {
				lines = append(lines, fmt.Sprintf("! %s, %s: %s", who(s), m.Problem, m.Flag))
			}
		}
		for _, note := range few(s.Notes) {
			lines = append(lines, who(s)+": "+note)
		}
	}
	for _, a := range book.Absent {
		lines = append(lines, who(grade.Sheet{ID: a.ID, Name: a.Name})+" handed in nothing")
	}
	return slices.Concat(lines, byHand(book), book.Notes)
}

// byHand counts the marks that a person gave, and those that wait for one.
func byHand(book grade.Book) (lines []string) {
	var given, pending int
	for _, s := range book.Students {
		for _, m := range s.Problems {
			if m.Manual {
				given++
			}
			if m.Status == grade.Pending {
				pending++
			}
		}
	}
	if given > 0 {
		lines = append(lines, "* marked by hand: "+wording.Plural(given, "answer"))
	}
	if pending > 0 {
		lines = append(lines, "pending, and counted as 0 until --marks gives a score: "+wording.Plural(pending, "answer"))
	}
	return lines
}

// few shortens the notes on a student who handed in a whole project.
func few(notes []string) []string {
	const shown = 10
	if len(notes) <= shown+1 {
		return notes
	}
	return append(notes[:shown:shown], fmt.Sprintf("%d more files were not graded; --format json lists them", len(notes)-shown))
}

// Feedback writes one student's marks with their reasons.
func Feedback(w io.Writer, assignment string, s grade.Sheet, colour style.Colour) {
	heading := fmt.Sprintf("%s, %s: %v of %v", assignment, who(s), s.Score, s.Max)
	if s.Late {
		heading += " (late)"
	}
	fmt.Fprintln(w, colour.Bold(wording.Printable(heading)))
	for _, m := range s.Problems {
		fmt.Fprintf(w, "\n%s: %v of %v, %s\n", colour.Bold(wording.Printable(m.Problem)), m.Score, m.Max, paint(m.Status, colour)(string(m.Status)))
		for _, line := range reasons(m) {
			fmt.Fprintf(w, "  %s\n", line)
		}
	}
	if len(s.Notes) > 0 {
		fmt.Fprintln(w)
	}
	for _, note := range few(s.Notes) {
		fmt.Fprintln(w, "note:", wording.Printable(note))
	}
}

// reasons is all that a student is told of one mark, a line each.
func reasons(m grade.Mark) []string {
	if m.Status == grade.Invalid && len(m.Detail) > 0 && !strings.HasPrefix(m.Message, "several files match") {
		return details(m) // the diagnostics say it better
	}
	return append([]string{wording.Printable(m.Message)}, details(m)...)
}

// details is what follows a mark's message.
func details(m grade.Mark) []string {
	lines := slices.Clone(m.Detail)
	if m.Flag != "" {
		lines = append(lines, "flagged for the teacher: "+m.Flag)
	}
	for i, line := range lines {
		lines[i] = wording.Printable(line)
	}
	return lines
}
