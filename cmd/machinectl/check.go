package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/harness"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check FILE [PROPERTY...]",
		Short: "Search for counterexamples to a language's properties",
		Long: `Search for counterexamples to the properties of a definition of kind semantics:
those named, or else all of them. The seed and the amount of work are fixed.

  holds    none was found; not a proof
  fails    with a small counterexample
  unknown  no input met the premises, or a limit was reached`,
		Example: `  machinectl check typed-lambda.yaml
  machinectl check typed-lambda.yaml preservation --format json`,
		Args: takes(1, -1),
	}
	format := formatFlag(cmd, "text", "json")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error { return a.check(ctx, args[0], args[1:], *format) })
	return cmd
}

func (a *app) check(ctx context.Context, file string, names []string, format string) error {
	m, err := a.open(ctx, file)
	if err != nil {
		return err
	}
	checker, err := harness.Properties(m)
	if err != nil {
		return err
	}
	if len(names) == 0 {
		names = checker.Properties()
	}
	if len(names) == 0 {
		return &errs.Refusal{Message: file + " has no properties", Hint: `write them as rules, under the key "properties"`}
	}
	for _, name := range names {
		check, err := harness.CheckProperty(ctx, m, name)
		if err != nil || ctx.Err() != nil {
			return err
		}
		a.status.note(map[string]status{kind.Fails: failed, kind.Unknown: unknown}[check.Result])
		if format == "json" {
			report.JSON(a.Out, check)
		} else {
			a.printCheck(file, check)
		}
	}
	return nil
}

func (a *app) printCheck(file string, check kind.PropertyCheck) {
	colour := a.Out.Colour
	name, reason := wording.Printable(check.Property), wording.Printable(check.Reason)
	switch check.Result {
	case kind.Holds:
		fmt.Fprintf(a.Out, "%s: %s (%s)\n", name, colour.Green(check.Result), reason)
	case kind.Unknown:
		fmt.Fprintf(a.Out, "%s: %s (%s)\n", name, colour.Yellow(check.Result), reason)
	default:
		flags := slices.Concat(a.loadedWith, []string{"--with", "run=" + check.Property})
		replay := report.Command("run", flags, file, *check.Counterexample)
		fmt.Fprintf(a.Out, "%s: %s on %s\n  %s\n", name, colour.Red(check.Result), wording.Printable(*check.Counterexample), reason)
		fmt.Fprintf(a.Out, "    %s\n", colour.Faint(wording.Printable(replay)))
	}
}
