package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
)

type runFlags struct {
	format           *string
	lines, inputFile string
	details          bool
}

func (a *app) runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE [INPUT...]",
		Short: "Run inputs, and print each verdict with its reason and output",
		Long: `Run inputs, and print each verdict with its reason and output.
With no input, the definition's own runs, or else the empty one.`,
		Example: `  machinectl run contains-ab.yaml abba bba ""
  machinectl run factorial.yaml n=20 --with semantics=big-step
  machinectl run homework.jff --lines words.txt --format json`,
		Args: takes(1, -1),
	}
	f := runFlags{format: formatFlag(cmd, "text", "json")}
	cmd.Flags().StringVar(&f.lines, "lines", "", "run each line of `FILE` as an input; - is standard input")
	cmd.Flags().StringVar(&f.inputFile, "input-file", "", "run all of `FILE`, less its final newline, as one input; - is standard input")
	cmd.Flags().BoolVar(&f.details, "details", false, "print the run's details, the costly ones too")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error { return a.run(ctx, args[0], args[1:], f) })
	return cmd
}

func (a *app) run(ctx context.Context, ref string, inputs []string, f runFlags) error {
	ctx, progress := a.Progress(ctx, "running")
	defer progress.Stop()
	m, err := a.open(ctx, ref)
	if err != nil {
		return err
	}
	if len(inputs) == 0 && f.lines == "" && f.inputFile == "" {
		a.runOne(ctx, m, m.Input(), f)
	}
	for _, input := range inputs {
		a.runOne(ctx, m, kind.InputNode(input), f)
	}
	if f.lines != "" {
		err = a.eachLine(ctx, m, f.lines, func(line *node.Node) { a.runOne(ctx, m, line, f) })
	}
	if f.inputFile != "" && err == nil {
		err = a.runFile(ctx, m, f)
	}
	return err
}

func (a *app) runOne(ctx context.Context, m *kind.Machine, input *node.Node, f runFlags) {
	a.warnOfInput(ctx, m, input)
	text := input.Flat()
	result, err := m.Run(m.Budget(ctx), text, engine.Options{Details: f.details})
	if err != nil {
		a.report(kind.Locate(input, err))
		return
	}
	run := report.Run{Input: &text, Result: result}
	if _, words := m.Program().(kind.WordReader); input == nil && !words && *f.format == "text" {
		run.Input = nil // a program that needs no input
	}
	a.printRun(ctx, run, f)
}

func (a *app) runFile(ctx context.Context, m *kind.Machine, f runFlags) error {
	r, err := a.openInput(f.inputFile)
	if err != nil {
		return err
	}
	defer r.Close()
	result, err := m.RunReader(m.Budget(ctx), f.inputFile, r, engine.Options{Details: f.details})
	if err == nil {
		a.printRun(ctx, report.Run{Result: result}, f)
	}
	return err
}

func (a *app) printRun(ctx context.Context, run report.Run, f runFlags) {
	switch a.status.note(statusOf(run.Verdict)); {
	case ctx.Err() != nil:
	case *f.format == "json":
		run.JSON(a.Out)
	default:
		run.Text(a.Out, a.Out.Colour, f.details)
	}
}
