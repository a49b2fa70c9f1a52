package runner

import (
	"context"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/spec"
)

// An Assignment is a definition of kind "assignment", ready to mark answers. It is safe
// to share.
type Assignment struct {
	machine *kind.Machine
	inner   *grade.Assignment
	files   []string // that it is made of, and that are therefore no student's

	sheets              document.Loader // reads the two files below
	manualMarks, roster string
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
	sheets := document.Loader{Encoding: l.Encoding}
	return &Assignment{machine: m, inner: inner, files: slices.Clone(read), sheets: sheets}, nil
}

// Check reports what "machinectl grade" tells a teacher before it marks a class: the
// warnings in the assignment's files, and as errors the references that do not earn full
// marks. It may quote the references, so it is not for students. The error is the context's.
func (a *Assignment) Check(ctx context.Context) (spec.Diagnostics, error) {
	var log diag.Log
	log.Add(a.machine.Warnings()...)
	log.Add(a.inner.Examine(ctx, a.machine)...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return diagnostics(log.List()), nil
}

// WithManualMarks returns an assignment that sets or overrides marks by a CSV file with the
// columns id, problem, score and comment, as the flag --marks does. Each grading reads the
// file from the operating system, and gives [spec.Diagnostics] if a row is wrong.
func (a *Assignment) WithManualMarks(path string) *Assignment {
	changed := *a
	changed.manualMarks = path
	return &changed
}

// WithRoster returns an assignment whose [Assignment.GradeClass] lists those in a CSV file
// who handed in nothing, as the flag --roster does. The file is the operating system's. A
// student who is not exactly one of its people or teams gives a [*RefusalError].
func (a *Assignment) WithRoster(path string) *Assignment {
	changed := *a
	changed.roster = path
	return &changed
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
	MarkPending MarkStatus = "pending" // a person has yet to mark it; see [Assignment.WithManualMarks]
	MarkError   MarkStatus = "error"   // a fault in machinectl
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
	// Length, if not nil, is that up to which the answer agrees with the reference on every input.
	Length *int
	// Edits is how many edits would make the answer right, or 0 if no repair was found.
	Edits int
	// File is the student's file, and Line the place in it, if the mark is about one.
	File string
	Line int
	// Manual is set if a person gave the mark, who may have left a Comment.
	Manual  bool
	Comment string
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
	// Notes are for the teacher: of files that belong to no student, and of problems whose
	// marks may mislead.
	Notes []string
	// Absent are the people on the roster who handed in nothing. They have no sheet.
	Absent []Person
	// Identical are the groups of answers that are the same in more than their meaning.
	Identical []IdenticalAnswers
}

// A Person is one row of a roster.
type Person struct {
	ID, Name string
}

// IdenticalAnswers are answers to one problem that are the same down to their drawn
// positions or their comments. That changes no mark.
type IdenticalAnswers struct {
	Problem string
	// DownTo is "positions" or "comments".
	DownTo string
	// Students are the IDs of sheets.
	Students []string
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
	absent, err := a.absent(class)
	if err != nil {
		return Gradebook{}, publicError(ctx, err)
	}
	book, err := a.grade(ctx, class, grade.Options{Private: a.files, Advise: true})
	if err != nil {
		return Gradebook{}, err
	}
	book.Absent = absent
	return book, nil
}

// GradeStudent marks one student's folder, zip or file.
func (a *Assignment) GradeStudent(ctx context.Context, path string) (Sheet, error) {
	class, err := roster.One(path)
	if err != nil {
		return Sheet{}, publicError(ctx, err)
	}
	defer class.Close()
	book, err := a.grade(ctx, class, grade.Options{Private: a.files})
	if err != nil {
		return Sheet{}, err
	}
	return book.Students[0], nil
}

// readSheet reads a spreadsheet's file as text.
func (a *Assignment) readSheet(path string) (*diag.Source, error) {
	var log diag.Log
	source := a.sheets.Source(path, diag.Pos{}, &log)
	if source == nil {
		return nil, log.List()
	}
	return source, nil
}

// absent lists the people on the roster, if there is one, who are not in a class.
func (a *Assignment) absent(class *roster.Class) ([]Person, error) {
	if a.roster == "" {
		return nil, nil
	}
	source, err := a.readSheet(a.roster)
	if err != nil {
		return nil, err
	}
	list, err := roster.ReadList(source)
	if err != nil {
		return nil, err
	}
	rows, err := list.Absent(class.Students)
	var people []Person
	for _, row := range rows {
		people = append(people, Person{ID: row.ID, Name: row.Name})
	}
	return people, err
}

func (a *Assignment) readManualMarks(class *roster.Class) (grade.ManualMarks, error) {
	if a.manualMarks == "" {
		return nil, nil
	}
	source, err := a.readSheet(a.manualMarks)
	if err != nil {
		return nil, err
	}
	return a.inner.ReadManualMarks(source, class)
}

func (a *Assignment) grade(ctx context.Context, class *roster.Class, o grade.Options) (Gradebook, error) {
	manual, err := a.readManualMarks(class)
	if err != nil {
		return Gradebook{}, publicError(ctx, err)
	}
	inner := a.inner.Class(ctx, a.machine, class, o)
	if ctx.Err() != nil {
		return Gradebook{}, ctx.Err() // marks that were cut short would be wrong
	}
	manual.Apply(&inner)
	book := Gradebook{Notes: inner.Notes}
	for _, group := range inner.Identical {
		book.Identical = append(book.Identical, IdenticalAnswers(group))
	}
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
			Counterexample: m.Counterexample, Proved: m.Proved, Length: m.Length, Edits: m.Edits,
			File: m.File, Line: m.Line, Manual: m.Manual, Comment: m.Comment, Flag: m.Flag,
		})
	}
	return sheet
}

// points turns the grader's hundredths into points.
func points(p grade.Points) float64 { return float64(p) / 100 }
