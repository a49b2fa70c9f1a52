package grade_test

import (
	"io/fs"
	"regexp"
	"testing"

	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/machines"
)

func TestTheStarterPassesWithItsCommentedKeysSwitchedOn(t *testing.T) {
	starter, err := fs.ReadFile(machines.FS(), "starters/assignment.yaml")
	if err != nil {
		t.Fatal(err)
	}
	commented := regexp.MustCompile(`(?m)^( +)# ([a-z-]+: )`)
	if !commented.Match(starter) {
		t.Fatal("the starter has no commented key")
	}
	m := kindtest.Compile(t, commented.ReplaceAllString(string(starter), "$1$2"))
	for _, c := range harness.Cases(m) {
		if o := c.Run(t.Context()); o.Status != harness.Passed {
			t.Errorf("%s: %s", o.Name, o.Message)
		}
	}
}
