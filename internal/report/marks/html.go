package marks

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
)

//go:embed report.html
var pageTemplate string

// A problemView is how the class did on one problem.
type problemView struct {
	Name    string
	Max     grade.Points
	Correct int
	Groups  []*group
}

// A group is the students who went wrong in the same way: for a language, whose answers
// accept the same words.
type group struct {
	Example  grade.Mark
	Students []int // indexes into the book
}

func problemViews(book grade.Book) []problemView {
	var views []problemView
	for i, first := range book.Students[0].Problems {
		v := problemView{Name: first.Problem, Max: first.Max}
		groups := map[string]*group{}
		for student, s := range book.Students {
			m := s.Problems[i]
			if m.Status == grade.Correct {
				v.Correct++
				continue
			}
			if groups[m.Group] == nil {
				groups[m.Group] = &group{Example: m}
				v.Groups = append(v.Groups, groups[m.Group])
			}
			groups[m.Group].Students = append(groups[m.Group].Students, student)
		}
		slices.SortStableFunc(v.Groups, func(a, b *group) int { return len(b.Students) - len(a.Students) })
		views = append(views, v)
	}
	return views
}

// HTML writes one page, which needs no other file, with the marks and the common mistakes.
func HTML(w io.Writer, book grade.Book) error {
	page := template.Must(template.New("").Funcs(template.FuncMap{
		"who":     func(s grade.Sheet) string { return engine.Printable(who(s)) },
		"cell":    cell,
		"few":     few,
		"reasons": func(m grade.Mark) string { return strings.Join(reasons(m), "\n") },
		"count":   engine.Plural[int],
	}).Parse(pageTemplate))
	return page.Execute(w, struct {
		grade.Book
		Summary   string
		Attention []string
		Problems  []problemView
	}{book, summary(book), Attention(book), problemViews(book)})
}
