package kind

import (
	"context"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Table is all the kinds there are. Package kinds has the rows of the only one.
type Table struct {
	kinds []Kind
}

// NewTable makes a table of kinds.
func NewTable(kinds []Kind) *Table { return &Table{slices.Clone(kinds)} }

// Kinds lists the rows in order.
func (t *Table) Kinds() []Kind { return t.kinds }

// Kind finds a row by its name.
func (t *Table) Kind(name string) (Kind, bool) {
	i := slices.IndexFunc(t.kinds, func(k Kind) bool { return k.Name == name })
	if i < 0 {
		return Kind{}, false
	}
	return t.kinds[i], true
}

// Compile checks the meaning of a definition. It returns all its problems, those
// of shape too, and a machine unless one of them is an error.
func (t *Table) Compile(ctx context.Context, doc *document.Document) (*Machine, diag.List) {
	return t.compile(&references{budget: doc.Loader().Budget(ctx)}, doc)
}

func (t *Table) compile(refs *references, doc *document.Document) (m *Machine, problems diag.List) {
	if doc.Root() == nil {
		return nil, doc.Problems()
	}
	c := &Checker{Log: doc.NewLog(), Budget: refs.budget, table: t, doc: doc, refs: refs}
	c.Add(diag.Guard(doc.Pos(), func() { m = c.machine() })...)
	if c.Budget.Err() != nil && !c.Failed() {
		document.ReportLimit(c.Budget, doc.Pos(), &c.Log)
	}
	problems = doc.InOwnTerms(c.List())
	if doc.Problems().Err() != nil {
		// Warnings about a salvaged definition would be about what was left out.
		problems = diag.Only(problems, diag.Error)
	}
	return joined(m, doc.Problems(), problems)
}

// Open loads and compiles the one machine that FILE or FILE#NAME names.
func (t *Table) Open(ctx context.Context, l document.Loader, ref string) (*Machine, diag.List) {
	l.Kinds = t
	return t.CompileOne(ctx, l.Load(ctx, ref, diag.Pos{}))
}

// CompileOne compiles the only definition of a file, and reports the problems of
// the file too.
func (t *Table) CompileOne(ctx context.Context, file document.File) (*Machine, diag.List) {
	doc, problems := file.One()
	if doc == nil {
		return nil, problems
	}
	return t.Compile(ctx, doc.Noting(problems))
}

// joined finishes a new machine, unless one of its problems is an error.
func joined(m *Machine, first, second diag.List) (*Machine, diag.List) {
	problems := diag.Sorted(slices.Concat(first, second))
	if problems.Err() != nil {
		return nil, problems
	}
	m.warnings = problems
	return m, problems
}

// Resolve compiles the machine that a node of doc names or spells out.
func (t *Table) Resolve(ctx context.Context, doc *document.Document, ref *node.Node) (*Machine, diag.List) {
	c := &Checker{Budget: doc.Loader().Budget(ctx), table: t, doc: doc}
	c.refs = &references{budget: c.Budget}
	m := c.Load(ref, nil)
	return m, c.List()
}
