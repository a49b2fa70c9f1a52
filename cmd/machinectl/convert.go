package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/machinectl/machinectl/internal/convert"
	"github.com/machinectl/machinectl/internal/working"
)

func (a *app) convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE --to TARGET",
		Short: "Build another kind of machine that does the same",
		Long: `Build another kind of machine that does the same, chaining constructions as needed.
The result loads again, and keeps the name, the input and the tests that still apply.`,
		Example: `  machinectl convert pattern.yaml --to min-dfa
  machinectl convert homework.jff --to yaml --out homework.yaml
  machinectl convert nfa.yaml --to dfa --steps --format markdown`,
		Args: takes(1, 1),
	}
	to := cmd.Flags().String("to", "", "the `TARGET`, such as yaml, nfa, dfa, min-dfa, regex, grammar, cnf, npda, dtm or jff")
	completeFlag(cmd, "to", a.allTargets)
	method := cmd.Flags().String("method", "", "the construction `NAME`, where there are several: hopcroft or brzozowski for min-dfa")
	steps := cmd.Flags().Bool("steps", false, "print the working of the construction instead of a definition")
	format := formatFlag(cmd, working.Formats()...)
	out := outFlag(cmd, "write the result to `FILE`")
	a.loadFlags(cmd)
	cmd.RunE = action(func(ctx context.Context, args []string) error {
		if *to == "" {
			return usage(cmd, "name a target with --to")
		}
		if cmd.Flags().Changed("format") && !*steps {
			return usage(cmd, "--format is for --steps; the result's own form is chosen with --to")
		}
		ctx, progress := a.Progress(ctx, "converting")
		defer progress.Stop()
		m, err := a.open(ctx, args[0])
		if err != nil {
			return err
		}
		if *steps {
			w, err := convert.Steps(ctx, m, *to, *method)
			if err != nil {
				return err
			}
			return a.deliver(*out, []byte(w.Print(*format)))
		}
		text, err := convert.To(ctx, m, *to, *method)
		if err != nil {
			return err
		}
		return a.deliver(*out, []byte(text))
	})
	return cmd
}

func (a *app) allTargets() []string {
	var targets []string
	for _, k := range a.table.Kinds() {
		targets = append(targets, convert.Targets(a.table, k.Name)...)
	}
	slices.Sort(targets)
	return slices.Compact(targets)
}
