package harness

import (
	"context"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Validation is what was found in some files without running their tests.
type Validation struct {
	Problems diag.List
	Files    int
	PassedOver
}

// definitionExtensions are those of the files that are checked in a folder.
var definitionExtensions = []string{".yaml", ".yml", ".json", ".jff", ".jflap", ".rle", ".cells", ".tm", ".lc"}

// Validate checks the files that are named, and the definitions below the folders.
func Validate(ctx context.Context, table *kind.Table, l document.Loader, refs []string) Validation {
	var v Validation
	targets := find(l, refs, definitionExtensions...)
	fileLoader{table, l, Examine}.loadAll(ctx, targets, func(_ target, file loaded) {
		v.count(file.stranger)
		if file.units != nil {
			v.Files++
		}
		for _, u := range file.units {
			v.Problems = append(v.Problems, u.problems...)
		}
	})
	v.Problems = diag.Sorted(v.Problems)
	return v
}

// A SelfTester is a program that has tests besides those under the key "tests".
type SelfTester interface {
	SelfTests(m *kind.Machine) []Case
}

// An Examiner is a program with checks that are too costly to make whenever it is
// compiled.
type Examiner interface {
	Examine(ctx context.Context, m *kind.Machine) diag.List
}

// Examine finds the problems that running a machine's tests would meet: in their
// inputs, in what their "with" makes of the machine, and in the machines they name.
func Examine(ctx context.Context, m *kind.Machine) diag.List {
	var problems diag.List
	if e, ok := m.Program().(Examiner); ok {
		problems = e.Examine(ctx, m)
	}
	problems = append(problems, m.CheckInput(ctx, m.Input())...)
	for t, compile := range variants(m) {
		variant, found := compile(ctx)
		problems = append(problems, diag.Only(found, diag.Error)...)
		if variant == nil {
			continue
		}
		if t.Property != nil {
			problems = append(problems, checkPropertyName(variant, t.Property)...)
			continue
		}
		if t.Chain != nil {
			problems = append(problems, checkTerms(ctx, variant, t.Chain)...)
			continue
		}
		if t.Equivalent == nil {
			problems = append(problems, variant.CheckInput(ctx, inputOf(variant, t))...)
			continue
		}
		_, found = m.Table().Resolve(ctx, t.Origin, t.Equivalent)
		problems = append(problems, diag.Only(found, diag.Error)...)
	}
	return problems
}
