package schemas_test

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v5"
	"gopkg.in/yaml.v3"

	"github.com/machinectl/machinectl/machines"
	"github.com/machinectl/machinectl/schemas"
)

type schema struct {
	Description string
	Ref         string `json:"$ref"`
	Properties  map[string]schema
	Items       *schema
	Definitions map[string]schema
}

func TestEveryKeyHasADescription(t *testing.T) {
	for _, kind := range schemas.Kinds() {
		data, _ := schemas.For(kind)
		var root schema
		if err := json.Unmarshal(data, &root); err != nil {
			t.Fatal(err)
		}
		var check func(s schema)
		check = func(s schema) {
			for key, value := range s.Properties {
				if value.Description == "" && root.Definitions[strings.TrimPrefix(value.Ref, "#/definitions/")].Description == "" {
					t.Errorf("%s: %s has no description", kind, key)
				}
				check(value)
			}
			if s.Items != nil {
				check(*s.Items)
			}
		}
		check(root)
		for _, definition := range root.Definitions {
			check(definition)
		}
	}
}

// asEditorsRead is YAML with its numbers and booleans, and with text for keys.
func asEditorsRead(n *yaml.Node) any {
	switch n.Kind {
	case yaml.AliasNode:
		return asEditorsRead(n.Alias)
	case yaml.MappingNode:
		pairs := map[string]any{}
		for i := 0; i < len(n.Content); i += 2 {
			pairs[n.Content[i].Value] = asEditorsRead(n.Content[i+1])
		}
		return pairs
	case yaml.SequenceNode:
		items := []any{}
		for _, item := range n.Content {
			items = append(items, asEditorsRead(item))
		}
		return items
	}
	var scalar any
	_ = n.Decode(&scalar) // a scalar always decodes
	return scalar
}

// editor returns the check that an editor makes of a text.
func editor(t *testing.T) func(text string) error {
	c := jsonschema.NewCompiler()
	if err := c.AddResource("editor.json", bytes.NewReader(schemas.Editor())); err != nil {
		t.Fatal(err)
	}
	schema := c.MustCompile("editor.json")
	return func(text string) error {
		var doc yaml.Node
		if err := yaml.Unmarshal([]byte(text), &doc); err != nil {
			return err
		}
		return schema.Validate(asEditorsRead(doc.Content[0]))
	}
}

func TestEditorsAcceptTheLibrary(t *testing.T) {
	check := editor(t)
	names, _ := fs.Glob(machines.FS(), "*/*.yaml")
	for _, name := range names {
		data, _ := fs.ReadFile(machines.FS(), name)
		if err := check(string(data)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestEditorsAgreeOnShapes(t *testing.T) {
	check := editor(t)
	for text, valid := range map[string]bool{
		"{kind: regex, patern: a}":                                                     false,
		"{kind: regex, pattern: [a]}":                                                  false,
		"{kind: regex, pattern: null, tests: [{accept: [~, true, 1]}]}":                true,
		"{kind: dtm, start: p, rules: [{from: p, read: ~, write: [null]}]}":            true,
		"{kind: dtm, start: p, rules: [{from: p, read: {a: b}}]}":                      false,
		"{kind: dfa, start: true, rules: {true: {a: null}}}":                           true,
		"{kind: dfa, initial: p, final: p, delta: {p: {a: p}}}":                        true,
		"{kind: dfa, initial: p, delta: [{form: p}]}":                                  false,
		"{kind: dfa, rules: {p: {a: p}}}":                                              false,
		"{kind: dfa, start: p}":                                                        false,
		`{kind: dfa, rules: "δ a\n>p p"}`:                                              true,
		"{kind: npda, start: p, rules: ['p, a, X -> p, ε', {p -> q: 'a, X -> Y'}]}":    true,
		"{kind: suite, machine: a.yaml}":                                               true,
		"{kind: suite, machine: {kind: regex, pattern: a}}":                            true,
		"{kind: suite, machine: {kind: regex, patern: a}}":                             false,
		"{kind: regex, pattern: a, tests: [{equivalent: {kind: regexp}}]}":             false,
		"{kind: assignment, problems: [{name: p, reference: {kind: dfa, strat: p}}]}":  false,
		"{kind: dtm, start: p, calls: {p: {then: q, machine: {kind: dtm, strat: p}}}}": false,
	} {
		if err := check(text); (err == nil) != valid {
			t.Errorf("%s: valid is %t, and an editor says %v", text, valid, err)
		}
	}
}

// An editor offers true, false and null wherever "type" names them.
func TestEditorsOfferNoBooleanForText(t *testing.T) {
	var compact bytes.Buffer
	if err := json.Compact(&compact, schemas.Editor()); err != nil {
		t.Fatal(err)
	}
	for _, types := range regexp.MustCompile(`"type":\[[^]]*\]`).FindAllString(compact.String(), -1) {
		if strings.Contains(types, "string") && (strings.Contains(types, "boolean") || strings.Contains(types, "null")) {
			t.Errorf("the editors' schema has %s", types)
		}
	}
	if !strings.Contains(compact.String(), `"examples":["L","R","S"]`) {
		t.Error("an editor would offer no moves")
	}
}

func TestEditorsAcceptLinesAndTables(t *testing.T) {
	check := editor(t)
	for _, name := range []string{"lines.yaml", "tables.yaml", "empty-word.yaml"} {
		data, err := os.ReadFile("../runner/testdata/conformance/notation/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for text := range strings.SplitSeq(string(data), "\n---\n") {
			if err := check(text); err != nil {
				t.Errorf("%s\n%v", text, err)
			}
		}
	}
}
