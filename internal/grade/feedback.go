package grade

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/harness"
)

const (
	// shownFailures is how many failed tests the feedback goes through.
	shownFailures = 3
	// shownLines is how much of the end of a run it shows.
	shownLines = 16
	// longInput is a length by which a machine that runs for ever has nearly always done so.
	longInput = 8
)

func (j *judgement) explainRight() Mark {
	m := j.right("")
	switch {
	case j.comparison == nil:
		m.Message = fmt.Sprintf("passes %d of %s", j.passed, wording.Plural(j.passed, "test"))
	case j.comparison.Exact:
		m.Message = "proved right for every input"
		m.Proved = true
	default:
		m.Length = &j.comparison.Length
		m.Message = fmt.Sprintf("right on every input up to length %d over %s and on %s: checked, not proved",
			*m.Length, equiv.ShowAlphabet(j.comparison.Alphabet), wording.Plural(j.comparison.Longer, "longer one"))
	}
	return m
}

func (j *judgement) explainUnmet() Mark {
	m := j.wrong(strings.Join(j.unmet, "; "))
	m.Group = m.Message
	if says := j.misreading(); says != "" {
		m.Message += "; " + says
	}
	if e := j.counterexample(); e != nil {
		m.Counterexample = &e.Input
		m.Detail = []string{"also, " + describe(e)}
	} else if j.behaves() {
		m.Detail = []string{"apart from that, no mistake was found"}
	}
	return m
}

func (j *judgement) explainWrong(ctx context.Context, profile equiv.Profile) Mark {
	m := j.wrong("")
	var undecided *equiv.Undecided
	if j.comparison != nil && j.comparison.Undecided != nil {
		undecided = &j.comparison.Undecided[0]
	}
	e := j.counterexample()
	switch {
	case e != nil:
		m.Message = describe(e)
		m.Counterexample = &e.Input
		m.Detail = j.showRun(ctx, e.Input, e.Runs[1])
	case j.failedShown != nil:
		first := j.failedShown[0]
		m.Message = first.Error()
		if first.test.Input != nil {
			m.Counterexample = new(first.test.Input.Flat())
		}
	case undecided != nil && undecided.Machine == 2:
		m.Message = fmt.Sprintf("on %s it gives no answer: it %s; does it run for ever?", wording.Quote(undecided.Input), undecided.Result.Reason)
		if j.failedHidden == nil && utf8.RuneCountInString(undecided.Input) >= longInput {
			m.Flag = "it reached a limit only on a long input, so it may be right but slow"
		}
	case j.failedHidden != nil:
		m.Message = j.hiddenSummary()
	default:
		m.Message = "a limit was reached before this answer could be checked"
		m.Flag = "the reference or the comparison reached a limit, which may not be this answer's fault"
	}
	m.Group = profile.Fingerprint + m.Message
	m.Accepts = profile.First
	if slip := j.slip(ctx, profile); slip != "" {
		m.Message += "; " + slip
	}
	m.Detail = append(m.Detail, j.testLines(m.Message)...)
	return m
}

// describe says which way an answer is wrong.
func describe(e *equiv.Counterexample) string {
	want, got := e.Runs[0], e.Runs[1]
	word := wording.Quote(e.Input)
	if e.Input == "" {
		word = "the empty word"
	}
	switch {
	case e.AcceptedBy == 2:
		return "it accepts " + word + ", which it should reject"
	case got.Verdict == engine.Loop:
		return "it never halts on " + word + ", where it should " + should(want)
	case e.AcceptedBy == 1:
		return "it rejects " + word + ", which it should accept"
	}
	if got.Verdict == engine.Reject {
		return "it rejects " + word + ", where it should " + should(want)
	}
	return fmt.Sprintf("on %s it %s, and should %s", word, equiv.Does(got), should(want))
}

func should(want engine.Result) string {
	switch {
	case want.Verdict == engine.Halt && want.HasOutput:
		return "give " + wording.Quote(want.Output)
	case want.Verdict == engine.Accept && want.HasOutput:
		return "accept and leave " + wording.Quote(want.Output)
	case want.Verdict == engine.Accept:
		return "accept"
	}
	return "reject"
}

// showRun is the student's own machine at work on an input.
func (j *judgement) showRun(ctx context.Context, input string, result engine.Result) []string {
	m := j.answer.Machine()
	shown := harness.Excerpt(m, m.Budget(ctx), input, result, shownLines).Titled("your " + m.Kind().Name + " on " + wording.Quote(input))
	return append(shown, fmt.Sprintf("  %s: %s", result.Verdict, result.Reason))
}

// hiddenSummary tells of the hidden tests by number alone: even a reason names symbols
// of the input.
func (j *judgement) hiddenSummary() string {
	summary := fmt.Sprintf("fails %d of %s", len(j.failedHidden), wording.Plural(len(j.hidden), "hidden test"))
	for _, f := range j.failedHidden {
		if f.Result.Verdict == engine.Limit {
			return summary + ", reaching a limit; does it run for ever?"
		}
	}
	return summary
}

func (j *judgement) testLines(message string) []string {
	var lines []string
	for i, f := range j.failedShown {
		if i == shownFailures {
			lines = append(lines, "and fails "+wording.Plural(len(j.failedShown)-i, "more test"))
			break
		}
		if !strings.HasPrefix(message, f.Error()) {
			lines = append(lines, f.Error())
		}
		if i == 0 && j.counterexample() == nil {
			lines = append(lines, f.Detail...)
		}
	}
	if j.failedHidden != nil && !strings.HasPrefix(message, j.hiddenSummary()) {
		lines = append(lines, j.hiddenSummary())
	}
	return lines
}
