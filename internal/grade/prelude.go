package grade

import (
	"cmp"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/yamlread"
)

// definitionsKey is where a program names its terms. A prelude goes in front of them.
const definitionsKey = "definitions"

// readPrelude returns a map from names to terms, or nil if there is none.
func readPrelude(c *kind.Checker, prelude *node.Node) *node.Node {
	if prelude.IsScalar() {
		prelude = loadPrelude(c, prelude)
	}
	for name, term := range prelude.Pairs() {
		if !term.IsScalar() {
			c.Errorf(name.Pos, "bad-value", "%s in the prelude is not a term", wording.Quote(name.Value)).
				Hint("write each as NAME: TERM, with the term in quotes if it starts with a bracket")
			return nil
		}
	}
	return prelude
}

// loadPrelude reads a file that is a program with definitions, or is just their map.
func loadPrelude(c *kind.Checker, ref *node.Node) *node.Node {
	loader := c.Document().Loader()
	name := loader.Beside(c.Document().Path(), ref.Text())
	file := loader.Load(c.Budget.Context(), name, ref.Pos)
	var definitions *node.Node
	if file.Unrelated {
		source := loader.Source(name, ref.Pos, &c.Log)
		if source == nil {
			return nil
		}
		roots := yamlread.Documents(c.Budget, source, yamlread.Options{}, &c.Log)
		if len(roots) == 1 {
			definitions = roots[0]
		}
		if inner := definitions.Get(definitionsKey); inner.IsMap() {
			definitions = inner
		}
	} else {
		doc, problems := file.One()
		c.Add(problems...)
		if doc == nil {
			return nil
		}
		c.Add(diag.Only(doc.Problems(), diag.Error)...)
		definitions = doc.Root().Get(definitionsKey)
	}
	if !definitions.IsMap() {
		c.Errorf(ref.Pos, "bad-problem", "the prelude %s defines no names", wording.Quote(ref.Text())).
			Hint(`name a file of lines NAME: TERM, or a program that has "definitions"`)
		return nil
	}
	return definitions
}

func takesDefinitions(table *kind.Table, kindName string) bool {
	_, known := table.Kind(kindName)
	return known && table.Schema(kindName).Has(definitionsKey)
}

// withPrelude is the setting that puts the prelude in front of a program's own definitions, in
// place of any copies of them. It is nil for any other definition.
func withPrelude(table *kind.Table, doc *document.Document, prelude *node.Node) *node.Node {
	if prelude == nil || !takesDefinitions(table, doc.Kind()) {
		return nil
	}
	merged := node.NewMap()
	merged.Children = append(merged.Children, prelude.Children...)
	for name, term := range doc.Root().Get(definitionsKey).Pairs() {
		if prelude.Get(name.Value) == nil {
			merged.Children = append(merged.Children, name, term)
		}
	}
	return node.NewMap().Put(definitionsKey, merged).Placed(doc.Pos())
}

// referenceSettings adds the prelude to a problem's settings. That takes a look at the reference
// before it is compiled; whatever is wrong with it is reported when it is.
func referenceSettings(c *kind.Checker, ref, with, prelude *node.Node) *node.Node {
	if prelude == nil {
		return with
	}
	doc := c.Document().Nested(ref)
	if !ref.IsMap() {
		loader := c.Document().Loader()
		doc, _ = loader.Load(c.Budget.Context(), loader.Beside(c.Document().Path(), ref.Text()), ref.Pos).One()
	}
	if doc == nil {
		return with
	}
	return joinedSettings(with, withPrelude(c.Table(), doc, prelude))
}

// joinedSettings takes maps that may be nil.
func joinedSettings(first, second *node.Node) *node.Node {
	if first == nil || second == nil {
		return cmp.Or(first, second)
	}
	return first.With(second)
}

// copiesNote tells a student which of her definitions the prelude replaces, if any.
func (p *problem) copiesNote(doc *document.Document) []string {
	var copies []string
	for name := range doc.Root().Get(definitionsKey).Pairs() {
		if p.prelude.Get(name.Value) != nil {
			copies = append(copies, name.Value)
		}
	}
	if copies == nil {
		return nil
	}
	return []string{"note: the problem's prelude defines " + strings.Join(copies, ", ") + ", so your own copy is ignored"}
}

// checkPrelude refuses a prelude that no answer could use, and finds the errors in one that no
// reference has compiled, which would otherwise be blamed on every student.
func (e *machineExercise) checkPrelude(c *kind.Checker) {
	if e.prelude == nil {
		return
	}
	kinds := e.require.kinds
	if e.reference != nil {
		kinds = []string{e.reference.Kind().Name}
	}
	if kinds == nil {
		return
	}
	if !takesDefinitions(c.Table(), kinds[0]) {
		e.refuse(c, "prelude", "has a prelude, but a definition of kind "+kinds[0]+" names no terms", "leave out prelude")
	} else if e.reference == nil {
		alone := node.NewMap().PutText("kind", kinds[0]).Put(definitionsKey, e.prelude)
		c.Load(alone, e.fixed(c.Table().Schema(kinds[0])))
	}
}
