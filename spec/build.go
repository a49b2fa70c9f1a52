package spec

import (
	"context"
	"encoding"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
)

// A Map is keys and values in a chosen order, for [Build].
type Map []Pair

// A Pair is one entry of a [Map].
type Pair struct {
	Key   string
	Value any
}

// Build makes a definition from Go values, which have the keys and the shape that its
// file would have.
//
//   - Text is a string, a number, a bool or an [encoding.TextMarshaler].
//     A rune or a byte is a number, so give the symbol r as string(r).
//   - A list is a slice or an array.
//   - A map is a [Map], a Go map or a struct. A field's key is that of its "yaml" or
//     "json" tag, else its name in lower case; "omitempty" and "-" work as usual.
//   - A key whose value is nil is left out.
//
// A Go map has no order, so it is refused where order has a meaning: for "tokens",
// "definitions", "prelude", and the "rules" of a definition with no "start" whose first
// rule would be the start. Use a [Map] there.
//
// The path is as for [Parse]. Diagnostics point into the values as printed in YAML.
func Build(ctx context.Context, path string, value any, o *Options) (*Definition, error) {
	b := builder{unordered: map[*node.Node]bool{}}
	root, err := b.build(reflect.ValueOf(value), 0)
	if err == nil && !root.IsMap() {
		err = errors.New("a definition is a spec.Map, a Go map or a struct")
	}
	if err == nil {
		err = b.checkOrder(root)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot build %s: %w", path, err)
	}
	defs, err := Parse(ctx, path, []byte(root.YAML()), o)
	if err != nil {
		return nil, err
	}
	return defs[0], nil
}

// maxDepth is far past the nesting of any definition, and stops a value that holds itself.
const maxDepth = 200

// A builder turns Go values into nodes.
type builder struct {
	// unordered are the nodes made from Go maps of several keys.
	unordered map[*node.Node]bool
}

// build returns no node for nil.
func (b builder) build(v reflect.Value, depth int) (*node.Node, error) {
	if depth > maxDepth {
		return nil, fmt.Errorf("the values nest more than %d deep, or hold themselves", maxDepth)
	}
	if isNil(v) {
		return nil, nil
	}
	switch value := v.Interface().(type) {
	case Map:
		return b.buildMap(value, depth)
	case encoding.TextMarshaler:
		text, err := value.MarshalText()
		return node.Text(string(text)), err
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return b.build(v.Elem(), depth+1)
	case reflect.Slice, reflect.Array:
		return b.buildList(v, depth)
	case reflect.Struct:
		return b.buildMap(fields(v), depth)
	case reflect.Map:
		return b.buildGoMap(v, depth)
	case reflect.String:
		return node.Text(v.String()), nil
	}
	if v.Kind() == reflect.Bool || v.CanInt() || v.CanUint() || v.CanFloat() {
		return node.Text(fmt.Sprint(v.Interface())), nil
	}
	return nil, fmt.Errorf("a value of type %s is neither text, a list nor a map", v.Type())
}

func isNil(v reflect.Value) bool {
	switch v.Kind() {
	case reflect.Invalid:
		return true
	case reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map:
		return v.IsNil()
	}
	return false
}

func (b builder) buildList(v reflect.Value, depth int) (*node.Node, error) {
	list := node.NewList()
	for i := range v.Len() {
		item, err := b.build(v.Index(i), depth+1)
		if err != nil {
			return nil, err
		}
		if item == nil {
			return nil, fmt.Errorf("item %d of a list is nil", i)
		}
		list.Append(item)
	}
	return list, nil
}

func (b builder) buildMap(pairs Map, depth int) (*node.Node, error) {
	built := node.NewMap()
	for _, pair := range pairs {
		value, err := b.build(reflect.ValueOf(pair.Value), depth+1)
		if err != nil {
			return nil, err
		}
		built.Put(pair.Key, value)
	}
	return built, nil
}

func (b builder) buildGoMap(v reflect.Value, depth int) (*node.Node, error) {
	var pairs Map
	for key, value := range v.Seq2() {
		name, err := b.build(key, depth+1)
		if err != nil {
			return nil, err
		}
		if !name.IsScalar() {
			return nil, fmt.Errorf("a key of type %s is not text", key.Type())
		}
		pairs = append(pairs, Pair{name.Value, value.Interface()})
	}
	slices.SortFunc(pairs, func(x, y Pair) int { return wording.CompareNames(x.Key, y.Key) })
	built, err := b.buildMap(pairs, depth)
	if built.Len() > 1 {
		b.unordered[built] = true
	}
	return built, err
}

// fields lists a struct's exported fields, and those of the structs that it embeds.
func fields(v reflect.Value) Map {
	var pairs Map
	for _, field := range reflect.VisibleFields(v.Type()) {
		value, err := v.FieldByIndexErr(field.Index)
		if err != nil || field.Anonymous || !field.IsExported() {
			continue
		}
		tag, tagged := field.Tag.Lookup("yaml")
		if !tagged {
			tag = field.Tag.Get("json")
		}
		key, options, _ := strings.Cut(tag, ",")
		omitted := strings.Contains(options, "omitempty") && value.IsZero()
		if tag == "-" || omitted {
			continue
		}
		if key == "" {
			key = strings.ToLower(field.Name)
		}
		pairs = append(pairs, Pair{key, value.Interface()})
	}
	return pairs
}

// checkOrder refuses a Go map where sorting its keys could change what a definition means.
func (b builder) checkOrder(n *node.Node) error {
	if n.Get("kind").IsScalar() || n.Get("prelude") != nil {
		ordered := []string{"tokens", "definitions", "prelude"}
		if strings.EqualFold(n.Get("kind").Text(), "grammar") && n.Get("start") == nil {
			ordered = append(ordered, "rules", "productions")
		}
		for _, key := range ordered {
			if b.unordered[n.Get(key)] {
				return fmt.Errorf("the order of %q has a meaning, and a Go map has none: use a spec.Map", key)
			}
		}
	}
	for _, child := range n.Children {
		if err := b.checkOrder(child); err != nil {
			return err
		}
	}
	return nil
}
