package harness

import (
	"context"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// Properties gives a machine's, or refuses one of a kind that has none.
func Properties(m *kind.Machine) (kind.PropertyChecker, error) {
	checker, ok := m.Program().(kind.PropertyChecker)
	if !ok {
		return nil, &errs.Refusal{
			Message: "a definition of kind " + m.Kind().Name + " has no properties",
			Hint:    `they belong to kind semantics; "machinectl new semantics" prints an example`,
		}
	}
	return checker, nil
}

// CheckProperty searches for a counterexample to one of a machine's properties.
func CheckProperty(ctx context.Context, m *kind.Machine, name string, overrides ...document.Override) (check kind.PropertyCheck, err error) {
	defer errs.Recover(&err)
	checker, err := Properties(m)
	if err != nil {
		return check, err
	}
	return checker.CheckProperty(engine.NewBudget(ctx, m.Limits(overrides...).WithoutSteps()), name)
}

func (c *checker) checkProperty() error {
	t := c.test
	check, err := CheckProperty(c.ctx, c.machine, t.Property.Value, t.Limits)
	switch {
	case err != nil || check.Result == t.PropertyResult:
		return err
	case check.Result == kind.Fails:
		c.fail("it fails on %s: %s", wording.Quote(*check.Counterexample), check.Reason)
	default:
		c.fail("expected that it %s, got %s: %s", t.PropertyResult, check.Result, check.Reason)
	}
	if check.Reached != "" {
		c.Result = engine.Result{Verdict: engine.Limit, Reached: check.Reached}
	}
	return nil
}

// checkPropertyName reports a test of a property that the machine lacks.
func checkPropertyName(m *kind.Machine, name *node.Node) diag.List {
	var known []string
	if checker, ok := m.Program().(kind.PropertyChecker); ok {
		known = checker.Properties()
	}
	var log diag.Log
	if !slices.Contains(known, name.Value) {
		log.Errorf(name.Pos, "unknown-name", "there is no property %s", wording.Quote(name.Value)).
			Hint("%s", wording.DidYouMean(name.Value, known, `a definition of kind semantics has them under "properties"`))
	}
	return log.List()
}
