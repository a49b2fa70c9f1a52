// The calls of a practice page, whose document is an assignment.

package studio

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/handout"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
)

type practiceSheet struct {
	Name        string            `json:"name"`
	Description string            `json:"description"`
	Problems    []practiceProblem `json:"problems"`
	// Missing are the files that the page must fetch first.
	Missing []string `json:"missing,omitempty"`
}

// A practiceProblem is made from a [grade.Statement], so it has no secret.
type practiceProblem struct {
	Name        string       `json:"name"`
	Description string       `json:"description"`
	Points      grade.Points `json:"points"`
	File        string       `json:"file"`
	Starter     string       `json:"starter"`
	Machine     bool         `json:"machine"`
}

func practice(ctx context.Context, s *Studio, p Source) (*practiceSheet, error) {
	l := s.loader(p)
	named := watchReads(&l)
	m, err := s.compile(ctx, l, p)
	if err != nil {
		var missing []string
		for _, name := range named() {
			_, statErr := l.Stat(name)
			if errors.Is(statErr, fs.ErrNotExist) && !s.readsDisk(p) && fs.ValidPath(name) {
				missing = append(missing, name)
			}
		}
		if missing == nil {
			return nil, err
		}
		return &practiceSheet{Problems: []practiceProblem{}, Missing: missing}, nil
	}
	a, err := newAssignment(m)
	if err != nil {
		return nil, err
	}
	description := m.Document().Root().Get("description").Text()
	return &practiceSheet{Name: m.Name(), Description: description, Problems: a.problems}, nil
}

type assignment struct {
	machine  *kind.Machine
	marker   *grade.Assignment
	problems []practiceProblem
}

func (s *Studio) assignment(ctx context.Context, p Source) (*assignment, error) {
	m, err := s.machine(ctx, p)
	if err != nil {
		return nil, err
	}
	return newAssignment(m)
}

func newAssignment(m *kind.Machine) (*assignment, error) {
	marker, err := grade.Of(m)
	if err != nil {
		return nil, err
	}
	a := &assignment{machine: m, marker: marker, problems: []practiceProblem{}}
	for _, s := range marker.Statements() {
		p := practiceProblem{Name: s.Name, Description: s.Description, Points: s.Points, Starter: s.Form.Text}
		p.File, _ = handout.AnswerName(s) // a file is read by its content, whatever its extension
		p.Machine = s.Answer == "machine"
		kinds := s.Keys.Get("require").Get("kind").Items()
		if p.Machine && len(kinds) > 0 {
			p.Starter = "kind: " + kinds[0].Value + "\n" // which is enough to draw on
		}
		a.problems = append(a.problems, p)
	}
	return a, nil
}

// find gives the index of a problem that can be answered in the page.
func (a *assignment) find(name string) (int, error) {
	i := slices.IndexFunc(a.problems, func(p practiceProblem) bool { return p.Name == name })
	switch {
	case i < 0:
		return 0, &errs.Refusal{Message: "the assignment has no problem " + wording.Quote(name)}
	case a.problems[i].File == "":
		return 0, &errs.Refusal{
			Message: "no name can be made for the answer to " + wording.Quote(name),
			Hint:    `give the problem a plain "file", such as q1.yaml`,
		}
	}
	return i, nil
}

type answer struct {
	Problem string `json:"problem"`
	Text    string `json:"text"`
}

type markParams struct {
	Source
	Answer answer `json:"answer"`
}

// mark hands an answer to the grader as a class of one, so that the mark is that of "grade".
func mark(ctx context.Context, s *Studio, p markParams) (*grade.Mark, error) {
	a, err := s.assignment(ctx, p.Source)
	if err != nil {
		return nil, err
	}
	i, err := a.find(p.Answer.Problem)
	if err != nil {
		return nil, err
	}
	book := a.marker.Class(ctx, a.machine, roster.OneText(a.problems[i].File, p.Answer.Text), grade.Options{})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &book.Students[0].Problems[i], nil
}

type packParams struct {
	Source
	Student string   `json:"student"`
	Answers []answer `json:"answers"`
}

// pack makes one student's zip, which "grade" knows by its name. It leaves out the problems that
// were not begun.
func pack(ctx context.Context, s *Studio, p packParams) (*download, error) {
	a, err := s.assignment(ctx, p.Source)
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	for _, given := range p.Answers {
		i, err := a.find(given.Problem)
		if err != nil {
			return nil, err
		}
		problem := a.problems[i]
		if strings.TrimSpace(given.Text) == "" || given.Text == problem.Starter {
			continue
		}
		earlier, taken := files[problem.File]
		if taken && earlier != given.Text {
			return nil, &errs.Refusal{
				Message: wording.Quote(problem.Name) + " is marked on " + problem.File + ", as an earlier problem is",
				Hint:    "give both the same answer",
			}
		}
		files[problem.File] = given.Text
	}
	data, err := zipOf(files)
	return &download{Name: zipName(p.Student), Data: data}, err
}

// zipName keeps of a student's name what every file system takes.
func zipName(student string) string {
	words := strings.FieldsFunc(student, func(r rune) bool {
		return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
	})
	if len(words) == 0 {
		return "answers.zip"
	}
	return strings.Join(words, "-") + ".zip"
}

func zipOf(files map[string]string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return nil, err
		}
		_, err = io.WriteString(w, files[name])
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}
