package grade

import (
	"context"
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"sync"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
)

// maxWorkedLines bounds a trace that a person is asked to write out.
const maxWorkedLines = 1000

// workedTrace is the lines that a student must hand in.
func (p *problem) workedTrace(ctx context.Context) ([]string, engine.Result, error) {
	var lines []string
	m := p.reference.Machine()
	result, err := m.Run(m.Budget(ctx), p.input.Flat(), engine.Options{Details: true, Trace: func(f engine.Frame) bool {
		lines = append(lines, f.Line)
		return len(lines) <= maxWorkedLines
	}})
	return lines, result, err
}

// checkTraceable makes sure that there is one right trace, of a length to write out.
func (p *problem) checkTraceable(ctx context.Context) Mark {
	lines, result, err := p.workedTrace(ctx)
	parses, counted := result.Details.Get("parses")
	m := p.reference.Machine()
	_, showsAllBranches := m.Program().(kind.Regular)
	deterministic, known := m.Program().Info(m.Analysis(ctx), false).Get("deterministic")
	switch {
	case err != nil:
		return p.zero(Invalid, "its input cannot be run: "+err.Error())
	case result.Verdict == engine.Limit || result.Verdict == engine.Loop || len(lines) == 0:
		return p.zero(Invalid, fmt.Sprintf("its run has no trace that ends within %d lines", maxWorkedLines))
	case counted && parses.Value != "1", known && deterministic.Value != "true" && !showsAllBranches:
		return p.zero(Invalid, "it may have several runs on this input, and only one would be marked right")
	}
	return p.zero(Correct, "")
}

// markWorked follows a student's steps to the first wrong one. It does not say what that
// should have been.
func (p *problem) markWorked(ctx context.Context, source *diag.Source) Mark {
	want, _, err := p.workedTrace(ctx)
	if err != nil {
		return p.crashed(err)
	}
	b := p.reference.Machine().Analysis(ctx)
	right, m := 0, p.zero(Wrong, "")
	for i, line := range strings.Split(source.Text, "\n") {
		if line = strings.TrimSpace(line); right < len(want) && p.sameStep(b, line, want[right]) {
			right++
		} else if line != "" && !strings.HasPrefix(line, "# ") {
			m.Line, m.Message = i+1, wrongStep(line, i+1, right, len(want))
			break
		}
	}
	switch {
	case m.Message == "" && right == len(want):
		m.Status, m.Score, m.Message = Correct, p.points, "every step is right"
		return m
	case m.Message == "" && right == 0:
		m.Message = "the file has no steps; write one configuration a line, from the first to the last"
	case m.Message == "":
		m.Message = fmt.Sprintf("the trace stops too early: it is right for %s, and the run goes on", wording.Plural(right, "line"))
	}
	if b.Err() != nil {
		m.cutShort(b.Result().Reached)
	}
	if m.Group = fmt.Sprint(right, m.Line > 0); p.credit == byTests {
		m.award(big.NewRat(int64(right), int64(max(len(want), right+1))))
	}
	return m
}

func wrongStep(line string, number, right, wanted int) string {
	switch right {
	case 0:
		return fmt.Sprintf("line %d, %s, is not the configuration in which the run starts", number, wording.Quote(line))
	case wanted:
		return fmt.Sprintf("line %d, %s, is one too many: the run has ended by then", number, wording.Quote(line))
	}
	return fmt.Sprintf("step %d is the first wrong one: line %d, %s, does not follow from the line before", right, number, wording.Quote(line))
}

// sameStep forgives what a hand adds to a line: a number, an arrow, and for an automaton
// other spacing and other names for the empty word.
func (p *problem) sameStep(b *engine.Budget, typed, want string) bool {
	m := p.reference.Machine()
	for _, line := range []string{typed, without(stepArrow(), without(stepNumber(), typed))} {
		if m.SameLine(b, line, want) || readsWords(m) && squeezed(line) == squeezed(want) {
			return true
		}
	}
	return false
}

// A line may start with the number of its step, and then an arrow.
var (
	stepNumber = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i:step\s*)?(\d+[.):\t]|\(\d+\)\s)\s*`) })
	stepArrow  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(→|⇒|⊢|->|=>|\|-)\s*`) })
)

func without(leader *regexp.Regexp, line string) string { return line[len(leader.FindString(line)):] }

func squeezed(line string) string {
	fields := strings.Split(strings.Join(strings.Fields(line), ""), ",")
	for i, field := range fields {
		if engine.SpellsEmpty(field) {
			fields[i] = engine.Epsilon
		}
	}
	return strings.Join(fields, ",")
}
