package handout

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
)

// A sheet is the problems' text, in Markdown.
type sheet struct{ strings.Builder }

func newSheet(name, description string) *sheet {
	s := new(sheet)
	s.paragraph("# " + escaped(name))
	s.verbatim(description)
	s.paragraph(fmt.Sprintf("Write your answers in the folder `%s`. `%s` runs the shown tests; marking uses more.", answersFolder, checkCommand))
	return s
}

func (s *sheet) paragraph(text string) {
	if s.Len() > 0 {
		s.WriteString("\n")
	}
	s.WriteString(text + "\n")
}

// verbatim sets a teacher's text as it is. Markdown would take the stars of a*b* for emphasis,
// and <expr> for a tag.
func (s *sheet) verbatim(text string) {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		lines = append(lines, wording.Printable(strings.TrimSuffix(strings.ReplaceAll(line, "\t", "    "), "\n")))
	}
	if lines == nil {
		return
	}
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	s.paragraph(fence + "text\n" + strings.Join(lines, "\n") + "\n" + fence)
}

// escaped is a name as Markdown text on one line.
func escaped(name string) string {
	var text strings.Builder
	for _, r := range wording.Printable(name) {
		if strings.ContainsRune("\\`*_[]<>&#|~$", r) {
			text.WriteByte('\\')
		}
		text.WriteRune(r)
	}
	return text.String()
}

// add sets out a problem. The blank is the path of its file, or "" if it has none.
func (s *sheet) add(problem grade.Statement, blank string, tested bool) {
	unit := "points"
	if problem.Points.String() == "1" {
		unit = "point"
	}
	s.paragraph(fmt.Sprintf("## %s (%v %s)", escaped(problem.Name), problem.Points, unit))
	s.verbatim(problem.Description)
	// The other keys are conditions of the problem, such as its input and its requirements.
	conditions := problem.Keys.Without("name", "description", "points", "file", "tests", "credit", "hints", "limits", "compare", "max-length")
	if conditions.Len() > 0 {
		s.verbatim(conditions.YAML())
	}
	if blank == "" {
		s.paragraph("Hand in a file named " + escaped(wording.OneOf(problem.Files)) + ".")
	} else {
		s.paragraph("Answer in " + escaped(blank) + ", which explains its form.")
	}
	if tested {
		s.paragraph("Its shown tests are in " + assignmentFile + ".")
	} else {
		s.paragraph("It has no shown tests, so the command above does not check it, and calls it pending.")
	}
}
