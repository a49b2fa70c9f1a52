package workload

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Equiv lists the workloads that compare context-free languages.
func Equiv() []Workload {
	const (
		ambiguous = "{kind: grammar, rules: {S: i c S | i c S e S | w c S | ( L ) | s, L: S L | ε}}"
		matched   = "{kind: grammar, rules: {S: M | U, M: i c M e M | w c M | ( L ) | s, U: i c S | i c M e U | w c U, L: L S | ε}}"
	)
	return []Workload{{
		Name:  "equiv-student",
		Title: "two equal student-size grammars with no proof, so that every search runs to its end",
		Goal:  0.3,
		Prepare: func(dir string, _ int) (Job, error) {
			return compareTexts(dir, ambiguous, matched, "agree")
		},
	}, {
		Name:    "equiv-large",
		Title:   "a rule missing below a recursion, in a Pascal-like grammar of 215 rules",
		Goal:    1,
		Prepare: prepareLargeMutant,
	}}
}

func compareTexts(dir, a, b, want string) (Job, error) {
	job := Job{Ours: Command{Args: []string{"equiv", "a.yaml", "b.yaml"}, Answer: Find(`^(\w+)`)}, Want: want}
	return job, write(dir, map[string]string{"a.yaml": a, "b.yaml": b})
}

// prepareLargeMutant allows no more than two arguments in a call.
func prepareLargeMutant(dir string, _ int) (Job, error) {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/machinectl/machinectl/internal/equiv").Output()
	if err != nil {
		return Job{}, fmt.Errorf("finding the large grammar: %w", err)
	}
	original, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "testdata", "large", "language.yaml"))
	if err != nil {
		return Job{}, err
	}
	mutant := strings.Replace(string(original), "Arguments , Argument", "Argument , Argument", 1)
	return compareTexts(dir, string(original), mutant, "different")
}
