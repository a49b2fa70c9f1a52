package grade

import (
	"context"
	"path/filepath"
	"sync/atomic"

	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// Options adjust the grading of a class.
type Options struct {
	// Private lists the files of the assignment itself. They are not a student's where the
	// whole assignment lies in that student's folder.
	Private []string
	// Progress, if set, is told after each student how far the class is.
	Progress func(done, total int)
	// Advise adds notes for the teacher on problems whose marks may mislead.
	Advise bool
	// Illustrate gives the example of each common mistake its [Illustration].
	Illustrate bool
}

// A grader marks one class.
type grader struct {
	*Assignment
	table   *kind.Table
	loader  document.Loader
	path    string // of the assignment
	private map[string]bool
	marks   markCache
}

// Class marks every student on all cores. The machine is the assignment.
func (a *Assignment) Class(ctx context.Context, m *kind.Machine, class *roster.Class, o Options) Book {
	g := &grader{Assignment: a, table: m.Table(), path: absolute(m.Origin().Path()), private: map[string]bool{}}
	g.loader = answerLoader(m.Origin().Loader())
	for _, name := range o.Private {
		g.private[absolute(name)] = true
	}
	book := Book{Assignment: m.Name(), Students: []Sheet{}, Notes: []string{}}
	for _, stray := range class.Strays {
		book.Notes = append(book.Notes, stray+" is in no student's folder, and was not graded")
	}
	attempts := make([]atomic.Int32, len(class.Students))
	pool.Ordered(ctx, len(class.Students), func(ctx context.Context, i int) (Sheet, bool) {
		// A student whose run met the memory limit is graded again, with no other running.
		alone := attempts[i].Add(1) > 1
		s := newStudentGrader(g, class.Students[i], alone)
		sheet := s.sheet(ctx)
		return sheet, s.needsRerun
	}, func(i int, sheet Sheet) bool {
		book.Students = append(book.Students, sheet)
		if o.Progress != nil {
			o.Progress(i+1, len(class.Students))
		}
		return true
	})
	book.Graded = int(g.marks.graded.Load())
	book.Identical = identicalAnswers(a.problems, book.Students)
	if o.Illustrate && ctx.Err() == nil {
		g.illustrate(ctx, &book, class.Students)
	}
	if o.Advise {
		for _, p := range a.problems {
			book.Notes = append(book.Notes, p.warnings(ctx)...)
		}
	}
	return book
}

func absolute(name string) string {
	if whole, err := filepath.Abs(name); err == nil {
		return whole
	}
	return name
}
