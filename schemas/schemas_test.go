package schemas_test

import (
	"bytes"
	"encoding/json"
	"io/fs"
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

func TestEditorsAcceptTheLibrary(t *testing.T) {
	c := jsonschema.NewCompiler()
	if err := c.AddResource("editor.json", bytes.NewReader(schemas.Editor())); err != nil {
		t.Fatal(err)
	}
	editor := c.MustCompile("editor.json")
	check := func(data []byte) error {
		var doc yaml.Node
		if err := yaml.Unmarshal(data, &doc); err != nil {
			return err
		}
		return editor.Validate(asEditorsRead(doc.Content[0]))
	}
	names, _ := fs.Glob(machines.FS(), "*/*.yaml")
	for _, name := range names {
		data, _ := fs.ReadFile(machines.FS(), name)
		if err := check(data); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	if check([]byte("{kind: regex, patern: a}")) == nil {
		t.Error("an editor would let a typo pass")
	}
}
