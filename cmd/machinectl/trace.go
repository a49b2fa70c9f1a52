package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/node"
	"github.com/machinectl/machinectl/internal/engine"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) traceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "trace FILE [INPUT]",
		Short: "Print every configuration of a run, one a line",
		Long: `Print every configuration of a run, one a line, as the run produces them.
The verdict goes to standard error.`,
		Example: `  machinectl trace contains-ab.yaml bab
  machinectl trace factorial.yaml n=3 --explain`,
		Args: takes(1, 2),
	}
	var o engine.Options
	format := formatFlag(cmd, "text", "json")
	inputFile := cmd.Flags().String("input-file", "", "trace all of `FILE`, less its final newline, as the input; - is standard input")
	cmd.Flags().BoolVar(&o.Explain, "explain", false, "for a language, name the rule that fires on each line and mark its ⟦redex⟧")
	cmd.Flags().BoolVar(&o.Fold, "fold", false, "in a term, keep the names of definitions, and numerals, until a step needs them")
	cmd.Flags().BoolVar(&o.Details, "details", false, "print the run's details, the costly ones too")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if len(args) == 2 && *inputFile != "" {
			return usage(cmd, "give an input or --input-file, not both")
		}
		ctx, progress := a.Progress(ctx, "tracing")
		defer progress.Stop()
		m, err := a.open(ctx, args[0])
		if err != nil {
			return err
		}
		input := inputArgument(m, args[1:])
		if *inputFile != "" {
			input, err = a.readInput(ctx, m, *inputFile)
			if err != nil {
				return err
			}
		}
		return a.trace(ctx, m, input, *format, o)
	})
	return cmd
}

// inputArgument is the input that was given, or else the definition's, which may be nil.
func inputArgument(m *kind.Machine, args []string) *node.Node {
	if len(args) == 0 {
		return m.Input()
	}
	return kind.InputNode(args[0])
}

func (a *app) readInput(ctx context.Context, m *kind.Machine, path string) (*node.Node, error) {
	r, err := a.openInput(path)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return kind.ReadInput(m.Budget(ctx), path, r)
}

func (a *app) trace(ctx context.Context, m *kind.Machine, input *node.Node, format string, o engine.Options) error {
	a.warnOfInput(ctx, m, input)
	asJSON := &report.TraceJSON{W: a.Out}
	o.Trace = func(f engine.Frame) bool {
		if format == "json" {
			asJSON.Add(f)
		} else {
			io.WriteString(a.Out, report.TraceLine(f, a.Out.Colour)+"\n")
		}
		return !a.Out.Broken()
	}
	text := input.Flat()
	result, err := m.Run(m.Budget(ctx), text, o)
	switch a.status.note(statusOf(result.Verdict)); {
	case err != nil || ctx.Err() != nil || a.Out.Broken():
		return kind.Locate(input, err)
	case format == "json":
		asJSON.Close(report.Run{Input: &text, Result: result})
	default:
		report.Run{Result: result}.Text(a.Err, a.Err.Colour, o.Details)
	}
	return nil
}
