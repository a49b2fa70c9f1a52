package harness

import (
	"context"
	"errors"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/engine/lambda"
	"github.com/machinectl/machinectl/internal/kind"
)

// checkChain runs a test that writes out a reduction. A failure is placed at its wrong step.
func (c *checker) checkChain() error {
	program, ok := c.machine.Program().(kind.ChainChecker)
	if !ok {
		return &errs.Refusal{Message: `"eval" and "conf" check the reduction of a term`, Hint: `check the steps of this kind with "trace"`}
	}
	line, reason, err := program.CheckChain(c.machine.Budget(c.ctx, c.test.Limits), *c.test.Chain)
	if line == nil {
		return nil
	}
	c.Line = int(line.Pos.Line)
	c.Column = int(line.Pos.Column)
	if limit, ok := errors.AsType[*engine.LimitError](err); ok {
		c.fail("%s could not be checked: %s", wording.Quote(line.Value), limit.Message)
		return nil
	}
	if err == nil {
		c.fail("%s: %s", wording.Quote(line.Value), reason)
	}
	return kind.Locate(line, err)
}

// checkTerms finds the mistakes in the terms of a written reduction, without reducing them.
func checkTerms(ctx context.Context, m *kind.Machine, chain *kind.Chain) diag.List {
	var problems diag.List
	for _, line := range chain.Lines {
		_, length := lambda.ReadClaim(line.Value)
		term := node.Text(line.Value[length:]).Placed(line.Span(length, len(line.Value)))
		problems = append(problems, m.CheckInput(ctx, term)...)
	}
	return problems
}
