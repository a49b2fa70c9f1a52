package harness

import (
	"context"
	"sync"

	"github.com/machinectl/machinectl/internal/diag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/node"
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
}

// Cases lists the tests of a machine.
func Cases(m *kind.Machine) []Case { return cases(m, nil) }

func cases(m *kind.Machine, cover *coverage) []Case {
	var all []Case
	if s, ok := m.Program().(SelfTester); ok {
		all = s.SelfTests(m)
	}
	variants := newVariants(m)
	for _, t := range m.Tests() {
		variant := variants.get(t)
		all = append(all, Case{Name: Name(m, t), warnings: m.Warnings(), Run: func(ctx context.Context) Outcome {
			return check(ctx, m, variant, t, cover)
		}})
	}
	return all
}

func brokenCase(u unit) Case {
	first := diag.Only(u.problems, diag.Error)[0]
	o := Outcome{File: first.File, Line: first.Line, Column: first.Column, Name: u.name}
	o.invalid(u.problems)
	return Case{Name: u.name, always: true, Run: func(context.Context) Outcome { return o }}
}

// variants compile what each "with" makes of a machine, once and when first needed.
type variants struct {
	base   *kind.Machine
	byKeys map[*node.Node]variant
}

type variant func(context.Context) (*kind.Machine, diag.List)

func newVariants(m *kind.Machine) variants { return variants{m, map[*node.Node]variant{}} }

func (v variants) get(t kind.Test) variant {
	if v.byKeys[t.With] == nil {
		var (
			once     sync.Once
			m        *kind.Machine
			problems diag.List
		)
		v.byKeys[t.With] = func(ctx context.Context) (*kind.Machine, diag.List) {
			once.Do(func() { m, problems = v.base.With(ctx, t.With) })
			return m, problems
		}
	}
	return v.byKeys[t.With]
}
