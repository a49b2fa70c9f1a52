package grade

import (
	"context"
	"slices"

	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
)

// CommonMistakes is how many of a problem's mistakes are illustrated. It keeps those of single
// students from burying the common ones.
const CommonMistakes = 6

// A Mistake is the students who went wrong on a problem in the same way: for a language, whose
// answers accept the same words.
type Mistake struct {
	// Students are places in the book, and Example is the mark of the first.
	Students []int
	Example  Mark
}

// Mistakes groups the answers to a problem that were marked and are not right, the largest group first.
func (b Book) Mistakes(problem int) []Mistake {
	var mistakes []Mistake
	places := map[string]int{}
	for i, s := range b.Students {
		m := s.Problems[problem]
		if m.Status == Correct || m.Status == Pending {
			continue
		}
		place, known := places[m.Group]
		if !known {
			place = len(mistakes)
			places[m.Group] = place
			mistakes = append(mistakes, Mistake{Example: m})
		}
		mistakes[place].Students = append(mistakes[place].Students, i)
	}
	slices.SortStableFunc(mistakes, func(x, y Mistake) int { return len(y.Students) - len(x.Students) })
	return mistakes
}

// An Illustration shows the teacher a wrong machine beside its repair.
type Illustration struct {
	Answer Exhibit
	// Mended is what the edits make of the answer. There are none if no repair was found.
	Mended Exhibit
	Edits  []string
}

// An Exhibit is a machine as a diagram, or as text if it has none.
type Exhibit struct {
	Graph *engine.Graph
	Text  string
}

func exhibit(m *kind.Machine) Exhibit {
	if grapher, ok := m.Program().(kind.Grapher); ok {
		if _, isPattern := m.Program().(kind.RegularExpression); !isPattern {
			return Exhibit{Graph: grapher.Graph()}
		}
	}
	return Exhibit{Text: m.Document().Root().Without("name", "description", "layout", "tests").YAML()}
}

func (j *judgement) illustration() *Illustration {
	shown := &Illustration{Answer: exhibit(j.answer.Machine())}
	if j.repair != nil {
		shown.Mended = exhibit(j.repair.Machine)
		for _, edit := range j.repair.Edits {
			shown.Edits = append(shown.Edits, edit.String())
		}
	}
	return shown
}

// illustrate marks the example of each common mistake once more, this time keeping its machine.
// Keeping every machine of a class instead would take far more memory.
func (g *grader) illustrate(ctx context.Context, book *Book, students []roster.Student) {
	type example struct{ student, problem int }
	var examples []example
	for problem := range g.problems {
		mistakes := book.Mistakes(problem)
		for _, mistake := range mistakes[:min(len(mistakes), CommonMistakes)] {
			if m := mistake.Example; m.File != "" && m.machineDependent == "" {
				examples = append(examples, example{mistake.Students[0], problem})
			}
		}
	}
	markOf := func(i int) *Mark { return &book.Students[examples[i].student].Problems[examples[i].problem] }
	pool.Ordered(ctx, len(examples), func(ctx context.Context, i int) (*Illustration, bool) {
		s := newStudentGrader(g, students[examples[i].student], false)
		place := slices.IndexFunc(s.files, func(f roster.File) bool { return f.Name == markOf(i).File })
		if place < 0 {
			return nil, false
		}
		handedIn := s.submit(roster.NewFolder(s.files, s.files[place]), s.files[place])
		handedIn.illustrate = true
		return g.problems[examples[i].problem].markFile(ctx, handedIn).Illustration, false
	}, func(i int, shown *Illustration) bool {
		markOf(i).Illustration = shown
		return true
	})
}
