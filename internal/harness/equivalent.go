package harness

import (
	"context"

	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
)

func (c *checker) checkEquivalent() error {
	other, problems := c.machine.Table().Resolve(c.ctx, c.test.Origin, c.test.Equivalent)
	if other == nil {
		return problems
	}
	names := [2]string{"this machine", c.test.Equivalent.TextOr("the other")}
	return c.compare(c.ctx, equiv.NewSubject(c.machine, c.test.Limits), equiv.NewSubject(other, c.test.Limits), names)
}

// Equivalent checks that no difference is found between two machines.
func Equivalent(ctx context.Context, a, b *kind.Machine) Outcome {
	o := Outcome{Status: Passed}
	if err := o.compare(ctx, equiv.NewSubject(a), equiv.NewSubject(b), [2]string{"the first", "the second"}); err != nil {
		o.failWith(err)
	}
	o.failIfCancelled(ctx)
	return o
}

func (o *Outcome) compare(ctx context.Context, a, b *equiv.Subject, names [2]string) error {
	r, err := equiv.Compare(ctx, a, b, equiv.Options{BothWays: true})
	if err != nil || r.Finding == equiv.Equal || r.Finding == equiv.Agree {
		return err
	}
	o.fail("%s: %s", r.Finding, r.Summary(names))
	if r.Opposite != nil {
		o.fail("also: %s", r.Opposite.Describe(names))
	}
	if r.Finding == equiv.Unknown {
		o.Result = engine.Result{Verdict: engine.Limit, Reached: r.MachineDependent()}
	}
	return nil
}
