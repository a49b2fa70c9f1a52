package runner

import (
	"context"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/spec"
)

// An Assignment is a definition of kind "assignment", ready to mark answers. It is safe
// to share.
type Assignment struct {
	machine *kind.Machine
	inner   *grade.Assignment
	files   []string // that it is made of, and that are therefore no student's
}

// OpenAssignment loads an assignment and its references. A definition of another kind
// gives a [*RefusalError].
func OpenAssignment(ctx context.Context, path string, o *spec.Options) (*Assignment, error) {
	l, err := loader(o)
	if err != nil {
		return nil, err
	}
	var mu sync.Mutex
	var read []string
	l.OnRead = func(name string) {
		mu.Lock()
		defer mu.Unlock()
		read = append(read, name)
	}
	m, problems := table.Open(ctx, l, path)
	if m == nil {
		return nil, diagnostics(problems)
	}
	inner, err := grade.Of(m)
	if err != nil {
		return nil, publicError(ctx, err)
	}
	return &Assignment{machine: m, inner: inner, files: slices.Clone(read)}, nil
}

// A MarkStatus says how an answer stands. Later releases may add to these.
type MarkStatus string

// The statuses of a mark. Only MarkCorrect has full marks.
const (
	MarkCorrect MarkStatus = "correct"
	MarkPartial MarkStatus = "partial" // wrong, with some credit
	MarkWrong   MarkStatus = "wrong"
	MarkUnknown MarkStatus = "unknown" // it reached a limit, and was not found wrong before that
	MarkInvalid MarkStatus = "invalid" // the file cannot be read, or has errors
	MarkMissing MarkStatus = "missing"
	MarkError   MarkStatus = "error" // a fault in machinectl
)

// A Mark is what one answer earned, and why. All of it may be shown to the student.
type Mark struct {
	Problem string
	// Score and Max are points, to two decimal places.
	Score, Max float64
	Status     MarkStatus
	Message    string
	// Detail is further lines: diagnostics, failed tests, the answer's own run.
	Detail []string
	// Counterexample, if not nil, is an input that the answer gets wrong.
	Counterexample *string
	// Proved is set if the answer was proved equal to the reference.
	Proved bool
	// Edits is how many edits would make the answer right, or 0 if no repair was found.
	Edits int
	// File is the student's file, and Line the place in it, if the mark is about one.
	File string
	Line int
	// Flag, if set, says why the teacher should look at this mark.
	Flag string
}

// A Sheet is one student's marks, one for each problem in order.
type Sheet struct {
	// ID is the name of the student's folder or zip, or the course site's number.
	ID, Name   string
	Score, Max float64
	Late       bool
	Marks      []Mark
	// Notes tell of files that were not graded.
	Notes []string
}

// A Gradebook is the marks of a class.
type Gradebook struct {
	Students []Sheet
	// Notes are for the teacher, such as of files that belong to no student.
	Notes []string
}

// GradeClass marks a folder with a folder or a zip for each student, or a course site's
// download, on all cores. The path is the operating system's, whatever [spec.Options.FS] is.
// A class with no students gives a [*RefusalError].
func (a *Assignment) GradeClass(ctx context.Context, path string) (Gradebook, error) {
	class, err := roster.Open(path, a.inner.Wants)
	if err != nil {
		return Gradebook{}, publicError(ctx, err)
	}
	defer class.Close()
	if len(class.Students) == 0 {
		return Gradebook{}, &RefusalError{
			Message: "found no students in " + path,
			Hint:    "a class has a folder or a zip for each student; for one student's files, use GradeStudent",
		}
	}
	return a.grade(ctx, class)
}

// GradeStudent marks one student's folder, zip or file.
func (a *Assignment) GradeStudent(ctx context.Context, path string) (Sheet, error) {
	class, err := roster.One(path)
	if err != nil {
		return Sheet{}, publicError(ctx, err)
	}
	defer class.Close()
	book, err := a.grade(ctx, class)
	if err != nil {
		return Sheet{}, err
	}
	return book.Students[0], nil
}

func (a *Assignment) grade(ctx context.Context, class *roster.Class) (Gradebook, error) {
	inner := a.inner.Class(ctx, a.machine, class, grade.Options{Private: a.files})
	if ctx.Err() != nil {
		return Gradebook{}, ctx.Err() // marks that were cut short would be wrong
	}
	book := Gradebook{Notes: inner.Notes}
	for _, s := range inner.Students {
		book.Students = append(book.Students, newSheet(s))
	}
	return book, nil
}

func newSheet(s grade.Sheet) Sheet {
	sheet := Sheet{ID: s.ID, Name: s.Name, Score: points(s.Score), Max: points(s.Max), Late: s.Late, Notes: s.Notes}
	for _, m := range s.Problems {
		sheet.Marks = append(sheet.Marks, Mark{
			Problem: m.Problem, Score: points(m.Score), Max: points(m.Max),
			Status: MarkStatus(m.Status), Message: m.Message, Detail: slices.Clone(m.Detail),
			Counterexample: m.Counterexample, Proved: m.Proved, Edits: m.Edits,
			File: m.File, Line: m.Line, Flag: m.Flag,
		})
	}
	return sheet
}

// points turns the grader's hundredths into points.
func points(p grade.Points) float64 { return float64(p) / 100 }
