package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/base/diag"
	"github.com/machinectl/machinectl/internal/equiv"
	"github.com/machinectl/machinectl/internal/kind"
	"github.com/machinectl/machinectl/internal/report"
)

func (a *app) equivCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equiv A B",
		Short: "Compare two machines, and show an input on which they differ",
		Long: `Compare the languages of two machines of any kinds, over both alphabets together.

  equal      proved; possible for regular languages, and Mealy and Moore machines
  different  with the shortest input that shows it
  agree      no difference up to some length, nor on some longer inputs; not a proof
  unknown    no difference either, but some input reached a limit`,
		Example: `  machinectl equiv answer.jff solution.yaml
  machinectl equiv pda.yaml grammar.yaml --max-length 14`,
		Args: takes(2, 2),
	}
	o := equiv.Options{BothWays: true}
	format := formatFlag(cmd, "text", "json")
	maxLengthFlag(cmd, &o.MaxLength, "where there is no proof, try every input up to length `N` (default: as far as a fixed amount of work goes)")
	cmd.Flags().BoolVar(&o.Outputs, "outputs", false, "also compare what Turing machines leave on the tape when they accept or halt")
	cmd.Flags().StringSliceVar(&o.Alphabet, "alphabet", nil, "compare on words over these `SYMBOLS` alone, separated by commas")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error { return a.equiv(ctx, [2]string(args), *format, o) })
	return cmd
}

func (a *app) equiv(ctx context.Context, files [2]string, format string, o equiv.Options) error {
	ctx, progress := a.Progress(ctx, "comparing")
	defer progress.Stop()
	if o.MaxLength != nil {
		o.Progress = func(length int) { progress.Count(length, *o.MaxLength) }
	}
	machines, err := a.openBoth(ctx, files)
	if err != nil {
		return err
	}
	result, err := equiv.Compare(ctx, equiv.NewSubject(machines[0]), equiv.NewSubject(machines[1]), o)
	if err != nil || ctx.Err() != nil {
		return err
	}
	a.status.note(map[equiv.Finding]status{equiv.Different: failed, equiv.Unknown: unknown}[result.Finding])
	if c := (report.Comparison{Result: result, Files: files, Flags: a.loadedWith}); format == "json" {
		c.JSON(a.Out)
	} else {
		c.Text(a.Out, a.Out.Colour)
	}
	return nil
}

// openBoth reports the problems of both files at once. A key given by --with goes to
// whichever of the two has it.
func (a *app) openBoth(ctx context.Context, files [2]string) (machines [2]*kind.Machine, err error) {
	loaders := a.loader.Share(ctx, files[:])
	var problems [2]diag.List
	for i, file := range files {
		machines[i], problems[i] = a.table.Open(ctx, loaders[i], file)
	}
	all := diag.Sorted(slices.Concat(problems[:]...))
	if all.Err() == nil {
		a.show(all)
	}
	return machines, all.Err()
}
