package document

// Text that is neither a definition nor in any format that is known.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/foreign"
	"github.com/machinectl/machinectl/internal/load/foreign/lines"
	"github.com/machinectl/machinectl/internal/load/notation"
	"github.com/machinectl/machinectl/internal/load/owner"
	"github.com/machinectl/machinectl/internal/load/text"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// unfence takes a file out of its code fences, unless it is a Markdown page whose machine is a
// table among the prose.
func unfence(source *diag.Source, log *diag.Log) *diag.Source {
	var fences diag.Log
	inside := text.Unfence(source, &fences)
	if inside != source && !owner.HasKind(inside) && foreign.Detect(inside) == "" && notation.DetectTable(source) {
		return source
	}
	log.Add(fences.List()...)
	return inside
}

// readYAML reads the documents of a source. Advice about YAML is of no use for text that was
// never meant as YAML, so that gets the list of formats in its place.
func (l Loader) readYAML(b *engine.Budget, source *diag.Source, log *diag.Log) []*node.Node {
	var own diag.Log
	roots := yamlread.Documents(b, notation.MendBlocks(source), yamlread.Options{}, &own)
	problems := own.List()
	isLimit := func(d diag.Diagnostic) bool { return d.Code == "too-deep" || d.Code == "too-large" }
	isEmpty := len(roots) == 0 && !own.Failed()
	if isEmpty || b.Err() != nil || slices.ContainsFunc(roots, (*node.Node).IsMap) || slices.ContainsFunc(problems, isLimit) || l.isMeantAsYAML(source) {
		log.Add(problems...)
		return roots
	}
	for first := range lines.Code(source, "\n") {
		reportUnknownFormat(first.Pos, notation.Advice(source), log)
		return nil
	}
	log.Add(problems...)
	return roots
}

// isMeantAsYAML reports whether a text has the key "kind", however badly typed, or is given it.
func (l Loader) isMeantAsYAML(source *diag.Source) bool {
	hasKind := func(s Setting) bool { return s.key.Value == "kind" }
	if slices.ContainsFunc(l.With, hasKind) || l.vocabulary().OfText(source) != owner.None {
		return true
	}
	for line := range lines.Code(source, "#") {
		key, _, found := strings.Cut(strings.Replace(line.Text, "：", ":", 1), ":")
		if found && strings.EqualFold(strings.Trim(key, "-{ \t\"'"), "kind") {
			return true
		}
	}
	return false
}

// reportUnknownFormat gives any advice in the place of the general one.
func reportUnknownFormat(at diag.Pos, advice string, log *diag.Log) {
	const general = `a definition starts with a line such as "kind: dfa", with a space after the colon, and "machinectl new dfa" prints one`
	log.Errorf(at, "unknown-format", "this is neither a definition nor a file of a tool that machinectl knows").
		Hint("%s; the other formats are %s", cmp.Or(advice, general), strings.Join(foreign.Names(), ", "))
}
