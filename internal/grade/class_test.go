package grade_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"

	"github.com/machinectl/machinectl/internal/load/document"
)

func gradeClass(t *testing.T, m *kind.Machine, files map[string]string) grade.Book {
	folder := t.TempDir()
	for name, text := range files {
		if err := safefile.Write(filepath.Join(folder, name), []byte(text)); err != nil {
			t.Fatal(err)
		}
	}
	a, err := grade.Of(m)
	if err != nil {
		t.Fatal(err)
	}
	class, err := roster.Open(folder, a.Wants)
	if err != nil {
		t.Fatal(err)
	}
	return a.Class(t.Context(), m, class, grade.Options{})
}

func statuses(book grade.Book) string {
	var all []string
	for _, s := range book.Students {
		all = append(all, string(s.Problems[0].Status))
	}
	return strings.Join(all, " ")
}

func TestIdenticalAnswersAreGradedOnce(t *testing.T) {
	const (
		caller = "{kind: dtm, start: s, accept: t, calls: {s: {machine: part.yaml, then: t}}, rules: []}"
		right  = "{kind: dtm, start: s, accept: t, rules: [{from: s, read: a, to: t}]}"
	)
	m := kindtest.Compile(t, "{kind: assignment, problems: [{name: q, tests: [{accept: a}]}]}")
	book := gradeClass(t, m, map[string]string{
		"1/q.yaml": caller, "1/part.yaml": right,
		"2/q.yaml": caller, "2/part.yaml": strings.Replace(right, "read: a", "read: b", 1),
		"3/q.yaml": caller, "3/part.yaml": right,
		"4/q.yaml": caller,
		"5/q.yaml": right, "6/q.yaml": right,
	})
	if got := statuses(book); got != "correct wrong correct invalid correct correct" || book.Graded != 4 {
		t.Errorf("got %s, with %d graded", got, book.Graded)
	}
}

// faulty is a program with a bug.
type faulty struct{ kind.Program }

func (f faulty) Run(b *engine.Budget, input string, o engine.Options) (engine.Result, error) {
	if result, err := f.Program.Run(b, input, o); result.Verdict == engine.Accept {
		return result, err
	}
	panic("a planted bug")
}

// faultyTable has the kind regex panic instead of rejecting.
func faultyTable() *kind.Table {
	regex, _ := kindtest.Table().Kind("regex")
	compile := regex.Compile
	regex.Compile = func(c *kind.Checker, def *node.Node) kind.Program { return faulty{compile(c, def)} }
	return kind.NewTable([]kind.Kind{regex, grade.Kind})
}

func compileFaulty(t *testing.T, text string) *kind.Machine {
	m, problems := faultyTable().CompileOne(t.Context(), document.Loader{}.Parse(t.Context(), "f.yaml", []byte(text)))
	if m == nil {
		t.Fatal(problems)
	}
	return m
}

func TestABugEndsOnlyItsOwnRun(t *testing.T) {
	m := compileFaulty(t, "{kind: assignment, problems: [{name: q, tests: [{accept: a}]}]}")
	book := gradeClass(t, m, map[string]string{"1/q.yaml": "{kind: regex, pattern: b}", "2/q.yaml": "{kind: regex, pattern: a}"})
	if mark := book.Students[0].Problems[0]; statuses(book) != "error correct" || mark.Flag == "" || !strings.Contains(mark.Message, "internal error") {
		t.Errorf("got %s: %+v", statuses(book), mark)
	}

	cases := harness.Cases(compileFaulty(t, "{kind: regex, pattern: a, tests: [{accept: [b, a]}]}"))
	first, second := cases[0].Run(t.Context()), cases[1].Run(t.Context())
	if first.Message != "internal error: a planted bug" || second.Status != harness.Passed {
		t.Errorf("got %+v and %+v", first, second)
	}
}

func TestAStatementHasNoSecretKey(t *testing.T) {
	m := kindtest.Compile(t, `{kind: assignment, problems: [
		{name: q, reference: {kind: regex, pattern: a}, tests: [{accept: a}], hidden: [{reject: b}]}]}`)
	a, err := grade.Of(m)
	if err != nil {
		t.Fatal(err)
	}
	var keys []string
	for key := range a.Statements()[0].Keys.Pairs() {
		keys = append(keys, key.Value)
	}
	if got := strings.Join(keys, " "); got != "name tests" {
		t.Errorf("students are shown %s", got)
	}
}
