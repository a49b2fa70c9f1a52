// Package schemas holds the JSON Schema (draft 7) of each kind of definition.
// They are the real check of a file's shape, and editors use them to complete and
// explain keys.
package schemas

import (
	"embed"
	"io/fs"
	"slices"
	"strings"
)

// The files refer to each other as "common.json#/definitions/text".
//
//go:embed *.json
var files embed.FS

const draft = `"http://json-schema.org/draft-07/schema#"`

// Kinds lists the kinds of definition in alphabetical order.
func Kinds() []string {
	names, _ := fs.Glob(files, "*.json") // the pattern is well formed
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".json")
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "common" })
}

// For returns the self-contained schema of one kind, if there is such a kind.
func For(kind string) ([]byte, bool) {
	if !slices.Contains(Kinds(), kind) {
		return nil, false
	}
	b := newBundle()
	return b.finish(b.root(kind)), true
}
