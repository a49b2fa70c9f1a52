package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/harness/script"
	"github.com/machinectl/machinectl/internal/report"
)

type testFlags struct {
	plan            harness.Plan
	format          *string
	machine         string
	update, verbose bool
	minScore        float64 // per cent
}

func (a *app) testCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test PATH...",
		Short: "Run the tests in definitions and below folders, and scripts",
		Long: `Run the tests in definitions and below folders, and each .txtar script that is named.
Scripts can run programs, so those found in a folder run only with --scripts.`,
		Example: `  machinectl test machines/
  machinectl test --cover --run 'rejects' homework.yaml
  machinectl test --mutate --min-score 90 specs/
  machinectl test --format junit --shard 1/4 specs/ > report.xml
  machinectl test --machine homework.jff cases.txt`,
		Args: takes(1, -1),
	}
	f := &testFlags{format: formatFlag(cmd, report.TestFormats...)}
	flags := cmd.Flags()
	flags.Func("run", "run only the tests whose names match the regular expression `PATTERN`", func(pattern string) (err error) {
		f.plan.Pattern, err = regexp.Compile(pattern)
		return err
	})
	flags.Func("shard", "run one of several equal parts, as `I/N`, with I from 1 to N", f.setShard)
	flags.BoolVar(&f.plan.FailFast, "fail-fast", false, "stop at the first failure")
	flags.BoolVar(&f.plan.Cover, "cover", false, "list the rules that no test fired")
	flags.BoolVar(&f.plan.Mutate, "mutate", false, "say what share of each machine's one-edit variants its tests catch")
	flags.Func("min-score", "fail if the tests catch less than `N` per cent of those variants; implies --mutate", f.setMinScore)
	flags.BoolVar(&f.plan.Scripts, "scripts", false, "also run the .txtar scripts found in folders")
	flags.BoolVar(&f.update, "update", false, "rewrite the golden sections of scripts that differ")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "list the tests that pass too")
	flags.StringVar(&f.machine, "machine", "", "run the tests on the machine in `FILE`; each PATH is a JFLAP batch file or YAML with tests")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, paths []string) error {
		if f.plan.Mutate && f.plan.Shards > 0 {
			return usage(cmd, "--mutate needs all of a machine's tests, so it cannot go with --shard")
		}
		return a.test(ctx, paths, f)
	})
	return cmd
}

func (f *testFlags) setMinScore(value string) error {
	score, err := strconv.ParseFloat(strings.TrimSuffix(value, "%"), 64)
	if err != nil || !(0 <= score && score <= 100) {
		return errors.New("write a number from 0 to 100")
	}
	f.minScore = score
	f.plan.Mutate = true
	return nil
}

func (f *testFlags) setShard(value string) error {
	i, n, _ := strings.Cut(value, "/")
	f.plan.Shard, _ = strconv.Atoi(i) // what is no number is 0, and refused below
	f.plan.Shards, _ = strconv.Atoi(n)
	if f.plan.Shard < 1 || f.plan.Shard > f.plan.Shards {
		return errors.New("write I/N with I from 1 to N, such as 2/4")
	}
	return nil
}

func (a *app) test(ctx context.Context, paths []string, f *testFlags) error {
	ctx, progress := a.Progress(ctx, "testing")
	defer progress.Stop()
	scripts := &script.Runner{Table: a.table, Limits: a.loader.Limits, Update: f.update}
	defer scripts.Close()
	plan := f.plan
	plan.Table, plan.Loader, plan.Script, plan.Progress = a.table, a.loader, scripts.Run, progress.Count
	run := func(emit func(harness.Outcome)) harness.Summary { return plan.Run(ctx, paths, emit) }
	if f.machine != "" {
		m, err := a.open(ctx, f.machine)
		if err != nil {
			return err
		}
		run = func(emit func(harness.Outcome)) harness.Summary { return plan.RunOn(ctx, m, paths, emit) }
	}
	var summary harness.Summary
	err := a.reportTests(*f.format, f.verbose, func(r report.Tests) {
		summary = run(r.Add)
		if ctx.Err() == nil {
			r.Close(summary)
		}
	})
	return cmp.Or(err, a.judge(summary, f))
}

// reportTests has write fill in a report on standard output, and under GitHub
// Actions in the job's summary too.
func (a *app) reportTests(format string, verbose bool, write func(report.Tests)) error {
	var page strings.Builder
	options := report.Options{Colour: a.Out.Colour, Verbose: verbose, StepSummary: &page}
	if earlier, err := os.Stat(a.getenv("GITHUB_STEP_SUMMARY")); err == nil {
		options.SummaryUsed = int(earlier.Size())
	}
	write(report.NewTests(format, a.Out, options))
	return a.addToStepSummary(page.String())
}

func (a *app) addToStepSummary(markdown string) error {
	path := a.getenv("GITHUB_STEP_SUMMARY")
	if path == "" || markdown == "" {
		return nil
	}
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	_, err = f.WriteString(markdown)
	return errors.Join(err, f.Close())
}

func (a *app) judge(s harness.Summary, f *testFlags) error {
	a.show(s.Warnings)
	if *f.format == "json" || *f.format == "junit" {
		for _, note := range report.PassedOver(s.PassedOver) {
			fmt.Fprintln(a.Err, note)
		}
	}
	if *f.format == "junit" {
		for _, line := range report.MutationLines(s.Mutation) {
			fmt.Fprintln(a.Err, line)
		}
	}
	switch {
	case s.Found == 0 && f.plan.Pattern != nil:
		return &errs.Refusal{Message: "found no tests whose names match --run", Hint: "--verbose lists the names"}
	case s.Found == 0:
		return &errs.Refusal{Message: "found no tests", Hint: `add them under the key "tests"; "machinectl new dfa" shows how`}
	case s.Invalid > 0:
		a.status.note(invalid)
	case s.Failed > 0:
		a.status.note(failed)
	case s.Mutation != nil:
		return a.judgeMutation(s.Mutation, f.minScore)
	}
	return nil
}

func (a *app) judgeMutation(m *harness.Mutation, minScore float64) error {
	switch {
	case len(m.Machines) == 0:
		return &errs.Refusal{Message: "found nothing to mutate", Hint: "name an automaton, a pattern, a grammar or a Turing machine that has tests"}
	case 100*float64(m.Caught) < minScore*float64(m.Mutants):
		fmt.Fprintf(a.Err, "the tests catch %v%% of the mutants, and --min-score asks for %v%%\n", m.Score, minScore)
		a.status.note(failed)
	}
	return nil
}
