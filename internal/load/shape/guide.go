package shape

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// A guide is what a schema says of one place in a definition: which keys and
// words belong there, and what they mean. The validator decides what is valid;
// the guide only serves to respell and to explain. Its methods accept nil, the
// guide to a place of which the schema says nothing.
type guide struct {
	Title       string            `json:"title"`
	Description string            `json:"description"`
	Ref         string            `json:"$ref"`
	SynonymOf   string            `json:"synonymOf"` // the key that this one is another name for
	Notation    string            `json:"notation"`  // the form of rules that may be lines or a table
	Types       oneOrMore         `json:"type"`
	Enum        []string          `json:"enum"`
	Minimum     json.Number       `json:"minimum"`
	Maximum     json.Number       `json:"maximum"`
	Pattern     string            `json:"pattern"`
	MaxItems    *int              `json:"maxItems"`
	Required    []string          `json:"required"`
	Properties  map[string]*guide `json:"properties"`
	Rest        *guide            `json:"additionalProperties"`
	Items       *guide            `json:"items"`
	Then        *guide            `json:"then"`
	Else        *guide            `json:"else"`
	AllOf       []*guide          `json:"allOf"`
	Definitions map[string]*guide `json:"definitions"`

	closed   bool // the schema "false"
	resolved bool
}

type oneOrMore []string

func (l *oneOrMore) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	return json.Unmarshal(data, (*[]string)(l))
}

func (g *guide) UnmarshalJSON(data []byte) error {
	if data[0] != '{' {
		g.closed = string(data) == "false"
		return nil
	}
	type plain guide
	return json.Unmarshal(data, (*plain)(g))
}

// resolve folds references and conditional parts into the guides that have them.
func (g *guide) resolve(definitions map[string]*guide) {
	if g == nil || g.resolved {
		return
	}
	g.resolved = true
	for _, part := range []*guide{definitions[strings.TrimPrefix(g.Ref, "#/definitions/")], g.Then, g.Else} {
		if part != nil {
			part.resolve(definitions)
			g.absorb(part)
		}
	}
	for _, part := range g.AllOf {
		part.resolve(definitions)
		g.Required = append(g.Required, part.Required...)
	}
	for _, child := range append(slices.Collect(maps.Values(g.Properties)), g.Rest, g.Items) {
		child.resolve(definitions)
	}
}

func (g *guide) absorb(part *guide) {
	g.Description = cmp.Or(g.Description, part.Description)
	g.Rest = cmp.Or(g.Rest, part.Rest)
	g.Items = cmp.Or(g.Items, part.Items)
	g.Minimum = cmp.Or(g.Minimum, part.Minimum)
	g.Maximum = cmp.Or(g.Maximum, part.Maximum)
	g.Pattern = cmp.Or(g.Pattern, part.Pattern)
	g.MaxItems = cmp.Or(g.MaxItems, part.MaxItems)
	if g.Types == nil {
		g.Types = part.Types
	}
	if g.Enum == nil {
		g.Enum = part.Enum
	}
	if g.Properties == nil {
		g.Properties, g.Required = part.Properties, part.Required
	}
}

func (g *guide) allows(jsonType string) bool { return g != nil && slices.Contains(g.Types, jsonType) }

// fixedKeys reports whether every key here is the format's own, not a user's name.
func (g *guide) fixedKeys() bool { return g != nil && g.Rest != nil && g.Rest.closed }

// usualKey is the key that a synonym stands for. Any other key stands for itself.
func (g *guide) usualKey(key string) string {
	value := g.Properties[key]
	if value == nil {
		return key
	}
	return cmp.Or(value.SynonymOf, key)
}

func (g *guide) keys() []string { return slices.Sorted(maps.Keys(g.Properties)) }

// usualKeys leaves out the synonyms.
func (g *guide) usualKeys() []string {
	return slices.DeleteFunc(g.keys(), func(key string) bool { return g.usualKey(key) != key })
}

func (g *guide) value(key string) *guide {
	if g == nil {
		return nil
	}
	return cmp.Or(g.Properties[key], g.Rest)
}

func (g *guide) item() *guide {
	if g == nil {
		return nil
	}
	return g.Items
}

// advice is the description as the second half of a hint.
func (g *guide) advice() string {
	if g == nil || g.Description == "" {
		return ""
	}
	return strings.ToLower(g.Description[:1]) + strings.TrimSuffix(g.Description[1:], ".")
}
