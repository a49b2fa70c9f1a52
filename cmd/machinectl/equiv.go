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

  equal      proved: always for regular languages, and often for context-free ones
  different  with the shortest input that shows it
  agree      no difference up to some length, nor on some longer inputs; not a proof
  unknown    no difference either, but some input reached a limit`,
		Example: `  machinectl equiv answer.jff solution.yaml
  machinectl equiv pda.yaml grammar.yaml --max-length 14
  machinectl equiv answer.yaml solution.yaml --repair --out mended.yaml`,
		Args: takes(2, 2),
	}
	o := equiv.Options{BothWays: true}
	format := formatFlag(cmd, "text", "json")
	maxLengthFlag(cmd, &o.MaxLength, "where there is no proof, try every input up to length `N` (default: as far as a fixed amount of work goes)")
	cmd.Flags().BoolVar(&o.Outputs, "outputs", false, "also compare what Turing machines leave on the tape when they accept or halt")
	cmd.Flags().StringSliceVar(&o.Alphabet, "alphabet", nil, "compare on words over these `SYMBOLS` alone, separated by commas")
	mend := cmd.Flags().Bool("repair", false, "find the fewest edits that make A like B")
	out := outFlag(cmd, "with --repair, write the mended A to `FILE`")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if *out != "" && !*mend {
			return usage(cmd, "--out writes the mended file, so it goes with --repair")
		}
		return a.equiv(ctx, [2]string(args), equivFlags{o, *format, *mend, *out})
	})
	return cmd
}

type equivFlags struct {
	options equiv.Options
	format  string
	repair  bool
	out     string
}

func (a *app) equiv(ctx context.Context, files [2]string, f equivFlags) error {
	o := f.options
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
	c := report.Comparison{Result: result, Files: files, Flags: a.loadedWith}
	if f.repair {
		c.Repair, err = a.repair(ctx, files, machines, o, f.out)
	}
	w := a.Out
	if f.out == "-" {
		w = a.Err // standard output has the mended file
	}
	switch {
	case ctx.Err() != nil:
		return nil
	case f.format == "json":
		c.JSON(w)
	default:
		c.Text(w, w.Colour)
	}
	return err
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
