package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/errs"
	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kinds/library"
	"github.com/machinectl/machinectl/internal/load/document"
)

func (a *app) newCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "new KIND",
		Short: "Print a commented definition to start from",
		Long:  "Print a commented definition to start from, whose tests pass.\nThe kinds are " + strings.Join(a.table.Names(), ", ") + ".",
		Example: `  machinectl new dfa
  machinectl new grammar --out expressions.yaml
  machinectl new assignment --answer steps`,
		Args:              takes(1, 1),
		ValidArgsFunction: completeWith(a.table.Names),
	}
	out := outFlag(cmd, "write it to `FILE`, which must be new")
	answer := choiceFlag(cmd, "answer", "for an assignment, ask for `TYPE`: "+wording.OneOf(library.Answers()), "", library.Answers())
	cmd.RunE = action(func(_ context.Context, args []string) error {
		name, err := a.kindArgument(args[0])
		if err != nil {
			return err
		}
		if *answer != "" && name != "assignment" {
			return usage(cmd, "--answer is for an assignment")
		}
		starter, err := library.Starter(name)
		if *answer != "" {
			starter, err = library.ProblemStarter(*answer)
		}
		if err != nil {
			return err
		}
		if *out != "" && safefile.WouldReplace(*out, starter) {
			return &errs.Refusal{Message: *out + " is there already, and is left as it is", Hint: "name a new file"}
		}
		return a.deliver(*out, starter)
	})
	return cmd
}

func (a *app) kindArgument(arg string) (string, error) {
	name := strings.ToLower(arg)
	if !slices.Contains(a.table.Names(), name) {
		return "", &errs.Refusal{Message: "unknown kind " + wording.Quote(arg), Hint: document.UnknownKindHint(a.table, name)}
	}
	return name, nil
}
