// Package shape checks a tree of nodes against the JSON Schema of its kind, and
// turns what the validator finds into diagnostics that a student can act on.
//
// The schemas keep to a style that gives one error for one mistake: a choice of
// shapes is a list of types, with "items" for the list and "properties" or
// "additionalProperties" for the map, and never "oneOf" or "anyOf". A test holds
// them to the keywords that this package knows.
package shape

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sync"

	"github.com/santhosh-tekuri/jsonschema/v5"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/schemas"
)

// A Schema checks the definitions of one kind.
type Schema struct {
	kind      string
	validator *jsonschema.Schema
	guide     *guide
}

// compiled holds a func() *Schema for each kind asked for, so that a process
// pays only for the kinds it meets, and once.
var compiled sync.Map

// For returns the schema of a kind, which must exist.
func For(kind string) *Schema {
	once, _ := compiled.LoadOrStore(kind, sync.OnceValue(func() *Schema { return compile(kind) }))
	return once.(func() *Schema)()
}

func compile(kind string) *Schema {
	data, _ := schemas.For(kind)
	c := jsonschema.NewCompiler()
	c.LoadURL = func(url string) (io.ReadCloser, error) { return nil, errors.New("refusing to load " + url) }
	url := "machinectl:///" + kind + ".json"
	root := new(guide)
	err := errors.Join(c.AddResource(url, bytes.NewReader(data)), json.Unmarshal(data, root))
	if err != nil {
		panic("shape: the schema of " + kind + " is malformed: " + err.Error())
	}
	root.resolve(root.Definitions)
	return &Schema{kind, c.MustCompile(url), root}
}

// Title says in a few words what the kind is.
func (s *Schema) Title() string { return s.guide.Title }

// Notation names the form in which the kind's rules may be lines or a table, or is "".
func (s *Schema) Notation() string { return s.guide.Notation }

// WithUsualKeys gives the top-level keys their usual names, as [Schema.Check] does at all levels.
func (s *Schema) WithUsualKeys(root *node.Node, log *diag.Log) *node.Node {
	root = root.Copy()
	for i := 0; i < len(root.Children); i += 2 {
		root.Children[i] = resolveSynonym(respellKey(root.Children[i], root, s.guide, log), root, s.guide, log)
	}
	return root
}

// Has reports whether key is one of the kind's top-level keys.
func (s *Schema) Has(key string) bool { return s.guide.Properties[key] != nil }

// UsualKey is the top-level key that a synonym stands for. Any other key stands for itself.
func (s *Schema) UsualKey(key string) string { return s.guide.usualKey(key) }

// Takes reports whether a setting that several kinds are offered is meant for this one. A
// synonym may be another kind's own key, so it is taken only with a value that fits.
func (s *Schema) Takes(key, value string) bool {
	if s.UsualKey(key) == key {
		return s.Has(key)
	}
	words := s.guide.Properties[key].Enum
	return words == nil || slices.Contains(words, Spelling(value))
}

// Check records what is wrong with the shape of a definition. It returns a tree
// that is valid, in which the format's own words have their usual spelling. After
// errors that is what could be salvaged for the checks of meaning, or nil.
func (s *Schema) Check(root *node.Node, log *diag.Log) *node.Node {
	root, faults := s.validate(root, log)
	if len(faults) == 0 {
		return root
	}
	for _, f := range faults {
		f.report(s.kind, log)
	}
	if len(faults) > manyFaults {
		return nil
	}
	root, faults = s.validate(salvage(root, faults), new(diag.Log))
	if len(faults) > 0 {
		return nil
	}
	return root
}

func (s *Schema) validate(root *node.Node, log *diag.Log) (*node.Node, []fault) {
	root = respell(root, s.guide, log)
	if s.faults(sample(root, s.guide)) == nil {
		return root, nil
	}
	return root, s.faults(root)
}

// manyFaults is more than a log keeps. The validator takes a kilobyte for each.
const manyFaults = 2000

// faults validates ever longer beginnings of a tree, until that is the whole of it or
// has many faults.
func (s *Schema) faults(root *node.Node) []fault {
	for entries := 2 * manyFaults; ; entries *= 8 {
		part := beginning(root, s.guide, entries)
		var found []fault
		err := s.validator.Validate(instance(part, s.guide))
		if invalid, ok := errors.AsType[*jsonschema.ValidationError](err); ok {
			found = newLocator(part, s.guide).faults(invalid)
		}
		if part == root || len(found) > manyFaults {
			return found
		}
	}
}

// TakesOnlyText reports whether key is a top-level key that takes neither a list
// nor a map.
func (s *Schema) TakesOnlyText(key string) bool {
	g := s.guide.Properties[key]
	return g != nil && !g.allows("array") && !g.allows("object")
}
