package grade

import (
	"cmp"
	"context"
	"fmt"
	"slices"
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

func (j *judgement) explainRight(ctx context.Context) Mark {
	m := j.right("")
	m.Detail = j.bounds
	switch {
	case j.comparison == nil:
		m.Message = fmt.Sprintf("passes %d of %s", len(j.passed), wording.Plural(len(j.passed), "test"))
	case j.comparison.OfPrograms:
		m.Message = fmt.Sprintf("right on %s; that is a check, not a proof", wording.Plural(j.comparison.Longer, "generated input"))
	case j.comparison.Exact:
		m.Message = "proved right for every input"
		if how := j.comparison.Proof.Explain(); how != "" {
			m.Message += ": " + how
		}
		m.Proved = true
	default:
		m.Length = &j.comparison.Length
		m.Message = j.howFarChecked(ctx)
	}
	return m
}

// howFarChecked claims no more than a search has shown.
func (j *judgement) howFarChecked(ctx context.Context) string {
	c := j.comparison
	short := c.Extent() + " over " + equiv.ShowAlphabet(c.Alphabet)
	longer := wording.Plural(c.Longer, "longer one")
	switch {
	case j.passedOver(ctx) != nil:
		return fmt.Sprintf("the right output wherever one is asked for, %s and among %s: checked, not proved; "+
			"inputs that have no right output were passed over", short, longer)
	case j.compare == byLanguage && decidesAndWrites(j.reference):
		return fmt.Sprintf("the right verdict on every input %s and on %s: checked, not proved; outputs were not compared", short, longer)
	}
	if c.Longer == 0 {
		return fmt.Sprintf("right on every input %s: checked, not proved", short)
	}
	return fmt.Sprintf("right on every input %s and on %s: checked, not proved", short, longer)
}

func (j *judgement) explainUnmet() Mark {
	var messages, keys []string
	line := 0
	for _, u := range j.unmet {
		messages = append(messages, u.message)
		keys = append(keys, u.key)
		line = cmp.Or(line, j.lineOf(u.at))
	}
	m := j.wrong(strings.Join(messages, "; "))
	m.Line = line
	m.Group = fmt.Sprint("unmet", keys, j.misreading())
	if says := j.misreading(); says != "" {
		m.Message += "; " + says
	}
	if e := j.counterexample(); e != nil {
		m.Counterexample = &e.Input
		m.Detail = []string{"also, " + describe(e)}
	} else if j.behaves() && !slices.Contains(keys, "encoding") {
		m.Detail = []string{"apart from that, no mistake was found"}
	}
	return m
}

func (j *judgement) explainWrong(ctx context.Context) Mark {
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
	if slip := j.slip(ctx); slip != "" {
		m.Message += "; " + slip
	}
	// The profile sees only the problem's symbols, so on its own it would not tell a misspelt ε
	// from a rule that was left out.
	m.Group = fmt.Sprint(j.profile.Fingerprint, m.Message, j.straySymbols())
	m.Accepts = j.profile.First
	m.Detail = append(m.Detail, j.testLines(m.Message)...)
	return m
}

// showInput writes an input inside a sentence.
func showInput(input string) string {
	if input == "" {
		return "the empty word"
	}
	return wording.Quote(input)
}

// describe says which way an answer is wrong.
func describe(e *equiv.Counterexample) string {
	want, got := e.Runs[0], e.Runs[1]
	word := showInput(e.Input)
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
