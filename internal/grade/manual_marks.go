package grade

import (
	"encoding/csv"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade/roster"
)

// ManualMarks are the scores that a person gave. Each takes the place of the tool's own.
type ManualMarks map[markPlace]manualMark

type markPlace struct{ id, problem string }

type manualMark struct {
	score   Points
	comment string
	at      diag.Pos
}

// The columns of a file of manual marks. The last may be left out.
var marksColumns = []string{"id", "problem", "score", "comment"}

const marksHint = `the first row is "id,problem,score,comment", and each of the others is one mark`

// A marksReader reads one file of manual marks.
type marksReader struct {
	source   *diag.Source
	csv      *csv.Reader
	columns  map[string]int
	students []string
	problems []*problem
	marks    ManualMarks
	log      diag.Log
}

// ReadManualMarks reads CSV with the columns id, problem, score and comment, in any order. Its
// cells may be separated by semicolons or tabs, as some spreadsheets save them. The error is a
// [diag.List].
func (a *Assignment) ReadManualMarks(source *diag.Source, class *roster.Class) (ManualMarks, error) {
	r := &marksReader{source: source, problems: a.problems, columns: map[string]int{}, marks: ManualMarks{}}
	for _, s := range class.Students {
		r.students = append(r.students, s.ID)
	}
	r.csv = csv.NewReader(strings.NewReader(source.Text))
	r.csv.FieldsPerRecord = -1
	r.csv.Comma = slices.MaxFunc([]rune(",;\t"), func(x, y rune) int {
		return strings.Count(source.Line(1), string(x)) - strings.Count(source.Line(1), string(y))
	})
	r.csv.TrimLeadingSpace = r.csv.Comma != '\t'
	if r.readHeading() {
		for row := r.next(); row != nil && !r.log.Full(diag.Error); row = r.next() {
			r.readRow(row)
		}
	}
	return r.marks, r.log.List().Err()
}

// next gives a row, or nil at the end of the file and after a mistake in its quotes.
func (r *marksReader) next() []string {
	row, err := r.csv.Read()
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		r.log.Errorf(r.source.Pos(bad.StartLine, 1), "syntax", "this row is not CSV: %v", bad.Err).
			Hint(`put a cell in quotes if it has a comma or a quote, and double each quote inside: "say ""why"", please"`)
	}
	if err != nil {
		return nil
	}
	return row
}

func (r *marksReader) readHeading() bool {
	for i, name := range r.next() {
		r.columns[strings.ToLower(strings.TrimSpace(name))] = i
	}
	for _, name := range marksColumns[:3] {
		if _, ok := r.columns[name]; !ok {
			r.log.Errorf(r.source.Pos(1, 1), "bad-marks", "there is no column %s", wording.Quote(name)).Hint(marksHint)
			return false
		}
	}
	return true
}

// cell gives the text and the place of a row's cell. One that the row lacks is empty.
func (r *marksReader) cell(row []string, name string) (string, diag.Pos) {
	column, ok := r.columns[name]
	if !ok || column >= len(row) {
		line, _ := r.csv.FieldPos(0)
		return "", r.source.Pos(line, 1)
	}
	line, offset := r.csv.FieldPos(column)
	before := r.source.Line(line)[:offset-1]
	return strings.TrimSpace(row[column]), r.source.Pos(line, utf8.RuneCountInString(before)+1).Over(row[column])
}

func (r *marksReader) readRow(row []string) {
	if strings.TrimSpace(strings.Join(row, "")) == "" {
		return
	}
	id, idAt := r.cell(row, "id")
	name, nameAt := r.cell(row, "problem")
	comment, _ := r.cell(row, "comment")
	width := slices.Max(slices.Collect(maps.Values(r.columns))) + 1
	which := slices.IndexFunc(r.problems, func(p *problem) bool { return p.name == name })
	earlier, twice := r.marks[markPlace{id, name}]
	switch {
	case len(row) > width && strings.Join(row[width:], "") != "":
		r.log.Errorf(idAt, "bad-marks", "this row has %d cells, and the first row has %d", len(row), width).
			Hint("put a cell in quotes if it has a comma")
	case !slices.Contains(r.students, id):
		r.log.Errorf(idAt, "bad-marks", "no student has the id %s", wording.Quote(id)).
			Hint("%s", wording.DidYouMean(id, r.students, "--format csv lists the ids"))
	case which < 0:
		var names []string
		for _, p := range r.problems {
			names = append(names, p.name)
		}
		r.log.Errorf(nameAt, "bad-marks", "the assignment has no problem %s", wording.Quote(name)).
			Hint("%s", wording.DidYouMean(name, names, "write "+wording.OneOf(names)))
	case twice:
		r.log.Errorf(idAt, "bad-marks", "%s has a second mark for %s", wording.Quote(id), wording.Quote(name)).
			Also(earlier.at, "the first is here").Hint("keep one of the rows")
	default:
		r.marks[markPlace{id, name}] = manualMark{r.readScore(row, r.problems[which]), comment, idAt}
	}
}

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d{1,9}(\.\d{0,2}0*)?|\.\d{1,2})$`) })

func (r *marksReader) readScore(row []string, p *problem) Points {
	text, at := r.cell(row, "score")
	number := text
	if r.csv.Comma != ',' { // where the comma is the decimal mark, spreadsheets separate cells otherwise
		number = strings.Replace(text, ",", ".", 1)
	}
	score := Points(-1)
	if decimal().MatchString(number) {
		value, _ := strconv.ParseFloat(number, 64) // it is a decimal
		score = Points(math.Round(100 * value))
	}
	if score < 0 || score > p.points {
		r.log.Errorf(at, "bad-marks", "the score %s is not a number from 0 to %v", wording.Quote(text), p.points).
			Hint("give the points for %s, with two decimal places at most, or leave the row out", wording.Quote(p.name))
	}
	return score
}

// Apply puts the marks into a book, and adds up each student's again.
func (marks ManualMarks) Apply(book *Book) {
	for i := range book.Students {
		sheet := &book.Students[i]
		for j, old := range sheet.Problems {
			given, ok := marks[markPlace{sheet.ID, old.Problem}]
			if ok {
				sheet.Problems[j] = given.replace(old)
				sheet.Score += given.score - old.Score
			}
		}
	}
}

// replace keeps what the tool had found as a detail, since the comment may refer to it.
func (given manualMark) replace(old Mark) Mark {
	m := Mark{
		Problem: old.Problem,
		Score:   given.score,
		Max:     old.Max,
		Status:  Partial,
		Message: "marked by hand",
		File:    old.File,
		Manual:  true,
		Comment: given.comment,
		Group:   "marked by hand",
	}
	switch m.Score {
	case m.Max:
		m.Status = Correct
	case 0:
		m.Status = Wrong
	}
	if m.Comment != "" {
		m.Message += ": " + strings.Join(strings.Fields(m.Comment), " ")
	}
	if old.Status != Pending {
		m.Detail = append([]string{fmt.Sprintf("in place of %v (%s): %s", old.Score, old.Status, old.Message)}, old.Detail...)
	}
	return m
}
