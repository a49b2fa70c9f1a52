package harness

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// Check runs one test on a machine.
func Check(ctx context.Context, m *kind.Machine, t kind.Test) Outcome {
	return check(ctx, m, newVariant(m, t.With), t, nil)
}

// A checker runs one test on a machine to which its "with" has been applied.
type checker struct {
	Outcome
	ctx     context.Context
	machine *kind.Machine
	test    kind.Test
	input   *node.Node
	fired   []bool
}

func check(ctx context.Context, base *kind.Machine, v variant, t kind.Test, cover *coverage) Outcome {
	c := &checker{Outcome: newOutcome(base, t), ctx: ctx, test: t}
	m, problems := v(ctx)
	if m == nil {
		c.invalid(problems)
		return c.Outcome
	}
	c.machine = m
	c.input = inputOf(m, t)
	c.fired = cover.start(m)
	defer cover.finish(m, c.fired)
	if err := c.check(); err != nil {
		c.failWith(kind.Locate(c.input, err))
	}
	c.failIfCancelled(ctx)
	return c.Outcome
}

// inputOf is the test's input, or the definition's, or else the empty one.
func inputOf(m *kind.Machine, t kind.Test) *node.Node {
	return cmp.Or(t.Input, m.Input(), node.Text("").Placed(t.Pos))
}

func newOutcome(m *kind.Machine, t kind.Test) Outcome {
	return Outcome{File: t.Pos.File(), Line: int(t.Pos.Line), Column: int(t.Pos.Column), Name: Name(m, t), Status: Passed}
}

// Name says which test of which machine this is.
func Name(m *kind.Machine, t kind.Test) string { return m.Name() + ": " + Title(t) }

// Title is a test's own name, or else says what it runs.
func Title(t kind.Test) string {
	listed := t.Entry.Get("accept") != nil || t.Entry.Get("reject") != nil
	var what string
	switch {
	case t.Property != nil:
		what = t.Property.Value + " " + t.PropertyResult
	case t.Name != "" && !listed:
		return t.Name
	case listed:
		what = fmt.Sprintf("%ss %s", t.Verdicts[0], wording.Quote(t.Input.Flat()))
	case t.Equivalent != nil:
		what = "equivalent to " + t.Equivalent.TextOr("the definition here")
	case t.Chain != nil:
		what = "the reduction of " + wording.Quote(t.Chain.Lines[0].Value)
	case t.Input != nil:
		what = "input " + wording.Quote(t.Input.Flat())
	default:
		what = "its own input"
	}
	if t.With != nil {
		what += " with " + wording.Shorten(t.With.Flat(), 80)
	}
	return strings.TrimPrefix(t.Name+": "+what, ": ")
}

func (c *checker) run(o engine.Options) (engine.Result, error) {
	t := c.test
	limits := c.machine.Limits(t.Limits)
	limits.Snapshot = t.Output != nil || t.Steps != nil || t.Details != nil
	return c.machine.Run(engine.NewBudget(c.ctx, limits), c.input.Flat(), o)
}

func (c *checker) check() (err error) {
	defer errs.Recover(&err)
	t := c.test
	if t.Equivalent != nil {
		return c.checkEquivalent()
	}
	if t.Property != nil {
		return c.checkProperty()
	}
	if t.Chain != nil {
		return c.checkChain()
	}
	if t.Verdicts != nil || t.Output != nil || t.Steps != nil || t.Details != nil {
		stepwise := t.Steps != nil || t.Trace != nil
		c.Result, err = c.run(engine.Options{CountSteps: stepwise, Details: t.Details != nil, Fired: c.fired})
		if err != nil {
			return err
		}
		if c.checkVerdict() {
			c.checkValues()
		}
	}
	wrongResult := c.Status == Failed
	if t.Trace != nil {
		err = c.checkTrace()
	}
	if wrongResult && err == nil {
		const shown = 5
		excerpt := Excerpt(c.machine, c.machine.Budget(c.ctx, t.Limits), c.input.Flat(), c.Result, shown)
		c.Detail = append(c.Detail, excerpt.Titled("the run")...)
	}
	return err
}

// Allows reports whether a verdict is among those wanted. A later release may prove
// a loop where an earlier one reached its limit, so limit allows loop too.
func Allows(wanted []engine.Verdict, v engine.Verdict) bool {
	return slices.Contains(wanted, v) || v == engine.Loop && slices.Contains(wanted, engine.Limit)
}

func (c *checker) checkVerdict() bool {
	got := c.Result.Verdict
	finished := got == engine.Accept || got == engine.Reject || got == engine.Halt
	if Allows(c.test.Verdicts, got) || c.test.Verdicts == nil && finished {
		return true
	}
	var names []string
	for _, v := range c.test.Verdicts {
		names = append(names, string(v))
	}
	c.fail("expected %s, got %s: %s", cmp.Or(wording.OneOf(names), "a run that finishes"), got, c.Result.Reason)
	return false
}

func (c *checker) checkValues() {
	t := c.test
	r := c.Result
	want := t.Output.Flat()
	word, hasWord := r.Details.Get("word")
	switch {
	case t.Output == nil:
	case hasWord && t.Origin.IsBatch():
		if word.Value != want {
			c.differs("the output from the head on", want, word.Value)
		}
	case !r.HasOutput:
		c.fail("expected the output %s, got no output: %s: %s", wording.Quote(want), r.Verdict, r.Reason)
	case !c.machine.SameOutput(c.machine.Budget(c.ctx), want, r.Output):
		c.differs("the output", want, r.Output)
	}
	switch {
	case t.Steps == nil:
	case r.Steps == nil:
		c.fail("expected %v steps, but this run counted none", t.Steps)
	case r.Steps.Cmp(t.Steps) != 0:
		c.fail("expected %v steps, got %v", t.Steps, r.Steps)
	}
	for name, want := range t.Details.Pairs() {
		c.checkDetail(name.Value, want.Flat())
	}
	if c.Status == Failed && r.Verdict == engine.Reject {
		c.fail("the run rejected: %s", r.Reason)
	}
}

func (c *checker) checkDetail(name, want string) {
	got, ok := c.Result.Details.Get(strings.ToLower(name))
	if !ok {
		names := []string{}
		for _, f := range c.Result.Details {
			names = append(names, f.Name)
		}
		c.fail("expected the detail %s, but this run has %s", wording.Quote(name), cmp.Or(strings.Join(names, ", "), "no details"))
		return
	}
	bothEmpty := got.Value == "" && engine.IsEmptyWord(want)
	if !bothEmpty && got.Value != strings.TrimSuffix(want, "\n") {
		c.differs(name, want, got.Value)
	}
}

// differs records expected beside actual. Long values go on lines of their own, cut
// to show where they part.
func (c *checker) differs(what, want, got string) {
	const short, lead, shown = 40, 60, 200
	c.fail("expected %s %s, got %s", what, wording.Quote(want), wording.Quote(got))
	if len(want) <= short && len(got) <= short {
		return
	}
	w, g := []rune(want), []rune(got)
	same := 0
	for same < min(len(w), len(g)) && w[same] == g[same] {
		same++
	}
	from := max(0, same-lead)
	cut := ""
	if from > 0 {
		cut = "…"
	}
	c.Detail = append(c.Detail,
		"expected: "+cut+wording.Shorten(string(w[from:]), shown),
		"actual:   "+cut+wording.Shorten(string(g[from:]), shown))
}
