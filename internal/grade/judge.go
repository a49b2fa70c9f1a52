package grade

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
)

// A judgement is all that was found out about one machine as the answer to a problem.
type judgement struct {
	*machineExercise
	answer *equiv.Subject

	unmet                     []string
	failedShown, failedHidden []failure
	passed                    int
	comparison                *equiv.Result // nil if there was none
	machineDependent          engine.Resource
	bug                       error
}

// A failure is a test that did not pass.
type failure struct {
	harness.Outcome
	test kind.Test
}

func (f failure) Error() string { return "fails the test " + harness.Title(f.test) + ": " + f.Message }

func (e *machineExercise) judge(ctx context.Context, m *kind.Machine) *judgement {
	j := &judgement{machineExercise: e, answer: equiv.NewSubject(m)}
	b := m.Analysis(ctx)
	j.unmet = e.require.check(b, m, e.alphabet())
	if b.Err() != nil {
		j.note(b.Result().Reached)
	}
	if !e.comparable(m) {
		j.unmet = append(j.unmet, cannotAnswer(e.compare, m))
		return j
	}
	j.failedShown = j.runTests(ctx, e.shown)
	j.failedHidden = j.runTests(ctx, e.hidden)
	if e.compare != byTests && j.machineDependent == "" {
		result, err := e.compareWith(ctx, j.answer)
		j.comparison = &result
		j.bug = errors.Join(j.bug, err)
		j.note(result.MachineDependent())
	}
	return j
}

// compareWith searches once for all the right answers that differ only in how they are
// drawn, named or commented.
func (e *machineExercise) compareWith(ctx context.Context, answer *equiv.Subject) (equiv.Result, error) {
	digest, whole := answer.Machine().Digest()
	if known, ok := e.agreed.Load(digest); ok && whole {
		return known.(equiv.Result), nil
	}
	result, err := equiv.Compare(ctx, e.subject, answer, e.options)
	own := e.alphabet()
	if result.Finding == equiv.Agree && len(own) < len(result.Alphabet) {
		// The answer's further symbols have thinned out the search where it matters most.
		narrow := e.options
		narrow.Alphabet = own
		again, err := equiv.Compare(ctx, e.subject, answer, narrow)
		if again.Finding != equiv.Agree {
			return again, err
		}
	}
	if result.Finding == equiv.Agree && whole {
		e.agreed.Store(digest, result)
	}
	return result, err
}

func cannotAnswer(compare string, m *kind.Machine) string {
	if compare == byLanguage {
		return "it must accept or reject its input, and this " + m.Kind().Name + " does neither; does it have accept states?"
	}
	return "it must turn an input word into an output, and a definition of kind " + m.Kind().Name + " does not"
}

func (j *judgement) note(reached engine.Resource) {
	j.machineDependent = cmp.Or(j.machineDependent, reached.MachineDependent())
}

// runTests stops once the clock has cut a run short, since each further one would take
// as long.
func (j *judgement) runTests(ctx context.Context, tests []kind.Test) (failed []failure) {
	for _, t := range tests {
		if j.machineDependent != "" {
			break
		}
		t.Input = cmp.Or(t.Input, j.defaultInput(t))
		o := harness.Check(ctx, j.answer.Machine(), t)
		j.note(o.Result.Reached)
		if o.Status == harness.Passed || j.excused(t, o.Result) {
			j.passed++
		} else {
			failed = append(failed, failure{o, t})
			j.bug = cmp.Or(j.bug, o.Bug)
		}
	}
	return failed
}

// defaultInput keeps a student from choosing the word of a test that names none. A
// program keeps its own input, which may be the answer itself.
func (j *judgement) defaultInput(t kind.Test) *node.Node {
	if t.Equivalent != nil || !readsWords(j.answer.Machine()) {
		return nil
	}
	return cmp.Or(t.With.Get("input"), j.with.Get("input"), j.input, node.Text("").Placed(t.Pos))
}

// excused counts a proved loop as not accepting, where nothing else was asked.
func (j *judgement) excused(t kind.Test, r engine.Result) bool {
	onlyVerdict := t.Output == nil && t.Steps == nil && t.Details == nil && t.Trace == nil
	return r.Verdict == engine.Loop && !j.require.halts && onlyVerdict && expectsReject(t)
}

func (j *judgement) failures() []failure { return slices.Concat(j.failedShown, j.failedHidden) }

// behaves reports whether the answer did all that it should, requirements aside.
func (j *judgement) behaves() bool {
	if j.bug != nil || j.passed < len(j.shown)+len(j.hidden) {
		return false
	}
	if j.comparison == nil {
		return j.compare == byTests
	}
	return j.comparison.Finding == equiv.Equal || j.comparison.Finding == equiv.Agree
}

func (j *judgement) counterexample() *equiv.Counterexample {
	if j.comparison == nil {
		return nil
	}
	return j.comparison.Counterexample
}

// knownWrong tells a wrong answer from one that only reached a limit.
func (j *judgement) knownWrong() bool {
	decided := func(f failure) bool { return f.Result.Verdict != engine.Limit }
	return j.counterexample() != nil || slices.ContainsFunc(j.failures(), decided)
}

// verdict is the mark that the findings come to.
func (j *judgement) verdict(ctx context.Context) Mark {
	var m Mark
	switch {
	case j.bug != nil:
		m = j.crashed(j.bug)
	case j.unmet != nil:
		m = j.explainUnmet()
	case j.behaves():
		m = j.explainRight()
	default:
		m = j.markWrong(ctx)
	}
	if m.Status != Correct {
		m.cutShort(j.machineDependent)
	}
	return m
}

func (j *judgement) markWrong(ctx context.Context) Mark {
	var profile equiv.Profile
	if j.compare == byLanguage && j.counterexample() != nil {
		profile = equiv.Measure(ctx, j.subject, j.answer, j.alphabet())
		j.note(profile.MachineDependent)
	}
	m := j.explainWrong(ctx, profile)
	if !j.knownWrong() {
		m.Status = Unknown
	}
	m.award(j.share(profile))
	return m
}

// share is the part of the points that a wrong answer earns.
func (j *judgement) share(profile equiv.Profile) *big.Rat {
	total := int64(len(j.shown) + len(j.hidden))
	switch {
	case j.credit == creditTests && int64(j.passed) == total:
		return big.NewRat(total, total+1) // the comparison counts as one more test, which failed
	case j.credit == creditTests:
		return big.NewRat(int64(j.passed), total)
	case j.credit == creditDensity && profile.Right != nil && !profile.Trivial:
		return profile.Right
	}
	return new(big.Rat)
}
