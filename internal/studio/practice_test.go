package studio

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/grade"
	"github.com/machinectl/machinectl/internal/grade/roster"
)

const week1 = `kind: assignment
problems:
  - {name: ends, points: 2, reference: key/ends.yaml, require: {kind: dfa}}
  - {name: quiet, file: q2.jff, hints: none, reference: {kind: regex, pattern: aaab}}
  - {name: skipped, reference: {kind: regex, pattern: b}}
`

// These have the fields of the protocol that the tests look at.
type (
	shownSheet struct {
		Problems []struct{ File, Starter string }
		Missing  []string
	}
	shownMark struct {
		Score          float64
		Status         string
		Counterexample *string
	}
)

func TestPractice(t *testing.T) {
	source := yaml(week1)
	same(t, call[shownSheet](t, playground, "practice", source).Missing, []string{"key/ends.yaml"})
	source.Files = map[string][]byte{"key/ends.yaml": []byte("kind: regex\npattern: (a|b)*a")}
	problems := call[shownSheet](t, playground, "practice", source).Problems
	same(t, problems[0].File, "ends.yaml")
	same(t, problems[0].Starter, "kind: dfa\n")
	same(t, problems[1].File, "q2.jff")

	markOf := func(problem, text string) shownMark {
		return call[shownMark](t, playground, "mark", markParams{source, answer{problem, text}})
	}
	same(t, markOf("ends", endsInA), shownMark{Score: 2, Status: "correct"})
	same(t, markOf("ends", strings.Replace(endsInA, "accept: q", "accept: [p, q]", 1)), shownMark{Status: "wrong", Counterexample: new("")})
	same(t, markOf("quiet", "kind: regex\npattern: ab"), shownMark{Status: "wrong"})
	// An answer cannot reach the assignment's files.
	same(t, markOf("ends", "kind: suite\nmachine: key/ends.yaml").Status, "invalid")

	answers := []answer{{"ends", endsInA}, {"quiet", "kind: regex\npattern: aaab"}, {"skipped", problems[2].Starter}}
	zipped := call[download](t, playground, "pack", packParams{source, "../Zoë Ng", answers})
	same(t, zipped.Name, "Zoë-Ng.zip")
	path := filepath.Join(t.TempDir(), zipped.Name)
	same(t, os.WriteFile(path, zipped.Data, 0o666), nil)
	class, err := roster.One(path)
	if err != nil {
		t.Fatal(err)
	}
	defer class.Close()
	a, err := playground.assignment(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	var statuses []grade.Status
	for _, m := range a.marker.Class(t.Context(), a.machine, class, grade.Options{}).Students[0].Problems {
		statuses = append(statuses, m.Status)
	}
	same(t, statuses, []grade.Status{grade.Correct, grade.Correct, grade.Missing})
}
