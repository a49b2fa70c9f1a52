// Running a machine's tests on its mutants, and finding the tests that the survivors need.

package harness

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/repair"
)

// A Mutation says how well tests catch the one-edit variants of their machines.
type Mutation struct {
	MutantCount
	Machines []MachineMutation `json:"machines"`
	Skipped  []Unmutated       `json:"skipped"`
}

// A MutantCount counts mutants by what became of them.
type MutantCount struct {
	// Score is the per cent of Mutants that are Caught, rounded down to a tenth.
	Score float64 `json:"score"`
	// Mutants are those that are known to differ from their machine.
	Mutants int `json:"mutants"`
	Caught  int `json:"caught"`
	// The others are left out. Equivalent ones are proved to be no different; for Unproved ones
	// no test was found that would catch them.
	Equivalent int `json:"equivalent"`
	Unproved   int `json:"unproved"`
}

func (c *MutantCount) add(other MutantCount) {
	c.Mutants += other.Mutants
	c.Caught += other.Caught
	c.Equivalent += other.Equivalent
	c.Unproved += other.Unproved
	c.Score = 100
	if c.Mutants > 0 {
		c.Score = math.Floor(1000*float64(c.Caught)/float64(c.Mutants)) / 10
	}
}

// A MachineMutation is the result for one machine.
type MachineMutation struct {
	File string `json:"file"`
	Name string `json:"name"`
	MutantCount
	// Sampled is set if the mutants were too many to try them all.
	Sampled   bool       `json:"sampled"`
	Survivors []Survivor `json:"survivors"`
}

// A Survivor is a mutant that differs from its machine, and passes every test.
type Survivor struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Edit   string `json:"edit"`
	Input  string `json:"input"`
	// Test is an entry for the key "tests", which the machine passes and the mutant fails.
	Test string `json:"test"`
}

// Unmutated is a machine whose mutants were not tried.
type Unmutated struct {
	File   string `json:"file"`
	Name   string `json:"name"`
	Reason string `json:"reason"`
}

// comparingWork bounds each run of a mutant that is being compared with its machine.
const comparingWork = 1 << 20

func (ts *trials) run(ctx context.Context, progress func(done, total int)) *Mutation {
	all := &Mutation{Machines: []MachineMutation{}, Skipped: []Unmutated{}}
	all.add(MutantCount{})
	for i, t := range ts.all {
		if progress != nil {
			progress(i, len(ts.all))
		}
		result, whyNot := t.mutate(ctx)
		if whyNot != "" {
			all.Skipped = append(all.Skipped, Unmutated{t.Machine.Document().Path(), t.Name, whyNot})
			continue
		}
		all.add(result.MutantCount)
		all.Machines = append(all.Machines, result)
	}
	return all
}

// A mutator tries the mutants of one trial.
type mutator struct {
	*Trial
	probes  []pacedProbe
	mutants *repair.Mutants
}

// mutate tries every mutant on all cores, or says why it cannot.
func (t *Trial) mutate(ctx context.Context) (result MachineMutation, whyNot string) {
	switch {
	case !repair.Editable(t.Machine):
		return result, "no edits for its kind or size"
	case len(t.Probes) == 0:
		return result, "no tests"
	}
	probes, pass := t.pace(ctx)
	if !pass {
		return result, "a test fails"
	}
	m := mutator{Trial: t, probes: probes, mutants: t.target().Mutants(ctx)}
	result = MachineMutation{File: t.Machine.Document().Path(), Name: t.Name, Sampled: m.mutants.Sampled, Survivors: []Survivor{}}
	result.add(MutantCount{})
	work := func(ctx context.Context, i int) (fate, bool) { return m.guardedFate(ctx, i), false }
	pool.Ordered(ctx, m.mutants.Len(), work, func(_ int, f fate) bool {
		if f.bug != nil {
			whyNot = f.bug.Error()
		}
		result.add(f.count)
		if f.survivor != nil {
			result.Survivors = append(result.Survivors, *f.survivor)
		}
		return f.bug == nil
	})
	slices.SortStableFunc(result.Survivors, func(a, b Survivor) int { return cmp.Compare(a.Line, b.Line) })
	return result, whyNot
}

