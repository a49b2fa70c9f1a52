package foreign_test

import (
	"context"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/kind/kindtest"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/text"
	"github.com/machinectl/machinectl/machines"
)

// samples are the files of the scripts, which cover each feature of each format.
func samples(t testing.TB) []txtar.File {
	paths, _ := filepath.Glob("../../../testscripts/foreign*.txtar")
	var files []txtar.File
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, archive.Files...)
	}
	if len(files) == 0 {
		t.Fatal("found no samples")
	}
	return files
}

func formatOf(content string) string {
	format, _ := foreign.Read(engine.Unlimited(), &diag.Source{Name: "file", Text: content}, new(diag.Log))
	return format
}

func load(content string) *kind.Machine {
	ctx := context.Background()
	m, _ := kindtest.Table().CompileOne(ctx, document.Loader{}.Parse(ctx, "file", []byte(content)))
	return m
}

// behaviour is all that a few short runs show.
func behaviour(m *kind.Machine) string {
	var out strings.Builder
	for _, input := range []string{"", "a", "ab", "aab", "01", "λ", m.Input().Text()} {
		b := engine.NewBudget(context.Background(), engine.Limits{Work: 200_000})
		if r, err := m.Run(b, input, engine.Options{CountSteps: true}); err == nil && r.Decided() {
			out.WriteString(string(r.Verdict) + " " + r.Output + " " + r.Steps.String())
		}
		out.WriteByte('\n')
	}
	return out.String()
}

// checkFile holds any text to what every reader promises: no panic, problems with
// a place in the file and a hint, and YAML that loads and behaves the same.
func checkFile(t *testing.T, content string) {
	if !utf8.ValidString(content) {
		t.Skip("readers are given decoded text")
	}
	source := &diag.Source{Name: "file", Text: text.Normal(text.UnixLines(content))}
	var log diag.Log
	b := engine.NewBudget(context.Background(), engine.Limits{Work: 2_000_000})
	format, def := foreign.Read(b, source, &log)
	for _, d := range log.List() {
		if format == "" || d.File != source.Name || d.Line > strings.Count(source.Text, "\n")+2 || d.Hint == "" {
			t.Fatalf("format %q gave the problem %+v", format, d)
		}
	}
	if def == nil {
		if format != "" && !log.Failed() && b.Err() == nil {
			t.Fatalf("%s gave neither a definition nor an error", format)
		}
		return
	}
	if m := load(source.Text); m != nil {
		printed := m.Definition().YAML()
		if want, got := behaviour(m), behaviour(kindtest.Compile(t, printed)); got != want {
			t.Fatalf("the file gives\n%sand its YAML\n%s%s", want, got, printed)
		}
	}
}

func fuzzFormats(f *testing.F, prefix string) {
	for _, file := range samples(f) {
		if format := formatOf(string(file.Data)); format != "" && strings.HasPrefix(format, prefix) {
			f.Add(string(file.Data))
		}
	}
	f.Fuzz(checkFile)
}

func FuzzJFLAP(f *testing.F)              { fuzzFormats(f, "JFLAP") }
func FuzzTuringMachineIO(f *testing.F)    { fuzzFormats(f, "turingmachine.io") }
func FuzzMorphett(f *testing.F)           { fuzzFormats(f, "Morphett") }
func FuzzSimulator(f *testing.F)          { fuzzFormats(f, "turingmachinesimulator") }
func FuzzBeaver(f *testing.F)             { fuzzFormats(f, "busy beaver") }
func FuzzLife(f *testing.F)               { fuzzFormats(f, "Life") }
func FuzzDOT(f *testing.F)                { fuzzFormats(f, "Graphviz") }
func FuzzAutomatonSimulator(f *testing.F) { fuzzFormats(f, "automatonsimulator") }
func FuzzAutomatarium(f *testing.F)       { fuzzFormats(f, "Automatarium") }

func FuzzBatch(f *testing.F) {
	f.Add("ab accept\n reject\n\nab ba\n0 1 2 true\n")
	f.Fuzz(func(t *testing.T, content string) {
		for _, entry := range foreign.BatchTests(&diag.Source{Name: "file", Text: content}, new(diag.Log)).Items() {
			input := entry.Children[1].Items()[0]
			if line := entry.Pos.Source.Line(int(entry.Pos.Line)); !strings.HasPrefix(line, input.Value) {
				t.Fatalf("the input %q does not start its line, %q", input.Value, line)
			}
		}
	})
}

func TestDefinitionsAreNeverClaimed(t *testing.T) {
	contents := []string{"", "...\n", "# only a comment\n", "Some notes, in prose.\nMore of them, with commas.\n", "<<: {kind: dfa}\n",
		"name: x\ninit: q0\naccept: [q0]\nrules:\n  - {from: q0, read: a}\n", "blank: _\nstart: a\ntable:\n  a: {}\n"}
	err := fs.WalkDir(machines.FS(), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".yaml" {
			return err
		}
		data, err := fs.ReadFile(machines.FS(), path)
		contents = append(contents, string(data), strings.ReplaceAll(string(data), "kind:", "knid:"))
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, content := range contents {
		if format := formatOf(content); format != "" {
			t.Errorf("taken for %s:\n%s", format, content)
		}
	}
}

func TestSavedFormsBehaveTheSame(t *testing.T) {
	for _, file := range samples(t) {
		content := string(file.Data)
		m := load(content)
		if m == nil || formatOf(content) == "" {
			continue
		}
		for form, saved := range map[string]string{
			"CRLF":             strings.ReplaceAll(content, "\n", "\r\n"),
			"byte-order mark":  "\ufeff" + content,
			"code fence":       "```text\n" + content + "```\n",
			"no final newline": strings.TrimSuffix(content, "\n"),
		} {
			if again := load(saved); again == nil || behaviour(again) != behaviour(m) {
				t.Errorf("%s differs with %s", file.Name, form)
			}
		}
	}
}

func TestBatchWarnsOnceOfAColumnThatMayBeATape(t *testing.T) {
	var log diag.Log
	foreign.BatchTests(&diag.Source{Name: "cases", Text: "a b\na b accept\nb a reject\n"}, &log)
	if got := log.List(); len(got) != 1 || got[0].Code != "output-column" || got[0].Line != 2 {
		t.Errorf("got %v", got)
	}
}
