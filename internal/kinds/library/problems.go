package library

import (
	"io/fs"
	"path"
	"strings"

	"github.com/machinectl/machinectl/machines"
)

// problemStarters has an assignment of one problem for each answer other than a machine.
const problemStarters = "starters/answers"

// Answers lists the values of a problem's key "answer".
func Answers() []string {
	answers := []string{"machine"}
	files, _ := fs.Glob(machines.FS(), problemStarters+"/*.yaml") // the pattern is well formed
	for _, file := range files {
		answers = append(answers, strings.TrimSuffix(path.Base(file), ".yaml"))
	}
	return answers
}

// ProblemStarter returns a commented assignment that asks for one of [Answers].
func ProblemStarter(answer string) ([]byte, error) {
	if answer == "machine" {
		return Starter("assignment")
	}
	return fs.ReadFile(machines.FS(), problemStarters+"/"+answer+".yaml")
}
