package marks

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
)

// asText keeps a spreadsheet from taking a cell for a formula.
func asText(cell string) string {
	if start := strings.TrimLeft(cell, " \t\r\n"); len(start) > 1 && strings.Contains("=+-@", start[:1]) {
		return "'" + cell
	}
	return cell
}

func name(text string) string { return asText(wording.Printable(text)) }

// writeCSV leaves errors in writing for the writer to keep.
func writeCSV(w io.Writer, comma rune, rows [][]string) {
	out := csv.NewWriter(w)
	out.Comma = comma
	_ = out.WriteAll(rows)
}

// CSV writes a row a student, with a column a problem.
func CSV(w io.Writer, book grade.Book) {
	heading := []string{"id", "name"}
	for _, m := range book.Students[0].Problems {
		heading = append(heading, name(m.Problem))
	}
	rows := [][]string{append(heading, "score", "max", "late", "flagged")}
	for _, s := range book.Students {
		row, flagged := []string{name(s.ID), name(s.Name)}, false
		for _, m := range s.Problems {
			row, flagged = append(row, m.Score.String()), flagged || m.Flag != ""
		}
		rows = append(rows, append(row, s.Score.String(), s.Max.String(), strconv.FormatBool(s.Late), strconv.FormatBool(flagged)))
	}
	for _, a := range book.Absent {
		row := []string{name(a.ID), name(a.Name)}
		for range book.Students[0].Problems {
			row = append(row, "0")
		}
		rows = append(rows, append(row, "0", book.Students[0].Max.String(), "false", "false"))
	}
	writeCSV(w, ',', rows)
}

// Canvas writes the file that Canvas's gradebook imports, which matches students by ID.
func Canvas(w io.Writer, book grade.Book) {
	rows := [][]string{{"Student", "ID", "Section", name(book.Assignment)}}
	for _, s := range book.Students {
		rows = append(rows, []string{name(s.Name), name(s.ID), "", s.Score.String()})
	}
	writeCSV(w, ',', rows)
}
