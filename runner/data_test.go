package runner

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/machines"
	"github.com/machinectl/machinectl/schemas"
)

func passAll(t *testing.T, l document.Loader, ref string) {
	t.Helper()
	summary := harness.Plan{Table: table, Loader: l}.Run(t.Context(), []string{ref}, func(o harness.Outcome) {
		if o.Status == harness.Failed {
			t.Errorf("%s:%d: %s: %s\n%s", o.File, o.Line, o.Name, o.Message, strings.Join(o.Detail, "\n"))
		}
	})
	if summary.Passed == 0 {
		t.Errorf("no test of %s passed", ref)
	}
}

func TestConformance(t *testing.T) {
	folders, _ := filepath.Glob("testdata/conformance/*")
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) { passAll(t, document.Loader{}, folder) })
	}
}

// Every example has tests that pass, and gives no warning.
func TestLibrary(t *testing.T) {
	l := document.Loader{FS: machines.FS()}
	names, _ := fs.Glob(l.FS, "*/*.yaml")
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			if problems := harness.Validate(t.Context(), table, l, []string{name}).Problems; len(problems) > 0 {
				t.Error(problems)
			}
			passAll(t, l, name)
		})
	}
}

func TestEveryKindHasSchemaAndStarter(t *testing.T) {
	var names []string
	for _, k := range table.Kinds() {
		names = append(names, k.Name)
		m, problems := table.Open(t.Context(), document.Loader{FS: machines.FS()}, "starters/"+k.Name+".yaml")
		if m == nil || m.Origin().Kind() != k.Name {
			t.Errorf("%s has no starter of its own kind: %v", k.Name, problems)
		}
	}
	slices.Sort(names)
	if diff := cmp.Diff(schemas.Kinds(), names); diff != "" {
		t.Errorf("the schemas (-) and the table (+) differ:\n%s", diff)
	}
}

// A comment "# error CODE" or "# warning CODE" marks the line of each problem that
// a file must have. The code may be followed by "@COLUMN", and by "quoted text" that
// its message or hint must hold. Where a comment cannot stand on the line itself, it
// goes further down, with a "^" before "error" for each line that it is below.
var mark = regexp.MustCompile(`# (\^*)(error|warning) ([a-z0-9-]+)(?:@(\d+))?(?: "(.*?)"(?: |$))?`)

func TestDiagnostics(t *testing.T) {
	paths, _ := filepath.Glob("testdata/diagnostics/*.yaml")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { checkMarks(t, path) })
	}
}

func checkMarks(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	problems := harness.Validate(t.Context(), table, document.Loader{}, []string{path}).Problems
	for _, d := range problems {
		if d.Hint == "" {
			t.Errorf("no hint: %v", d)
		}
	}
	for i, line := range strings.Split(string(data), "\n") {
		for _, m := range mark.FindAllStringSubmatch(line, -1) {
			found := slices.IndexFunc(problems, func(d diag.Diagnostic) bool {
				return d.Line == i+1-len(m[1]) && string(d.Severity) == m[2] && d.Code == m[3] &&
					(m[4] == "" || m[4] == fmt.Sprint(d.Column)) && strings.Contains(d.Message+"\n"+d.Hint, m[5])
			})
			if found < 0 {
				t.Errorf("%s:%d: not reported: %s", path, i+1, m[0])
			} else {
				problems = slices.Delete(problems, found, found+1)
			}
		}
	}
	if len(problems) > 0 {
		t.Errorf("not expected:\n%v", problems)
	}
}

func TestFrozenFiles(t *testing.T) {
	for _, k := range table.Kinds() {
		if found, _ := filepath.Glob("testdata/frozen/*/" + k.Name + ".yaml"); found == nil {
			t.Errorf("no file of kind %s is frozen", k.Name)
		}
	}
	passAll(t, document.Loader{}, "testdata/frozen")
}
