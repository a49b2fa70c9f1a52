// Package handout writes the students' copy of an assignment. It sees the problems only as
// [grade.Statement], which has no secrets, and takes out what would lead to one.
package handout

import (
	"cmp"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/kind"
)

// The parts of a handout. Answers have a folder, so that no other file is taken for one.
const (
	sheetFile      = "README.md"
	assignmentFile = "assignment.yaml"
	answersFolder  = "answers"
)

// A Handout is the students' copy of an assignment.
type Handout struct {
	// Files are by their paths, with / between the parts.
	Files map[string][]byte
	// Notes tell the teacher what students will lack.
	Notes []string
}

// Make writes the copy of a machine, which must be an assignment.
func Make(m *kind.Machine) (*Handout, error) {
	assignment, err := grade.Of(m)
	if err != nil {
		return nil, err
	}
	h := &Handout{Files: map[string][]byte{}}
	root := m.Document().Root()
	sheet := newSheet(m.Name(), root.Get("description").Text())
	problems := node.NewList()
	for _, s := range assignment.Statements() {
		keys := h.studentKeys(s)
		problems.Append(keys)
		sheet.add(s, h.addBlank(s), keys.Get("tests") != nil)
		if s.Description == "" {
			h.note(s, "has no description, so the handout does not say what is asked")
		}
	}
	copied := node.NewMap().PutText("kind", "assignment").PutText("name", m.Name()).Put("limits", root.Get("limits")).Put("problems", problems)
	h.Files[assignmentFile] = []byte("# The shown tests alone. Check your answers with:   " + checkCommand + "\n" + copied.YAML())
	h.Files[sheetFile] = []byte(sheet.String())
	return h, nil
}

const checkCommand = "machinectl grade " + assignmentFile + " --one " + answersFolder

func (h *Handout) note(s grade.Statement, text string) {
	h.Notes = append(h.Notes, wording.Quote(s.Name)+" "+text)
}

// studentKeys is a problem that can be marked without its reference: by its shown tests, or
// else not at all.
func (h *Handout) studentKeys(s grade.Statement) *node.Node {
	keys := node.NewMap()
	copyKeys := func(names ...string) {
		for _, name := range names {
			keys.Put(name, s.Keys.Get(name))
		}
	}
	copyKeys("name", "points", "file")
	tests := node.NewList()
	for _, test := range s.Keys.Get("tests").Items() {
		if test.Get("equivalent") != nil {
			h.note(s, "has a test of equivalence, which is left out: it names a right answer")
			continue
		}
		if s.Input != nil && takesDefaultInput(test) {
			test = test.With(node.NewMap().Put("input", s.Input))
		}
		tests.Append(test)
	}
	if tests.Len() == 0 {
		return keys.PutText("answer", "manual")
	}
	copyKeys("with", "limits", "prelude")
	require := s.Keys.Get("require")
	if require != nil {
		require = require.Without("same-trees") // which compares with the reference
	}
	if require.Len() > 0 {
		keys.Put("require", require)
	}
	return keys.PutText("credit", "tests").Put("tests", tests)
}

func takesDefaultInput(test *node.Node) bool {
	return !slices.ContainsFunc([]string{"input", "accept", "reject", "eval", "conf"}, func(key string) bool { return test.Get(key) != nil })
}

// addBlank adds the blank file of a problem, and gives its path. That is "" if the problem
// asks for a file that is not text, as q1.jff or q1.pdf is not.
func (h *Handout) addBlank(s grade.Statement) string {
	name, isText := AnswerName(s)
	if !isText {
		return ""
	}
	blank := path.Join(answersFolder, name)
	// Several problems may be marked on one file.
	if !strings.Contains(string(h.Files[blank]), s.Form.Text) {
		h.Files[blank] = append(h.Files[blank], s.Form.Text...)
	}
	return blank
}

// AnswerName makes up a name under which an answer to a problem is marked, or gives "". It
// prefers that of a text file, and says whether it is one.
func AnswerName(s grade.Statement) (name string, isText bool) {
	textExtensions := []string{s.Form.Extension, "", ".txt", ".md", ".yaml", ".yml"}
	for _, pattern := range s.Files {
		candidate := nameFor(pattern, s.Form.Extension)
		matches, _ := path.Match(pattern, candidate) // the assignment has checked it
		if !matches || !filepath.IsLocal(candidate) {
			continue
		}
		if slices.Contains(textExtensions, strings.ToLower(path.Ext(candidate))) {
			return candidate, true
		}
		name = cmp.Or(name, candidate)
	}
	return name, false
}

var wildcard = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\.|\[[^\]]+\]|[*?]`) })

// nameFor makes up a name that a pattern is likely to match.
func nameFor(pattern, extension string) string {
	if stem, isOpen := strings.CutSuffix(pattern, "*"); isOpen {
		pattern = strings.TrimSuffix(stem, ".") + extension
	}
	name := wildcard().ReplaceAllStringFunc(pattern, func(mark string) string {
		switch mark[0] {
		case '*':
			return ""
		case '?':
			return "1"
		}
		return string([]rune(mark)[1]) // what is escaped, or the first of a class
	})
	if strings.HasPrefix(path.Base(name), ".") { // a hidden file would not be graded
		name = path.Join(path.Dir(name), "answer"+path.Base(name))
	}
	return name
}
