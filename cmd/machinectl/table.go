package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/working"
)

func (a *app) tableCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table FILE [INPUT] --of TABLE",
		Short: "Print a grammar's CYK, FIRST, FOLLOW, LL(1) or SLR(1) table",
		Long: `Print a grammar's CYK, FIRST, FOLLOW, LL(1) or SLR(1) table, with each conflict explained.
CYK needs an input. Given one, ll1 and slr1 also show their parser's steps.`,
		Example: `  machinectl table expressions.yaml --of ll1
  machinectl table normal-form.yaml baba --of cyk --format latex`,
		Args: takes(1, 2),
	}
	of := choiceFlag(cmd, "of", "the `TABLE`: "+wording.OneOf(working.Tables()), "", working.Tables())
	format := formatFlag(cmd, working.Formats()...)
	out := outFlag(cmd, "write the table to `FILE`")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if *of == "" {
			return usage(cmd, "name a table with --of: "+wording.OneOf(working.Tables()))
		}
		if len(args) == 2 && (*of == "first" || *of == "follow") {
			return usage(cmd, "FIRST and FOLLOW do not depend on an input; leave it out")
		}
		ctx, progress := a.Progress(ctx, "working")
		defer progress.Stop()
		m, err := a.open(ctx, args[0])
		if err != nil {
			return err
		}
		w, err := working.TableOf(ctx, m, *of, inputArgument(m, args[1:]))
		if err != nil {
			return err
		}
		return a.deliver(*out, []byte(w.Print(*format)))
	})
	return cmd
}
