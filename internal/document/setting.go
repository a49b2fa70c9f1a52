package document

import (
	"fmt"
	"strings"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/node"
	"github.com/machinectl/machinectl/internal/shape"
	"github.com/machinectl/machinectl/internal/text"
	"github.com/machinectl/machinectl/internal/yamlread"
)

// A Setting replaces one top-level key, from outside the file.
type Setting struct{ key, value *node.Node }

// ParseSetting reads KEY=VALUE.
func ParseSetting(setting string) (Setting, error) {
	source := &diag.Source{Name: "--with", Text: text.Normal(setting)}
	key, value, ok := strings.Cut(source.Text, "=")
	if !ok || key == "" {
		return Setting{}, fmt.Errorf("%s is not KEY=VALUE, as in start=q1", engine.Quote(setting))
	}
	return Setting{
		node.Text(shape.Spelling(key)).Placed(source.At(0)),
		node.Text(value).Placed(source.At(len(key) + 1)),
	}, nil
}

// resolve reads the value as YAML if it is in brackets and the key takes a list
// or a map. So accept=[p, q] is a list and pattern=[a-c] is text.
func (s Setting) resolve(schema *shape.Schema) *node.Node {
	value := s.value.Value
	if value == "" || !strings.Contains("[{", value[:1]) || schema.TakesOnlyText(s.key.Value) {
		return s.value
	}
	var log diag.Log
	docs := yamlread.Documents(engine.Unlimited(), &diag.Source{Name: "--with " + s.key.Value, Text: value}, yamlread.Options{}, &log)
	if log.Failed() || len(docs) != 1 {
		return s.value
	}
	return docs[0]
}

func withKind(root *node.Node, settings []Setting) *node.Node {
	for _, s := range settings {
		if s.key.Value == "kind" && root.IsMap() {
			root = replace(root, s.key, s.value)
		}
	}
	return root
}

// apply makes the settings. A kind that stands in for another machine has the key
// "with", and passes on through it the settings that are not its own.
func apply(root *node.Node, settings []Setting, schema *shape.Schema) *node.Node {
	for _, s := range settings {
		key, value := s.key, s.resolve(schema)
		if schema.Has("with") && !schema.Has(key.Value) {
			passed := lookUp(root, "with")
			if !passed.IsMap() {
				passed = node.NewMap().Placed(key.Pos)
			}
			key, value = key.Retyped("with"), replace(passed, key, value)
		}
		root = replace(root, key, value)
	}
	return root
}

// replace sets a key, however the map spells it.
func replace(m, key, value *node.Node) *node.Node {
	for old := range m.Pairs() {
		if old.Value != key.Value && shape.Spelling(old.Value) == key.Value {
			m = m.Without(old.Value)
		}
	}
	return m.With(&node.Node{Shape: node.Map, Children: []*node.Node{key, value}})
}
