package harness

import (
	"context"
	"iter"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/kind"
)

// A Case is one thing that passes or fails.
type Case struct {
	Name string
	Run  func(ctx context.Context) Outcome
	// always is set on a file that did not load: it may hold any test, so no
	// pattern passes it over.
	always bool
	// warnings may explain a failure.
	warnings diag.List
	// probe is set if the case is one of a machine's tests.
	probe *Probe
}

// guarded runs a case so that a bug in it fails that case alone.
func (c Case) guarded(ctx context.Context) (o Outcome) {
	var bug error
	defer func() {
		if bug != nil {
			o = Outcome{Name: c.Name}
			o.failWith(bug)
		}
	}()
	defer errs.Recover(&bug)
	return c.Run(ctx)
}

// Cases lists the tests of a machine.
func Cases(m *kind.Machine) []Case { return cases(m, nil) }

func cases(m *kind.Machine, cover *coverage) []Case {
	var all []Case
	if s, ok := m.Program().(SelfTester); ok {
		all = s.SelfTests(m)
	}
	for t, variant := range variants(m) {
		run := func(ctx context.Context) Outcome { return check(ctx, m, variant, t, cover) }
		all = append(all, Case{Name: Name(m, t), Run: run, warnings: m.Warnings(), probe: &Probe{m, t}})
	}
	return all
}

func brokenCase(u unit) Case {
	run := func(context.Context) Outcome { return Invalid(u.name, u.problems) }
	return Case{Name: u.name, Run: run, always: true}
}

// A variant is what a test's "with" makes of a machine, compiled once and when first needed.
type variant func(context.Context) (*kind.Machine, diag.List)

func newVariant(base *kind.Machine, with *node.Node) variant {
	var (
		once     sync.Once
		m        *kind.Machine
		problems diag.List
	)
	return func(ctx context.Context) (*kind.Machine, diag.List) {
		once.Do(func() { m, problems = base.With(ctx, with) })
		return m, problems
	}
}

// variants yields each test with its variant, which the tests of one entry share.
func variants(m *kind.Machine) iter.Seq2[kind.Test, variant] {
	return func(yield func(kind.Test, variant) bool) {
		var v variant
		for i, t := range m.Tests() {
			if i == 0 || t.With != m.Tests()[i-1].With {
				v = newVariant(m, t.With)
			}
			if !yield(t, v) {
				return
			}
		}
	}
}
