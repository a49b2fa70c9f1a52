package studio

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/machinectl/machinectl/internal/grade"
)

// A folder is one in which a file is edited.
type folder struct {
	*Studio
	t *testing.T
}

func edit(t *testing.T, name string) folder {
	return folder{&Studio{Table: grade.Table, File: NewFile(filepath.Join(t.TempDir(), name))}, t}
}

func (f folder) write(name, text string) {
	same(f.t, os.WriteFile(filepath.Join(f.File.folder, name), []byte(text), 0o666), nil)
}

// holds checks every file of the folder.
func (f folder) holds(want map[string]string) {
	f.t.Helper()
	got := map[string]string{}
	entries, _ := os.ReadDir(f.File.folder)
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(f.File.folder, e.Name()))
		got[e.Name()] = string(data)
	}
	same(f.t, got, want)
}

// A shownFile is a stored one as the page gets it.
type shownFile struct{ Name, Text, Version string }

func (f folder) load() shownFile { return call[shownFile](f.t, f.Studio, "load", struct{}{}) }

func (f folder) save(text, version string) saved {
	return call[saved](f.t, f.Studio, "save", saveParams{text, version})
}

func TestSaveNeverOverwritesAChange(t *testing.T) {
	f := edit(t, "m.yaml")
	first := f.load()
	f.holds(map[string]string{})
	second := f.save("# one\n", first.Version)
	same(t, second, saved{Version: f.load().Version})

	f.write("m.yaml", "# two\r\n")
	same(t, f.save("# mine\n", second.Version).Conflict, true)
	f.holds(map[string]string{"m.yaml": "# two\r\n"})

	theirs := f.load()
	same(t, theirs.Text, "# two\n")
	last := f.save("# both\n", theirs.Version)
	f.holds(map[string]string{"m.yaml": "# both\r\n"})

	same(t, os.Chmod(f.File.path(), 0o444), nil)
	_, failure := try[saved](t, f.Studio, "save", saveParams{"# no\n", last.Version})
	if failure == nil || !strings.Contains(failure.Error, "read-only") {
		t.Errorf("got %+v", failure)
	}
}

func TestAnotherToolsFileIsSavedUnderANewName(t *testing.T) {
	jflap := string(call[download](t, playground, "export", exportParams{Source: yaml(endsInA), Format: "jflap"}).Data)
	f := edit(t, "q1.jff")
	f.write("q1.jff", jflap)
	first := f.load()
	same(t, first.Name, "q1.yaml")

	f.write("q1.yaml", "# made meanwhile\n")
	same(t, f.save(first.Text, first.Version).Conflict, true)
	second := f.load()
	same(t, second.Name, "q1-2.yaml")
	f.save(endsInA, f.save(second.Text, second.Version).Version)
	f.holds(map[string]string{"q1.jff": jflap, "q1.yaml": "# made meanwhile\n", "q1-2.yaml": endsInA})
}

func TestEditedFileNamesOthersOnDisk(t *testing.T) {
	f := edit(t, "suite.yaml")
	f.write("ends.yaml", endsInA)
	suite := Source{Name: "suite.yaml", Text: "kind: suite\nmachine: ends.yaml\ntests: [reject: b]"}
	for _, sent := range []map[string][]byte{nil, {"other.yaml": nil}} {
		suite.Files = sent
		tests := call[testResults](t, f.Studio, "test", suite).Tests
		if len(tests) != 1 || tests[0].Failure != "" || tests[0].Range == nil {
			t.Errorf("got %+v", tests)
		}
	}
}
