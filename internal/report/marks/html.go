package marks

import (
	_ "embed"
	"html/template"
	"io"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/draw"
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
	Groups  []group // the largest first
	Rarer   []group // those past the common ones
}

// A group is the students who went wrong in the same way.
type group struct {
	Example  grade.Mark
	Students []member
}

// A member is a student, by name and by place in the book.
type member struct {
	Index int
	Name  string
}

func memberAt(book grade.Book, i int) member {
	return member{i, wording.Printable(who(book.Students[i]))}
}

// Words is the start of the group's language.
func (g group) Words() string {
	var words []string
	for _, word := range g.Example.Accepts {
		words = append(words, wording.Shorten(engine.ShowWord(word), 24))
	}
	return wording.Printable(strings.Join(words, ", "))
}

// A figure is a machine as a diagram, or else as text.
type figure struct {
	Caption string
	Diagram template.HTML
	Text    string
}

// Figures show the example's machine and, if it was repaired, the result. What differs is marked.
func (g group) Figures() []figure {
	shown := g.Example.Illustration
	if shown == nil {
		return nil
	}
	caption := "the answer of " + g.Students[0].Name
	if shown.Edits == nil {
		return newFigure(caption, shown.Answer, shown.Answer)
	}
	return append(newFigure(caption, shown.Answer, shown.Mended), newFigure("repaired", shown.Mended, shown.Answer)...)
}

// newFigure gives none for a machine that is too large to take in.
func newFigure(caption string, machine, other grade.Exhibit) []figure {
	const longestText = 2000
	if machine.Graph == nil {
		var lines []string
		for line := range strings.Lines(wording.Shorten(machine.Text, longestText)) {
			lines = append(lines, wording.Printable(strings.TrimSuffix(line, "\n")))
		}
		return []figure{{Caption: caption, Text: strings.Join(lines, "\n")}}
	}
	diagram := draw.StateDiagram(machine.Graph)
	if diagram == nil {
		return nil
	}
	if compared := draw.StateDiagram(other.Graph); compared != nil {
		diagram.MarkDifferences(compared)
	}
	svg := diagram.InlineSVG(engine.Unlimited(), caption)
	if svg == "" {
		return nil
	}
	return []figure{{Caption: caption, Diagram: template.HTML(svg)}} // which has escaped the student's text
}

func problemViews(book grade.Book) []problemView {
	var views []problemView
	for i, first := range book.Students[0].Problems {
		v := problemView{Name: first.Problem, Max: first.Max}
		for _, s := range book.Students {
			if s.Problems[i].Status == grade.Correct {
				v.Correct++
			}
		}
		for _, mistake := range book.Mistakes(i) {
			g := group{Example: mistake.Example}
			for _, student := range mistake.Students {
				g.Students = append(g.Students, memberAt(book, student))
			}
			v.Groups = append(v.Groups, g)
		}
		if len(v.Groups) > grade.CommonMistakes+1 {
			v.Groups, v.Rarer = v.Groups[:grade.CommonMistakes], v.Groups[grade.CommonMistakes:]
		}
		views = append(views, v)
	}
	return views
}

// An identicalView is a set of identical answers, with links to its students.
type identicalView struct {
	Problem, DownTo string
	Students        []member
}

func identicalViews(book grade.Book) []identicalView {
	places := map[string]int{}
	for i, s := range book.Students {
		places[s.ID] = i
	}
	var views []identicalView
	for _, set := range book.Identical {
		v := identicalView{Problem: set.Problem, DownTo: set.DownTo}
		for _, id := range set.Students {
			v.Students = append(v.Students, memberAt(book, places[id]))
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
		Spreads   []spread
		Sets      []identicalView
	}{book, summary(book), Attention(book), problemViews(book), spreads(book), identicalViews(book)})
}
