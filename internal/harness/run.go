package harness

import (
	"context"
	"path/filepath"
	"regexp"
	"time"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/base/pool"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/load/document"
)

// A Plan says which tests to run, and how.
type Plan struct {
	Table  *kind.Table
	Loader document.Loader
	// Pattern, if set, picks the tests whose names it matches.
	Pattern *regexp.Regexp
	// Shard, counted from 1, picks every Shards-th test, if Shards is set.
	Shard, Shards int
	FailFast      bool
	Cover         bool
	// Mutate also runs the tests on the mutants of their machines.
	Mutate bool
	// Script runs a .txtar file. Those found in folders run only with Scripts.
	Script  func(ctx context.Context, path string) Outcome
	Scripts bool
	// Progress, if set, is told after each test how far the run is.
	Progress func(done, total int)
}

// Run runs the tests in the files and below the folders on all cores, and gives
// their outcomes to emit in the order of the files.
func (p Plan) Run(ctx context.Context, refs []string, emit func(Outcome)) Summary {
	r := p.start()
	targets := find(p.Loader, refs, ".yaml", ".yml", ".json", scriptExtension)
	fileLoader{table: p.Table, loader: p.Loader}.loadAll(ctx, targets, r.add)
	return r.run(ctx, emit)
}

// RunOn runs, on one machine, the tests of files that hold tests alone: JFLAP's
// batch files, or YAML with the key "tests".
func (p Plan) RunOn(ctx context.Context, m *kind.Machine, paths []string, emit func(Outcome)) Summary {
	r := p.start()
	for _, path := range paths {
		tested, problems := m.WithTestsFrom(ctx, path)
		r.addUnit(unit{filepath.Base(path), tested, problems, problems})
	}
	return r.run(ctx, emit)
}

// A testRun is a plan being carried out.
type testRun struct {
	Plan
	summary Summary
	cases   []Case
	cover   *coverage
	trials  trials // for mutation
}

func (p Plan) start() *testRun {
	r := &testRun{Plan: p}
	if p.Cover {
		r.cover = &coverage{machines: map[*kind.Machine]*firing{}}
	}
	return r
}

func (r *testRun) add(t target, file loaded) {
	switch {
	case file.stranger != 0:
		r.summary.count(file.stranger)
	case extension(t.ref) != scriptExtension:
		for _, u := range file.units {
			r.addUnit(u)
		}
	case r.Script == nil || t.walked && !r.Scripts:
		r.summary.Scripts++
	default:
		run := func(ctx context.Context) Outcome { return r.Script(ctx, t.ref) }
		r.cases = append(r.cases, Case{Name: filepath.Base(t.ref), Run: run})
	}
}

func (r *testRun) addUnit(u unit) {
	r.summary.Warnings = append(r.summary.Warnings, diag.Only(u.repairs, diag.Warning)...)
	if u.problems.Err() != nil {
		r.cases = append(r.cases, brokenCase(u))
	} else if u.machine != nil {
		r.cover.of(u.machine) // the rules of a machine without tests count too
		r.cases = append(r.cases, cases(u.machine, r.cover)...)
		if r.Mutate {
			r.trials.addMachine(u.machine)
		}
	}
}

// pick applies the pattern and then the shard.
func (r *testRun) pick() []Case {
	var picked []Case
	for _, c := range r.cases {
		if r.Pattern != nil && !c.always && !r.Pattern.MatchString(c.Name) {
			continue
		}
		if r.Shards == 0 || r.summary.Found%r.Shards == r.Shard-1 {
			picked = append(picked, c)
		}
		r.summary.Found++
	}
	r.cases = nil
	return picked
}

func (r *testRun) run(ctx context.Context, emit func(Outcome)) Summary {
	picked := r.pick()
	explained := map[*diag.Diagnostic]bool{}
	pool.Ordered(ctx, len(picked), func(ctx context.Context, i int) (Outcome, bool) {
		start := time.Now()
		o := picked[i].guarded(ctx)
		o.Elapsed = time.Since(start)
		return o, o.Result.Reached == engine.Memory
	}, func(i int, o Outcome) bool {
		r.summary.Count(o)
		emit(o)
		// The cases of one machine share one list.
		warnings := picked[i].warnings
		if o.Status == Failed && len(warnings) > 0 && !explained[&warnings[0]] {
			r.summary.Warnings = append(r.summary.Warnings, warnings...)
			explained[&warnings[0]] = true
		}
		if r.Mutate && picked[i].probe != nil {
			r.trials.addProbe(*picked[i].probe, o.Status == Failed)
		}
		picked[i] = Case{} // so that its machine can be collected
		if r.Progress != nil {
			r.Progress(i+1, len(picked))
		}
		return !r.FailFast || o.Status != Failed
	})
	if r.Mutate && !(r.FailFast && r.summary.Failed > 0) {
		r.summary.Mutation = r.trials.run(ctx, r.Progress)
	}
	r.summary.Coverage = r.cover.report()
	r.summary.Warnings = diag.Sorted(r.summary.Warnings)
	return r.summary
}
