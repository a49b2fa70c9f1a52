// Package owner has the one rule for whose a file is: machinectl's, another tool's,
// or nobody's. The rule looks only at the top-level keys, so it also judges text
// that does not parse, and a large file need not be parsed to be passed over.
package owner

import (
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/load/shape"
)

// A Claim is what a file's keys say of it. A file of several documents has the
// greatest of their claims.
type Claim int

// The claims, from the weakest.
const (
	// None is text with neither "kind" nor "tests".
	None Claim = iota
	// OtherTool has a "kind" that is another tool's, as a Kubernetes manifest does, or has
	// "tests" among another tool's keys.
	OtherTool
	// Tests has "tests", and nothing else that only a definition has.
	Tests
	// Definition is meant as a definition, though perhaps with a mistyped kind.
	Definition
)

// A Vocabulary is the words of the format, in their usual spelling.
type Vocabulary struct {
	// Kinds has the kinds, and the other names that people give them.
	Kinds []string
	// HasKey reports whether some kind has that top-level key.
	HasKey func(key string) bool
}

// HasKind reports whether a source has the top-level key "kind", and so is for the
// YAML reader. That is nearly always the first line, and no more is then read.
func HasKind(source *diag.Source) bool {
	for k := range keys(source) {
		if k.top && k.name == "kind" {
			return true
		}
	}
	return false
}

// OfText judges a source that has not been parsed, or does not parse.
func (v Vocabulary) OfText(source *diag.Source) Claim {
	documents := map[int][]key{}
	for k := range keys(source) {
		if k.top {
			documents[k.document] = append(documents[k.document], k)
		} else if k.misplaced && k.name == "kind" && slices.Contains(v.Kinds, shape.Spelling(k.value)) {
			return Definition
		}
	}
	claim := None
	for _, document := range documents {
		claim = max(claim, v.judge(document))
	}
	return claim
}

// OfTrees judges the documents of a source that parsed.
func (v Vocabulary) OfTrees(roots []*node.Node) Claim {
	claim := None
	for _, root := range roots {
		var document []key
		for name, value := range root.Pairs() {
			document = append(document, key{name: shape.Spelling(name.Value), value: value.Text()})
		}
		claim = max(claim, v.judge(document))
	}
	return claim
}

// judge is the rule. In doubt a file is ours: an error can be seen and mended, but
// a test that is passed over cannot fail.
func (v Vocabulary) judge(document []key) Claim {
	kind, hasKind := find(document, "kind")
	_, hasTests := find(document, "tests")
	_, hasAPIVersion := find(document, "apiversion")
	kind = shape.Spelling(kind)
	known := slices.Contains(v.Kinds, kind)
	switch {
	case !hasKind && v.hasMistypedKindKey(document):
		return Definition
	case !hasKind && !hasTests:
		return None
	case known && !hasAPIVersion:
		return Definition
	}
	_, mistyped := wording.Closest(kind, v.Kinds)
	ours, others := v.countKeys(document)
	switch {
	case !hasKind && ours == 1 && others > 1: // one unknown key may be a slip for ours
		return OtherTool
	case !hasKind && ours == 1:
		return Tests
	case !hasKind:
		return Definition
	case hasAPIVersion:
		// Kubernetes has kinds such as Tag, and keys such as "rules"; it takes both to be ours.
		if (known || mistyped) && ours > 0 {
			return Definition
		}
	case mistyped || ours > 0 || others == 0:
		return Definition
	}
	return OtherTool
}

// hasMistypedKindKey reports whether a document gives one of our kinds under another key, as
// "knd: dfa" does, beside a definition's keys.
func (v Vocabulary) hasMistypedKindKey(document []key) bool {
	for _, k := range document {
		_, near := wording.Closest(k.name, []string{"kind"})
		if !near && k.name != "type" || !slices.Contains(v.Kinds, shape.Spelling(k.value)) {
			continue
		}
		ours, others := v.countKeys(document)
		if near {
			return ours > 0
		}
		// Many tools have a "type", and "type: regex" beside a "pattern" could be anyone's.
		return ours > 1 && others == 1
	}
	return false
}

// everyTools are keys that say nothing of whose a file is.
var everyTools = []string{"kind", "name", "description", "version"}

// countKeys counts the keys that some kind has, and those that none has.
func (v Vocabulary) countKeys(document []key) (ours, others int) {
	for _, k := range document {
		switch {
		case slices.Contains(everyTools, k.name):
		case v.HasKey(k.name):
			ours++
		default:
			others++
		}
	}
	return ours, others
}

func find(document []key, name string) (value string, found bool) {
	for _, k := range document {
		if k.name == name {
			return k.value, true
		}
	}
	return "", false
}