func (t *Trial) target() *repair.Target {
	o := t.Options
	o.Quick = true
	if o.Alphabet == nil {
		// A mutant may seem to have more input symbols, if it reads what the machine only writes.
		o.Alphabet = equiv.NewSpace(t.Machine).Symbols
	}
	// Unless a loop is excused, a test can tell it from rejecting.
	o.MustHalt = o.MustHalt || t.Excused == nil
	return repair.NewTarget(equiv.NewSubject(withWork(t.Machine, t.Machine.Limits(), slowdown*comparingWork)).Remembering(), o)
}

// A fate is what became of one mutant. One that is no valid definition counts for nothing.
type fate struct {
	count    MutantCount
	survivor *Survivor
	bug      error
}

func (m mutator) guardedFate(ctx context.Context, i int) (f fate) {
	defer errs.Recover(&f.bug)
	return m.fate(ctx, i)
}

func (m mutator) fate(ctx context.Context, i int) fate {
	mutant := m.mutants.Machine(ctx, i)
	if mutant == nil {
		return fate{}
	}
	for _, p := range m.probes {
		if o := m.try(ctx, p, mutant); o.Status == Failed {
			return fate{count: MutantCount{Mutants: 1, Caught: 1}, bug: o.Bug}
		}
	}
	if input, found := m.mutants.Suspect(i); found {
		if survivor := m.survivor(ctx, i, mutant, input); survivor != nil {
			return fate{count: MutantCount{Mutants: 1}, survivor: survivor}
		}
	}
	comparison, err := m.mutants.Compare(ctx, withWork(mutant, mutant.Limits(), comparingWork))
	if _, isBug := err.(*errs.Bug); isBug {
		return fate{bug: err}
	}
	for _, input := range doubtfulInputs(comparison) {
		if survivor := m.survivor(ctx, i, mutant, input); survivor != nil {
			return fate{count: MutantCount{Mutants: 1}, survivor: survivor}
		}
	}
	if comparison.Finding == equiv.Equal {
		return fate{count: MutantCount{Equivalent: 1}}
	}
	return fate{count: MutantCount{Unproved: 1}}
}

func doubtfulInputs(r equiv.Result) []string {
	var inputs []string
	if r.Counterexample != nil {
		inputs = append(inputs, r.Counterexample.Input)
	}
	for _, u := range r.Undecided {
		inputs = append(inputs, u.Input)
	}
	return inputs
}

// survivor makes a test of what the machine does with an input. It returns nil unless the
// mutant fails that test.
func (m mutator) survivor(ctx context.Context, i int, mutant *kind.Machine, input string) *Survivor {
	machine := withWork(m.Machine, m.Machine.Limits(), slowdown*comparingWork)
	b := machine.Budget(ctx)
	result, err := machine.Run(b, input, engine.Options{})
	if err != nil || !result.Decided() {
		return nil
	}
	for _, test := range testsOf(input, result, m.Options.Outputs || !equiv.Accepts(m.Machine)) {
		probe := pacedProbe{Probe{m.Machine, test}, slowdown * max(leastWork, 4*b.Worked())}
		if m.try(ctx, probe, mutant).Status == Passed {
			continue
		}
		edit := m.mutants.Edit(i)
		return &Survivor{
			File: cmp.Or(edit.Pos.File(), m.Machine.Document().Path()), Line: int(edit.Pos.Line), Column: int(edit.Pos.Column),
			Edit: edit.Effect, Input: input, Test: strings.TrimSuffix(node.NewList(test.Entry).YAML(), "\n"),
		}
	}
	return nil
}

// testsOf lists tests that a run passes, the plainest first.
func testsOf(input string, r engine.Result, outputs bool) []kind.Test {
	verdict := kind.Test{Input: node.Text(input), Verdicts: []engine.Verdict{r.Verdict}}
	if r.Verdict == engine.Accept || r.Verdict == engine.Reject {
		verdict.Entry = node.NewMap().Put(string(r.Verdict), node.Texts([]string{input}))
	} else {
		verdict.Entry = node.NewMap().OneLine().PutText("input", input).PutText("verdict", string(r.Verdict))
	}
	if !outputs || !r.HasOutput || r.Verdict != engine.Accept && r.Verdict != engine.Halt {
		return []kind.Test{verdict}
	}
	output := kind.Test{Input: node.Text(input), Output: node.Text(r.Output)}
	output.Entry = node.NewMap().OneLine().PutText("input", input).PutText("output", r.Output)
	if r.Verdict == engine.Halt {
		return []kind.Test{output, verdict}
	}
	return []kind.Test{verdict, output}
}
