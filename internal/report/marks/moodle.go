package marks

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
)

// A Worksheet is the grading worksheet that a teacher downloads from Moodle. Its
// headings are in the site's language, so it is filled in, not made.
type Worksheet struct {
	rows  [][]string
	comma rune
	grade int // the column for the marks; that of their maximum follows it
}

// ReadWorksheet reads a worksheet. The heading of the column for the marks is found
// unless it is given.
func ReadWorksheet(source *diag.Source, heading string) (*Worksheet, error) {
	s := &Worksheet{comma: slices.MaxFunc([]rune(",;\t"), func(a, b rune) int {
		return strings.Count(source.Line(1), string(a)) - strings.Count(source.Line(1), string(b))
	})}
	r := csv.NewReader(strings.NewReader(source.Text))
	r.Comma = s.comma
	var err error
	if s.rows, err = r.ReadAll(); err != nil || len(s.rows) < 2 {
		message := source.Name + " has no students in it"
		if err != nil {
			message = fmt.Sprintf("%s is not a worksheet: %v", source.Name, err)
		}
		return nil, &errs.Refusal{Message: message, Hint: `give the file from Moodle's "Download grading worksheet", as it is`}
	}
	if s.grade = s.column(cmp.Or(heading, "Grade")); s.grade < 0 && heading == "" {
		s.grade = s.beforeMaximum()
	}
	if s.grade < 1 {
		return nil, &errs.Refusal{
			Message: "cannot tell which column of " + source.Name + " is for the marks",
			Hint:    "name it with --grade-column; the columns are " + strings.Join(s.rows[0], ", "),
		}
	}
	return s, nil
}

func (s *Worksheet) column(heading string) int {
	return slices.IndexFunc(s.rows[0], func(h string) bool { return strings.EqualFold(strings.TrimSpace(h), heading) })
}

func decimal(cell string) (float64, bool) {
	n, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return n, err == nil
}

// beforeMaximum finds the marks by the column after them, which has the same number in
// every row. It looks from the right, because the marks may all be the same too.
func (s *Worksheet) beforeMaximum() int {
	for column := len(s.rows[0]) - 2; column > 0; column-- {
		fits := func(row []string) bool {
			_, marked := decimal(row[column])
			_, maximum := decimal(row[column+1])
			return (marked || row[column] == "") && maximum && row[column+1] == s.rows[1][column+1]
		}
		if !slices.ContainsFunc(s.rows[1:], func(row []string) bool { return !fits(row) }) {
			return column
		}
	}
	return -1
}

// maximum is the most that the site lets a mark be, as it writes that.
func (s *Worksheet) maximum() string {
	if s.grade+1 == len(s.rows[1]) {
		return ""
	}
	return s.rows[1][s.grade+1]
}

// Fill writes the worksheet with the marks in it, and returns what the teacher should know
// before uploading it. The rows of students who handed in nothing stay as they are.
func (s *Worksheet) Fill(w io.Writer, book grade.Book) (warnings []string) {
	byID := map[string][]string{}
	for _, row := range s.rows[1:] {
		identifier := strings.TrimSpace(row[0])
		byID[identifier[len(strings.TrimRight(identifier, "0123456789")):]] = row
		for i, cell := range row {
			if _, number := decimal(cell); !number {
				row[i] = asText(cell)
			}
		}
	}
	for _, student := range book.Students {
		if row, ok := byID[student.ID]; ok {
			s.fillRow(row, student)
		} else {
			warnings = append(warnings, who(student)+" is not in the worksheet, so that mark is left out")
		}
	}
	if most, ok := decimal(s.maximum()); ok && grade.Points(most*100+0.5) != book.Students[0].Max {
		warnings = append(warnings, fmt.Sprintf("the worksheet's maximum is %s and the assignment's is %v; the marks are not scaled", s.maximum(), book.Students[0].Max))
	}
	writeCSV(w, s.comma, s.rows)
	return warnings
}

func (s *Worksheet) fillRow(row []string, student grade.Sheet) {
	if row[s.grade] = student.Score.String(); strings.Contains(s.maximum(), ",") {
		row[s.grade] = strings.Replace(row[s.grade], ".", ",", 1)
	}
	// A comment that the teacher wrote is kept. Moodle shows comments as HTML.
	if comments := s.column("Feedback comments"); comments >= 0 && row[comments] == "" {
		for _, m := range student.Problems {
			row[comments] += "<p>" + html.EscapeString(wording.Printable(fmt.Sprintf("%s: %v of %v: %s", m.Problem, m.Score, m.Max, m.Message))) + "</p>"
		}
	}
}
