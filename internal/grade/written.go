package grade

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/grade/plain"
	"github.com/machinectl/machinectl/internal/kind"
)

// This file has what the exercises with written answers share.

const (
	// maxWorkedLines bounds the steps, words or trees that a person is asked to write out.
	maxWorkedLines = 1000
	// maxAnswerLines leaves room for blank lines, comments and detours among those.
	maxAnswerLines = 20 * maxWorkedLines
	// checkingWork bounds the work of checking one written answer, at about a second.
	checkingWork = 50_000_000
)

// budget is for work on the reference that is no run. It ends after that much counted work,
// so at the same place on every computer, unless the problem's limits end it sooner.
func (p *problem) budget(ctx context.Context, work int64) *engine.Budget {
	limits := p.reference.Limits().WithoutSteps()
	limits.Work = work
	return engine.NewBudget(ctx, limits)
}

// unchecked is the mark of an answer whose checking reached a limit on a line, which is
// therefore not known to be wrong.
func (p *problem) unchecked(line plain.Line, limit engine.Result) Mark {
	m := p.zero(Unknown, fmt.Sprintf("%v could not be checked: that %s", line, limit.Reason))
	m.Line = line.Number
	m.Flag = "a limit was reached before the answer was found right or wrong"
	m.cutShort(limit.Reached)
	return m
}

// tooLong refuses an answer of more lines than any problem needs.
func (p *problem) tooLong(s *submission) (m Mark, refused bool) {
	message := fmt.Sprintf("the file is past the limit of %d lines for a written answer", maxAnswerLines)
	return p.zero(Invalid, message), strings.Count(s.source.Text, "\n") > maxAnswerLines
}

// unmarkable is the mark of any answer to a problem whose reference is at fault. The fault
// itself may tell a secret, so it is left to checkReference.
func (p *problem) unmarkable(fault error) Mark {
	if _, isBug := errors.AsType[*errs.Bug](fault); isBug {
		return p.crashed(fault)
	}
	m := p.zero(Unknown, "this problem cannot be marked as it is set, which is not your fault")
	m.Flag = `the problem cannot be marked; "machinectl test" on the assignment says why`
	if limit, ok := errors.AsType[*engine.LimitError](fault); ok {
		m.cutShort(limit.Resource)
	}
	return m
}

// limitOf is the limit that ended a run, as an error.
func limitOf(result engine.Result) error {
	return &engine.LimitError{Resource: result.Reached, Message: "its run " + result.Reason}
}

// unreadable is the feedback on a line that is not in the answer's notation.
func unreadable(line plain.Line, why error) string {
	if problem, ok := errors.AsType[*errs.Problem](why); ok {
		return fmt.Sprintf("%v cannot be read: %s", line, problem.Message)
	}
	return fmt.Sprintf("%v cannot be read: %v", line, why)
}

// stepStyle is how the reference's steps are written. A kind that is no [kind.Stepper] has
// only the lines of its trace.
func (p *problem) stepStyle() kind.StepStyle {
	if stepper, ok := p.reference.Program().(kind.Stepper); ok {
		return stepper.StepStyle()
	}
	return kind.StepStyle{Noun: "configuration", Uses: func(string) bool { return false }}
}

// usesMark reports whether a step of this problem may hold a mark or a word. In a term that
// may be a free variable of the input, or the name of a definition.
func (p *problem) usesMark(style kind.StepStyle, mark string) bool {
	if style.Uses(mark) {
		return true
	}
	isWord := strings.TrimFunc(mark, unicode.IsLetter) == ""
	isDefined := p.reference.Definition().Get("definitions").Get(mark) != nil
	return style.Terms && isWord && (isDefined || strings.Contains(p.input.Flat(), mark))
}

// respelt is a term as it reads if each letter is a name, or else the text as it is.
func (p *problem) respelt(b *engine.Budget, text string) string {
	if speller, ok := p.reference.Program().(kind.LetterReader); ok {
		return cmp.Or(speller.ByLetters(b, text), text)
	}
	return text
}

// relation gives the reference's steps on the input, or nil if it has only its trace.
func (p *problem) relation(ctx context.Context, order string) (kind.Relation, error) {
	stepper, ok := p.reference.Program().(kind.Stepper)
	if !ok {
		return nil, nil
	}
	return stepper.Relation(p.budget(ctx, checkingWork), p.input.Flat(), order)
}

var (
	verdictLine = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?i:(accept|reject|halt|stuck)(?:s|ed)?)(?:\.|\s*[(:].*)?$`)
	})
	detailLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[a-z_]+: `) })
)

// withoutVerdict takes off what the command trace prints after the last step: the verdict, if
// it is one of those given, and its details. A line that is a step stays.
func (p *problem) withoutVerdict(lines []plain.Line, isStep func(string) bool, verdicts ...engine.Verdict) []plain.Line {
	for i, line := range slices.Backward(lines) {
		match := verdictLine().FindStringSubmatch(line.Text)
		if match != nil && slices.Contains(verdicts, engine.Verdict(strings.ToLower(match[1]))) {
			// Any words make a term, so there the verdict's own word must be a variable of the input.
			mayBeStep := !p.stepStyle().Terms || strings.Contains(p.input.Flat(), match[1])
			if mayBeStep && isStep(line.Text) {
				break
			}
			return lines[:i]
		}
		if !detailLine().MatchString(line.Text) {
			break
		}
	}
	return lines
}

// unexplained takes off what trace --explain adds to a line: marks round the redex, and its rule.
func unexplained(line plain.Line) plain.Line {
	if !strings.Contains(line.Text, "⟦") {
		return line
	}
	rule := strings.LastIndex(line.Text, "  [")
	if rule > 0 && strings.HasSuffix(line.Text, "]") {
		line.Text = line.Text[:rule]
	}
	line.Text = strings.NewReplacer("⟦", "", "⟧", "").Replace(line.Text)
	return line
}

// A tally counts the entries of an answer that lists several things, such as words.
type tally struct {
	wanted       int
	right, wrong int // different entries
	firstWrong   int // its line
	whyWrong     string
	repeat       string // the feedback on the first repeat
}

func (t *tally) addWrong(line int, why string) {
	if t.wrong == 0 {
		t.firstWrong, t.whyWrong = line, why
	}
	t.wrong++
}

func (t *tally) addRepeat(line, earlier int, noun string) {
	if t.repeat == "" {
		t.repeat = fmt.Sprintf("; the %s on line %d repeats the one on line %d", noun, line, earlier)
	}
}

// mark gives the share of the entries wanted that are right. Each wrong entry beyond that
// number cancels a right one, so that listing every possibility earns nothing.
func (t *tally) mark(p *problem, noun string) Mark {
	surplus := min(t.wrong, max(0, t.right+t.wrong-t.wanted))
	earned := min(t.right, t.wanted) - surplus
	switch {
	case t.wrong > 0:
		return p.partlyRight(t.firstWrong, t.whyWrong, earned, t.wanted)
	case t.right == 0:
		return p.wrong("the file has no " + noun)
	case t.right < t.wanted:
		message := fmt.Sprintf("it has %s of the %d asked for%s", wording.Plural(t.right, "right "+noun), t.wanted, t.repeat)
		return p.partlyRight(0, message, earned, t.wanted)
	case t.right == 1:
		return p.right("the " + noun + " is right")
	}
	return p.right("every " + noun + " is right")
}

// readCount reads the key "count".
func readCount(def *node.Node) int { return int(def.Get("count").IntOr(1)) }
