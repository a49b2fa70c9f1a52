package grade

import (
	"context"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

// exerciseTypes is the one table of what students can be asked to hand in. A new type is a
// file that declares its row, a line here, and its name and keys in the assignment's schema.
var exerciseTypes = []*exerciseType{
	&machineType,
	&traceType,
	&stepsType,
	&treeType,
	&wordType,
	&valueType,
	&choiceType,
	&constructionType,
	&tableType,
	&pumpingType,
	&foolingSetType,
	&manualType,
}

// An exerciseType is one value of a problem's key "answer".
type exerciseType struct {
	name string
	// asks completes "this problem asks for", as in "a trace".
	asks string
	// keys are the type's own keys that students may see, and secretKeys those that they may
	// not. A problem that has a key of some other type is refused.
	keys, secretKeys []string
	// credits are the values of "credit" that it knows, besides all-or-nothing.
	credits []credit
	// needsReference refuses a problem that has none, so that the exercise can rely on one.
	needsReference bool
	// noReference is set if the type has no use for one, so that its lack skips no check.
	noReference bool
	// unread is set if any file will do and none is opened, so that a submission has no text.
	unread bool
	// read reads the type's own keys, and reports their faults to c. The keys that all problems
	// share are in p already. Once c has failed the result is not used.
	read func(c *kind.Checker, p *problem, def *node.Node) exercise
}

// An exercise is a problem as its type understands it. It is safe to share, since a class is
// marked on all cores.
type exercise interface {
	// checkReference says why the problem cannot be answered as it is set, or returns nil. It
	// is for the teacher, so it may tell secrets.
	checkReference(ctx context.Context) error
	// mark marks one file. A mark is made by the problem's right, wrong, pending or zero.
	mark(ctx context.Context, s *submission) Mark
	// form is the blank file that students are given.
	form() Form
}

// A Form is a blank file for an answer. It tells no secret.
type Form struct {
	// Extension ends the file's name where the problem leaves that open, as ".txt" does.
	Extension string
	// Text explains how the answer is written, in comments. Handed in as it is, it earns nothing.
	Text string
}

// isBlank reports whether a file is the form with nothing added. Only the first line must be
// the same, since the students' copy of a problem may word the rest otherwise.
func (f Form) isBlank(text string) bool {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	given := strings.Split(strings.TrimSpace(f.Text), "\n")
	isWritten := func(line string) bool { return !strings.HasPrefix(line, "#") }
	return len(lines) == len(given) && lines[0] == given[0] && !slices.ContainsFunc(lines, isWritten)
}

// textForm is the form of an answer in plain text, with a comment for each line.
func textForm(lines ...string) Form {
	form := Form{Extension: ".txt"}
	for _, line := range lines {
		form.Text += "# " + line + "\n"
	}
	return form
}

// The keys that every problem may have. Students may see the first list and not the second.
var (
	sharedKeys       = []string{"name", "description", "points", "file", "answer", "credit", "hints", "with", "limits"}
	sharedSecretKeys = []string{"reference", "samples"}
)

// typeNamed finds a row by a name that the schema has checked.
func typeNamed(name string) *exerciseType {
	for _, t := range exerciseTypes {
		if t.name == name {
			return t
		}
	}
	panic("the table has no row for the answer " + name)
}

// shows reports whether students may see a key.
func (t *exerciseType) shows(key string) bool {
	return slices.Contains(sharedKeys, key) || slices.Contains(t.keys, key)
}

// has reports whether a problem of this type may have a key.
func (t *exerciseType) has(key string) bool {
	return t.shows(key) || slices.Contains(sharedSecretKeys, key) || slices.Contains(t.secretKeys, key)
}

// typesWith names the types that have a key.
func typesWith(key string) []string {
	var names []string
	for _, t := range exerciseTypes {
		if t.has(key) {
			names = append(names, t.name)
		}
	}
	return names
}
