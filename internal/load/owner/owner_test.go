package owner

import (
	"slices"
	"testing"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

var vocabulary = Vocabulary{
	Kinds:  []string{"dfa", "regex", "tag", "pda"},
	HasKey: func(key string) bool { return slices.Contains([]string{"start", "rules", "pattern", "tests"}, key) },
}

var claims = []struct {
	text string
	want Claim
}{
	{"kind: dfa\nstart: a\n", Definition},
	{"# a remark\n  Kind : DFA # another\n  odd: 1\n", Definition},
	{"“kind”: “regex”\nodd: 1\n", Definition},
	{`{"name": "a: {b", "limits": {"steps": 1}, "kind": "regex"}`, Definition},
	{"{\n  \"name\": \"it's\",\n  \"kind\": \"regex\"\n}\n", Definition},
	{"--- {kind: regex, pattern: a}\n", Definition},
	{`{"kind": "regex", "pattern": "a`, Definition},
	{"name: x\n  kind: dfa\n", Definition},
	{"kind: dfaa\ntransitions: []\n", Definition},
	{"kind: automaton\ninitial: a\nrules: []\n", Definition},
	{"kind: banana\nname: x\n", Definition},
	{"kind:\n", Definition},
	{"knd: dfa\nstart: a\ntests: []\n", Definition},
	{"apiVersion: v1\nkind: dfa\nstart: a\n", Definition},
	{"apiVersion: v1\nkind: Pod\n---\nkind: dfa\n", Definition},
	{"knd: dfa\nstart: a\n", Definition},
	{`{"kidn": "DFA", "start": "a"}`, Definition},
	{"type: dfa\nstart: a\nrules: []\n", Definition},
	{"type: regex\npattern: a\n", None},
	{"type: tag\nstart: a\nrules: []\nowner: me\n", None},
	{"find: tag\nin: posts\n", None},
	{"suite: pods\ntemplates: [pod.yaml]\ntests:\n- it: has a name\n", OtherTool},
	{"rule_files: [a.yml]\nevaluation_interval: 1m\ntests: []\n", OtherTool},
	{"mahcine: a.yaml\ntests: []\n", Tests},
	{"tests:\n- accept: [a]\n", Tests},
	{`{"passed": 1, "tests": []}`, Tests},
	{"apiVersion: v1\nkind: Pod\nspec: {}\n", OtherTool},
	{"kind: Role\nrules: []\napiVersion: v1\n", OtherTool},
	{"apiVersion: v1\nkind: Tag\nspec: {}\n", OtherTool},
	{"kind: pipeline\nname: default\nsteps:\n- name: build\n", OtherTool},
	{"{{- if .Values.on }}\napiVersion: v1\nkind: Service\n{{- end }}\n", OtherTool},
	{`{"kind": "drive#file", "id": "1"}`, OtherTool},
	{"jobs:\n  tests:\n    kind: dfa\n", None},
	{"description: |\n  kind: dfa\n", None},
	{"- kind: dfa\n", None},
	{`[{"kind": "dfa"}]`, None},
	{`{"scripts": {"tests": "x", "kind": "dfa"}}`, None},
	{"<structure>\nkind: dfa\n", None},
	{"", None},
}

func TestTextAndTreesGetOneClaim(t *testing.T) {
	for _, c := range claims {
		source := &diag.Source{Text: c.text}
		if got := vocabulary.OfText(source); got != c.want {
			t.Errorf("as text %q has the claim %d, want %d", c.text, got, c.want)
		}
		var log diag.Log
		roots := yamlread.Documents(engine.Unlimited(), source, yamlread.Options{}, &log)
		if got := vocabulary.OfTrees(roots); !log.Failed() && got != c.want {
			t.Errorf("parsed, %q has the claim %d, want %d", c.text, got, c.want)
		}
	}
}

func FuzzKeys(f *testing.F) {
	for _, c := range claims {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		source := &diag.Source{Text: text}
		if HasKind(source) && vocabulary.OfText(source) == None {
			t.Errorf("%q has a kind, and no claim", text)
		}
	})
}
