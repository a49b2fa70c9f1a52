package document_test

import (
	"slices"
	"testing"
	"testing/fstest"

	"github.com/machinectl/machinectl/internal/base/diag"
	_ "github.com/machinectl/machinectl/internal/kind/kindtest" // for the kinds and their schemas
	"github.com/machinectl/machinectl/internal/load/document"
)

var settingFiles = fstest.MapFS{
	"regex.yaml": {Data: []byte("{kind: regex, pattern: a}")},
	"dfa.yaml":   {Data: []byte("{kind: dfa, Start: p, accept: p, rules: {p: {a: p}}}")},
	"suite.yaml": {Data: []byte("{kind: suite, machine: dfa.yaml, with: {start: p}, tests: [{accept: [a]}]}")},
}

func loaderWith(t *testing.T, settings ...string) document.Loader {
	t.Helper()
	loader := document.Loader{FS: settingFiles}
	for _, text := range settings {
		setting, err := document.ParseSetting(text)
		if err != nil {
			t.Fatal(err)
		}
		loader.With = append(loader.With, setting)
	}
	return loader
}

func TestSettings(t *testing.T) {
	for _, c := range []struct {
		name, file string
		settings   []string
		key, want  string
		list       bool
	}{
		{"replaces a key", "regex.yaml", []string{"pattern=b"}, "pattern", "b", false},
		{"adds a key", "regex.yaml", []string{"input=01"}, "input", "01", false},
		{"the last wins", "regex.yaml", []string{"pattern=b", "pattern=c"}, "pattern", "c", false},
		{"only the first = splits", "regex.yaml", []string{"pattern=a=b"}, "pattern", "a=b", false},
		{"brackets in text", "regex.yaml", []string{"pattern=[a-c]"}, "pattern", "[a-c]", false},
		{"brackets as a list", "dfa.yaml", []string{"accept=[p,q]"}, "accept", "[p, q]", true},
		{"braces as a map", "dfa.yaml", []string{"rules={p: {b: p}}"}, "rules", "{p: {b: p}}", false},
		{"brackets that are no YAML", "dfa.yaml", []string{"accept=[p"}, "accept", "[p", false},
		{"the file's spelling", "dfa.yaml", []string{"start=q"}, "start", "q", false},
		{"the setting's spelling", "dfa.yaml", []string{"ACCEPT=q"}, "accept", "q", false},
		{"the kind", "dfa.yaml", []string{"kind=nfa"}, "kind", "nfa", false},
		{"passed on by a suite", "suite.yaml", []string{"accept=q"}, "with", "{start: p, accept: q}", false},
		{"a suite's own key", "suite.yaml", []string{"machine=regex.yaml"}, "machine", "regex.yaml", false},
	} {
		doc, problems := loaderWith(t, c.settings...).Load(t.Context(), c.file, diag.Pos{}).One()
		if doc == nil || doc.Root() == nil {
			t.Fatalf("%s: %v", c.name, problems)
		}
		got := doc.Root().Get(c.key)
		if got.Flat() != c.want || got.IsList() != c.list {
			t.Errorf("%s: %s is %s, and a list: %t", c.name, c.key, got.Flat(), got.IsList())
		}
	}
}

func TestSettingsNeedAKey(t *testing.T) {
	for _, text := range []string{"", "start", "=p"} {
		if _, err := document.ParseSetting(text); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func TestShare(t *testing.T) {
	files := []string{"regex.yaml", "dfa.yaml"}
	for _, c := range []struct {
		setting string
		files   []string
		want    []int // how many settings each file gets
	}{
		{"pattern=b", files, []int{1, 0}},
		{"start=q", files, []int{0, 1}},
		{"input=a", files, []int{1, 1}},
		{"mistyped=a", files, []int{1, 1}},
		{"pattern=b", []string{"suite.yaml", "dfa.yaml"}, []int{1, 0}},
	} {
		var got []int
		for _, loader := range loaderWith(t, c.setting).Share(t.Context(), c.files) {
			got = append(got, len(loader.With))
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s among %v: got %v, want %v", c.setting, c.files, got, c.want)
		}
	}
}
