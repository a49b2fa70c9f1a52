package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/safefile"
	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/grade/handout"
)

func (a *app) handoutCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "handout ASSIGNMENT",
		Short: "Write the students' copy of an assignment",
		Long: `Write the students' copy of an assignment: the problems' text, a blank file for each
answer, and an assignment with the shown tests alone. It has no reference, hidden test,
sample or right choice. No file is replaced.`,
		Example: `  machinectl handout homework.yaml --out students`,
		Args:    takes(1, 1),
	}
	out := outFlag(cmd, "write it into the folder `DIR`")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if *out == "" || *out == "-" {
			return usage(cmd, "a handout is several files; name their folder with --out")
		}
		m, err := a.open(ctx, args[0])
		if err != nil {
			return err
		}
		h, err := handout.Make(m)
		if err != nil {
			return err
		}
		err = safefile.WriteNew(*out, h.Files)
		if err != nil {
			return err
		}
		for _, note := range h.Notes {
			fmt.Fprintln(a.Err, "note:", wording.Printable(note))
		}
		fmt.Fprintf(a.Out, "wrote %s to %s\n", wording.Plural(len(h.Files), "file"), wording.Printable(*out))
		return nil
	})
	return cmd
}
