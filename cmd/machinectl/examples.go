package main

import (
	"context"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/wording"
	"github.com/machinectl/machinectl/internal/kinds/library"
	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) examplesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List the example library, print one example, or write them all",
		Example: `  machinectl examples
  machinectl examples contains-ab
  machinectl examples --out ex && machinectl test ex`,
		Args:              takes(0, 1),
		ValidArgsFunction: completeWith(library.Names),
	}
	format := formatFlag(cmd, "text", "json")
	out := outFlag(cmd, "write the library into the folder `PATH`, or the example named to that file")
	cmd.RunE = action(func(_ context.Context, args []string) error {
		switch {
		case len(args) == 1:
			example, err := library.Find(args[0])
			if err != nil {
				return err
			}
			return a.deliver(*out, example)
		case *out != "":
			n, err := library.WriteAll(*out)
			if err == nil {
				fmt.Fprintf(a.Out, "wrote %s to %s\n", wording.Plural(n, "file"), wording.Printable(*out))
			}
			return err
		}
		return a.listExamples(*format)
	})
	return cmd
}

func (a *app) listExamples(format string) error {
	if format == "json" {
		report.JSON(a.Out, map[string][]library.Example{"examples": library.List()})
		return nil
	}
	table := tabwriter.NewWriter(a.Out, 0, 0, 2, ' ', 0)
	for _, e := range library.List() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", e.Name, e.Kind, wording.Shorten(e.Description, 70))
	}
	return table.Flush()
}
