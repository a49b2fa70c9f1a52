package marks

import (
	"cmp"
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
	"github.com/machinectl/machinectl/internal/grade/roster"
)

// A Worksheet is the grading worksheet that a teacher downloads from Moodle. Its
// headings are in the site's language, so it is filled in, not made.
type Worksheet struct {
	list     *roster.List
	grade    int              // the column for the marks; that of their maximum follows it
	comments int              // the column for feedback, or -1
	places   map[string][]int // the rows of each student or team, by ID
}

// ReadWorksheet reads a worksheet. The heading of the column for the marks is found
// unless it is given.
func ReadWorksheet(source *diag.Source, heading string) (*Worksheet, error) {
	list, err := roster.ReadWorksheet(source)
	if err != nil {
		return nil, err
	}
	s := &Worksheet{list: list}
	if s.hasScale() {
		return nil, &errs.Refusal{
			Message: source.Name + " has a scale in place of points, and Moodle skips every mark that is not one of the scale's words",
			Hint:    `set the assignment's grade type to "Point" and download the worksheet again, or use --format csv`,
		}
	}
	s.grade = s.column(cmp.Or(heading, "Grade"))
	if s.grade < 0 && heading == "" {
		s.grade = s.beforeMaximum()
	}
	if s.grade < 1 {
		return nil, &errs.Refusal{
			Message: "cannot tell which column of " + source.Name + " is for the marks",
			Hint:    "name it with --grade-column; the columns are " + strings.Join(list.Headings, ", "),
		}
	}
	s.comments = s.findComments()
	return s, nil
}

// Place finds the rows of each student or team, and refuses a mark that has no sure place.
func (s *Worksheet) Place(class *roster.Class) (err error) {
	s.places, err = s.list.Place(class.Students)
	return err
}

func (s *Worksheet) column(heading string) int {
	return slices.IndexFunc(s.list.Headings, func(h string) bool { return strings.EqualFold(strings.TrimSpace(h), heading) })
}

// everyRow reports whether all the rows pass a test.
func (s *Worksheet) everyRow(test func(row []string) bool) bool {
	return !slices.ContainsFunc(s.list.People, func(p roster.Person) bool { return !test(p.Cells) })
}

func (s *Worksheet) firstRow() []string { return s.list.People[0].Cells }

func decimal(cell string) (float64, bool) {
	n, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return n, err == nil
}

// hasScale looks for a column that lists the same words in every row, a word a line, after
// one that is empty or has one of those words.
func (s *Worksheet) hasScale() bool {
	for column, cell := range s.firstRow() {
		words := append(strings.Split(cell, "\n"), "")
		if column > 0 && len(words) > 2 && s.everyRow(func(row []string) bool {
			return row[column] == cell && slices.Contains(words, row[column-1])
		}) {
			return true
		}
	}
	return s.column("Scale") >= 0
}

// beforeMaximum finds the marks by the column after them, which has the same number in
// every row. It looks from the right, because the marks may all be the same too.
func (s *Worksheet) beforeMaximum() int {
	for column := len(s.list.Headings) - 2; column > 0; column-- {
		fits := func(row []string) bool {
			_, marked := decimal(row[column])
			_, maximum := decimal(row[column+1])
			return (marked || row[column] == "") && maximum && row[column+1] == s.firstRow()[column+1]
		}
		if s.everyRow(fits) {
			return column
		}
	}
	return -1
}

// findComments finds the column for feedback, which is the last if there is one. Without it
// the last has a date or a dash in every row.
func (s *Worksheet) findComments() int {
	if column := s.column("Feedback comments"); column >= 0 {
		return column
	}
	last := len(s.list.Headings) - 1
	dated := s.everyRow(func(row []string) bool { return row[last] == "-" || strings.Contains(row[last], ":") })
	if last <= s.grade+1 || dated {
		return -1
	}
	return last
}

// maximum is the most that the site lets a mark be, as it writes that.
func (s *Worksheet) maximum() string {
	if s.grade+1 == len(s.list.Headings) {
		return ""
	}
	return s.firstRow()[s.grade+1]
}

// Fill writes the worksheet with the marks in it, once the class has been placed. It returns
// what the teacher should know before uploading it. The rows of students who handed in
// nothing stay as they are.
func (s *Worksheet) Fill(w io.Writer, book grade.Book) (warnings []string) {
	rows := [][]string{s.list.Headings}
	for _, p := range s.list.People {
		rows = append(rows, s.guarded(p.Cells))
	}
	changeable := s.column("Grade can be changed")
	for _, student := range book.Students {
		for _, i := range s.places[student.ID] {
			row := rows[i+1]
			s.fillRow(row, student)
			if changeable >= 0 && row[changeable] == "No" {
				warnings = append(warnings, "the grade of "+row[0]+" is locked or overridden, so Moodle will skip that mark")
			}
		}
	}
	if s.comments < 0 {
		warnings = append(warnings, `the worksheet has no column for comments, so the feedback was left out; turn on "Feedback comments" in the assignment`)
	}
	ours := book.Students[0].Max
	theirs, known := decimal(s.maximum())
	if known && grade.Points(theirs*100+0.5) != ours {
		warnings = append(warnings, fmt.Sprintf("the worksheet's maximum is %s and the assignment's is %v; the marks are not scaled", s.maximum(), ours))
	}
	writeCSV(w, s.list.Comma, rows)
	return warnings
}

// guarded copies a row so that a spreadsheet takes no student's text for a formula. The
// comment is the teacher's own, and Moodle would save any change to it.
func (s *Worksheet) guarded(cells []string) []string {
	row := slices.Clone(cells)
	for i, cell := range row {
		_, number := decimal(cell)
		if !number && i != s.comments {
			row[i] = asText(cell)
		}
	}
	return row
}

func (s *Worksheet) fillRow(row []string, student grade.Sheet) {
	row[s.grade] = student.Score.String()
	if strings.Contains(s.maximum(), ",") {
		row[s.grade] = strings.Replace(row[s.grade], ".", ",", 1)
	}
	// A comment that the teacher wrote is kept. Moodle shows comments as HTML.
	if s.comments < 0 || row[s.comments] != "" {
		return
	}
	for _, m := range student.Problems {
		line := fmt.Sprintf("%s: %v of %v: %s", m.Problem, m.Score, m.Max, m.Message)
		row[s.comments] += "<p>" + html.EscapeString(wording.Printable(line)) + "</p>"
	}
}
