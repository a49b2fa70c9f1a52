package editing

import (
	"io/fs"
	"testing"

	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/machines"
)

func TestStartersPassTheirTestsUnderNewNames(t *testing.T) {
	for _, name := range []string{"dfa", "nfa", "mealy", "moore", "dpda", "npda", "dtm", "ntm"} {
		data, _ := fs.ReadFile(machines.FS(), "starters/"+name+".yaml")
		d := open(t, string(data))
		var changes []Change
		states := d.Check(t.Context()).Machine.Program().(kind.Grapher).Graph().States
		for i, state := range states {
			to := []string{"s10", "s9", "Z", "b"}[i%4] + state.Name
			changes = append(changes, Change{Op: "renameState", Name: state.Name, To: to})
		}
		text, err := d.Change(t.Context(), changes)
		if err != nil {
			t.Fatal(name, err)
		}
		d = open(t, text)
		checked := d.Check(t.Context())
		if problems := append(checked.Diagnostics, d.FailedTests(t.Context(), checked.Machines)...); len(problems) > 0 {
			t.Errorf("%s: %+v\n%s", name, problems, text)
		}
	}
}
