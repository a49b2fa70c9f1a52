package kind

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"path/filepath"
	"strings"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/load/document"
	"github.com/machinectl/machinectl/internal/load/text"
)

// A Machine is a program together with what every definition has: a name, an
// input, limits and tests. It is immutable and safe to share. Its fields are
// unexported so that package runner can offer it and promise none of them.
type Machine struct {
	table    *Table
	kind     Kind
	program  Program
	doc      *document.Document // the program's definition
	origin   *document.Document // where the tests are: doc, or a suite
	input    *node.Node
	limits   engine.Limits
	tests    []Test
	warnings diag.List
	borrows  bool // the program has parts from other files
}

// Table is the table that compiled the machine.
func (m *Machine) Table() *Table { return m.table }

// Kind is the machine's row in the table.
func (m *Machine) Kind() Kind { return m.kind }

// Program is what is asked for capabilities.
func (m *Machine) Program() Program { return m.program }

// Document is the program's definition.
func (m *Machine) Document() *document.Document { return m.doc }

// Origin is the definition that was asked for, which may be a suite.
func (m *Machine) Origin() *document.Document { return m.origin }

// Definition is the machine as one tree: the program's definition, with the input,
// limits and tests of the suite that stands for it, if one does.
func (m *Machine) Definition() *node.Node {
	if m.origin == m.doc {
		return m.doc.Root()
	}
	fromSuite := m.origin.Root().Without("kind", "name", "description", "machine", "with")
	return m.doc.Root().Without("tests").With(fromSuite)
}

// Digest is a hash of the keys that a run depends on. It is not whole if the machine has
// parts in other files.
func (m *Machine) Digest() (digest [sha256.Size]byte, whole bool) {
	keys := m.doc.Root().Without("name", "description", "layout", "tests")
	return sha256.Sum256([]byte(keys.YAML())), !m.borrows
}

// Name is the definition's name, or else that of its file.
func (m *Machine) Name() string {
	base := filepath.Base(m.origin.Path())
	return cmp.Or(m.origin.Name(), strings.TrimSuffix(base, filepath.Ext(base)))
}

// Input is what runs when no input is given, or nil.
func (m *Machine) Input() *node.Node { return m.input }

// Warnings are the likely slips in the machine's files.
func (m *Machine) Warnings() diag.List { return m.warnings }

// Tests are the entries of the key "tests".
func (m *Machine) Tests() []Test { return m.tests }

// Limits are the definition's, changed by the overrides in turn and last by the
// loader's.
func (m *Machine) Limits(overrides ...document.Override) engine.Limits {
	limits := m.limits
	for _, o := range overrides {
		limits = o.Apply(limits)
	}
	return m.origin.Loader().Limits.Apply(limits)
}

// Under returns the machine with other limits in place of its definition's.
func (m *Machine) Under(limits engine.Limits) *Machine {
	changed := *m
	changed.limits = limits
	return &changed
}

// Budget starts a run under [Machine.Limits].
func (m *Machine) Budget(ctx context.Context, overrides ...document.Override) *engine.Budget {
	return engine.NewBudget(ctx, m.Limits(overrides...))
}

// Run runs one input. The error is an [*errs.Problem] in the input, or a [*errs.Bug].
func (m *Machine) Run(b *engine.Budget, input string, o engine.Options) (result engine.Result, err error) {
	defer errs.Recover(&err)
	return asVerdict(m.program.Run(b, text.Normal(input), o))
}

// asVerdict turns a limit that came back as an error into the verdict that it is.
func asVerdict(result engine.Result, err error) (engine.Result, error) {
	if limit, ok := errors.AsType[*engine.LimitError](err); ok {
		return engine.Result{Verdict: engine.Limit, Reason: limit.Message, Reached: limit.Resource}, nil
	}
	return result, err
}

// Analysis is a budget for work on the machine that is not a run, and so takes no
// steps: converting it, say.
func (m *Machine) Analysis(ctx context.Context) *engine.Budget {
	return engine.NewBudget(ctx, m.Limits().WithoutSteps())
}

// Info says what the machine is. If a limit is reached it returns the facts that
// could be worked out, and the limit as its error.
func (m *Machine) Info(ctx context.Context, details bool) (facts engine.Facts, err error) {
	defer errs.Recover(&err)
	facts = engine.Facts{engine.Text("kind", m.kind.Name), engine.Text("name", m.Name())}
	if description := m.origin.Root().Get("description").Text(); description != "" {
		facts = append(facts, engine.Text("description", description))
	}
	if format := m.doc.Format(); format != "" {
		facts = append(facts, engine.Text("format", format))
	}
	b := m.Analysis(ctx)
	facts = append(facts, m.program.Info(b, details)...)
	return append(facts, engine.Count("tests", len(m.tests))), b.Err()
}

// With returns the machine with the keys of a map replacing its own. It has no
// tests. With no map it is the same machine.
func (m *Machine) With(ctx context.Context, keys *node.Node) (*Machine, diag.List) {
	if keys == nil {
		return m, nil
	}
	noTests := node.NewMap().Put("tests", node.NewList().Placed(keys.Pos))
	changed, problems := m.table.Compile(ctx, m.doc.With(noTests.With(keys)))
	if changed == nil {
		return nil, problems
	}
	changed.origin = m.origin
	if keys.Get("input") == nil {
		changed.input = m.input
	}
	if keys.Get("limits") == nil {
		changed.limits = m.limits
	}
	return changed, problems
}

// WithTestsFrom returns the machine with the tests of a file in place of its own.
func (m *Machine) WithTestsFrom(ctx context.Context, path string) (*Machine, diag.List) {
	doc, problems := m.origin.Loader().LoadTests(ctx, path)
	if doc == nil {
		return nil, problems
	}
	c := &Checker{Budget: doc.Loader().Budget(ctx), table: m.table, doc: doc}
	changed := *m
	changed.origin = doc
	changed.tests = c.Tests(doc.Root().Get("tests"))
	return joined(&changed, problems, c.List())
}
