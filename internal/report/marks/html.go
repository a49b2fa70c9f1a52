package marks

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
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
	Groups  []*group // the largest first
	Rarer   []*group // those past shownGroups
}

// shownGroups keeps the mistakes of single students from burying the common ones.
const shownGroups = 6

// A group is the students who went wrong in the same way: for a language, whose answers
// accept the same words.
type group struct {
	Example  grade.Mark
	Students []member
}

// A member is a student, by name and by place in the book.
type member struct {
	Index int
	Name  string
}

// Words is the start of the group's language.
func (g *group) Words() string {
	var words []string
	for _, word := range g.Example.Accepts {
		words = append(words, wording.Shorten(engine.ShowWord(word), 24))
	}
	return wording.Printable(strings.Join(words, ", "))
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
			groups[m.Group].Students = append(groups[m.Group].Students, member{student, wording.Printable(who(s))})
		}
		slices.SortStableFunc(v.Groups, func(a, b *group) int { return len(b.Students) - len(a.Students) })
		if len(v.Groups) > shownGroups+1 {
			v.Groups, v.Rarer = v.Groups[:shownGroups], v.Groups[shownGroups:]
		}
		views = append(views, v)
	}
	return views
}

// HTML writes one page, which needs no other file, with the marks and the common mistakes.
func HTML(w io.Writer, book grade.Book) error {
	page := template.Must(template.New("").Funcs(template.FuncMap{
		"who":    func(s grade.Sheet) string { return wording.Printable(who(s)) },
		"cell":   cell,
		"few":    few,
		"plain":  wording.Printable,
		"detail": func(m grade.Mark) string { return strings.Join(details(m), "\n") },
		"count":  wording.Plural[int],
	}).Parse(pageTemplate))
	return page.Execute(w, struct {
		grade.Book
		Summary   string
		Attention []string
		Problems  []problemView
	}{book, summary(book), Attention(book), problemViews(book)})
}
