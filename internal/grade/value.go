package grade

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

var valueType = exerciseType{
	name:           "value",
	asks:           "a value",
	keys:           []string{"input", "prelude"},
	credits:        []credit{creditPartial},
	needsReference: true,
	read:           func(_ *kind.Checker, p *problem, _ *node.Node) exercise { return valueExercise{p} },
}

// A valueExercise asks for the reference's output on an input, or its verdict if it has none.
type valueExercise struct{ *problem }

func (e valueExercise) result(ctx context.Context) (engine.Result, error) {
	result, err := e.reference.Run(e.reference.Budget(ctx), e.input.Flat(), engine.Options{})
	switch {
	case err != nil:
		return result, fmt.Errorf("its input cannot be run: %w", err)
	case result.Verdict == engine.Limit:
		return result, limitOf(result)
	}
	return result, nil
}

func (e valueExercise) checkReference(ctx context.Context) error {
	result, err := e.result(ctx)
	if err == nil && e.stepStyle().Terms && result.HasOutput && e.isOutput(e.budget(ctx, checkingWork), e.input.Flat(), result) {
		return errors.New("its input is its own value, so the question would be its own answer")
	}
	return err
}

// form is the same whatever the result, since that there is an output tells something of it.
func (e valueExercise) form() Form {
	return textForm(
		"Write the result alone: the output (ε if it is empty), or if there is none,",
		"the verdict: accept, reject, halt, stuck or loop.",
	)
}

// valueLeader is what people put before a result: "output: 3", "= 3".
var valueLeader = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?i:output|verdict|result|answer|value)\s*:|[=-]+>|[=⇒→⇓])\s*`)
})

func (e valueExercise) mark(ctx context.Context, s *submission) Mark {
	result, err := e.result(ctx)
	if err != nil {
		return e.unmarkable(err)
	}
	lines := plain.LinesKeeping(s.source, func(text string) bool { return strings.Contains(result.Output, text) })
	if len(lines) == 0 {
		return e.wrong("the file has no value; write ε for an empty one")
	}
	var wholes, texts []string
	for _, line := range lines {
		wholes = append(wholes, line.Whole)
		texts = append(texts, line.Text)
	}
	text := strings.Join(texts, "\n")
	bare := text[len(valueLeader().FindString(text)):]
	unquoted, _ := kind.Unquoted(bare)
	b := e.budget(ctx, checkingWork)
	// Any mark may be a symbol of a word.
	mayBeMeant := func(mark string) bool {
		return readsWords(e.reference) || !e.stepStyle().Terms && strings.Contains(result.Output, mark)
	}
	readings := []string{strings.Join(wholes, "\n"), text, bare, unquoted, e.respelt(b, plain.Bare(unquoted, mayBeMeant))}
	for _, reading := range slices.Compact(readings) {
		if result.HasOutput && e.isOutput(b, reading, result) || !result.HasOutput && readVerdict(reading) == result.Verdict {
			return e.right("the value is right")
		}
	}
	written := lines[0]
	written.Text = bare
	if b.Err() != nil {
		return e.unchecked(written, b.Result())
	}
	return e.partlyRight(written.Number, e.whyWrong(ctx, b, written, result), 0, 1)
}

func (e valueExercise) isOutput(b *engine.Budget, text string, result engine.Result) bool {
	return e.reference.SameOutput(b, text, result.Output) || result.Output == "" && engine.SpellsEmpty(text)
}

func (e valueExercise) whyWrong(ctx context.Context, b *engine.Budget, written plain.Line, result engine.Result) string {
	isVerdict := readVerdict(written.Text) != ""
	switch {
	case isVerdict && result.HasOutput && readVerdict(written.Text) == result.Verdict:
		return fmt.Sprintf("%v is the verdict, but the run has an output, and that is asked for", written)
	case isVerdict:
		return fmt.Sprintf("%v is not the result", written)
	}
	// A term that reduces to the result is on the way, and deserves to be told so.
	if e.stepStyle().Terms && result.HasOutput {
		const work = 1_000_000
		reduced, err := e.reference.Run(e.budget(ctx, work), written.Text, engine.Options{})
		if err == nil && reduced.HasOutput && e.reference.SameOutput(b, reduced.Output, result.Output) {
			return fmt.Sprintf("%v is not yet the result: it can be reduced further", written)
		}
		if err != nil {
			return unreadable(written, err)
		}
	}
	return fmt.Sprintf("%v is not the result", written)
}

// readVerdict takes "Accepted." for accept, and so on. It is "" for any other text.
func readVerdict(text string) engine.Verdict {
	text = strings.ToLower(strings.TrimSuffix(text, "."))
	for _, v := range []engine.Verdict{engine.Accept, engine.Reject, engine.Halt, engine.Stuck, engine.Loop} {
		ending, ok := strings.CutPrefix(text, string(v))
		if ok && slices.Contains([]string{"", "s", "ed"}, ending) {
			return v
		}
	}
	return ""
}
