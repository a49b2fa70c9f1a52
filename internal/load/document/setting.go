package document

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/shape"
	"github.com/machinectl/machinectl/internal/load/text"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// A Setting replaces one top-level key, from outside the file.
type Setting struct {
	key, value *node.Node
	typed      bool // the value is text from a command line, and may spell a list or a map
}

// Settings are the pairs of a map, which may be nil.
func Settings(keys *node.Node) (settings []Setting) {
	for key, value := range keys.Pairs() {
		settings = append(settings, Setting{key: key.Retyped(shape.Spelling(key.Value)), value: value})
	}
	return settings
}

// ParseSetting reads KEY=VALUE.
func ParseSetting(setting string) (Setting, error) {
	source := &diag.Source{Name: "--with", Text: text.Normal(setting)}
	key, value, ok := strings.Cut(source.Text, "=")
	if !ok || key == "" {
		return Setting{}, fmt.Errorf("%s is not KEY=VALUE, as in start=q1", wording.Quote(setting))
	}
	return Setting{
		node.Text(shape.Spelling(key)).Placed(source.At(0)),
		node.Text(value).Placed(source.At(len(key) + 1)),
		true,
	}, nil
}

// resolve reads the value as YAML if it is in brackets and the key takes a list
// or a map. So accept=[p, q] is a list and pattern=[a-c] is text.
func (s Setting) resolve(schema *shape.Schema) *node.Node {
	value := s.value.Value
	if !s.typed || value == "" || !strings.Contains("[{", value[:1]) || schema.TakesOnlyText(s.key.Value) {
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

// mostSettings is more keys than any kind has. So among that many settings some are unknown,
// and are reported; making the others too would take quadratic time.
const mostSettings = 100

// apply makes the settings. A kind that stands in for another machine has the key
// "with", and passes on through it the settings that are not its own.
func apply(root *node.Node, settings []Setting, schema *shape.Schema) *node.Node {
	for _, s := range settings[:min(len(settings), mostSettings)] {
		key := s.key
		value := s.resolve(schema)
		if schema.Has("with") && !schema.Has(key.Value) {
			passed := lookUp(root, "with")
			if !passed.IsMap() {
				passed = node.NewMap().Placed(key.Pos)
			}
			value = replace(passed, key, value)
			key = key.Retyped("with")
		}
		root = replace(withoutSynonyms(root, key.Value, schema), key, value)
	}
	return root
}

// withoutSynonyms takes out of a definition the other names of a key that is about to be set.
func withoutSynonyms(root *node.Node, key string, schema *shape.Schema) *node.Node {
	for old := range root.Pairs() {
		spelt := shape.Spelling(old.Value)
		if spelt != key && schema.UsualKey(spelt) == schema.UsualKey(key) {
			root = root.Without(old.Value)
		}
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

// Share returns a loader for each of several files, with the settings whose keys its
// kind has. A setting that none has goes to all, and so is reported.
func (l Loader) Share(ctx context.Context, refs []string) []Loader {
	settings := l.With
	l.With = nil
	loaders := slices.Repeat([]Loader{l}, len(refs))
	if settings == nil {
		return loaders
	}
	takes := make([]func(key, value string) bool, len(refs))
	for i, ref := range refs {
		takes[i] = func(string, string) bool { return true }
		d, _ := l.Load(ctx, ref, diag.Pos{}).One()
		if d == nil || d.kind == "" {
			continue
		}
		schema := l.kinds().Schema(d.kind)
		if !schema.Has("with") {
			takes[i] = schema.Takes
		}
	}
	for _, s := range settings {
		taken := slices.ContainsFunc(takes, func(has func(string, string) bool) bool { return has(s.key.Value, s.value.Value) })
		for i, has := range takes {
			if !taken || has(s.key.Value, s.value.Value) {
				loaders[i].With = append(loaders[i].With, s)
			}
		}
	}
	return loaders
}
