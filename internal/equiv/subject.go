package equiv

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"sync"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Subject is a machine under its limits, ready to be compared. It is safe to share.
type Subject struct {
	machine *kind.Machine
	limits  engine.Limits

	mu      sync.RWMutex
	answers map[question]answer // nil unless they are remembered

	sampled sync.Once
	samples [][]string
}

// NewSubject prepares a machine, with any overrides of its limits.
func NewSubject(m *kind.Machine, overrides ...document.Override) *Subject {
	limits := m.Limits(overrides...)
	limits.Snapshot = false // a comparison has no use for the tape of a run that never ends
	return &Subject{machine: m, limits: limits}
}

// Remembering makes a new subject keep its answers, for many comparisons.
func (s *Subject) Remembering() *Subject {
	s.answers = map[question]answer{}
	return s
}

// Machine is the machine being compared.
func (s *Subject) Machine() *kind.Machine { return s.machine }

// A question is one run.
type question struct {
	input  string
	output bool // whether that is wanted
	capped bool // whether to stop after cappedSteps
}

// cappedSteps bounds a run once several have reached the real limit. The finding can
// then no longer be "agree", and only a quick difference is worth looking for.
const cappedSteps = 10_000

// An answer is as much of a result as a comparison needs, and what it cost.
type answer struct {
	verdict   engine.Verdict
	output    string
	hasOutput bool
	limit     *engine.Result // for the verdict Limit
	work      int64
}

func answerOf(r engine.Result, work int64) answer {
	a := answer{verdict: r.Verdict, output: r.Output, hasOutput: r.HasOutput, work: work}
	if !r.Decided() {
		limit := r
		a.limit = &limit
	}
	return a
}

func (a answer) finished() bool { return a.verdict == engine.Accept || a.verdict == engine.Halt }

// maxRemembered bounds a subject's memory, however many alphabets it meets.
const maxRemembered = 1 << 17

// ask answers a question, from memory if it can.
func (s *Subject) ask(ctx context.Context, q question) answer {
	if s.answers == nil {
		return s.answer(ctx, q)
	}
	s.mu.RLock()
	a, known := s.answers[q]
	s.mu.RUnlock()
	if known {
		return a
	}
	a = s.answer(ctx, q)
	s.mu.Lock()
	defer s.mu.Unlock()
	repeatable := a.limit == nil || a.limit.Reached == engine.Steps
	if repeatable && len(s.answers) < maxRemembered {
		s.answers[q] = a
	}
	return a
}

// runOverhead is the work of starting a run, and outputOverhead that of describing its end,
// which its budget does not see.
const runOverhead, outputOverhead = 100, 400

func (s *Subject) answer(ctx context.Context, q question) answer {
	limits := s.limits
	if q.capped {
		limits.Work = 100 * cappedSteps
		if limits.Steps == nil || limits.Steps.Cmp(big.NewInt(cappedSteps)) > 0 {
			limits.Steps = big.NewInt(cappedSteps)
		}
	}
	b := engine.NewBudget(ctx, limits)
	result := s.run(b, q.input, engine.Options{VerdictOnly: !q.output})
	if q.output {
		return answerOf(result, runOverhead+outputOverhead+b.Worked())
	}
	return answerOf(result, runOverhead+b.Worked())
}

// Run runs an input in full.
func (s *Subject) Run(ctx context.Context, input string) engine.Result {
	return s.run(engine.NewBudget(ctx, s.limits), input, engine.Options{})
}

// run counts an input that the machine cannot even read as not in its language.
func (s *Subject) run(b *engine.Budget, input string, o engine.Options) engine.Result {
	result, err := s.machine.Run(b, input, o)
	if err == nil {
		return result
	}
	if bug, ok := errors.AsType[*errs.Bug](err); ok {
		panic(bug.Message) // up to where the whole comparison recovers
	}
	return engine.Result{Verdict: engine.Reject, Reason: err.Error()}
}

// sample draws words from the language, if the machine can.
func (s *Subject) sample(ctx context.Context) [][]string {
	s.sampled.Do(func() {
		if sampler, ok := s.machine.Program().(kind.Sampler); ok {
			b := engine.NewBudget(ctx, engine.Limits{Work: sampleWork})
			s.samples = sampler.Sample(b, rand.New(rand.NewPCG(seed, 1)), drawnWords, longestSample)
		}
	})
	return s.samples
}
