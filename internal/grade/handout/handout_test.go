package handout_test

import (
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/handout"
	"github.com/machinectl/machinectl/internal/grade/roster"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/kinds/library"
	"github.com/machinectl/machinectl/machines"
)

// secretive has a problem of each type. Each «one|other» is a secret, in two versions.
const secretive = `
# «a comment|another»
kind: assignment
problems:
  - name: machine
    reference: &answer {kind: dfa, start: «p|q», accept: «p|q», rules: {«p|q»: {a: «p|q»}, «r|s»: {b: «r|s»}}}
    tests: [{accept: [a]}, {equivalent: *answer}]
    hidden: [{accept: [«aa|aaa»]}]
    samples: [{text: «one|two», score: 0}]
  - name: program
    prelude: {I: λx. x}
    reference: {kind: lambda, definitions: {K: «λx y. x|λa b. I a», «HELP|AID»: I}, input: «I|K»}
    tests: [{input: K u v, output: u}]
  - name: grammar
    reference: &grammar {kind: grammar, start: «S|T», rules: {«S|T»: [«S S|T T T», a]}, input: «aaa|aaaaa»}
    require: {same-trees: true}
    tests: [{accept: [a]}]
  - {name: trace, answer: trace, reference: *answer, input: aa}
  - {name: steps, answer: steps, reference: *grammar}
  - {name: tree, answer: tree, reference: *grammar}
  - {name: word, answer: word, shortest: true, reference: {kind: regex, pattern: «aab|b»}}
  - {name: value, answer: value, input: x=1, reference: {kind: simple, program: «x + 1|x / 0»}}
  - {name: choice, answer: choice, options: [one, two, three], right: «one|[two, three]»}
  - {name: construction, answer: construction, construction: minimal, reference: *answer}
  - {name: table, answer: table, table: first, reference: *grammar}
  - {name: pumping, answer: pumping, reference: {kind: language, alphabet: [a, b], form: «a^n b^n|w w»}}
  - {name: fooling-set, answer: fooling-set, reference: {kind: language, alphabet: [a, b], form: «a^n b^n|w w»}}
  - {name: manual, answer: manual, reference: *answer}
`

func filesOf(t *testing.T, m *kind.Machine) map[string][]byte {
	t.Helper()
	h, err := handout.Make(m)
	if err != nil {
		t.Fatal(err)
	}
	return h.Files
}

// If the copy is the same whatever the secrets are, it cannot tell anything of them.
func TestNoSecretReachesTheHandout(t *testing.T) {
	secret := regexp.MustCompile(`«([^|]*)\|([^»]*)»`)
	one := filesOf(t, kindtest.Compile(t, secret.ReplaceAllString(secretive, "$1")))
	other := filesOf(t, kindtest.Compile(t, secret.ReplaceAllString(secretive, "$2")))
	if diff := cmp.Diff(one, other); diff != "" {
		t.Error(diff)
	}
	for _, answer := range library.Answers() {
		if one["answers/"+answer+".txt"] == nil && one["answers/"+answer+".yaml"] == nil {
			t.Errorf("there is no blank for %s among %v", answer, slices.Sorted(maps.Keys(one)))
		}
	}
}

func TestTheCopyOpensAndItsBlanksEarnNothing(t *testing.T) {
	course, _ := fs.Glob(machines.FS(), "course/*.yaml")
	starters, _ := fs.Glob(machines.FS(), "starters/answers/*.yaml")
	for _, name := range slices.Concat(course, starters, []string{"homework/homework.yaml"}) {
		teachers := kindtest.Open(t, path.Join("../../../machines", name))
		folder := t.TempDir()
		err := safefile.WriteNew(folder, filesOf(t, teachers))
		if err != nil {
			t.Fatal(err)
		}
		class, err := roster.One(filepath.Join(folder, "answers"))
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range []*kind.Machine{teachers, kindtest.Open(t, filepath.Join(folder, "assignment.yaml"))} {
			a, _ := grade.Of(m)
			sheet := a.Class(t.Context(), m, class, grade.Options{}).Students[0]
			for _, mark := range sheet.Problems {
				if mark.Status != grade.Missing && mark.Status != grade.Pending || mark.File == "" {
					t.Errorf("%s, %s: the blank %q earns %v: %s", name, mark.Problem, mark.File, mark.Score, mark.Message)
				}
			}
		}
		class.Close()
	}
}

func TestNamesOfBlanks(t *testing.T) {
	for patterns, want := range map[string]string{
		`"q1.*"`:             "answers/q1.txt",
		`"*.txt"`:            "answers/answer.txt",
		`"part[12]/q?*"`:     "answers/part1/q1.txt",
		`[q.pdf, q.md]`:      "answers/q.md",
		`[q.jff, ../../q.*]`: "",
	} {
		files := filesOf(t, kindtest.Compile(t, "{kind: assignment, problems: [{name: q, answer: manual, file: "+patterns+"}]}"))
		delete(files, "README.md")
		delete(files, "assignment.yaml")
		if got := strings.Join(slices.Collect(maps.Keys(files)), " "); got != want {
			t.Errorf("the blank for %s is %q, want %q", patterns, got, want)
		}
	}
}
