package grade

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/spelling"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

var stepsType = exerciseType{
	name:           "steps",
	asks:           "a chain of steps",
	keys:           []string{"input", "order", "goal", "prelude"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           readStepsExercise,
}

// byStrategy is the order in which the reference itself takes its steps.
const byStrategy = "strategy"

// A stepsExercise asks for any valid chain: a derivation, an accepting run or a reduction.
type stepsExercise struct {
	*problem
	style kind.StepStyle
	order string
	// ordered has the steps that the order allows, and unordered all of them.
	ordered, unordered kind.Relation
	// goal has the keys of the configuration that ends a chain. It is nil if the relation says
	// where one ends.
	goal []string

	measured sync.Once
	measures []measure
}

func readStepsExercise(c *kind.Checker, p *problem, def *node.Node) exercise {
	e := &stepsExercise{problem: p, style: p.stepStyle(), order: def.Get("order").TextOr(kind.AnyOrder)}
	ctx := c.Budget.Context()
	var err error
	e.unordered, err = p.relation(ctx, kind.AnyOrder)
	if err != nil {
		p.refuse(c, "answer", "has an input that cannot be read: "+err.Error(), `mend its "input"`)
		return nil
	}
	// Where there is only one run, that is the only chain.
	onlyTrace := e.unordered == nil || e.order == byStrategy
	orders := append([]string{kind.AnyOrder}, e.style.Orders...)
	if e.style.Terms || e.unordered == nil {
		orders = append(orders, byStrategy)
	}
	switch {
	case !slices.Contains(orders, e.order):
		p.refuse(c, "order", "has a reference whose steps cannot be in the order "+e.order, "write order: "+wording.OneOf(orders))
		return nil
	case onlyTrace && p.reference.JudgementForms() != nil:
		p.refuse(c, "answer", "asks for a chain of steps, but its reference gives a derivation",
			"write answer: tree, or with: {semantics: small-step}")
		return nil
	case onlyTrace:
		return traceExercise{problem: p, goal: def.Get("goal")}
	}
	e.ordered, _ = p.relation(ctx, e.order) // it read the input above
	if goal := def.Get("goal"); goal != nil {
		e.goal, err = e.unordered.Read(c.Budget, goal.Flat())
		if err != nil {
			p.refuse(c, "goal", "has a goal that cannot be read: "+err.Error(), "write it as a line of the answer")
		}
	}
	return e
}

// unfinished says why a chain may not end in a configuration, or is "" if it may.
func (e *stepsExercise) unfinished(b *engine.Budget, last kind.Configuration) string {
	switch {
	case e.goal == nil:
		return e.ordered.Unfinished(b, last)
	case slices.Contains(e.goal, last.Key):
		return ""
	}
	return "that is not the goal"
}

// checkReference makes sure that there is a chain, and that it takes some work.
func (e *stepsExercise) checkReference(ctx context.Context) error {
	b := e.budget(ctx, checkingWork)
	if newChain(e.ordered, b).unfinished(e.unfinished) == "" {
		return errors.New("its input takes no step, so the question would be its own answer")
	}
	if len(e.measuresOfProgress(ctx)) > 0 {
		return nil
	}
	if e.goal != nil {
		return fmt.Errorf("no chain of up to %d steps was found from its input to its goal", maxWorkedLines)
	}
	if e.style.Terms {
		return fmt.Errorf("its input reaches no normal form within %d steps; give a goal, or order: strategy", maxWorkedLines)
	}
	// The search is plainer than the reference's own engine, which may yet find a chain.
	result, err := e.reference.Run(e.reference.Budget(ctx), e.input.Flat(), engine.Options{CountSteps: true})
	switch {
	case err != nil:
		return err
	case result.Verdict != engine.Accept:
		return fmt.Errorf("it needs an input that is accepted, but the verdict is %s: %s", result.Verdict, result.Reason)
	case result.Steps != nil && result.Steps.Cmp(big.NewInt(maxWorkedLines)) > 0:
		return fmt.Errorf("its input takes more than %d steps", maxWorkedLines)
	}
	return nil
}

func (e *stepsExercise) form() Form {
	lines := []string{
		fmt.Sprintf("Write every step, one %s a line or with arrows (=>) between. Any valid chain will do.", e.style.Noun),
		e.style.Advice,
	}
	if e.order != kind.AnyOrder {
		lines = append(lines, "Each step must be "+e.order+".")
	}
	return textForm(lines...)
}

func (e *stepsExercise) mark(ctx context.Context, s *submission) Mark {
	if m, refused := e.tooLong(s); refused {
		return m
	}
	b := e.budget(ctx, checkingWork)
	reads := func(text string) bool {
		_, err := e.ordered.Read(b, text)
		return err == nil
	}
	uses := func(mark string) bool { return e.usesMark(e.style, mark) }
	notation := plain.Notation{Uses: uses, Reads: reads}
	lines := e.withoutVerdict(plain.LinesKeeping(s.source, reads), reads, engine.Accept, engine.Halt)
	for i, line := range lines {
		lines[i] = notation.Tidy(unexplained(line))
	}
	lines, stray := e.spellOutPath(lines, reads)
	c := newChain(e.ordered, b)
	var last plain.Line
	for _, line := range lines {
		for step := range notation.Steps(line) {
			why := e.take(c, last, step)
			switch {
			case why != "" && b.Err() != nil:
				return e.unchecked(step, b.Result())
			case why != "":
				return e.partly(ctx, c, step.Number, why)
			}
			last = step
		}
	}
	why := c.unfinished(e.unfinished)
	switch {
	case stray != nil:
		return e.partly(ctx, c, stray.line, stray.String())
	case last.Number == 0:
		return e.wrong(fmt.Sprintf("the file has no steps; write one %s a line, or put arrows between them", e.style.Noun))
	case b.Err() != nil:
		return e.unchecked(last, b.Result())
	case why == "":
		return e.right("every step is right")
	case c.steps() == 0:
		return e.partly(ctx, c, last.Number, "the answer takes no step: it is the question again")
	}
	return e.partly(ctx, c, last.Number, fmt.Sprintf("every step is valid, but the chain ends with %v and %s", last, why))
}

// take adds a step to a chain, or else says why it is wrong.
func (e *stepsExercise) take(c *chain, last, step plain.Line) (why string) {
	keys, err := e.ordered.Read(c.b, step.Text)
	if err != nil {
		return unreadable(step, err)
	}
	if respelt := e.respelt(c.b, step.Text); respelt != step.Text {
		more, _ := e.ordered.Read(c.b, respelt)
		keys = append(keys, more...)
	}
	isFirst := last.Number == 0
	if isFirst && c.stay(keys) || c.step(keys) {
		return ""
	}
	// A term may be renamed, and a sentential form written again without its ε.
	dropsEmpty := countEmptyWords(last.Text) > countEmptyWords(step.Text)
	if (e.style.Terms || dropsEmpty) && c.stay(keys) {
		return ""
	}
	if c.b.Err() != nil {
		return c.b.Err().Error()
	}
	before := "the " + e.style.Noun + " before"
	if isFirst {
		before = "the start"
	}
	return fmt.Sprintf("step %d is the first wrong one: %v %s", c.steps()+1, step, e.whyNoStep(c, keys, before))
}

func countEmptyWords(text string) (n int) {
	for i := range text {
		if spelling.EmptyWordAt(text[i:]) != "" {
			n++
		}
	}
	return n
}

// whyNoStep looks a little way on from the end of a chain for a configuration that it cannot step to.
func (e *stepsExercise) whyNoStep(c *chain, keys []string, before string) string {
	const mostSteps, work = 8, 1_000_000
	b := e.budget(c.b.Context(), work)
	isWritten := func(found kind.Configuration) bool { return slices.Contains(keys, found.Key) }
	steps := search(b, e.unordered, c.end(), isWritten, mostSteps)
	switch {
	case steps == 0:
		return "repeats " + before
	case steps == 1:
		return "is a valid step, but not the " + e.order + " one"
	case steps > 1:
		return fmt.Sprintf("takes %d steps at once from %s; write each", steps, before)
	case c.unfinished(e.unfinished) == "":
		return "is one too many: the chain is complete before it"
	}
	return "does not follow from " + before + " in one step"
}

// partly is the mark of a chain that is not right as a whole.
func (e *stepsExercise) partly(ctx context.Context, c *chain, line int, message string) Mark {
	var done, all int
	if e.credit == creditPartial && c.steps() > 0 {
		done, all = e.progress(ctx, c)
	}
	if done == all {
		all++ // for the line that is one too many
	}
	return e.partlyRight(line, message, done, all)
}
