// Package document takes a file from bytes to definitions of a checked shape:
// decoded text, then positioned nodes, then the schema of each definition's kind.
package document

import (
	"context"
	"slices"
	"strconv"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// FormatVersion is the latest version of the format that this release reads.
const FormatVersion = 1

// A Document is one definition. It is immutable. Its fields are unexported so
// that package spec can offer it under another name and promise none of them.
type Document struct {
	written  *node.Node // as read, before the schema
	root     *node.Node
	kind     string
	path     string
	format   string
	batch    bool
	loader   Loader
	problems diag.List
}

// Root is the definition's tree, which fits the schema of its kind. If Problems
// has errors it is the part that could be salvaged, or nil.
func (d *Document) Root() *node.Node { return d.root }

// Kind is the kind in lower case, or "" if the definition has no known kind.
func (d *Document) Kind() string { return d.kind }

// Name is the definition's name, if it has one.
func (d *Document) Name() string { return d.written.Get("name").Text() }

// Path is the file that the definition is in.
func (d *Document) Path() string { return d.path }

// Pos is where the definition starts.
func (d *Document) Pos() diag.Pos { return d.written.Pos }

// Format names the tool that saved the file, and is "" for the project's YAML.
func (d *Document) Format() string { return d.format }

// Verbatim reports whether another tool saved the file, so that no name or symbol in it is a
// textbook's notation for something else.
func (d *Document) Verbatim() bool { return d.format != "" && !foreign.IsNotation(d.format) }

// Problems are those of the definition's shape.
func (d *Document) Problems() diag.List { return d.problems }

// Noting returns the definition with further problems, such as those of its file.
func (d *Document) Noting(problems diag.List) *Document {
	noted := *d
	noted.problems = diag.Sorted(slices.Concat(d.problems, problems))
	return &noted
}

// Loader reads the files that the definition names.
func (d *Document) Loader() Loader { return d.loader }

// With returns the definition with the keys of a map replacing its own.
func (d *Document) With(keys *node.Node) *Document {
	changed := d.Nested(d.root, Settings(keys)...)
	changed.format = d.format
	return changed
}

// Nested checks a definition that is written inside d, or was made from it.
func (d *Document) Nested(root *node.Node, settings ...Setting) *Document {
	b := d.loader.Budget(context.Background()) // for rules that are lines or a table
	nested := d.loader.document(b, d.path, root.Placed(d.Pos()), settings)
	if b.Err() == nil {
		return nested
	}
	var log diag.Log
	ReportLimit(b, nested.Pos(), &log)
	return nested.Noting(log.List())
}

func (l Loader) document(b *engine.Budget, path string, root *node.Node, settings []Setting) *Document {
	var log diag.Log
	l.With = nil
	d := &Document{written: root, path: path, loader: l}
	d.kind = readKind(l.kinds(), withKind(root, settings), &log)
	if d.kind != "" && knownVersion(root, &log) {
		d.root = check(b, root, settings, l.kinds().Schema(d.kind), &log)
	}
	d.problems = log.List()
	return d
}

// lookUp finds one of the format's keys before the schema has respelt them.
func lookUp(root *node.Node, name string) *node.Node {
	for key, value := range root.Pairs() {
		if shape.Spelling(key.Value) == name {
			return value
		}
	}
	return nil
}

func readKind(kinds Kinds, root *node.Node, log *diag.Log) string {
	value := lookUp(root, "kind")
	kind := shape.Spelling(value.Text())
	switch {
	case slices.Contains(kinds.Names(), kind):
		return kind
	case !root.IsMap():
		reportUnknownFormat(root.Pos, "", log)
	case value == nil:
		reportNoKind(kinds, root, log)
	default:
		problem := log.Errorf(value.Pos, "unknown-kind", "unknown kind %s", wording.Quote(value.Flat())).Hint("%s", UnknownKindHint(kinds, kind))
		if meant, sure := onlyKindFor(kinds, kind); sure {
			problem.Fix("write "+wording.Quote(meant), value.Respell(meant)...)
		}
	}
	return ""
}

// onlyKindFor is the kind that an unknown word stands for, if it can stand for no other.
func onlyKindFor(kinds Kinds, word string) (string, bool) {
	if meant := otherKindNames[word]; meant != nil {
		return meant[0], len(meant) == 1
	}
	return wording.OnlySlipFor(word, kinds.Names())
}

func reportNoKind(kinds Kinds, root *node.Node, log *diag.Log) {
	for key, value := range root.Pairs() {
		_, misspelt := wording.Closest(key.Value, []string{"kind"})
		if misspelt || key.Value == "type" {
			problem := log.Errorf(key.Pos, "unknown-key", "unknown key %s", wording.Quote(key.Value)).Hint(`did you mean "kind"?`)
			if slices.Contains(kinds.Names(), shape.Spelling(value.Text())) {
				problem.Fix(`write "kind"`, key.Respell("kind")...)
			}
			return
		}
	}
	log.Errorf(root.Pos, "missing-key", `a definition needs the key "kind"`).Hint(`add a line such as "kind: dfa"; %s`, allKinds(kinds))
}

// knownVersion refuses a later version before its keys are taken for mistakes.
func knownVersion(root *node.Node, log *diag.Log) bool {
	version := lookUp(root, "version")
	n, err := strconv.ParseFloat(version.Text(), 64)
	if err != nil || n <= FormatVersion {
		return true
	}
	log.Errorf(version.Pos, "later-version", "this file is in format version %s, and this machinectl reads up to version %d", version.Value, FormatVersion).
		Hint("install a later release of machinectl")
	return false
}
