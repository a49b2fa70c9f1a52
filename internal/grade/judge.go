package grade

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/repair"
)

// A judgement is all that was found out about one machine as the answer to a problem.
type judgement struct {
	*machineExercise
	answer   *equiv.Subject
	mustHalt bool

	// What its inspection found.
	unmet       []unmet
	beyondEdits bool
	ambiguous   [][]string
	undecided   string
	bounds      []string

	failedShown, failedHidden []failure
	passed                    []kind.Test
	outputs                   []testedOutput // of the tests that passed

	comparison *equiv.Result  // nil if there was none
	profile    equiv.Profile  // of a wrong language
	repair     *repair.Repair // nil unless one was looked for and found

	machineDependent engine.Resource
	bug              error
}

// A failure is a test that did not pass.
type failure struct {
	harness.Outcome
	test kind.Test
}

func (f failure) Error() string { return "fails the test " + harness.Title(f.test) + ": " + f.Message }

// judge finds out whether a machine is a right answer.
func (e *machineExercise) judge(ctx context.Context, m *kind.Machine) *judgement {
	return e.judgeBy(ctx, m, e.require)
}

// judgeBy is judge with other requirements than the problem's.
func (e *machineExercise) judgeBy(ctx context.Context, m *kind.Machine, r requirements) *judgement {
	j := e.inspect(ctx, m, r)
	if e.compare != byTests && e.comparable(m) && !j.notRun() && j.machineDependent == "" {
		result, err := e.compareWith(ctx, j.answer, j.mustHalt)
		j.comparison = &result
		j.bug = errors.Join(j.bug, err)
		j.note(result.MachineDependent())
	}
	return j
}

// inspect checks the requirements and runs the tests, which is all but the comparison.
func (e *machineExercise) inspect(ctx context.Context, m *kind.Machine, r requirements) *judgement {
	in := &inspection{machineExercise: e, machine: m, budget: m.Analysis(ctx)}
	in.check(r)
	j := &judgement{
		machineExercise: e,
		answer:          equiv.NewSubject(m),
		mustHalt:        r.halts == alwaysHalts,
		unmet:           in.unmet,
		beyondEdits:     in.beyondEdits,
		ambiguous:       in.ambiguous,
		undecided:       in.undecided,
		bounds:          in.bounds,
	}
	if in.budget.Err() != nil {
		j.note(in.budget.Result().Reached)
	}
	if !e.comparable(m) {
		j.unmet = append(j.unmet, unmet{key: "comparable", message: e.cannotAnswer(m)})
		j.beyondEdits = true
		return j
	}
	if j.notRun() {
		return j
	}
	j.failedShown = j.runTests(ctx, e.shown)
	j.failedHidden = j.runTests(ctx, e.hidden)
	if m != e.reference {
		j.checkEncoding(ctx)
	}
	return j
}

// notRun reports whether the answer is an unrestricted grammar that earns nothing whatever it
// does. Each run of one is a search, which may take until the time limit.
func (j *judgement) notRun() bool {
	return j.beyondEdits && kind.RefuseUnrestricted(j.answer.Machine()) != nil
}

// An agreement is the key of a comparison that found no difference.
type agreement struct {
	digest   [32]byte
	mustHalt bool
}

// compareWith searches once for all the right answers that differ only in how they are
// drawn, named or commented.
func (e *machineExercise) compareWith(ctx context.Context, answer *equiv.Subject, mustHalt bool) (equiv.Result, error) {
	digest, whole := answer.Machine().Digest()
	key := agreement{digest, mustHalt}
	if known, ok := e.agreed.Load(key); ok && whole {
		return known.(equiv.Result), nil
	}
	options := e.options
	options.MustHalt = mustHalt
	result, err := equiv.Compare(ctx, e.subject, answer, options)
	own := e.alphabet()
	if result.Finding == equiv.Agree && len(own) < len(result.Alphabet) {
		// The answer's further symbols have thinned out the search where it matters most.
		options.Alphabet = own
		again, err := equiv.Compare(ctx, e.subject, answer, options)
		if again.Finding != equiv.Agree && again.Finding != equiv.Equal {
			return again, err
		}
	}
	if (result.Finding == equiv.Agree || result.Finding == equiv.Equal) && whole {
		e.agreed.Store(key, result)
	}
	return result, err
}

func (e *machineExercise) cannotAnswer(m *kind.Machine) string {
	if e.compare != byOutputs && !equiv.Accepts(m) {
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
		if o.Status != harness.Passed && !j.excused(t, o.Result) {
			failed = append(failed, failure{o, t})
			j.bug = cmp.Or(j.bug, o.Bug)
			continue
		}
		j.passed = append(j.passed, t)
		if expectsOutput(t) {
			j.outputs = append(j.outputs, testedOutput{t, o.Result.Output})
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
	return r.Verdict == engine.Loop && !j.mustHalt && onlyVerdict && expectsReject(t)
}

func (j *judgement) failures() []failure { return slices.Concat(j.failedShown, j.failedHidden) }

// agrees reports whether the comparison was made and found no difference.
func (j *judgement) agrees() bool {
	return j.comparison != nil && (j.comparison.Finding == equiv.Equal || j.comparison.Finding == equiv.Agree)
}

// behaves reports whether the answer did all that it should, requirements aside.
func (j *judgement) behaves() bool {
	return j.bug == nil && j.passesAllTests() && (j.compare == byTests || j.agrees())
}

func (j *judgement) passesAllTests() bool { return len(j.passed) == len(j.shown)+len(j.hidden) }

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

// lineOf is the line of a place in the answer's own file, or else 0.
func (j *judgement) lineOf(at diag.Pos) int {
	if at.Source == nil || at.File() != j.answer.Machine().Origin().Path() {
		return 0
	}
	return int(at.Line)
}

// verdict is the mark that the findings come to.
func (j *judgement) verdict(ctx context.Context) Mark {
	var m Mark
	switch {
	case j.bug != nil:
		m = j.crashed(j.bug)
	case j.unmet != nil:
		m = j.markUnmet()
	case !j.behaves():
		m = j.markWrong(ctx)
	case j.undecided != "":
		m = j.zero(Unknown, j.undecided)
		m.Flag = "it behaves rightly, but a requirement could not be decided"
	default:
		m = j.explainRight(ctx)
	}
	if m.Status != Correct {
		m.cutShort(j.machineDependent)
	}
	return m
}

// markUnmet gives credit for edits alone. Being right on many words says nothing of a requirement.
func (j *judgement) markUnmet() Mark {
	m := j.explainUnmet()
	if j.credit == creditPartial {
		m.award(j.shareByEdits())
	}
	j.explainRepair(&m)
	return m
}

func (j *judgement) markWrong(ctx context.Context) Mark {
	if j.compare == byLanguage && j.counterexample() != nil {
		j.profile = equiv.Measure(ctx, j.subject, j.answer, j.alphabet())
		j.note(j.profile.MachineDependent)
	}
	m := j.explainWrong(ctx)
	if !j.knownWrong() {
		m.Status = Unknown
	}
	m.award(j.share(ctx))
	j.explainRepair(&m)
	return m
}
